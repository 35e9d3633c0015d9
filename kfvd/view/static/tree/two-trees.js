// Two runs' trees beside each other on one scale, or one alone. Python has laid them out.

/** @import { Outline, OutlineNode, TwoTrees as Trees } from "../protocol.js" */
/** @import { Host, View } from "../types.js" */
import { button, clamp, h, svg, withNames } from "../dom.js";

const WIDEST_SLOT = 58;
const TALLEST_ROW = 62;
const MARGIN = 24;
const LEAST_SHARE = 0.3; // of the width, for the smaller tree's heading
const STACKED_BELOW = 640;

/**
 * @param {HTMLElement} root
 * @param {Host<"trees">} host
 * @returns {Promise<View>}
 */
export async function create(root, host) {
  const view = new TwoTrees(host.props.names, (side, path) =>
    host.ask({ op: "open-node", second: !!side, path }),
  );
  root.replaceChildren(view.element);
  view.show(host.props.trees);
  return { repaint() {}, destroy: () => view.destroy() };
}

export class TwoTrees {
  zoom = 1;
  /** @type {Trees | null} */
  trees = null;

  /**
   * @param {string[]} names
   * @param {((side: number, path: number[]) => void) | null} open null for the bare trees
   */
  constructor(names, open) {
    this.names = names;
    this.open = open;
    this.verdict = h("p", { class: "verdict", role: "status" });
    this.pair = h("div", { class: "pair" });
    const zoom = (/** @type {number} */ factor) => () => {
      this.zoom = clamp(this.zoom * factor, 1, 32);
      this.paint();
    };
    const item = (/** @type {string} */ kind, /** @type {string} */ text) =>
      h("span", {}, h("i", { class: `swatch ${kind}` }), text);
    const key = h(
      "div",
      { class: "legend" },
      item("parts", "where they part"),
      item("leaf", "leaf, with its solution's size"),
      item("dead-end", "dead end"),
      h("span", {}, "Each leaf is as wide in both. Click a node to step from there."),
      h(
        "span",
        { class: "group" },
        button("Zoom both trees out", zoom(1 / 2), { face: "−" }),
        button("Zoom both trees in", zoom(2), { face: "+" }),
      ),
    );
    this.element = h(
      "div",
      { class: "two-trees" },
      ...(open ? [this.verdict, this.pair, key] : [this.pair]),
    );
    this.element.classList.toggle("clickable", !!open);
    this.observer = new ResizeObserver(() => this.paint());
    this.observer.observe(this.pair);
  }

  /** @param {Trees | string} trees or what to say in their place */
  show(trees) {
    const text = typeof trees === "string" ? trees : trees.verdict;
    this.trees = typeof trees === "string" ? null : trees;
    this.zoom = 1;
    this.verdict.replaceChildren(...withNames(text, this.names));
    this.paint();
  }

  paint() {
    if (!this.trees || !this.pair.clientWidth) return this.pair.replaceChildren();
    const { trees, slot } = this.trees;
    const stacked = this.pair.clientWidth < STACKED_BELOW;
    const spans = trees.map(({ nodes }) => nodes[0].span);
    const shares = spans.map((span) =>
      clamp(span / (spans[0] + (spans[1] ?? 0)), LEAST_SHARE, 1 - LEAST_SHARE),
    );
    this.pair.style.gridTemplate = stacked
      ? `repeat(${trees.length}, minmax(0, 1fr)) / minmax(0, 1fr)`
      : `minmax(0, 1fr) / ${shares.map((share) => `minmax(0, ${10 * share}fr)`).join(" ")}`;
    const boards = trees.map(({ title }) =>
      h("div", { class: "scroll", tabindex: 0, role: "group", "aria-label": `Tree: ${title}` }),
    );
    this.pair.replaceChildren(...trees.map((tree, side) => panel(tree, boards[side])));
    const fitting = boards.map((board, side) => (board.clientWidth - 2 * MARGIN) / spans[side]);
    const width = Math.max(0, Math.min(WIDEST_SLOT / slot, ...fitting)) * this.zoom;
    const deepest = Math.max(1, ...trees.flatMap((t) => t.nodes.map((n) => n.depth + n.folded)));
    const room = Math.min(...boards.map((board) => board.clientHeight)) - 2 * MARGIN - 4;
    const row = clamp((room / deepest) * Math.sqrt(this.zoom), 0, TALLEST_ROW);
    boards.forEach((board, side) => {
      const size = { width: spans[side] * width + 2 * MARGIN, height: deepest * row + 2 * MARGIN };
      board.append(svg("svg", size, ...this.shapes(trees[side].nodes, side, width, row)));
      board.scrollLeft = (size.width - board.clientWidth) / 2;
    });
  }

