// The graph on screen. vis-network draws the arcs and keeps the camera; we paint the vertices.

/** @import { Drag } from "../gestures.js" */
/** @import { Point, Row, Scene } from "../types.js" */
import { disc, shape } from "../canvas.js";
import { button, clamp, h } from "../dom.js";
import { distance, listen } from "../gestures.js";
import { readPalette } from "../palette.js";
import {
  clearSide,
  paintBody,
  paintName,
  paintRegion,
  paintRings,
  paintTag,
  RADIUS,
} from "./paint.js";

/**
 * @typedef {object} Look
 * @property {string} states
 * @property {string} [present] the states whose arcs are drawn in full
 * @property {Row | null} [sets]
 * @property {Record<string, number[]>} [tags]
 * @property {number[][]} [knots]
 * @property {number[]} [selected]
 * @property {number[][]} [litArcs]
 * @property {[Point, Point] | null} [band] an arc being drawn
 *
 * @typedef {object} Handlers
 * @property {(vertex: number | null) => void} [hover]
 * @property {(vertex: number | null, point: Point, event: PointerEvent) => void} [tap]
 * @property {(vertex: number | null, event: PointerEvent) => Drag | null} [drag]
 */

const MARGIN = 58;
const CLEAR = "rgba(0,0,0,0)";

export class GraphView {
  /** @type {Scene} */
  scene = { names: [], nodes: [], edges: [], options: {} };
  /** @type {Look} */
  look = { states: "" };
  /** @type {string[]} */
  arcColours = [];
  fitted = true;
  enlarged = 1;

  /**
   * @param {HTMLElement} root where the theme's colours are set
   * @param {Handlers} on
   */
  constructor(root, on) {
    const { Network, DataSet } = /** @type {any} */ (window).vis;
    const drawing = h("div", { class: "drawing", inert: "" });
    this.root = root;
    this.palette = readPalette(root);
    this.stage = h("div", { class: "stage", role: "img", "aria-label": "The graph" }, drawing);
    this.nodes = new DataSet();
    this.edges = new DataSet();
    this.network = new Network(
      drawing,
      { nodes: this.nodes, edges: this.edges },
      {
        autoResize: false,
        physics: false,
        layout: { improvedLayout: false },
        nodes: { shape: "dot", size: RADIUS + 2, borderWidth: 0, color: CLEAR },
        edges: {
          width: 1.8,
          arrowStrikethrough: false,
          arrows: { to: { enabled: true, scaleFactor: 0.85 } },
        },
      },
    );
    this.network.on("beforeDrawing", this.paintBelow.bind(this));
    this.network.on("afterDrawing", this.paintAbove.bind(this));
    listen(this.stage, {
      pan: (dx, dy) => this.moveBy(1, { x: 0, y: 0 }, dx, dy),
      zoom: (factor, about) => this.moveBy(factor, about),
      hover: (point) => on.hover?.(point && this.vertexAt(point)),
      tap: (point, event) => on.tap?.(this.vertexAt(point), point, event),
      drag: (start, event) => on.drag?.(this.vertexAt(start), event) ?? null,
    });
    this.observer = new ResizeObserver(() => {
      this.network.redraw();
      if (this.fitted) this.fit();
    });
    this.observer.observe(this.stage);
    const zoom = (/** @type {number} */ factor) => () => this.moveBy(factor, this.middle());
    this.zoomButtons = h(
      "span",
      { class: "group" },
      button("Zoom the graph out", zoom(1 / 1.4), { face: "−" }),
      button("Zoom the graph in", zoom(1.4), { face: "+" }),
      button("Fit the graph", () => this.fit(), { face: "Fit" }),
    );
  }

  /** @param {Scene} scene */
  setScene(scene) {
    this.scene = scene;
    this.look = { states: "u".repeat(scene.nodes.length) };
    const arcs = new Set(scene.edges.map(({ from, to }) => `${from} ${to}`));
    this.arcColours = [];
    this.network.setOptions(scene.options);
    this.edges.clear();
    this.nodes.clear();
    this.nodes.add(scene.nodes.map((node) => ({ ...node })));
    this.edges.add(
      scene.edges.map(({ from, to }, id) => {
        const smooth = arcs.has(`${to} ${from}`) && { type: "curvedCW", roundness: 0.2 };
        return { id, from, to, smooth };
      }),
    );
  }

  /** @param {Look} look */
  show(look) {
    this.look = look;
    const { states, present = "um", litArcs = [] } = look;
    const lit = new Set(litArcs.map((arc) => arc.join(" ")));
    const changes = this.scene.edges.flatMap(({ from, to }, id) => {
      const full = present.includes(states[from]) && present.includes(states[to]);
      const isLit = lit.size > 0 && lit.has(`${from} ${to}`);
      const colour = this.palette[isLit ? "accent" : full ? "arc" : "faded-arc"];
      if (this.arcColours[id] === colour) return [];
      this.arcColours[id] = colour;
      return [{ id, width: isLit ? 3.2 : 1.8, color: { color: colour, inherit: false } }];
    });
    if (changes.length) this.edges.update(changes);
    this.network.redraw();
  }

