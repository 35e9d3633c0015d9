// The graph on screen: a canvas, its camera, and what the pointer does there.

/** @import { Drag } from "../gestures.js" */
/** @import { PlacedBody, NamedScene } from "../protocol.js" */
/** @import { Point } from "../types.js" */
/** @import { Camera } from "./camera.js" */
/** @import { Arc, Box } from "./geometry.js" */
/** @import { Look } from "./painter.js" */
import { freshContext, readPalette } from "../canvas.js";
import { button, clamp, h } from "../dom.js";
import { listen } from "../gestures.js";
import { fitting, seenBy } from "./camera.js";
import { arcOf, boxOf, outside, union } from "./geometry.js";
import { Painter } from "./painter.js";

/**
 * @typedef {object} Handlers
 * @property {(vertex: number | null) => void} [hover]
 * @property {(vertex: number | null, point: Point, event: PointerEvent) => void} [tap]
 * @property {(vertex: number | null, event: PointerEvent, start: Point) => Drag | null} [drag]
 * @property {() => void} [steered] the user has panned or zoomed
 * @property {() => void} resized
 */

export class GraphView {
  /** @type {NamedScene} */
  scene = { names: [], nodes: [], edges: [] };
  /** @type {Map<number, PlacedBody>} */
  nodes = new Map();
  /** @type {Arc[]} */
  arcs = [];
  /** @type {Box} around the whole drawing */
  bounds = { left: 0, right: 0, top: 0, bottom: 0 };
  /** @type {Look} */
  look = { states: "" };
  /** @type {Camera} */
  camera = { x: 0, y: 0, scale: 1 };
  /** Of the names in the drawing, and the least that any text should have on screen. */
  smallestFont = Infinity;
  leastFont = 0;

  /**
   * @param {HTMLElement} root where the theme's colours are set
   * @param {Handlers} on
   */
  constructor(root, on) {
    this.canvas = h("canvas");
    this.root = root;
    this.on = on;
    this.palette = readPalette(root);
    this.stage = h("div", { class: "stage", role: "img", "aria-label": "The graph" }, this.canvas);
    listen(this.stage, {
      pan: (dx, dy) => this.moveBy(1, { x: 0, y: 0 }, dx, dy),
      zoom: (factor, about) => this.moveBy(factor, about),
      hover: (point) => {
        const vertex = point && this.vertexAt(point);
        this.stage.title = vertex === null ? "" : this.scene.names[vertex];
        on.hover?.(vertex);
      },
      tap: (point, event) => on.tap?.(this.vertexAt(point), point, event),
      drag: (start, event) => on.drag?.(this.vertexAt(start), event, start) ?? null,
    });
    this.size = { width: 0, height: 0 };
    this.observer = new ResizeObserver(() => {
      this.size = { width: this.stage.clientWidth, height: this.stage.clientHeight };
      on.resized();
      this.draw();
    });
    this.observer.observe(this.stage);
    const zoom = (/** @type {number} */ factor) => () =>
      this.moveBy(factor, { x: this.size.width / 2, y: this.size.height / 2 });
    this.zoomButtons = [
      button("Zoom the graph out", zoom(1 / 1.4), { face: "−" }),
      button("Zoom the graph in", zoom(1.4), { face: "+" }),
    ];
  }

  /** @param {NamedScene} scene */
  setScene(scene) {
    this.scene = scene;
    this.nodes = new Map(scene.nodes.map((node) => [node.id, node]));
    this.arcs = scene.edges.map((edge) => arcOf(edge, this.nodes));
    const boxes = [...scene.nodes.map((node) => boxOf(node)), ...this.arcs.map(({ box }) => box)];
    if (boxes.length) this.bounds = union(boxes);
    this.smallestFont = Math.min(...scene.nodes.map(({ fontSize }) => fontSize));
  }

  /** @param {Look} look */
  show(look) {
    this.look = look;
    this.draw();
  }

