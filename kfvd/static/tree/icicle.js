// The whole tree at once: each node is a bar as wide as its share of the leaves. Beneath, a column
// for each leaf is the higher the larger its solution is.

/** @import { Playback } from "../player/playback.js" */
/** @import { Size, Subroutine } from "../protocol.js" */
import { freshContext, readPalette } from "../canvas.js";
import { button, clamp, h, setText } from "../dom.js";
import { listen } from "../gestures.js";

const MIN_WIDTH = 1.5; // pixels; below that a subtree is one grey column
const SIZES = 4.5; // the height of the columns beneath, in ems

/** @typedef {{id: string, size: Size, x: number, cost: bigint, path: number[]}} Bar */

export class Icicle {
  /** The share of all leaves that is in view, and where it starts. */
  span = 1;
  start = 0;
  font = 12;
  box = { width: 0, height: 0 };
  /** @type {Bar[]} */
  bars = [];
  /** What the bars were drawn from. They are drawn again only when it changes, not at each step. */
  drawnFor = /** @type {unknown[]} */ ([]);

  /**
   * @param {HTMLElement} root
   * @param {Playback} playback
   * @param {Subroutine[]} subroutines
   * @param {(path: number[]) => void} jump
   */
  constructor(root, playback, subroutines, jump) {
    this.root = root;
    this.playback = playback;
    this.canvas = h("canvas");
    this.marker = h("div", { class: "marker" });
    this.notice = h("div", { class: "placeholder" }, "The overview needs the whole tree counted.");
    this.stage = h(
      "div",
      { class: "stage", role: "img", "aria-label": "Overview of the whole tree" },
      this.canvas,
      this.marker,
      this.notice,
    );
    listen(this.stage, {
      pan: (dx) => this.look(this.start - (dx / this.box.width) * this.span, this.span),
      zoom: (factor, { x }) => this.zoomBy(factor, x),
      hover: () => {},
      tap: ({ x, y }) => {
        const above = this.bars.findLast(
          (bar) => bar.x <= x && x <= bar.x + this.width(bar.size) && this.top(bar) <= y,
        );
        if (above) jump(above.path);
      },
    });
    const key = subroutines.map(({ tag, colour }) =>
      h("span", {}, h("i", { class: "swatch", style: `border: 0; background: ${colour}` }), tag),
    );
    this.sizes = h("b");
    this.element = h(
      "div",
      { class: "icicle" },
      this.stage,
      h("div", { class: "legend" }, ...key, this.sizes),
    );
    this.tools = h(
      "span",
      { class: "group" },
      button("Zoom the tree out", () => this.zoomBy(1 / 1.6), { face: "−" }),
      button("Zoom the tree in", () => this.zoomBy(1.6), { face: "+" }),
    );
    this.observer = new ResizeObserver(([{ contentRect }]) => {
      this.box = contentRect;
      this.paint();
    });
    this.observer.observe(this.stage);
  }

  get row() {
    const depth = this.playback.totals.size?.depth ?? 0;
    return Math.min(40, (this.box.height - SIZES * this.font) / (1 + depth));
  }

  /** @param {Bar} bar */
  top({ path }) {
    return path.length * this.row;
  }

  /** @param {Size} size */
  width(size) {
    return (size.leaves / (this.playback.totals.size?.leaves ?? 1) / this.span) * this.box.width;
  }

  /**
   * @param {number} factor
   * @param {number} x
   */
  zoomBy(factor, x = this.box.width / 2) {
    const least = Math.max(1e-12, 4 / (this.playback.totals.size?.leaves ?? 1));
    const span = Math.min(1, Math.max(this.span / factor, least));
    this.look(this.start + (x / this.box.width) * (this.span - span), span);
  }

  /**
   * @param {number} start
   * @param {number} span
   */
  look(start, span) {
    [this.start, this.span] = [clamp(start, 0, 1 - span), span];
    this.paint();
  }

  paint(font = this.font) {
    const { totals, recordsVersion } = this.playback;
    const { start, span, box } = this;
    this.font = font;
    if (!box.width) return;
    this.notice.hidden = !!totals.size;
    const state = [recordsVersion, !totals.size, start, span, box, font, this.root.dataset.theme];
    if (state.some((part, i) => part !== this.drawnFor[i])) this.paintBars();
    this.drawnFor = state;
    this.placeMarker();
  }

  /** @returns {Bar | null} */
  rootBar() {
    const { root, size } = this.playback.totals;
    const x = (-this.start / this.span) * this.box.width;
    return size && { id: root, size, x, cost: 0n, path: [] };
  }

  /**
   * @param {Bar} bar
   * @returns {Bar[] | null} null until Python has sent them
   */
  children({ id, x, cost, path }) {
    const cases = this.playback.records.get(id)?.cases;
    const bars = [];
    for (const [index, { id, size, deleted }] of (cases ?? []).entries()) {
      if (!size) return null;
      bars.push({
        id,
        size,
        x,
        cost: cost + this.playback.prices.of(deleted),
        path: [...path, index],
      });
      x += this.width(size);
    }
    return cases ? bars : null;
  }

