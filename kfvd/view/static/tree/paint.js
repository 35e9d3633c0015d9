/** @import { Camera, Item, Placed } from "./layout.js" */
/** @import { Labels } from "./labels.js" */
import { disc, shape } from "../canvas.js";
import { heightOf } from "./labels.js";
import { MIN_SPAN } from "./layout.js";

export const HALF = 11; // of a node's height
const LABELLED_ROOM = 54;
const LABELLED_ROW = 46;

/** @param {number} number */
export const compact = (number) =>
  number < 1e15
    ? number.toLocaleString("en", { notation: number < 1e4 ? "standard" : "compact" })
    : number.toExponential(1);

export class Painter {
  /**
   * @param {CanvasRenderingContext2D} ctx
   * @param {Labels} labels
   * @param {Camera} camera
   * @param {{repeats: boolean, dropsAhead: boolean}} marks
   */
  constructor(ctx, labels, camera, marks) {
    this.marks = marks;
    this.ctx = ctx;
    this.palette = labels.palette;
    this.labels = labels;
    this.camera = camera;
  }

  /** @param {Placed[]} placed */
  paint(placed) {
    const { palette, labels, camera } = this;
    for (const node of placed) {
      const { arrival } = node.item;
      node.label = arrival ? labels.form(node.room, camera.row, arrival.drop) : undefined;
    }
    this.edges(
      placed.filter(({ item }) => !item.onSpine && !item.pending),
      { stroke: palette.muted, width: 1 },
    );
    this.edges(
      placed.filter(({ item }) => item.pending),
      { stroke: palette.muted, width: 1, dash: [3, 4] },
    );
    this.edges(
      placed.filter(({ item }) => item.onSpine),
      { stroke: palette.accent, width: 2.5 },
    );
    for (const node of placed) {
      this.ctx.globalAlpha = node.item.cut ? 0.35 : 1;
      if (node.item.isCurrent && this.large(node)) this.halo(node);
      this.edgeLabel(node);
      if (this.large(node)) this.node(node);
      else this.dot(node);
      this.ctx.globalAlpha = 1;
      if (this.labelled(node)) this.badges(node);
    }
  }

  /** @param {Placed} node */
  labelled({ room }) {
    return room >= LABELLED_ROOM && this.camera.row >= LABELLED_ROW;
  }

  /** @param {Placed} node */
  large({ room }) {
    return room >= 32 && this.camera.row >= 28;
  }

  /** @param {Placed} node */
  halo({ item, x, y }) {
    const half = this.halfWidth(item) + 4;
    shape(this.ctx, { fill: this.palette.region }, () =>
      this.ctx.roundRect(
        x - half,
        y - HALF - 4,
        2 * half,
        2 * HALF + 8,
        item.record?.rule && item.decided ? 10 : HALF + 4,
      ),
    );
  }

  /**
   * A leaf's follows its digits, without the cost of measuring them.
   * @param {Item} item
   */
  halfWidth(item) {
    if (!item.decided || !item.record) return HALF;
    return item.record.rule ? 15 : 19.5 + 3.5 * `${leafFacts(item).size}`.length;
  }

  /**
   * @param {Placed[]} nodes
   * @param {Parameters<typeof shape>[1]} style
   */
  edges(nodes, style) {
    const { ctx } = this;
    shape(ctx, style, () => {
      for (const node of nodes) {
        const { from, item, y, span } = node;
        if (!from) continue;
        // Far-off dashes are slow to draw, and a level line looks the same when cut at the edge.
        const beyond = this.labelled(node) ? 200 : 3000;
        const x = Math.max(-beyond, Math.min(ctx.canvas.width + beyond, node.x));
        const start = from.y + (this.large(from) ? HALF : 0);
        const end = y - (this.large(node) ? HALF : 0) - (node.label ? heightOf(node.label) + 2 : 0);
        ctx.moveTo(from.x, start);
        if (this.labelled(node)) {
          const elbow = (start + end) / 2;
          ctx.lineTo(from.x, elbow);
          ctx.arcTo(x, elbow, x, end, Math.min(5, Math.abs(x - from.x), end - elbow));
        }
        ctx.lineTo(x, end);
        if (span < MIN_SPAN && item.decided && !item.onSpine && !item.folded) {
          ctx.lineTo(x, y + (item.size?.depth ?? 0) * this.camera.row);
        }
      }
    });
  }

  /**
   * @param {string} text
   * @param {number} x
   * @param {number} y
   * @param {string} colour
   */
  text(text, x, y, colour, font = "12px", room = 1000) {
    this.ctx.font = `${font} ${this.palette.font}`;
    this.ctx.fillStyle = colour;
    this.ctx.fillText(text, x, y, room);
  }

  /** @param {Placed} node */
  edgeLabel({ item, x, y, label }) {
    const withDrop = !item.pending || this.marks.dropsAhead;
    if (label) this.labels.paint(this.ctx, item, label, { x, y: y - HALF - 2 }, withDrop);
  }

