// Lays the tree out one slot a leaf, unfolding only what is looked at. The cost of a paint
// follows what is visible, not the size of the tree.

/** @import { Child, Cuts, Frame, Size, Totals, TreeRecord } from "../protocol.js" */

const FOLD_ABOVE = 20000; // leaves; keeps every position small enough to be exact
const FIXED_UP_TO = 12; // leaves; so small a tree is laid out whole, and nothing ever moves

export class Item {
  depth = 0;
  /** Vertices deleted on the way here. */
  cost = 0;
  onSpine = false;
  onBestPath = false;
  /** Whether the user has folded or unfolded this or something below it. */
  touched = false;
  /** @type {Item[] | null} */
  unfolded = null;
  /** @type {number | null} */
  measured = null;

  /**
   * @param {Layout} layout
   * @param {Item | null} parent
   * @param {number} index
   * @param {Child | null} arrival
   */
  constructor(layout, parent, index, arrival) {
    const { spine, totals } = layout;
    this.layout = layout;
    this.parent = parent;
    this.index = index;
    this.arrival = arrival;
    this.id = arrival ? arrival.id : totals.root;
    /** @type {Size | null} */
    this.size = arrival ? arrival.size : totals.size;
    this.record = layout.records.get(this.id);
    this.depth = parent ? parent.depth + 1 : 0;
    this.cost = (parent?.cost ?? 0) + (arrival?.cost ?? 0);
    this.onSpine = !parent || (parent.onSpine && spine[parent.depth] === index);
    this.onBestPath = parent
      ? parent.onBestPath && layout.best?.[parent.depth] === index
      : !!layout.best;
    /** @type {boolean} not entered yet */
    this.pending =
      !!parent && !layout.finished && parent.onSpine && index > (spine[parent.depth] ?? -1);
    /** @type {number | null | undefined} among `Cuts`; null if it is cut, undefined if unknown */
    this.state = !parent ? 0 : parent.cut ? null : layout.cuts[parent.state ?? -1]?.[index];
    this.isCurrent = this.onSpine && this.depth === spine.length;
    this.touched = (!parent || parent.touched) && layout.touched.has(this.key);
  }

  /** @returns {number[]} */
  get path() {
    const path = [];
    for (let item = /** @type {Item} */ (this); item.parent; item = item.parent)
      path.push(item.index);
    return path.reverse();
  }

  get key() {
    return this.path.join(".");
  }

  get decided() {
    return !this.pending && (!this.isCurrent || this.layout.decided);
  }

  get folded() {
    if (this.onSpine || this.pending || this.size?.nodes === 1) return false;
    const chosen = this.touched ? this.layout.folds.get(this.key) : undefined;
    const foldAll = this.layout.folds.get("all") && this.parent?.onSpine;
    return chosen ?? (foldAll || !this.size || this.size.leaves > FOLD_ABOVE);
  }

  /** Whether Python has yet to send what is needed to draw the children. */
  get incomplete() {
    if (!this.decided || this.folded) return false;
    return !this.record || (!this.onSpine && this.record.cases.some((c) => !c.size));
  }

  get children() {
    const cases = this.decided && !this.folded ? (this.record?.cases ?? []) : [];
    this.unfolded ??= cases.map((arrival, i) => new Item(this.layout, this, i, arrival));
    return this.unfolded;
  }

  get cut() {
    return this.state === null;
  }

  /** Where the same instance, and so the same subtree, came before. */
  get repeats() {
    const first = this.size?.firstSeen;
    return first && !this.pending && first !== this.key ? first : null;
  }

  /** @returns {number} in slots */
  get width() {
    this.measured ??= this.measure();
    return this.measured;
  }

  measure() {
    if (!this.decided) return this.layout.fixed ? (this.size?.leaves ?? 1) : 1;
    if (this.folded) return 1;
    if (!this.onSpine && !this.touched && this.size) return this.size.leaves;
    return this.children.reduce((sum, child) => sum + child.width, 0) || 1;
  }