  /**
   * Where it is on the canvas.
   * @param {Bar} bar
   */
  extent({ x, size }) {
    const [left, right] = [Math.max(x, 0), Math.min(x + this.width(size), this.box.width)];
    return { left, width: Math.max(right - left - (right - left > 5 ? 1 : 0), 0.3) };
  }

  paintBars() {
    const { box, row, font } = this;
    const palette = readPalette(this.root);
    const ctx = freshContext(this.canvas, box.width, box.height);
    const root = this.rootBar();
    /** @type {Bar[][]} */
    const [missing, lowest] = [[], []];
    ctx.font = `700 ${font}px ${palette.font}`;
    this.bars = root ? [root] : [];
    for (const bar of this.bars) {
      const { left, width } = this.extent(bar);
      const record = this.playback.records.get(bar.id);
      const wide = this.width(bar.size) >= MIN_WIDTH;
      const children = wide ? this.children(bar) : null;
      if (wide && !children) missing.push(bar);
      if (!children?.length) lowest.push(bar);
      const own = record?.flag ? palette.deleted : record?.colour;
      const rows = children ? 1 : 1 + bar.size.depth;
      ctx.fillStyle = (children && own) || palette["faded-arc"];
      ctx.fillRect(left, this.top(bar), width, rows * row - (row > 5 ? 1 : 0));
      if (children && record?.rule && width > 2 * font && row > font) {
        ctx.fillStyle = "#1d2433";
        ctx.fillText(record.rule, left + width / 2, this.top(bar) + row / 2);
      }
      this.bars.push(
        ...(children ?? []).filter(({ x, size }) => x < box.width && x + this.width(size) > 0),
      );
    }
    if (root) this.paintSizes(ctx, palette, root, lowest);
    this.playback.wantSubtrees(missing);
  }

  /**
   * @param {CanvasRenderingContext2D} ctx
   * @param {import("../canvas.js").Palette} palette
   * @param {Bar} root
   * @param {Bar[]} lowest a leaf each, or a subtree too narrow to open, which shows its best
   */
  paintSizes(ctx, palette, root, lowest) {
    const { box, font } = this;
    const { prices } = this.playback;
    const priceOf = (/** @type {Bar} */ { cost, size }) => cost + BigInt(size.best);
    // By rank, so that a few large ones do not flatten the rest.
    const all = [...new Set([root, ...lowest].map(priceOf))];
    const ranked = all.filter((price) => !prices.isBarred(price)).sort((a, b) => Number(a - b));
    const [least, most] = [ranked[0], ranked[ranked.length - 1]];
    const heightOf = (/** @type {bigint} */ price) =>
      font * (0.7 + (SIZES - 2.2) * Math.sqrt(ranked.indexOf(price) / (ranked.length - 1 || 1)));
    for (const bar of lowest) {
      const [{ left, width }, price] = [this.extent(bar), priceOf(bar)];
      if (prices.isBarred(price)) continue;
      const [amount, height] = [prices.amount(price), heightOf(price)];
      ctx.fillStyle = price === least ? palette.sink : palette.muted;
      ctx.fillRect(left, box.height - height, width, height);
      if (width > 0.6 * font * amount.length)
        ctx.fillText(amount, left + width / 2, box.height - height - 0.6 * font);
    }
    if (!ranked.length) return setText(this.sizes, "Each leaf is struck out");
    let best = root;
    for (let next = /** @type {Bar | undefined} */ (root); next; ) {
      best = next;
      next = this.children(best)?.find((child) => priceOf(child) === least);
    }
    const middle = best.x + this.width(best.size) / 2;
    const star = middle < 0 ? "◂★" : middle > box.width ? "★▸" : "★";
    const margin = 0.5 * font * star.length;
    ctx.fillStyle = palette.sink;
    ctx.fillText(star, clamp(middle, margin, box.width - margin), box.height - 2.5 * font);
    const [from, to] = [least, most].map((price) => prices.amount(price));
    const gaps = ranked.length < all.length ? " A gap: struck out." : "";
    const range = most > least ? `${from} to ${to}` : `all ${from}`;
    setText(this.sizes, `Beneath: ${prices.word}s, ${range}.${gaps} ★ best`);
  }

  placeMarker() {
    const { frame } = this.playback;
    let bar = this.rootBar();
    for (const index of frame.path) bar = bar && (this.children(bar)?.[index] ?? bar);
    this.marker.hidden = !bar || frame.kind === "answer";
    if (!bar) return;
    const left = clamp(bar.x, -5, this.box.width + 5);
    const right = clamp(bar.x + this.width(bar.size), -5, this.box.width + 5);
    const size = `width: ${Math.max(right - left, 4)}px; height: ${Math.max(this.row, 4)}px`;
    this.marker.style.cssText = `left: ${left}px; top: ${this.top(bar)}px; ${size}`;
  }

  destroy() {
    this.observer.disconnect();
  }
}
