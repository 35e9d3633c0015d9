// A tree on screen, as an outline. Only the lines in view have elements.

/** @import { Names } from "../names.js" */
/** @import { Place } from "./edges.js" */
/** @import { Grid } from "./fitting.js" */
/** @import { Growth, TreeNode } from "./nodes.js" */
/** @import { Line } from "./outline.js" */
import { clamp, h } from "../dom.js";
import { Edges } from "./edges.js";
import { gridFor, indentation, needsOf, roomFor, WIDTHS } from "./fitting.js";
import { contentOf, headings, lineElement } from "./lines.js";
import { Outline } from "./outline.js";
import { Walking } from "./walking.js";

const MOST_UNFOLDED = 1500; // lines

/**
 * @typedef {object} Handlers
 * @property {(node: TreeNode) => void} [jump]
 * @property {(node: TreeNode | null) => void} [point]
 * @property {() => void} changed its room, or what the user has folded
 */

export class TreeView {
  /** @type {Map<string, boolean>} */
  folds = new Map();
  /** @type {"fit" | "all" | "none"} which finished subtrees are unfolded */
  unfolding = "fit";
  options = {
    here: "◀ now",
    secret: false,
    repeats: false,
    plain: false,
    leastFont: 12,
    mostFont: 16,
  };
  /** @type {Outline | null} */
  outline = null;
  box = { width: 0, height: 0 };
  /** @type {Grid} */
  grid = { font: 13, row: 18, rows: 1, columns: 1, width: 0, scrolls: false };
  top = 0;
  /** What was last scrolled to. Lines that the user unfolds must not scroll it again. */
  followed = "";
  folding = false;
  dressed = "";
  /** @type {Map<string, HTMLElement>} by all that they show */
  elements = new Map();
  /** @type {WeakMap<Element, Line>} */
  lineOf = new WeakMap();
  edges = new Edges();

  /**
   * @param {Names} names
   * @param {string} label
   * @param {Handlers} on
   */
  constructor(names, label, on) {
    this.names = names;
    this.on = on;
    this.heads = h("div", { class: "heads", "aria-hidden": "true" });
    this.pinned = h("div", { class: "pinned", "aria-hidden": "true" });
    this.sheet = h("div", { class: "sheet" }, this.edges.element);
    this.scroller = h(
      "div",
      {
        class: "scroll",
        role: "tree",
        tabindex: 0,
        "aria-label": label,
        onscroll: () => this.scrolled(),
      },
      this.sheet,
    );
    const kind = `outline${on.jump ? " clickable" : ""}`;
    this.element = h("div", { class: kind }, this.heads, this.scroller, this.pinned);
    this.walking = new Walking(this);
    this.observer = new ResizeObserver(([{ contentRect }]) => {
      [this.box, this.followed] = [contentRect, ""];
      this.top = this.scroller.scrollTop;
      on.changed();
    });
    this.observer.observe(this.element);
  }

  get lines() {
    return this.outline?.lines ?? [];
  }

  /** The line to keep in view. */
  get focal() {
    const { current = 0, best = 0 } = this.outline ?? {};
    return Math.max(0, current < 0 ? best : current);
  }

  get viewHeight() {
    return this.box.height - this.grid.row;
  }

  /** @param {Growth} growth */
  typeFor({ records, root }) {
    const drops = !this.options.plain && !!records.get(root)?.cases[0]?.drop;
    return { ...this.options, name: this.names.widest, drops };
  }

  /** @param {Growth} growth */
  needs(growth) {
    return needsOf(this.options.secret ? null : growth.size, this.box, this.typeFor(growth));
  }

  /** @param {Growth} growth */
  show(growth) {
    const [before, needs] = [this.lines, this.needs(growth)];
    const room = roomFor(needs, this.box, this.typeFor(growth));
    const lines = { fit: room.lines, all: MOST_UNFOLDED, none: 0 }[this.unfolding];
    this.outline = new Outline(growth, this.folds, lines);
    this.grid = gridFor(this.lines.length, needs, room, this.box);
    this.walking.follow(before);
    if (!this.box.width) return;
    this.dress(growth);
    const place = `${growth.path} ${growth.decided} ${this.focal}`;
    if ((place !== this.followed && !this.folding) || !this.grid.scrolls)
      this.reveal(this.focal, growth.finished ? 0.5 : 0);
    [this.followed, this.folding] = [place, false];
    this.paint();
  }

  /**
   * @param {Line} line
   * @param {boolean} folded
   */
  fold(line, folded) {
    this.folds.set(line.node.key, folded);
    this.folding = true;
    this.on.changed();
  }