  /** @returns {number} slots to the left of this subtree */
  get offset() {
    let offset = 0;
    for (let item = /** @type {Item} */ (this); item.parent; item = item.parent) {
      for (const earlier of item.parent.children.slice(0, item.index)) offset += earlier.width;
    }
    return offset;
  }
}

export class Layout {
  /**
   * @param {Frame} frame
   * @param {Map<string, TreeRecord>} records
   * @param {Totals} totals
   * @param {Map<string, boolean>} folds the user's, by path; "all" folds every finished subtree
   * @param {Cuts["states"]} cuts
   */
  constructor(frame, records, totals, folds, cuts = []) {
    this.cuts = cuts;
    this.records = records;
    this.totals = totals;
    this.folds = folds;
    this.touched = new Set(
      [...folds.keys()].flatMap((key) => [
        "",
        ...key.split(".").map((_, i, all) => all.slice(0, i + 1).join(".")),
      ]),
    );
    this.finished = frame.kind === "answer";
    this.decided = this.finished || frame.kind === "branch" || frame.kind === "leaf";
    this.best = frame.best?.path ?? null;
    this.bestSize = frame.best?.deleted.length ?? null;
    /** The path that stays open: to the current node or, at the end, to the best leaf. */
    this.spine = this.finished && this.best ? this.best : frame.path;
    this.fixed = !!totals.size && totals.size.leaves <= FIXED_UP_TO;
    this.root = new Item(this, null, 0, null);
    this.current = this.root;
    for (const index of this.spine) this.current = this.current.children[index] ?? this.current;
    this.depth = this.fixed
      ? (totals.size?.depth ?? 0)
      : this.current.depth + Number(!this.finished);
    // From the bottom up, so that a deep tree does not recurse deeply.
    for (let /** @type {Item | null} */ item = this.current; item; item = item.parent) {
      item.measured = item.measure();
      for (const child of item.children) {
        if (child.onSpine || child.pending || child.folded) continue;
        this.depth = Math.max(this.depth, child.depth + (child.size?.depth ?? 0));
      }
    }
  }
}

/**
 * @typedef {{left: number, top: number, slot: number, row: number}} Camera `left` is in slots
 * @typedef {{item: Item, x: number, y: number, room: number, span: number, from: Placed | null,
 *   label?: number[][]}} Placed `label` is the form in which the painter found room for one
 */

export const TOP_MARGIN = 20;
export const MIN_SPAN = 3; // pixels; a narrower subtree is drawn as one stroke

/**
 * The items in or next to the view. A node sits over the visible part of its subtree, so the
 * ancestors of whatever is on screen are on screen too. Nodes in a row never share room.
 * @param {Layout} layout
 * @param {Camera} camera
 * @param {number} width
 * @param {number} height
 */
export function place(layout, { left, top, slot, row }, width, height) {
  /** @type {Placed[]} */
  const placed = [];
  /** @type {[Item, number, Placed | null][]} */
  const stack = [[layout.root, 0, null]];
  for (let next = stack.pop(); next; next = stack.pop()) {
    const [item, offset, from] = next;
    const [start, span] = [(offset - left) * slot, item.width * slot];
    const end = start + span;
    const seen = (Math.max(start, 0) + Math.min(end, width)) / 2;
    const x = Math.max(start + slot / 2, Math.min(end - slot / 2, seen));
    const y = TOP_MARGIN + item.depth * row - top;
    const here = { item, x, y, span, room: 2 * Math.min(x - start, end - x), from };
    placed.push(here);
    if (end < 0 || start > width || y > height || (span < MIN_SPAN && !item.onSpine)) continue;
    let childOffset = offset;
    for (const child of item.children) {
      stack.push([child, childOffset, here]);
      childOffset += child.width;
    }
  }
  return placed;
}
