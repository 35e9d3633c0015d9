// The branch tree's panel: its camera, and what the pointer does there.

/** @import { Session } from "../player/session.js" */
/** @import { Cuts, Opening } from "../protocol.js" */
/** @import { Point } from "../types.js" */
/** @import { Camera, Item, Placed } from "./layout.js" */
import { freshContext } from "../canvas.js";
import { button, clamp, h } from "../dom.js";
import { distance, listen } from "../gestures.js";
import { readPalette } from "../palette.js";
import { Icicle } from "./icicle.js";
import { treeKey } from "./key.js";
import { heightOf, Labels } from "./labels.js";
import { Layout, MIN_SPAN, place, TOP_MARGIN } from "./layout.js";
import { HALF, leafFacts, Painter } from "./paint.js";

const ROW = 66;
const BOTTOM_MARGIN = 40;
const LEAST_MAGNIFIED = 0.85; // a small tree shrinks a little if that shows all of it
const KEY_NEEDS = { width: 340, height: 270 };

export class TreeView {
  /** @type {Camera} */
  camera = { left: 0, top: 0, slot: 1, row: ROW };
  /** @type {number | "fit" | null} the user's zoom, in pixels a slot */
  zoom = null;
  following = true;
  /** @type {Map<string, boolean>} */
  folds = new Map();
  /** @type {Placed[]} */
  placed = [];
  /** @type {Layout | null} */
  layout = null;
  marks = { repeats: false, dropsAhead: true };
  /** @type {Cuts["states"]} */
  cuts = [];
  /** More than 1 in presentation mode. */
  enlarged = 1;
  animation = 0;
  /** A small tree is drawn larger. The camera and `placed` are in units before magnifying. */
  magnified = 1;

  /**
   * @param {HTMLElement} root
   * @param {Session} session
   * @param {Opening} opening
   * @param {(path: number[]) => void} jump
   */
  constructor(root, session, { scene, algorithm }, jump) {
    this.jump = jump;
    this.root = root;
    this.session = session;
    this.scene = scene;
    this.labels = new Labels(scene.short, readPalette(root));
    this.canvas = h("canvas");
    this.stage = h(
      "div",
      { class: "stage", role: "img", "aria-label": "The branch tree" },
      this.canvas,
    );
    this.summary = h("span");
    this.followButton = button("Follow", () => this.follow(), {
      hint: "Keep the current node in view",
    });
    const zoom = (/** @type {number} */ factor) => () =>
      this.stage.hidden
        ? this.icicle.zoomBy(factor)
        : this.zoomBy(factor, { x: this.stage.clientWidth / 2, y: 0 }, this.following);
    this.icicle = new Icicle(session, algorithm.subroutines, () => this.labels.palette);
    this.overview = button("Overview", () => this.setOverview(!this.stage.hidden), {
      hint: "The whole tree, as an icicle",
    });
    this.overview.hidden = true;
    const tools = h(
      "span",
      { class: "group" },
      button("Zoom the tree out", zoom(1 / 1.6), { face: "−" }),
      button("Zoom the tree in", zoom(1.6), { face: "+" }),
      button("Fit the tree", () => this.fit(), { face: "Fit" }),
      this.followButton,
      this.overview,
    );
    const title = algorithm.isPaper
      ? h("b", {}, "Branch tree")
      : h("bdi", { class: "algorithm", title: "The algorithm of this tree" }, algorithm.name);
    this.header = h("header", {}, title, this.summary, tools);
    this.key = treeKey();
    this.element = h(
      "section",
      { class: "panel tree" },
      this.header,
      this.stage,
      this.icicle.stage,
      this.key,
    );
    listen(this.stage, {
      pan: (dx, dy) => this.panBy(dx / this.magnified, dy / this.magnified),
      zoom: (factor, about) => this.zoomBy(factor, this.unmagnified(about), false),
      hover: (point) => this.hover(point && this.itemAt(point)),
      tap: (point, event) => this.choose(this.itemAt(point), event),
    });
    this.observer = new ResizeObserver(() => this.resize());
    this.observer.observe(this.element);
  }

  /** @param {boolean} detailed whether to show what only the debugger needs */
  setDetailed(detailed) {
    this.marks.repeats = detailed;
    this.overview.hidden = !detailed;
    if (!detailed) this.setOverview(false);
  }

  /** @param {boolean} on */
  setOverview(on) {
    this.stage.hidden = this.followButton.hidden = on;
    this.icicle.stage.hidden = !on;
    this.overview.setAttribute("aria-pressed", `${on}`);
    this.resize();
  }

