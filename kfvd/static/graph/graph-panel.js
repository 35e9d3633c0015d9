// A graph with its tools and legend, for the player and for still pictures alike.

/** @import { Exchanges, Failure, Motion, PictureOpening, Redrawn } from "../protocol.js" */
/** @import { Point } from "../types.js" */
/** @import { Look } from "./painter.js" */
import { button, h, setText } from "../dom.js";
import { CORNER, fitting } from "./camera.js";
import { Director } from "./director.js";
import { finder } from "./finder.js";
import { GraphView } from "./graph-view.js";
import { Legend } from "./legend.js";
import { Overview } from "./overview.js";

/**
 * @typedef {Exchanges["close-up" | "drag" | "tidy"]["request"]} Rearranging
 *
 * @typedef {object} Options
 * @property {(request: Rearranging) => Promise<Redrawn | Failure | null>} ask
 * @property {(vertex: number | null) => void} hover
 * @property {(vertex: number | null) => void} tap
 * @property {(vertex: number) => void} [found]
 * @property {boolean} live whether Python is there to route arcs again
 * @property {boolean} stepping
 */

const FINDING_FROM = 13; // vertices
const CLOSE_UP_FROM = 61;
const LEGEND_WIDTH = 630; // pixels, in one row

export class GraphPanel {
  /** @type {Look} */
  look = { states: "" };
  /** @type {number | null} the vertex that the user has looked up, until the next step */
  found = null;
  /** @type {number | null} */
  hovered = null;
  remark = "";
  /** What the close-up on screen was drawn for, and whether another is on its way. */
  drawnFor = /** @type {string | null} */ (null);
  fetching = false;
  tidied = false;

  /**
   * @param {HTMLElement} root
   * @param {PictureOpening} opening
   * @param {Options} options
   */
  constructor(root, opening, options) {
    const { scene, caption } = opening;
    this.options = options;
    this.caption = caption;
    this.wholeScene = scene;
    this.drawable = scene.nodes.length === scene.names.length;
    this.closeUp = !this.drawable;
    this.graph = new GraphView(root, {
      hover: (vertex) => this.hover(vertex),
      tap: options.tap,
      drag: (vertex, _, start) =>
        vertex === null || !options.live
          ? null
          : this.graph.carry(vertex, start, (to) => this.drop(vertex, to)),
      steered: () => this.steer(null),
      resized: () => this.reframe(false),
    });
    this.director = new Director(this.graph, () => this.showTools());
    this.overview = new Overview(this.graph, (point) => this.steer(point));
    this.legend = new Legend(opening, () => this.show(this.look));
    this.buttons = {
      fit: button("Fit the graph", () => this.setMode("fit"), { face: "Fit" }),
      follow: button("Follow the step", () => this.toggleFollowing(), { face: "Follow" }),
      closeUp: button("Close-up", () => this.setCloseUp(!this.closeUp), {
        hint: "Draw only the vertices in question and their surroundings",
      }),
      tidy: button("Tidy", () => this.tidy(), { hint: "Lay the graph out afresh" }),
    };
    this.tools = h(
      "span",
      { class: "group" },
      scene.names.length < FINDING_FROM ? "" : finder(scene.names, this.find.bind(this)),
      ...this.graph.zoomButtons,
      ...Object.values(this.buttons),
    );
    this.scope = h("p", { class: "aside" });
    this.note = h("p", { class: "aside", role: "status" });
    if (!scene.names.length) this.graph.stage.append(h("div", { class: "placeholder" }, caption));
    this.element = h(
      "section",
      { class: "panel graph" },
      h("header", {}, h("b", {}, "Graph"), this.tools),
      h("div", { class: "view" }, this.graph.stage, this.overview.element, this.note),
      this.scope,
      this.legend.element,
    );
    this.graph.setScene(scene);
  }

  /**
   * @param {Look} look
   * @param {{motion: Motion | null, pace: number, wide: boolean}} [step] if it is another step's
   */
  show(look, step) {
    this.look = look;
    if (step) [this.found, this.remark, this.director.wide] = [null, "", step.wide];
    const { found, hovered } = this;
    const painted = {
      ...look,
      marks: this.legend.marksFor(look),
      pointed: look.litArcs?.length ? null : hovered,
      ...(found === null ? {} : { about: [found], tags: { ...look.tags, found: [found] } }),
    };
    this.legend.show(this.graph.palette, look, this.options.stepping);
    if (step) this.director.step(painted, step.motion, step.pace);
    else this.director.show(painted);
    this.fetchCloseUp();
  }

  /**
   * Beyond this it gains nothing: it fills its height or, if it is crowded, is followed.
   * @param {number} height
   */
  widthWanted(height) {
    const { bounds } = this.graph;
    const filling = fitting(bounds, { height, width: Infinity }).scale;
    const scale = Math.max(filling, this.director.scales.following);
    const overview = scale > filling ? 1 + CORNER : 1;
    const width = overview * scale * (bounds.right - bounds.left) + 60;
    return this.drawable ? Math.max(width, LEGEND_WIDTH) : Infinity;
  }

