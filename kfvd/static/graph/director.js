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
const RECOGNISABLE = 0.46;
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
  /** @type {{scenario: Scenario, began: number, pace: number} | null} */
  playing = null;
  /** @type {{from: Camera, to: Camera, began: number} | null} */
  gliding = null;
  steppedAt = Number.NEGATIVE_INFINITY;
  ahead = false;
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
    return this.graph.whole(LARGEST * (this.graph.leastFont ? 1.3 : 1));
  }

  /** The scales at which names can just be read, and at which they are followed. */
  get scales() {
    const { size, leastFont, smallestFont } = this.graph;
    const near = size.width < 420 ? 0.85 : 1; // a phone is held nearer
    const readable = (leastFont || READABLE_PX * near) / smallestFont;
    return { readable, following: Math.max(readable, FOLLOWING * near) };
  }

  get tooLarge() {
    return this.whole.scale < this.scales.readable;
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
    const { following } = this.scales;
    return framing(boxes, bounds, size, following, Math.max(following, 1.25 * FOLLOWING));
  }

  /** @param {boolean} glide */
  aim(glide) {
    if (this.mode === "free") return;
    const recognisable = !this.graph.leastFont && this.whole.scale > RECOGNISABLE;
    const wide = this.mode === "fit" || (this.wide && recognisable);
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
    [this.look, this.steppedAt, this.ahead] = [look, began, true];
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
    this.graph.show(this.playing ? this.playing.scenario.at(ms) : this.look);
    this.painted();
    if (this.playing || this.gliding) this.animation = requestAnimationFrame(() => this.next());
  }

  /** A key's step is drawn ahead of its frame, and once is enough. */
  next() {
    if (!this.ahead) return this.tick(true);
    this.ahead = false;
    this.animation = requestAnimationFrame(() => this.tick(true));
  }

  destroy() {
    cancelAnimationFrame(this.animation);
  }
}
