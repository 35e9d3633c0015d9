// A tree as lines, folded to fit: see protocol/tree.py. The cost follows the lines that are
// shown, not the size of the tree.

/** @import { Growth } from "./nodes.js" */
import { TreeNode } from "./nodes.js";

/**
 * @typedef {"done" | "pending" | "back" | "lit"} Edge
 *
 * @typedef {object} Line
 * @property {TreeNode} node
 * @property {TreeNode | null} fork the branching that it is the first case of
 * @property {Line | null} parent whose list it is in
 * @property {number} level
 * @property {boolean} open
 * @property {Edge | null} above the trunk, as it reaches this line
 * @property {Edge | null} below and as it leaves for the next
 * @property {Edge} twig
 */

export class Outline {
  /** @type {Set<TreeNode>} unfolded with all below them, since there is room */
  roomy = new Set();

  /**
   * @param {Growth} growth
   * @param {Map<string, boolean>} folds the user's, by path
   * @param {number} room in lines
   */
  constructor(growth, folds, room) {
    this.folds = folds;
    this.root = new TreeNode(growth);
    this.lines = this.listed();
    // The best first, and then the latest.
    const folded = this.lines.filter((line) => isFolded(line) && !folds.has(line.node.key));
    folded.reverse().sort((a, b) => +b.node.onBestPath - +a.node.onBestPath);
    let spare = room - this.lines.length;
    for (const { node } of folded) {
      const needed = node.size?.lines ?? linesKnown(node, spare);
      if (needed > spare) continue;
      this.roomy.add(node);
      spare -= needed;
    }
    if (this.roomy.size) this.lines = this.listed();
    const { lines } = this;
    const forked = lines.findIndex(({ fork }) => fork?.isCurrent);
    this.current = forked >= 0 ? forked : lines.findIndex(({ node }) => node.isCurrent);
    this.best = lines.findLastIndex(({ node }) => node.onBestPath);
  }

  listed() {
    const { root } = this;
    /** @type {Line[]} */
    const lines = [];
    /** @type {[node: TreeNode, parent: Line | null, before: Line | null, roomy: boolean][]} */
    const stack = [[root.children[0] ?? root, null, null, false]];
    for (let next = stack.pop(); next; next = stack.pop()) {
      const [start, parent, before, inRoomy] = next;
      const node = (start.arrival?.goesOn && start.children[0]) || start;
      const roomy = inRoomy || this.roomy.has(node);
      const above = node.parent && (before || parent) ? trunkTo(node) : null;
      if (before) before.below = above;
      /** @type {Line} */
      const line = {
        node,
        fork: node.index ? null : node.parent,
        parent,
        level: parent ? parent.level + 1 : 0,
        open: this.isOpen(node, roomy),
        above,
        below: null,
        twig: edgeTo(node),
      };
      lines.push(line);
      const sibling = node.parent?.children[node.index + 1];
      if (sibling) stack.push([sibling, parent, line, inRoomy]);
      if (line.open && node.children.length) stack.push([node.children[0], line, null, roomy]);
    }
    return lines;
  }

  /**
   * @param {TreeNode} node
   * @param {boolean} roomy
   */
  isOpen(node, roomy) {
    if (!node.decided || node.isLeaf) return false;
    if (!node.finished) return true;
    const folded = this.folds.size ? this.folds.get(node.key) : undefined;
    return folded === undefined
      ? roomy || node.onPath || (node.growth.finished && node.onBestPath)
      : !folded;
  }

  /** The nodes that cannot be drawn in full until Python sends more. */
  get incomplete() {
    return this.lines
      .filter(({ node, open }) => {
        if (!node.decided || node.isLeaf) return false;
        if (!node.record) return open || node.arrival?.goesOn;
        return open && node.finished && node.record.cases.some(({ size }) => !size);
      })
      .map(({ node }) => node);
  }
}

/**
 * For a subtree that was not counted: at least its lines, if all its records are here.
 * @param {TreeNode} top
 * @param {number} most
 */
function linesKnown(top, most) {
  const nodes = [top];
  for (const node of nodes) {
    if (!node.record || nodes.length > 2 * most) return Infinity;
    nodes.push(...node.children);
  }
  return nodes.length - 1;
}

/** @param {Line} line */
export const canFold = ({ node }) => node.finished && node.decided && !node.isLeaf;

/** @param {Line} line */
export const isFolded = (line) => !line.open && canFold(line);

/**
 * @param {TreeNode} node
 * @returns {Edge}
 */
function edgeTo({ onPath, pending, abandoned }) {
  return onPath ? "lit" : pending ? "pending" : abandoned ? "back" : "done";
}

/**
 * The trunk leads to a branching, or from there on past its cases.
 * @param {TreeNode} node
 * @returns {Edge}
 */
function trunkTo(node) {
  const parent = /** @type {TreeNode} */ (node.parent);
  if (!node.index || parent.abandoned) return edgeTo(parent);
  const passes = parent.onPath && (node.growth.path?.[parent.depth] ?? -1) >= node.index;
  return passes ? "lit" : edgeTo(node);
}
