// The run's branch tree in the player: as an outline, or whole as an icicle.

/** @import { Names } from "../names.js" */
/** @import { Playback } from "../player/playback.js" */
/** @import { Cuts, Frame, Reference } from "../protocol.js" */
/** @import { Growth, TreeNode } from "./nodes.js" */
import { button, h, setText } from "../dom.js";
import { Icicle } from "./icicle.js";
import { isFolded } from "./outline.js";
import { TreeView } from "./tree-view.js";

const OVERVIEW_FROM = 40; // leaves
// Of the width: when the graph needs it too, and for the whole tree at the last step.
const [FAIR_SHARE, MOST_SHARE] = [0.4, 0.7];

export class TreePanel {
  /** @type {Cuts["states"]} */
  cuts = [];
  /** Whether to show what only the debugger needs. */
  detailed = false;
  asIcicle = false;
  /** @type {TreeNode | null} */
  pointed = null;
  /** @type {Frame | null} the step that was last shown */
  frame = null;

  /**
   * @param {HTMLElement} root
   * @param {Playback} playback
   * @param {Reference} algorithm
   * @param {Names} names
   * @param {{jump: (path: number[]) => void, changed: () => void}} on
   */
  constructor(root, playback, algorithm, names, { jump, changed }) {
    this.playback = playback;
    this.changed = changed;
    const point = (/** @type {TreeNode | null} */ node) => {
      if (node?.key === this.pointed?.key) return;
      this.pointed = node;
      changed();
    };
    this.view = new TreeView(names, "The branch tree", {
      jump: (node) => jump(node.path),
      point,
      changed,
    });
    this.icicle = new Icicle(root, playback, algorithm.subroutines, jump);
    this.summary = h("span");
    this.unfold = button(
      "Unfold",
      () => this.setUnfolding(this.view.unfolding === "all" ? "fit" : "all"),
      { hint: "Unfold the finished subtrees, even if they do not fit" },
    );
    this.overview = button(
      "Overview",
      () => {
        this.asIcicle = !this.asIcicle;
        changed();
      },
      { hint: "The whole tree, as an icicle" },
    );
    this.tools = h("span", { class: "group" }, this.icicle.tools, this.unfold, this.overview);
    const title = algorithm.isPaper
      ? h("b", {}, "Branch tree")
      : h("bdi", { class: "algorithm", title: "The algorithm of this tree" }, algorithm.name);
    this.element = h(
      "section",
      { class: "panel tree" },
      h("header", {}, title, this.summary, this.tools),
      this.view.element,
      this.icicle.element,
    );
  }

  /** @param {Cuts["states"]} cuts */
  setCuts(cuts) {
    this.cuts = cuts;
    this.changed();
  }

  /** @param {TreeView["unfolding"]} unfolding */
  setUnfolding(unfolding) {
    this.view.folds.clear();
    this.view.unfolding = unfolding;
    this.changed();
  }

  /** @returns {Growth} */
  get growth() {
    const { frame, records, totals } = this.playback;
    const { kind } = frame;
    const best = frame.best?.path ?? null;
    return {
      records,
      root: totals.root,
      size: totals.size,
      path: kind === "answer" ? best : frame.path,
      decided: ["answer", "branch", "leaf"].includes(kind),
      finished: kind === "answer",
      backtracking: kind === "case" || kind === "enter",
      best,
      cuts: this.cuts,
      prices: this.playback.prices,
    };
  }

  /**
   * Its width, from what it and the graph have to show. Only the last step may change it.
   * @param {number} both the width that they share
   * @param {number} graph the width at which the graph is as large as its height allows
   */
  widthWanted(both, graph) {
    if (this.view.element.hidden) return Math.round(FAIR_SHARE * both);
    const { font, ems, columns } = this.view.needs(this.growth);
    const one = Math.ceil(font * ems) + 12;
    const free = Math.max(both - graph, this.playback.atEnd ? MOST_SHARE * both : 0);
    if (columns > 1 && columns * one <= free) return columns * one;
    const contested = Math.min(one, FAIR_SHARE * both);
    return Math.round(Math.max(contested, Math.min(1.15 * one, both - graph, both / 2)));
  }

  /** @param {{secret: boolean, plain: boolean, leastFont: number, mostFont: number}} options */
  show(options) {
    const { view, playback, growth, icicle } = this;
    const { totals } = playback;
    const leaves = `${totals.leavesText} ${totals.leavesText === "1" ? "leaf" : "leaves"}`;
    const soFar = totals.leavesText === "0" ? "" : `; ${leaves} counted`;
    const size = totals.size ? `${leaves} in all` : `size not known yet${soFar}`;
    setText(this.summary, options.secret ? "" : size);
    const large = (totals.size?.leaves ?? 0) >= OVERVIEW_FROM;
    this.overview.hidden = options.secret || !(this.detailed || large);
    const asIcicle = this.asIcicle && !this.overview.hidden;
    this.overview.ariaPressed = `${asIcicle}`;
    view.element.hidden = asIcicle;
    icicle.element.hidden = icicle.tools.hidden = !asIcicle;
    this.unfold.ariaPressed = `${view.unfolding === "all"}`;
    if (asIcicle) {
      this.unfold.hidden = true;
      return icicle.paint(options.leastFont);
    }
    view.options = { ...options, repeats: this.detailed, here: growth.finished ? "" : "◀ now" };
    view.show(growth);
    const { lines = [], incomplete = [] } = view.outline ?? {};
    this.unfold.hidden = view.unfolding !== "all" && !lines.some(isFolded);
    // A new step ends the preview, or the graph would not show what the sentence says.
    if (playback.frame !== this.frame) this.pointed = null;
    this.frame = playback.frame;
    this.pointed &&= lines.find(({ node }) => node.key === this.pointed?.key)?.node ?? null;
    const missing = this.pointed?.finished ? [this.pointed.towardsBest] : [];
    playback.wantSubtrees([...missing.filter(({ record }) => !record), ...incomplete]);
  }

  /** What the line under the pointer tried and, once it has ended, its best solution. */
  get preview() {
    const { pointed: node } = this;
    if (!node?.arrival || node.isCurrent || this.view.element.hidden) return null;
    const leaf = node.finished ? node.towardsBest : null;
    const { vertex, sinks, role } = node.arrival;
    return {
      tags: sinks.length
        ? { [node.pending ? "to be tried" : "sink"]: sinks }
        : { [role]: [vertex] },
      solution: leaf?.isLeaf && leaf.record ? leaf.choices : null,
    };
  }

  destroy() {
    this.view.destroy();
    this.icicle.destroy();
  }
}