  /** @param {number | null} vertex */
  hover(vertex) {
    this.hovered = vertex;
    this.options.hover(vertex);
  }

  /** @param {boolean} glide */
  reframe(glide) {
    this.director.aim(glide);
    this.director.tick();
  }

  /** @param {Director["mode"]} mode */
  setMode(mode) {
    this.director.mode = mode;
    this.director.wide = false;
    this.reframe(true);
  }

  toggleFollowing() {
    this.setMode(this.director.mode === "follow" ? "free" : "follow");
  }

  /** @param {Point | null} point */
  steer(point) {
    this.director.release(point);
    this.director.tick();
  }

  /** @param {number} pixels below which no text may fall, unless the user zooms out; or 0 */
  setLeastFont(pixels) {
    if (pixels === this.graph.leastFont) return;
    this.graph.leastFont = pixels;
    this.reframe(false);
  }

  /**
   * @param {number | null} vertex
   * @param {string} text
   */
  find(vertex, text) {
    this.found = vertex;
    this.remark = vertex === null && text ? `No vertex here has “${text}” in its name.` : "";
    this.show(this.look);
    if (vertex === null) return;
    this.setMode("follow");
    this.options.found?.(vertex);
  }

  /**
   * @param {number} vertex
   * @param {Point} to
   */
  async drop(vertex, to) {
    const { director, closeUp } = this;
    // The view must not run away from a vertex that has just been put down.
    if (director.tooLarge) director.release(null);
    this.tidied = false;
    await this.redraw({ op: "drag", vertex, ...to, closeUp });
  }

  async tidy() {
    this.tidied = !this.tidied;
    if (this.director.mode === "free") this.director.mode = "follow";
    await this.redraw({ op: "tidy", undo: !this.tidied });
  }

  /** @param {boolean} on */
  setCloseUp(on) {
    [this.closeUp, this.drawnFor, this.director.mode] = [on, null, "follow"];
    if (on) return this.fetchCloseUp();
    this.graph.setScene(this.wholeScene);
    this.reframe(false);
  }

  /** One request at a time, for the latest look, so that stepping never waits for it. */
  async fetchCloseUp() {
    const about = this.director.look.about ?? [];
    if (!this.closeUp || this.fetching || this.drawnFor === `${about}`) return;
    // Vertices keep their places while the close-up still holds what matters.
    const holds = this.drawnFor !== null && about.every((v) => this.graph.nodes.has(v));
    this.drawnFor = `${about}`;
    if (holds) return;
    this.fetching = true;
    if (this.director.mode === "free") this.director.mode = "follow";
    await this.redraw({ op: "close-up", about });
    this.fetching = false;
    this.fetchCloseUp();
  }

  /** @param {Rearranging} request */
  async redraw(request) {
    const { closeUp } = this;
    this.element.setAttribute("aria-busy", "true");
    const reply = await this.options.ask(request);
    this.element.setAttribute("aria-busy", "false");
    if (!reply) return;
    this.remark = "error" in reply ? reply.error : "";
    const shapes = "error" in reply ? {} : reply.scene;
    const scene = { ...this.wholeScene, ...(closeUp ? this.graph.scene : {}), ...shapes };
    if (!closeUp) this.wholeScene = scene;
    if (closeUp === this.closeUp) this.graph.setScene(scene);
    this.reframe(request.op === "drag");
  }

  showTools() {
    const { director, buttons, closeUp, graph } = this;
    const { live, stepping } = this.options;
    const { tooLarge, mode } = director;
    buttons.follow.hidden = !stepping || !tooLarge;
    buttons.follow.setAttribute("aria-pressed", `${mode === "follow"}`);
    buttons.closeUp.hidden = !live || !this.drawable || graph.scene.names.length < CLOSE_UP_FROM;
    buttons.closeUp.setAttribute("aria-pressed", `${closeUp}`);
    buttons.tidy.hidden = !live || closeUp || !graph.nodes.size;
    setText(buttons.tidy, this.tidied ? "Undo tidy" : "Tidy");
    this.overview.element.hidden = graph.camera.scale < 1.15 * director.whole.scale || !tooLarge;
    if (!this.overview.element.hidden) this.overview.paint();
    const unseen = stepping && mode === "follow" && !this.fetching ? director.unseen : 0;
    const outside = unseen ? "More of this step lies outside the view." : "";
    setText(this.note, this.remark || this.look.aside || outside);
    const drawn = graph.nodes.size ? this.caption : "";
    setText(this.scope, closeUp ? graph.scene.note || "Drawing a close-up…" : drawn);
  }

  destroy() {
    this.director.destroy();
    this.graph.destroy();
  }
}