  /**
   * @param {OutlineNode[]} nodes parents first
   * @param {number} side
   * @param {number} width of the larger tree
   * @param {number} row
   */
  shapes(nodes, side, width, row) {
    const x = (/** @type {OutlineNode} */ node) => MARGIN + (node.start + node.span / 2) * width;
    const y = (/** @type {OutlineNode} */ node) => MARGIN + node.depth * row;
    /** @type {(node: OutlineNode) => number[]} */
    const pathOf = ({ parent, index }) =>
      parent === null ? [] : [...pathOf(nodes[parent]), index];
    const edges = nodes.flatMap((node) => {
      const from = node.parent === null ? null : nodes[node.parent];
      const d = from && `M${x(from)} ${y(from)}L${x(node)} ${y(node)}`;
      return d ? [svg("path", { d, class: node.onTheWay ? "edge way" : "edge" })] : [];
    });
    const bodies = nodes.map((node) => {
      const hint = node.hint.replace(/@(\d+)/g, (_, v) => this.names[v]);
      const kind = node.colour ? "branch" : node.deadEnd ? "dead-end" : "leaf";
      const group = svg(
        "g",
        { class: kind, transform: `translate(${x(node)} ${y(node)})`, fill: node.colour },
        svg("title", {}, hint),
        ...body(node, node.span * width, row),
      );
      group.addEventListener("click", () => this.open?.(side, pathOf(node)));
      return group;
    });
    return [...edges, ...bodies.reverse()];
  }

  destroy() {
    this.observer.disconnect();
  }
}

/**
 * @param {Outline} tree
 * @param {HTMLElement} board
 */
function panel({ title, figures, key }, board) {
  const rules = key.map(([tag, colour]) =>
    h("span", {}, h("i", { class: "swatch", style: `border: 0; background: ${colour}` }), tag),
  );
  const heading = h("header", {}, h("b", {}, title), h("span", {}, figures));
  return h(
    "section",
    { class: "panel" },
    heading,
    board,
    rules.length ? h("div", { class: "legend" }, ...rules) : "",
  );
}

/**
 * @param {OutlineNode} node
 * @param {number} room
 * @param {number} row
 */
function body({ colour, folded, parts, text }, room, row) {
  const worded = room >= (colour ? 33 : 20) && row >= 26;
  const radius = worded ? 10 : clamp(Math.min(room, row) / 2.4, 1, 6);
  const half = worded && colour ? 15 : radius;
  const wedge = `M0 0L${room / 2} ${folded * row}H${-room / 2}Z`;
  return [
    ...(folded ? [svg("path", { class: "folded", d: wedge })] : []),
    ...(parts
      ? [svg("circle", { class: "parts", r: Math.max(Math.min(half + 6, row / 2), 9) })]
      : []),
    svg("rect", {
      class: worded ? "worded" : "dot",
      x: -half,
      y: -radius,
      width: 2 * half,
      height: 2 * radius,
      rx: worded && colour ? 5 : radius,
    }),
    ...(worded ? [svg("text", {}, text)] : []),
  ];
}
