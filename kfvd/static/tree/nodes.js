// The nodes of a branch tree, made from Python's records as they are looked at.

/** @import { Child, Cuts, Size, TreeRecord } from "../protocol.js" */
/** @import { Prices } from "../prices.js" */
import { SIZES } from "../prices.js";

/**
 * @typedef {object} Growth a tree, and how far it has grown
 * @property {Map<string, TreeRecord>} records
 * @property {string} root
 * @property {Size | null} size
 * @property {number[] | null} path to the current node
 * @property {boolean} decided whether that has branched, or ended
 * @property {boolean} finished whether nothing is to come
 * @property {number[] | null} best the path to the best leaf so far
 * @property {boolean} [backtracking] whether the search has just come back from the case before
 * @property {Prices} [prices]
 * @property {Cuts["states"]} [cuts]
 */

export class TreeNode {
  depth = 0;
  /** The price of what is deleted on the way here. */
  cost = 0n;
  onPath = false;
  onBestPath = false;
  /** Whether the search has just come back through it. */
  abandoned = false;
  /** @type {TreeNode[] | null} */
  made = null;
  /** @type {string | null} */
  madeKey = null;

  /**
   * @param {Growth} growth
   * @param {TreeNode | null} parent
   * @param {number} index
   */
  constructor(growth, parent = null, index = 0) {
    const { path, best, finished } = growth;
    this.growth = growth;
    this.parent = parent;
    this.index = index;
    /** @type {Child | null} */
    this.arrival = parent?.record?.cases[index] ?? null;
    /** @type {string} */
    this.id = this.arrival?.id ?? growth.root;
    /** @type {Size | null} */
    this.size = this.arrival ? this.arrival.size : growth.size;
    /** @type {TreeRecord | undefined} */
    this.record = growth.records.get(this.id);
    this.depth = parent ? parent.depth + 1 : 0;
    this.prices = growth.prices ?? SIZES;
    this.cost = (parent?.cost ?? 0n) + this.prices.of(this.arrival?.deleted ?? []);
    this.onPath = parent ? parent.onPath && path?.[parent.depth] === index : !!path;
    this.onBestPath = parent ? parent.onBestPath && best?.[parent.depth] === index : !!best;
    /** @type {boolean} not entered yet */
    this.pending = !finished && !!parent?.onPath && index > (path?.[parent.depth] ?? -1);
    this.isCurrent = this.onPath && this.depth === path?.length;
    this.abandoned = parent?.abandoned
      ? index + 1 === parent.record?.cases.length
      : !!growth.backtracking &&
        !!parent?.onPath &&
        this.depth === path?.length &&
        index + 1 === path[parent.depth];
    /** @type {number | null | undefined} among `Cuts`; null if it is cut, undefined if unknown */
    this.state = !parent ? 0 : parent.cut ? null : growth.cuts?.[parent.state ?? -1]?.[index];
  }

  /** The nodes from the root's child down to this one. */
  get lineage() {
    const nodes = [];
    for (let node = /** @type {TreeNode} */ (this); node.parent; node = node.parent)
      nodes.push(node);
    return nodes.reverse();
  }

  get path() {
    return this.lineage.map(({ index }) => index);
  }

  get key() {
    this.madeKey ??= this.path.join(".");
    return this.madeKey;
  }

  get decided() {
    return !this.pending && (!this.isCurrent || this.growth.decided);
  }

  /** Whether the search has left it for good. */
  get finished() {
    return this.growth.finished || !(this.pending || this.onPath);
  }

  get isLeaf() {
    return this.decided && (this.record ? !this.record.cases.length : this.size?.nodes === 1);
  }

  get isDeadEnd() {
    return this.isLeaf && this.bestPrice !== this.cost;
  }

  /** Of its cheapest leaf, if that is known. */
  get bestPrice() {
    if (this.isLeaf && this.record) return this.cost + this.prices.of(this.record.left);
    return this.size ? this.cost + BigInt(this.size.best) : null;
  }

  get cut() {
    return this.state === null;
  }

  /** Where the same instance, and so the same subtree, came before. */
  get repeats() {
    const first = this.size?.firstSeen;
    return first && !this.pending && first !== this.key ? first : null;
  }

  /** @returns {TreeNode[]} */
  get children() {
    const cases = this.decided ? (this.record?.cases ?? []) : [];
    this.made ??= cases.map((_, index) => new TreeNode(this.growth, this, index));
    return this.made;
  }

  /** Its first cheapest leaf, or the node on the way there that Python has yet to send. */
  get towardsBest() {
    let node = /** @type {TreeNode} */ (this);
    for (;;) {
      const { bestPrice, children } = node;
      const next = children.find((child) => bestPrice !== null && child.bestPrice === bestPrice);
      if (!next) return node;
      node = next;
    }
  }

  /** What is deleted and what is made a sink, down to here. */
  get choices() {
    const cases = this.lineage.flatMap(({ arrival }) => arrival ?? []);
    return {
      deleted: [...cases.flatMap(({ deleted }) => deleted), ...(this.record?.left ?? [])],
      sinks: cases.flatMap(({ sinks }) => sinks),
    };
  }
}