  repaint() {
    this.palette = readPalette(this.root);
    this.show(this.look);
  }

  fit() {
    this.fitted = true;
    const { nodes } = this.scene;
    const { clientWidth, clientHeight } = this.stage;
    if (!nodes.length || !clientWidth || !clientHeight) return;
    const [xs, ys] = [nodes.map((node) => node.x), nodes.map((node) => node.y)];
    const [left, right, top, bottom] = [
      Math.min(...xs),
      Math.max(...xs),
      Math.min(...ys),
      Math.max(...ys),
    ];
    const scale = Math.min(
      clientWidth / (right - left + 2.9 * MARGIN),
      clientHeight / (bottom - top + 1.9 * MARGIN),
      1.5 * this.enlarged,
    );
    this.network.moveTo({ position: { x: (left + right) / 2, y: (top + bottom) / 2 }, scale });
  }

  /** @param {number} factor on the largest scale that fitting may choose */
  enlarge(factor) {
    if (factor === this.enlarged) return;
    this.enlarged = factor;
    this.fit();
  }

  middle() {
    return { x: this.stage.clientWidth / 2, y: this.stage.clientHeight / 2 };
  }

  /**
   * @param {number} factor
   * @param {Point} about stays where it is
   */
  moveBy(factor, about, dx = 0, dy = 0) {
    this.fitted = false;
    const scale = clamp(this.network.getScale() * factor, 0.02, 4);
    const [anchor, middle] = [this.toGraph(about), this.middle()];
    const x = anchor.x + (middle.x - about.x - dx) / scale;
    const y = anchor.y + (middle.y - about.y - dy) / scale;
    this.network.moveTo({ position: { x, y }, scale });
  }

  /**
   * @param {Point} point
   * @returns {Point}
   */
  toGraph(point) {
    return this.network.DOMtoCanvas(point);
  }

  /**
   * @param {number} vertex
   * @returns {Point}
   */
  onScreen(vertex) {
    return this.network.canvasToDOM(this.scene.nodes[vertex]);
  }

  /** @param {Point} point */
  vertexAt(point) {
    const target = this.toGraph(point);
    const gaps = this.scene.nodes.map((node) => distance(node, target));
    const nearest = Math.min(...gaps);
    return nearest <= Math.max(RADIUS + 6, 8 / this.network.getScale())
      ? gaps.indexOf(nearest)
      : null;
  }

  /**
   * @param {Point} point
   * @returns {number | null}
   */
  arcAt(point) {
    return this.network.getEdgeAt(point) ?? null;
  }

  /**
   * @param {number} vertex
   * @param {Point} to
   */
  moveVertex(vertex, to) {
    Object.assign(this.scene.nodes[vertex], to);
    this.network.moveNode(vertex, to.x, to.y);
  }

  /** @param {CanvasRenderingContext2D} ctx */
  paintBelow(ctx) {
    const { palette, look, scene } = this;
    if (!scene.nodes.length) return;
    for (const knot of look.knots ?? [])
      paintRegion(ctx, palette.knot, scene.nodes, scene.edges, knot);
    if (!look.sets) return;
    paintRegion(ctx, palette.region, scene.nodes, scene.edges, look.sets.r);
    paintRings(ctx, palette, scene.nodes, look.sets);
  }

  /** @param {CanvasRenderingContext2D} ctx */
  paintAbove(ctx) {
    const { palette, look, scene } = this;
    if (!scene.nodes.length) return;
    const scale = this.network.getScale();
    ctx.textAlign = "center";
    ctx.textBaseline = "middle";
    if (look.band) {
      const [from, to] = look.band;
      shape(ctx, { stroke: palette.accent, width: 2.5, dash: [7, 5] }, () => {
        ctx.moveTo(from.x, from.y);
        ctx.lineTo(to.x, to.y);
      });
    }
    scene.nodes.forEach((node, v) => {
      const ink = paintBody(ctx, palette, node, look.states[v]);
      if (scale > 0.3) paintName(ctx, palette, node, scene.names[v], ink);
    });
    for (const v of look.selected ?? []) {
      disc(ctx, scene.nodes[v], RADIUS + 5, { stroke: palette.accent, width: 3.5 });
    }
    /** @type {Map<number, string[]>} */
    const tags = new Map();
    for (const [tag, vertices] of Object.entries(look.tags ?? {})) {
      if (scale < 0.5 && vertices.length > 6) continue;
      for (const v of vertices) tags.set(v, [...(tags.get(v) ?? []), tag]);
    }
    for (const [v, names] of tags) {
      const neighbours = this.network
        .getConnectedNodes(v)
        .map((/** @type {number} */ w) => scene.nodes[w]);
      const side = clearSide(scene.nodes[v], neighbours, scene.names[v].length > 5);
      paintTag(ctx, palette, scene.nodes[v], names.join(" · "), side, Math.max(13, 11 / scale));
    }
  }

  destroy() {
    this.observer.disconnect();
    this.network.destroy();
  }
}
