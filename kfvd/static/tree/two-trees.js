// Two runs' trees beside each other, or one alone.

/** @import { Tree, TwoTrees as Trees } from "../protocol.js" */
/** @import { Host, View } from "../types.js" */
import { h, withNames } from "../dom.js";
import { Names } from "../names.js";
import { Prices } from "../prices.js";
import { TreeView } from "./tree-view.js";

/**
 * @param {HTMLElement} root
 * @param {Host<"trees">} host
 * @returns {Promise<View>}
 */
export async function create(root, host) {
  const view = new TwoTrees((side, path) => host.ask({ op: "open-node", second: !!side, path }));
  root.replaceChildren(view.element);
  view.show(host.props);
  return { repaint() {}, destroy: () => view.destroy() };
}

export class TwoTrees {
  /** @type {TreeView[]} */
  views = [];
  prices = new Prices();

  /** @param {((side: number, path: number[]) => void) | null} open null for the bare trees */
  constructor(open) {
    this.open = open;
    this.verdict = h("p", { class: "verdict", role: "status" });
    this.pair = h("div", { class: "pair" });
    const hint = h("p", { class: "muted" }, "Click a line to step through that run from there.");
    this.element = h(
      "div",
      { class: "two-trees" },
      ...(open ? [this.verdict, this.pair, hint] : [this.pair]),
    );
  }

  /** @param {Trees | string} shown or what to say in their place */
  show(shown) {
    const { trees, verdict, spellings } =
      typeof shown === "string" ? { trees: [], verdict: shown, spellings: [[]] } : shown;
    const names = new Names(spellings, this.element);
    this.prices = new Prices(typeof shown === "string" ? null : shown.tariff);
    const most = Math.max(...trees.map(({ size }) => size?.leaves ?? Infinity));
    const { box } = this.views[0] ?? {};
    this.destroy();
    this.verdict.replaceChildren(...withNames(verdict, names.whole));
    this.pair.replaceChildren(
      ...trees.map((tree, side) => {
        const view = this.viewOf(tree, side, names, box);
        const scaled = trees.length > 1 && most < Infinity;
        const share = `width: ${(100 * (tree.size?.leaves ?? 0)) / most}%`;
        return h(
          "section",
          { class: "panel" },
          h("header", {}, h("b", {}, tree.title), h("span", {}, tree.figures)),
          scaled
            ? h("div", { class: "leaves", title: "Its leaves, to scale" }, h("i", { style: share }))
            : "",
          view.element,
        );
      }),
    );
  }

  /**
   * @param {Tree} tree
   * @param {number} side
   * @param {Names} names
   * @param {TreeView["box"] | undefined} box that the last tree had, so that this does not flicker
   */
  viewOf({ title, records, root, size, best, parting, growing }, side, names, box) {
    const growth = {
      records: new Map(Object.entries(records)),
      root,
      size,
      best,
      path: growing ?? parting ?? null,
      decided: !growing || growing.join(".") in records,
      finished: !growing,
      prices: this.prices,
    };
    const { open } = this;
    const view = new TreeView(names, `Tree: ${title}`, {
      jump: open ? (node) => open(side, node.path) : undefined,
      changed: () => view.show(growth),
    });
    if (parting) view.options.here = "◀ they part";
    if (box) view.box = box;
    view.show(growth);
    this.views.push(view);
    return view;
  }

  destroy() {
    for (const view of this.views.splice(0)) view.destroy();
  }
}
