// Decides where the camera looks, and plays motion. A new look always cuts the last one short.

/** @import { Motion } from "../protocol.js" */
/** @import { Point } from "../types.js" */
/** @import { Camera } from "./camera.js" */
/** @import { GraphView } from "./graph-view.js" */
/** @import { Look } from "./painter.js" */
import { between, framing, seenBy } from "./camera.js";
import { boxOf, meet } from "./geometry.js";
import { Scenario } from "./motion.js";

const READABLE_PX = 9;
const FOLLOWING = 0.76;
const RECOGNISABLE = 0.36;
const LARGEST = 2.2;
const GLIDE_MS = 320;
const HELD_KEY_MS = 100;

const wantsStillness = () => matchMedia("(prefers-reduced-motion: reduce)").matches;

export class Director {
  /** @type {"follow" | "fit" | "free"} */
  mode = "follow";
  /** @type {Look} */
  look = { states: "" };
  /** Whether the step is about the whole graph, which is then shown if it can be made out. */
  wide = false;
  /** More than 1 in presentation mode. */
  enlarged = 1;
  /** @type {{scenario: Scenario, began: number, pace: number} | null} */
  playing = null;
  /** @type {{from: Camera, to: Camera, began: number} | null} */
  gliding = null;
  steppedAt = Number.NEGATIVE_INFINITY;
  animation = 0;

  /**
   * @param {GraphView} graph
   * @param {() => void} painted
   */
  constructor(graph, painted) {
    this.graph = graph;
    this.painted = painted;
  }

  get whole() {
    return this.graph.whole(LARGEST * this.enlarged);
  }

  /** A phone is held nearer than a projector's wall. */
  get nameSize() {
    return this.graph.size.width < 420 ? 0.85 : this.enlarged;
  }

  get tooLarge() {
    const font = Math.min(...this.graph.scene.nodes.map(({ fontSize }) => fontSize));
    return this.whole.scale * font < READABLE_PX * this.nameSize;
  }

  /** How many of the vertices that the look is about are out of view. */
  get unseen() {
    const seen = seenBy(this.gliding?.to ?? this.graph.camera, this.graph.size);
    const nodes = (this.look.about ?? []).map((v) => this.graph.nodes.get(v));
    return nodes.filter((node) => !node || !meet(boxOf(node, -15), seen)).length;
  }

  /** @param {number[]} vertices */
  framing(vertices) {
    const { nodes, bounds, size } = this.graph;
    const boxes = vertices.flatMap((v) => nodes.get(v) ?? []).map((node) => boxOf(node));
    if (!this.tooLarge || !boxes.length) return this.whole;
    return framing(boxes, bounds, size, FOLLOWING * this.nameSize);
  }

  /** @param {boolean} glide */
  aim(glide) {
    if (this.mode === "free") return;
    const wide = this.mode === "fit" || (this.wide && this.whole.scale > RECOGNISABLE);
    this.goTo(wide ? this.whole : this.framing(this.look.about ?? []), glide);
  }

  /**
   * @param {Camera} to
   * @param {boolean} glide
   */
  goTo(to, glide) {
    const from = this.graph.camera;
    const there = (/** @type {Camera} */ at) =>
      at.x === to.x && at.y === to.y && at.scale === to.scale;
    if (this.gliding && there(this.gliding.to)) return;
    const moves = glide && !there(from) && !wantsStillness();
    this.gliding = moves ? { from, to, began: performance.now() } : null;
    if (!moves) this.graph.camera = to;
  }

  /** @param {Point | null} point where the user has put the camera's middle, if they have said */
  release(point) {
    this.mode = "free";
    this.gliding = null;
    Object.assign(this.graph, { camera: { ...this.graph.camera, ...point } });
  }

  /**
   * Another step's look. While a key is held, steps come too fast to act out.
   * @param {Look} look
   * @param {Motion | null} motion
   * @param {number} pace
   */
  step(look, motion, pace) {
    const began = performance.now();
    const calm = began - this.steppedAt > HELD_KEY_MS && this.look.states.length > 0;
    const scenario = calm && !wantsStillness() ? new Scenario(this.look, look, motion) : null;
    this.playing = scenario && { scenario, began, pace };
    [this.look, this.steppedAt] = [look, began];
    this.aim(calm);
    this.tick();
  }

  /** @param {Look} look the same step, painted otherwise */
  show(look) {
    this.look = look;
    if (this.playing) this.playing.scenario.look = look;
    this.tick();
  }

  /** @param {boolean} [continuing] a motion that is under way */
  tick(continuing = false) {
    cancelAnimationFrame(this.animation);
    const now = performance.now();
    if (this.gliding && continuing) {
      const t = (now - this.gliding.began) / GLIDE_MS;
      this.graph.camera = t < 1 ? between(this.gliding.from, this.gliding.to, t) : this.gliding.to;
      if (t >= 1) this.gliding = null;
    }
    const ms = this.playing ? (now - this.playing.began) * this.playing.pace : 0;
    if (this.playing && ms >= this.playing.scenario.duration) this.playing = null;
    this.graph.show(this.playing ? this.playing.scenario.at(ms) : this.look, continuing);
    this.painted();
    if (this.playing || this.gliding) this.animation = requestAnimationFrame(() => this.tick(true));
  }

  destroy() {
    cancelAnimationFrame(this.animation);
  }
}