  draw() {
    const { palette, look, camera, size } = this;
    if (!size.width || !size.height) return;
    const ctx = freshContext(this.canvas, size.width, size.height, palette.paper);
    const seen = seenBy(camera, size);
    ctx.scale(camera.scale, camera.scale);
    ctx.translate(-seen.left, -seen.top);
    new Painter(ctx, palette, look, this, seen, camera.scale).paint();
  }

  repaint() {
    this.palette = readPalette(this.root);
    this.draw();
  }

  /** @param {number} most the largest scale */
  whole(most) {
    const empty = !this.nodes.size || !this.size.width || !this.size.height;
    return empty ? this.camera : fitting(this.bounds, this.size, most);
  }

  /**
   * @param {number} factor
   * @param {Point} about stays where it is
   */
  moveBy(factor, about, dx = 0, dy = 0) {
    const scale = clamp(this.camera.scale * factor, 0.01, 4);
    const anchor = this.toGraph(about);
    const x = anchor.x + (this.size.width / 2 - about.x - dx) / scale;
    const y = anchor.y + (this.size.height / 2 - about.y - dy) / scale;
    this.camera = { x, y, scale };
    this.on.steered?.();
    this.draw();
  }

  /** @param {Point} point */
  toGraph({ x, y }) {
    const { left, top } = seenBy(this.camera, this.size);
    return { x: left + x / this.camera.scale, y: top + y / this.camera.scale };
  }

  /** @param {number} vertex */
  onScreen(vertex) {
    const { left, top } = seenBy(this.camera, this.size);
    const { x, y } = this.nodes.get(vertex) ?? { x: Number.NaN, y: Number.NaN };
    return { x: (x - left) * this.camera.scale, y: (y - top) * this.camera.scale };
  }

  /** @param {Point} point */
  vertexAt(point) {
    const target = this.toGraph(point);
    let [found, nearest] = [
      /** @type {number | null} */ (null),
      Math.max(5, 5 / this.camera.scale),
    ];
    for (const node of this.nodes.values()) {
      if (outside(node, target) < nearest) [found, nearest] = [node.id, outside(node, target)];
    }
    return found;
  }

  /** @param {Point} point */
  arcAt(point) {
    const { x, y } = this.toGraph(point);
    const ctx = /** @type {CanvasRenderingContext2D} */ (h("canvas").getContext("2d"));
    for (const pixels of [4, 9, 16]) {
      ctx.lineWidth = pixels / this.camera.scale;
      const hit = (/** @type {Arc} */ { line, head }) =>
        ctx.isPointInStroke(line, x, y) || ctx.isPointInPath(head, x, y);
      const arc = this.arcs.find(hit);
      if (arc) return arc;
    }
    return null;
  }

  /**
   * Lets a vertex and its arcs follow the pointer.
   * @param {number} vertex
   * @param {Point} start
   * @param {(to: Point) => void} dropped
   * @returns {Drag}
   */
  carry(vertex, start, dropped) {
    const [held, grip] = [/** @type {PlacedBody} */ (this.nodes.get(vertex)), this.toGraph(start)];
    const move = (/** @type {Point} */ point) => {
      const to = this.toGraph(point);
      const node = { ...held, x: held.x + to.x - grip.x, y: held.y + to.y - grip.y };
      this.nodes.set(vertex, node);
      this.arcs = this.arcs.map((arc) =>
        arc.from === vertex || arc.to === vertex
          ? arcOf({ from: arc.from, to: arc.to }, this.nodes)
          : arc,
      );
      this.draw();
      return { x: Math.round(node.x), y: Math.round(node.y) };
    };
    const end = (/** @type {Point | null} */ point) => {
      if (point) return dropped(move(point));
      this.setScene(this.scene);
      this.draw();
    };
    return { move, end };
  }

  destroy() {
    this.observer.disconnect();
  }
}
