// One line of the tree: what it says, and its element. Its widths are in ems.

/** @import { Names } from "../names.js" */
/** @import { TreeNode } from "./nodes.js" */
/** @import { Line } from "./outline.js" */
import { h } from "../dom.js";
import { WIDTHS } from "./fitting.js";
import { canFold } from "./outline.js";

const STANDARD = new Intl.NumberFormat("en");
const COMPACT = new Intl.NumberFormat("en", { notation: "compact" });

/** @param {number} number */
const compact = (number) =>
  number < 1e15 ? (number < 1e5 ? STANDARD : COMPACT).format(number) : number.toExponential(0);

/** @param {TreeNode} node whether its tree is a run's, whose leaves have sizes */
const isSized = ({ arrival }) => !arrival || arrival.vertex >= 0;

/**
 * @typedef {object} Style
 * @property {Names} names
 * @property {bigint | null} bestPrice
 * @property {string} here the mark of the current line
 * @property {boolean} secret whether what is to come must not be given away
 * @property {boolean} plain whether to avoid the algorithm's words
 * @property {boolean} repeats whether to mark them
 * @property {boolean} drops whether they have a column
 * @property {boolean} tags whether a branching shows its rule
 */

/**
 * How a case ended.
 * @param {Line} line
 * @param {bigint | null} bestPrice
 * @param {boolean} secret whether what is to come must not be given away
 * @returns {{kind: string, text: string, remark: string}}
 */
export function ending(line, bestPrice, secret) {
  const { node, open } = line;
  const { size, onBestPath } = node;
  if (node.pending) {
    const leaves = secret ? 1 : (size?.leaves ?? 1);
    return { kind: "ahead", text: `${leaves > 1 ? `${compact(leaves)} ` : ""}to come`, remark: "" };
  }
  const { prices } = node;
  const price = node.bestPrice ?? 0n;
  const struck = prices.isBarred(price);
  const rank = struck ? "struck" : price === bestPrice ? "tie" : "worse";
  if (node.isLeaf) {
    if (!isSized(node)) return { kind: "leaf tie", text: "leaf", remark: "" };
    const remark = [onBestPath && "★", node.isDeadEnd ? "dead end" : onBestPath && "best"];
    return {
      kind: `leaf ${onBestPath ? "best" : rank}${node.isDeadEnd ? " dead-end" : ""}`,
      text: prices.inWords(price),
      remark: struck ? "not allowed" : remark.filter(Boolean).join(" "),
    };
  }
  if (!canFold(line)) return { kind: "", text: "", remark: "" };
  const kind = open ? "fold open" : `fold ${rank}`;
  if (!size) return { kind, text: open ? "" : "not counted", remark: "" };
  const best = !isSized(node) ? "" : struck ? ", struck out" : `, best ${prices.amount(price)}`;
  const text = `${compact(size.leaves)} ${size.leaves > 1 ? "leaves" : "leaf"}${best}`;
  return { kind, text, remark: onBestPath && !open ? "★" : "" };
}

/** @param {string} remark */
const remarkInFull = (remark) =>
  remark
    .replace(/★( best)?/, "the best so far")
    .replace("not allowed", "not allowed: it deletes a protected vertex");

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
  const flag = ["", ", above the paper's branching number", ", above the bound"][record.flag];
  return `${record.rule || "Branching"} on “${names[record.vertex]}”${flag}`;
}

/**
 * All that a line shows. Its element is built again only when this changes.
 * @param {Line} line
 * @param {boolean} isCurrent
 * @param {number} room for the name and all after it
 * @param {Style} style
 */
export function contentOf(line, isCurrent, room, style) {
  const { node, fork, level, open } = line;
  const { names, secret } = style;
  const { arrival } = node;
  const named = !!arrival && arrival.vertex >= 0;
  const ruledOut = style.plain ? "not this one" : arrival?.role;
  const role = !arrival
    ? "the whole graph"
    : named && arrival.role === "sink"
      ? ""
      : (ruledOut ?? "");
  const [cut, repeats] = [node.cut && !node.parent?.cut, style.repeats && node.repeats];
  const back = node.abandoned && !open && "↩ back";
  const mark = isCurrent ? style.here : cut ? "cut" : back || (repeats ? "↻" : "");
  const end = ending(line, style.bestPrice, secret);
  // A role leaves no room for the mark, but such a line seldom has an ending yet.
  const inline = !role || !named || !isCurrent;
  const taken = WIDTHS.ending + WIDTHS.padding + (style.drops ? WIDTHS.drop : 0);
  const beside = [role, inline && mark].map((text) => (text ? names.width(text) + 0.3 : 0));
  const said = [
    fork && forkInFull(fork, names.whole),
    arrivalInFull(node, names.whole, secret),
    [end.text, remarkInFull(end.remark)].filter(Boolean).join(", "),
    cut && "Cut by pruning",
    repeats && `The same instance as node ${repeats}`,
  ];
  return {
    attributes: {
      class: ["line", line.twig, node.cut && "cut", isCurrent && "current"]
        .filter(Boolean)
        .join(" "),
      "data-path": node.key,
      "aria-label": said.filter(Boolean).join(". "),
      "aria-level": level + 1,
      "aria-current": isCurrent ? "step" : null,
      "aria-expanded": open || canFold(line) ? `${open}` : null,
    },
    fork: fork?.record && {
      class: `fork${fork.isCurrent ? " current" : fork.onPath ? " lit" : ""} flag-${fork.record.flag}`,
      path: fork.key,
      colour: fork.record.colour,
      text: style.tags ? (fork.record.rule ?? "") : "",
    },
    name: named ? names.fit(arrival.vertex, room - taken - beside[0] - beside[1]) : "",
    role,
    mark: inline ? mark : "",
    drop: arrival?.drop && style.drops && !(node.pending && secret) ? `↓${arrival.drop}` : "",
    end: inline || end.text ? end : { kind: "mark", text: mark, remark: "" },
  };
}

/** @param {ReturnType<typeof contentOf>} content */
export function lineElement({ attributes, fork, name, role, mark, drop, end }) {
  /** @type {(kind: string, text: string) => HTMLElement | string} */
  const part = (kind, text) => text && h("span", { class: kind }, text);
  const colour = fork?.colour ? `--rule: ${fork.colour}` : null;
  return h(
    "div",
    { role: "treeitem", ...attributes },
    fork ? h("b", { class: fork.class, "data-path": fork.path, style: colour }, fork.text) : "",
    name && h("bdi", { class: "name" }, name),
    part("role", role),
    part("mark", mark),
    h("i", { class: "drop" }, drop),
    h(
      "span",
      { class: "ending" },
      end.kind && h("span", { class: end.kind }, end.text),
      part(/(dead end|not allowed)$/.test(end.remark) ? "remark dead-end" : "remark", end.remark),
    ),
  );
}

/**
 * @param {boolean} sized whether the tree is a run's, whose leaves have sizes
 * @param {boolean} drops
 * @param {boolean} plain
 */
export function headings(sized, drops, plain) {
  const tried = plain ? "tried to free" : "tried as a sink";
  return h(
    "div",
    {},
    h("span", { title: "Down the trunk, those above are ruled out" }, sized ? tried : "case"),
    h("i", { class: "drop", title: "How far the case lowers the potential" }, drops ? "drop" : ""),
    h(
      "span",
      { class: "ending", title: "How many vertices a leaf deletes, or what they cost" },
      sized ? "solution" : "",
    ),
  );
}