  /** @param {Placed} node */
  node(node) {
    const { ctx, palette } = this;
    const { item, x, y, room } = node;
    if (item.folded) return this.fold(node);
    if (!item.decided || !item.record) {
      const stroke = item.isCurrent ? palette.accent : palette.muted;
      const style = item.isCurrent ? { width: 2.5 } : { width: 1, dash: [3, 3] };
      return disc(ctx, node, item.isCurrent ? HALF - 1 : HALF - 3, {
        fill: palette.paper,
        stroke,
        ...style,
      });
    }
    if (!item.record.rule) return this.leaf(node);
    const fill = item.isCurrent ? palette.accent : palette.paper;
    const stroke = item.onSpine ? palette.accent : palette.muted;
    shape(ctx, { fill, stroke }, () => ctx.roundRect(x - 15, y - HALF, 30, 2 * HALF, 6));
    this.text(
      item.record.rule,
      x,
      y + 0.5,
      item.isCurrent ? palette.paper : palette.text,
      "700 13px",
      room,
    );
  }

  /** @param {Placed} node */
  badges({ item, x, y }) {
    const { ctx, palette, marks } = this;
    const flag = item.decided && item.record?.flag;
    if (flag) {
      disc(ctx, { x: x + 19, y: y - 3 }, 7.5, { fill: flag > 1 ? palette.deleted : palette.semi });
      this.text("!", x + 19, y - 2.5, flag > 1 ? palette.paper : "#1d2433", "800 12px");
    }
    const left = x - this.halfWidth(item);
    if (item.cut) {
      if (!item.parent?.cut) this.text("cut", left - 11, y, palette.deleted, "700 12px");
    } else if (marks.repeats && item.repeats)
      this.text("↻", left - 8, y, palette["r-plus"], "700 15px");
  }

  /** @param {Placed} node */
  leaf(node) {
    const { palette } = this;
    const { item, x, y, room } = node;
    const { size, deadEnd, best } = leafFacts(item);
    const stroke = deadEnd && !best ? palette.deleted : palette.sink;
    const fill = best ? palette.sink : deadEnd ? palette["deleted-fill"] : palette.paper;
    const width = size === item.layout.bestSize ? 2.2 : 1;
    const outline =
      item.isCurrent && !best ? { stroke: palette.accent, width: 2.5 } : { stroke, width };
    const worded = room >= 2 * this.halfWidth(item) + 4;
    const half = worded ? this.halfWidth(item) : HALF;
    shape(this.ctx, { fill, ...outline, dash: deadEnd ? [3, 2] : [] }, () =>
      this.ctx.roundRect(x - half, y - HALF, 2 * half, 2 * HALF, HALF),
    );
    const text = worded ? `size ${size}` : `${size}`;
    this.text(text, x, y + 0.5, best ? palette.paper : stroke, "700 12px", 2 * half - 4);
    const note = [best && "best", deadEnd && "dead end"].filter(Boolean).join(", ");
    if (note) this.text(note, x, y + HALF + 10, stroke, "700 12px", room - 4);
  }

  /** @param {Placed} node */
  fold(node) {
    const { ctx, palette } = this;
    const { item, x, y, room } = node;
    const fill = item.onBestPath ? palette.sink : palette["safe-fill"];
    shape(ctx, { fill, stroke: palette.muted, width: 1 }, () => {
      ctx.moveTo(x, y - HALF);
      ctx.lineTo(x + 15, y + HALF);
      ctx.lineTo(x - 15, y + HALF);
      ctx.closePath();
    });
    if (!this.labelled(node)) return;
    const { size } = item;
    const notes = size
      ? [
          `${compact(size.leaves)} ${size.leaves === 1 ? "leaf" : "leaves"}`,
          `best size ${item.cost + size.best}`,
        ]
      : ["not counted"];
    notes.forEach((note, i) => {
      this.text(note, x, y + HALF + 9 + 13 * i, palette.muted, "11.5px", room - 4);
    });
  }

  /** @param {Placed} node */
  dot(node) {
    const { palette } = this;
    const { item, span } = node;
    if (item.isCurrent)
      return disc(this.ctx, node, 5, { fill: palette.accent, stroke: palette.paper });
    if (item.decided && item.record?.flag)
      return disc(this.ctx, node, 3.5, { fill: palette["n-plus"] });
    if (span < 6 || !item.decided) return;
    const leaf = item.record && !item.record.rule ? leafFacts(item) : null;
    const fill = leaf?.best ? palette.sink : leaf?.deadEnd ? palette.deleted : palette.muted;
    disc(this.ctx, node, Math.min(leaf?.best ? 5 : 3.5, span / 3), { fill });
  }
}

/** @param {Item} item */
export function leafFacts(item) {
  const left = item.record?.left ?? 0;
  return { size: item.cost + left, deadEnd: left > 0, best: item.onBestPath };
}
