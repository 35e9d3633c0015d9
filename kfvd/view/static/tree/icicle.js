// The whole tree at once: each node is a bar as wide as its share of the leaves.

/** @import { Palette } from "../palette.js" */
/** @import { Session } from "../player/session.js" */
/** @import { Size, Subroutine } from "../protocol.js" */
import { freshContext, shape } from "../canvas.js";
import { clamp, h } from "../dom.js";
import { listen } from "../gestures.js";

const MIN_WIDTH = 1.5; // pixels; below that a subtree is one grey column

/** @typedef {{id: string, size: Size, x: number, depth: number, path: number[]}} Bar */

export class Icicle {
  /** The share of all leaves that is in view, and where it starts. */
  span = 1;
  start = 0;
  /** @type {Bar[]} */
  bars = [];
  /** What the bars were drawn from. They are drawn again only when it changes, not at each step. */
  drawnFor = /** @type {unknown[]} */ ([]);

  /**
   * @param {Session} session
   * @param {Subroutine[]} subroutines
   * @param {() => Palette} palette
   */
  constructor(session, subroutines, palette) {
    this.colours = new Map(subroutines.map(({ tag, colour }) => [tag, colour]));
    this.session = session;
    this.palette = palette;
    this.canvas = h("canvas");
    this.marker = h("canvas");
    this.notice = h("div", { class: "placeholder" }, "The overview needs the whole tree counted.");
    const label = "Overview of the whole tree";
    this.stage = h(
      "div",
      { class: "stage", role: "img", "aria-label": label, hidden: "" },
      this.canvas,
      this.marker,
      this.notice,
    );
    listen(this.stage, {
      pan: (dx) => this.look(this.start - (dx / this.stage.clientWidth) * this.span, this.span),
      zoom: (factor, { x }) => this.zoomBy(factor, x),
      hover: () => {},
      tap: ({ x, y }) => {
        const above = this.bars.filter(
          (bar) => bar.x <= x && x <= bar.x + this.width(bar.size) && bar.depth * this.row <= y,
        );
        if (above.length)
          session.jump({ path: above.reduce((a, b) => (b.depth > a.depth ? b : a)).path });
      },
    });
    const key = [...this.colours].map(([rule, colour]) =>
      h("span", {}, h("i", { class: "swatch", style: `border: 0; background: ${colour}` }), rule),
    );
    this.stage.append(h("div", { class: "legend floating" }, ...key));
    this.stage.style.cursor = "pointer";
  }

  get row() {
    return Math.min(40, this.stage.clientHeight / (1 + (this.session.totals.size?.depth ?? 0)));
  }

  /** @param {Size} size */
  width(size) {
    return (
      (size.leaves / (this.session.totals.size?.leaves ?? 1) / this.span) * this.stage.clientWidth
    );
  }

  /**
   * @param {number} factor
   * @param {number} x
   */
  zoomBy(factor, x = this.stage.clientWidth / 2) {
    const least = Math.max(1e-12, 4 / (this.session.totals.size?.leaves ?? 1));
    const span = Math.min(1, Math.max(this.span / factor, least));
    this.look(this.start + (x / this.stage.clientWidth) * (this.span - span), span);
  }

  /**
   * @param {number} start
   * @param {number} span
   */
  look(start, span) {
    [this.start, this.span] = [clamp(start, 0, 1 - span), span];
    this.paint();
  }

  paint() {
    const { totals, recordsVersion } = this.session;
    const { clientWidth, clientHeight } = this.stage;
    if (!clientWidth) return;
    this.notice.hidden = !!totals.size;
    const state = [
      recordsVersion,
      !totals.size,
      this.start,
      this.span,
      clientWidth,
      clientHeight,
      this.palette(),
    ];
    if (state.some((part, i) => part !== this.drawnFor[i])) this.paintBars();
    this.drawnFor = state;
    this.paintMarker();
  }

  /** @returns {Bar | null} */
  rootBar() {
    const { root, size } = this.session.totals;
    return (
      size && {
        id: root,
        size,
        x: (-this.start / this.span) * this.stage.clientWidth,
        depth: 0,
        path: [],
      }
    );
  }

  /**
   * @param {Bar} bar
   * @returns {Bar[] | null} null until Python has sent them
   */
  children({ id, x, depth, path }) {
    const cases = this.session.records.get(id)?.cases;
    const bars = [];
    for (const [index, { id, size }] of (cases ?? []).entries()) {
      if (!size) return null;
      bars.push({ id, size, x, depth: depth + 1, path: [...path, index] });
      x += this.width(size);
    }
    return cases ? bars : null;
  }

  paintBars() {
    const { clientWidth, clientHeight } = this.stage;
    const [palette, row] = [this.palette(), this.row];
    const ctx = freshContext(this.canvas, clientWidth, clientHeight);
    const root = this.rootBar();
    const missing = [];
    ctx.font = `700 12px ${palette.font}`;
    this.bars = root ? [root] : [];
    for (const bar of this.bars) {
      const [left, right] = [
        Math.max(bar.x, 0),
        Math.min(bar.x + this.width(bar.size), clientWidth),
      ];
      const record = this.session.records.get(bar.id);
      const wide = this.width(bar.size) >= MIN_WIDTH;
      const children = wide ? this.children(bar) : null;
      if (wide && !children) missing.push(bar);
      const [gap, rows] = [right - left > 5 ? 1 : 0, children ? 1 : 1 + bar.size.depth];
      const own = record?.flag ? palette.deleted : this.colours.get(record?.rule ?? "");
      ctx.fillStyle = (children && own) || palette["faded-arc"];
      ctx.fillRect(
        left,
        bar.depth * row,
        Math.max(right - left - gap, 0.3),
        rows * row - (row > 5 ? 1 : 0),
      );
      if (children && record?.rule && right - left > 24 && row > 13) {
        ctx.fillStyle = "#1d2433";
        ctx.fillText(record.rule, (left + right) / 2, (bar.depth + 0.5) * row);
      }
      this.bars.push(
        ...(children ?? []).filter(({ x, size }) => x < clientWidth && x + this.width(size) > 0),
      );
    }
    this.session.wantSubtrees(missing);
  }

  /** Outlines the current node, and pales what is still to come. */
  paintMarker() {
    const { clientWidth, clientHeight } = this.stage;
    const { frame } = this.session;
    const ctx = freshContext(this.marker, clientWidth, clientHeight);
    let bar = this.rootBar();
    for (const index of frame.path) bar = bar && (this.children(bar)?.[index] ?? null);
    if (!bar || frame.kind === "answer") return;
    const left = clamp(bar.x, -5, clientWidth + 5);
    const width = Math.max(clamp(bar.x + this.width(bar.size), -5, clientWidth + 5) - left, 2);
    const top = bar.depth * this.row;
    ctx.globalAlpha = 0.3;
    shape(ctx, { fill: this.palette().paper }, () => {
      ctx.rect(left + width, 0, clientWidth + 5, clientHeight);
      ctx.rect(left, top + this.row, width, clientHeight);
    });
    ctx.globalAlpha = 1;
    shape(ctx, { stroke: this.palette().text, width: 2 }, () =>
      ctx.rect(left, top, width, this.row),
    );
  }
}