  /**
   * @param {number} index
   * @param {number} share of the view to keep clear above and below it, if that is more than usual
   */
  reveal(index, share = 0) {
    const { row, rows, scrolls } = this.grid;
    const { viewHeight } = this;
    const margin = Math.min(Math.max(2.5 * row, share * viewHeight), (viewHeight - row) / 2);
    const near = clamp(this.top, (index + 1) * row + margin - viewHeight, index * row - margin);
    const top = scrolls ? Math.round(clamp(near, 0, rows * row - viewHeight)) : 0;
    if (top !== this.top) this.scroller.scrollTop = top;
    this.top = top;
  }

  scrolled() {
    if (Math.abs(this.scroller.scrollTop - this.top) < 1) return;
    this.top = this.scroller.scrollTop;
    this.paint();
  }

  /**
   * Sets what all the lines share.
   * @param {Growth} growth
   */
  dress(growth) {
    const { font, row, rows, columns, width, scrolls } = this.grid;
    const { drops } = this.typeFor(growth);
    const sizes = `--row: ${row}px; --width: ${width}px; --drop: ${drops ? WIDTHS.drop : 0}em`;
    const style = `font-size: ${font}px; ${sizes}; --ending: ${WIDTHS.ending}em`;
    const sized = growth.records.get(growth.root)?.cases[0]?.vertex !== -1;
    this.sheet.style.height = `${scrolls ? rows * row : 0}px`;
    this.element.classList.toggle("finished", growth.finished);
    const dressed = `${[style, columns, sized, this.options.plain]}`;
    if (this.dressed === dressed) return;
    this.dressed = dressed;
    this.element.style.cssText = style;
    const heads = () => headings(sized, drops, this.options.plain);
    this.heads.replaceChildren(...Array.from({ length: columns }, heads));
  }

  paint() {
    if (!this.outline) return;
    const { lines, current, best, root } = this.outline;
    const { font, row, rows, width, scrolls } = this.grid;
    const bottom = this.top + this.viewHeight;
    const first = scrolls ? Math.max(0, Math.floor(this.top / row) - 1) : 0;
    const seen = lines.slice(first, scrolls ? bottom / row + 2 : undefined);
    const { outermost, indent, hasRoomForTags } = indentation(seen.map(({ level }) => level));
    const style = {
      ...this.options,
      names: this.names,
      bestPrice: lines[best]?.node.bestPrice ?? null,
      drops: this.typeFor(root.growth).drops,
      tags: !this.options.plain && hasRoomForTags,
    };
    const kept = new Map();
    /** @type {(index: number, level: number, position: string) => HTMLElement} */
    const element = (index, level, position) => {
      const start = (level - outermost) * indent + WIDTHS.gutter;
      const content = contentOf(lines[index], index === current, width / font - start, style);
      const key = `${position && "listed"}${JSON.stringify(content)}`;
      const made = this.elements.get(key) ?? lineElement(content);
      const css = `${position}--start: ${start}em`;
      if (made.dataset.css !== css) made.style.cssText = made.dataset.css = css;
      kept.set(key, made);
      this.lineOf.set(made, lines[index]);
      return made;
    };
    /** @type {[Line, Place][]} */
    const placed = [];
    const listed = seen.map((line, i) => {
      const [left, top] = [Math.floor((first + i) / rows) * width, ((first + i) % rows) * row];
      const trunk = (/** @type {number} */ level) =>
        left + ((level - outermost) * indent + WIDTHS.trunk) * font;
      const twig = (WIDTHS.gutter - WIDTHS.trunk) * font;
      placed.push([line, { top, height: row, trunk, twig, outermost }]);
      return element(first + i, line.level, `left: ${left}px; top: ${top}px; `);
    });
    const [above, below] = [best * row < this.top - 2, (best + 1) * row > bottom + 2];
    const pinned = scrolls && best >= 0 && (above || below) ? element(best, outermost, "") : null;
    this.pinned.classList.toggle("above", above);
    if (pinned && !pinned.parentNode) this.pinned.append(pinned);
    for (const [key, old] of this.elements) if (!kept.has(key)) old.remove();
    this.elements = kept;
    /** @type {Element} */
    let before = this.edges.element;
    for (const made of listed) {
      if (before.nextSibling !== made) before.after(made);
      before = made;
    }
    this.edges.draw(placed);
    this.markActive(listed[this.walking.active - first]);
  }

  /** @param {HTMLElement | undefined} line that the keyboard is on */
  markActive(line) {
    this.sheet.querySelector("[id]")?.removeAttribute("id");
    if (!line) return this.scroller.removeAttribute("aria-activedescendant");
    line.id = `line-${line.dataset.path}`;
    this.scroller.setAttribute("aria-activedescendant", line.id);
  }

  destroy() {
    this.observer.disconnect();
  }
}
