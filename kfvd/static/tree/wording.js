// What a line of the tree says: in its last column, and in full.

/** @import { TreeNode } from "./nodes.js" */
/** @import { Line } from "./outline.js" */
import { canFold } from "./outline.js";

const STANDARD = new Intl.NumberFormat("en");
const COMPACT = new Intl.NumberFormat("en", { notation: "compact" });

/** @param {number} number */
const compact = (number) =>
  number < 1e15 ? (number < 1e5 ? STANDARD : COMPACT).format(number) : number.toExponential(0);

/** @param {TreeNode} node whether its tree is a run's, whose leaves have sizes */
const isSized = ({ arrival }) => !arrival || arrival.vertex >= 0;

/**
 * How a case ended.
 * @param {Line} line
 * @param {number | null} bestSize
 * @param {boolean} secret whether what is to come must not be given away
 * @returns {{kind: string, text: string, remark: string}}
 */
export function ending(line, bestSize, secret) {
  const { node, open } = line;
  const { size, onBestPath } = node;
  if (node.pending) {
    const leaves = secret ? 1 : (size?.leaves ?? 1);
    return { kind: "ahead", text: `${leaves > 1 ? `${compact(leaves)} ` : ""}to come`, remark: "" };
  }
  const rank = node.bestSize === bestSize ? "tie" : "worse";
  if (node.isLeaf) {
    if (!isSized(node)) return { kind: "leaf tie", text: "leaf", remark: "" };
    const remark = [onBestPath && "★", node.isDeadEnd ? "dead end" : onBestPath && "best"];
    return {
      kind: `leaf ${onBestPath ? "best" : rank}${node.isDeadEnd ? " dead-end" : ""}`,
      text: `size ${node.bestSize}`,
      remark: remark.filter(Boolean).join(" "),
    };
  }
  if (!canFold(line)) return { kind: "", text: "", remark: "" };
  const kind = open ? "fold open" : `fold ${rank}`;
  if (!size) return { kind, text: open ? "" : "not counted", remark: "" };
  const best = isSized(node) ? `, best ${node.bestSize}` : "";
  const text = `${compact(size.leaves)} ${size.leaves > 1 ? "leaves" : "leaf"}${best}`;
  return { kind, text, remark: onBestPath && !open ? "★" : "" };
}

/**
 * The way into a node.
 * @param {TreeNode} node
 * @param {string[]} names
 * @param {boolean} secret
 */
export function arrivalInFull({ arrival, pending, index }, names, secret) {
  if (!arrival) return "The root";
  const name = arrival.vertex < 0 ? "" : `“${names[arrival.vertex]}” `;
  const drop = arrival.drop && !(pending && secret) ? `, drop ${arrival.drop}` : "";
  return `Case ${index + 1}: ${name}${arrival.role}${drop}`;
}

/**
 * @param {TreeNode} node that branches
 * @param {string[]} names
 */
export function forkInFull({ record }, names) {
  if (!record) return "";
  if (record.vertex < 0) return `Potential ${record.rule}`;
  const flag = record.flag ? ", above the paper's branching number" : "";
  return `${record.rule || "Branching"} on “${names[record.vertex]}”${flag}`;
}