  resize() {
    const { clientWidth, clientHeight } = this.element;
    this.key.hidden =
      !!this.stage.hidden || clientWidth < KEY_NEEDS.width || clientHeight < KEY_NEEDS.height;
    this.paint();
  }

  /** @param {Cuts["states"]} cuts */
  setCuts(cuts) {
    this.cuts = cuts;
    this.show();
  }

  /** @param {boolean} folded */
  foldFinished(folded) {
    this.folds = new Map([["all", folded]]);
    this.show();
  }

  show() {
    const { frame, records, totals } = this.session;
    // Room that is kept for nodes to come would give a prediction away.
    const known = this.marks.dropsAhead ? totals : { ...totals, size: null };
    this.layout = new Layout(frame, records, known, this.folds, this.cuts);
    const leaves = `${totals.leavesText} ${totals.leavesText === "1" ? "leaf" : "leaves"}`;
    const soFar = totals.leavesText === "0" ? "" : `; ${leaves} counted`;
    this.summary.hidden = !this.marks.dropsAhead;
    const size = totals.size ? `${leaves} in all` : `size not known yet${soFar}`;
    if (this.summary.textContent !== size) this.summary.textContent = size;
    this.paint(true);
  }

  repaint() {
    this.labels = new Labels(this.scene.short, readPalette(this.root));
    this.paint();
  }

  paint(glide = false) {
    const { layout, stage, labels } = this;
    cancelAnimationFrame(this.animation);
    this.icicle.paint();
    if (!layout || !stage.clientWidth) return;
    const across = stage.clientWidth / (layout.root.width * labels.slot + 12);
    const down = stage.clientHeight / (layout.depth * ROW + TOP_MARGIN + BOTTOM_MARGIN);
    const fitting = Math.min(across, down);
    const least = fitting >= LEAST_MAGNIFIED ? LEAST_MAGNIFIED : 1;
    this.magnified = layout.fixed ? clamp(fitting, least, 1.4 * this.enlarged) : this.enlarged;
    const [width, height] = [
      stage.clientWidth / this.magnified,
      stage.clientHeight / this.magnified,
    ];
    if (this.following) this.approach(this.framing(layout, width, height), glide);
    this.followButton.setAttribute("aria-pressed", `${this.following && this.zoom !== "fit"}`);
    const all = place(layout, this.camera, width, height);
    this.placed = all.filter(({ y }) => y > -40);
    const ctx = freshContext(this.canvas, stage.clientWidth, stage.clientHeight);
    ctx.scale(this.magnified, this.magnified);
    new Painter(ctx, labels, this.camera, this.marks).paint(this.placed);
    const inView = all.filter(
      ({ x, span }) => span >= MIN_SPAN && x > -labels.slot && x < width + labels.slot,
    );
    this.session.wantSubtrees(inView.map(({ item }) => item).filter((item) => item.incomplete));
  }

  /**
   * Where the camera belongs when following: a function of the step alone.
   * @param {Layout} layout
   * @param {number} width
   * @param {number} height
   * @returns {Camera}
   */
  framing(layout, width, height) {
    const fitting = (width - 12) / layout.root.width;
    const { slot: usual, narrowSlot } = this.labels;
    const widest = Math.max(usual, 110);
    const natural = layout.fixed ? clamp(fitting, narrowSlot, widest) : usual;
    const slot = this.zoom === "fit" ? Math.min(fitting, widest) : (this.zoom ?? natural);
    const row = this.rowFor(slot);
    const spare = layout.root.width - width / slot;
    const wanted = layout.current.offset + layout.current.width / 2 - (0.62 * width) / slot;
    const lowest = Math.min(layout.depth, layout.current.depth + 1) * row;
    return {
      slot,
      row,
      left: spare < 0 ? spare / 2 : clamp(wanted, -6 / slot, spare + 6 / slot),
      top: Math.max(0, TOP_MARGIN + lowest + BOTTOM_MARGIN - 8 - height),
    };
  }

  /**
   * Rows shrink with the zoom, but only until the whole depth is in view.
   * @param {number} slot
   */
  rowFor(slot) {
    const height = this.stage.clientHeight / this.magnified;
    const fitting = (height - TOP_MARGIN - BOTTOM_MARGIN + 8) / (this.layout?.depth || 1);
    const least = this.zoom === "fit" ? 0 : (this.labels.row(slot) ?? Math.min(ROW, slot));
    return clamp(fitting, least, 84);
  }

  /**
   * @param {Camera} target
   * @param {boolean} glide
   */
  approach(target, glide) {
    const { left, top, slot } = this.camera;
    const gap = Math.hypot((target.left - left) * slot, target.top - top);
    const still = matchMedia("(prefers-reduced-motion: reduce)").matches;
    this.camera = target;
    if (!glide || still || gap < 2 || gap > 400 || target.slot !== slot) return;
    this.camera = {
      ...target,
      left: left + 0.35 * (target.left - left),
      top: top + 0.35 * (target.top - top),
    };
    this.animation = requestAnimationFrame(() => this.paint(true));
  }

  follow() {
    this.following = !this.following || this.zoom === "fit";
    this.zoom = null;
    this.paint();
  }

  fit() {
    this.icicle.look(0, 1);
    this.following = true;
    this.zoom = "fit";
    this.paint();
  }

  /**
   * @param {number} dx
   * @param {number} dy
   */
  panBy(dx, dy) {
    this.following = false;
    this.zoom = this.camera.slot;
    this.camera.left -= dx / this.camera.slot;
    this.camera.top -= dy;
    this.paint();
  }

  /**
   * @param {number} factor
   * @param {Point} about
   * @param {boolean} following
   */
  zoomBy(factor, about, following) {
    const { left, top, slot: old, row: oldRow } = this.camera;
    const least = Math.min(20, this.stage.clientWidth / 2 / (this.layout?.root.width ?? 1));
    const slot = clamp(old * factor, least, 2 * this.labels.slot);
    this.zoom = slot;
    this.following = following;
    const row = this.rowFor(slot);
    const level = (about.y + top - TOP_MARGIN) / oldRow;
    this.camera = {
      slot,
      row,
      left: left + about.x / old - about.x / slot,
      top: Math.max(0, level * row + TOP_MARGIN - about.y),
    };
    this.paint();
  }

  /** @param {Point} point */
  unmagnified({ x, y }) {
    return { x: x / this.magnified, y: y / this.magnified };
  }

  /** @param {Point} pointer */
  itemAt(pointer) {
    const point = this.unmagnified(pointer);
    let found = null;
    let nearest = 20;
    for (const node of this.placed) {
      if (distance(node, point) < nearest) [found, nearest] = [node.item, distance(node, point)];
    }
    const onLabel = (/** @type {Placed} */ { x, y, room, label }) =>
      label &&
      Math.abs(point.x - x) < Math.min(room, this.labels.slot) / 2 &&
      point.y < y &&
      point.y > y - HALF - 2 - heightOf(label);
    return found ?? this.placed.find(onLabel)?.item ?? null;
  }

  /**
   * The whole of what an edge's label says, or would say given room.
   * @param {Item} item
   */
  decision({ arrival, pending, path }) {
    if (!arrival) return "";
    const drop =
      pending && !this.marks.dropsAhead ? "" : `; the potential drops by ${arrival.drop}`;
    return `Case ${path[path.length - 1] + 1}: “${this.scene.names[arrival.vertex]}” ${arrival.role}${drop}\n`;
  }

  /** @param {Item | null} item */
  hover(item) {
    this.stage.style.cursor = item ? "pointer" : "grab";
    this.stage.title = item
      ? `${this.decision(item)}${describe(item, this.scene.names)}\nClick to ${item.folded ? "unfold" : "jump here"}`
      : "";
  }

  /**
   * @param {Item | null} item
   * @param {PointerEvent} event
   */
  choose(item, { shiftKey }) {
    if (!item) return;
    if (!item.folded && !shiftKey) return this.jump(item.path);
    this.folds.set(item.key, !item.folded);
    this.show();
  }

  destroy() {
    cancelAnimationFrame(this.animation);
    this.observer.disconnect();
  }
}

/**
 * @param {Item} item
 * @param {string[]} names
 */
function describe(item, names) {
  const { record, decided, depth } = item;
  const place = depth ? `Node ${item.key} (in a path, 0 is case 1)` : "The root";
  if (!decided || !record) return place;
  const repeats = item.repeats ? `, the same instance as node ${item.repeats}` : "";
  const flag = record.flag ? ", above the paper's branching number" : "";
  if (record.rule) return `${place}: ${record.rule} on “${names[record.vertex]}”${flag}${repeats}`;
  const { size, deadEnd } = leafFacts(item);
  return `${place}: ${deadEnd ? "a dead end" : "a leaf"} of size ${size}`;
}
