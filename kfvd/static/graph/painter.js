// Paints one look of a graph, in layers. It knows what is in view, and leaves the rest out.

/** @import { Palette } from "../canvas.js" */
/** @import { PlacedBody, Row } from "../protocol.js" */
/** @import { Point } from "../types.js" */
/** @import { Arc, Box } from "./geometry.js" */
import { shape } from "../canvas.js";
import { boxOf, meet, partOf } from "./geometry.js";
import * as paint from "./paint.js";
import { IN_SEARCH } from "./states.js";

/**
 * @typedef {object} Look
 * @property {ArrayLike<string>} states
 * @property {string} [present] the states whose arcs are drawn in full
 * @property {Row | null} [sets] of the vertex in question, which the legend offers to paint
 * @property {Record<string, number[]>} [marks] the sets that are painted
 * @property {Record<string, number[]>} [tags]
 * @property {number[]} [about] the vertices to keep in view, the most important first
 * @property {string} [aside] a remark on the picture
 * @property {number[][]} [knots]
 * @property {{vertices: number[], strength: number}[]} [fading] knots that are breaking or forming
 * @property {number[]} [selected]
 * @property {number | null} [pointed] its arcs are picked out
 * @property {number[][]} [litArcs]
 * @property {Trail[]} [trails]
 * @property {{vertices: number[], colour: keyof Palette, age: number}[]} [ripples] age is 0 to 1
 * @property {[Point, Point] | null} [band] an arc being drawn
 *
 * @typedef {object} Trail the arcs along which something spreads
 * @property {number[][]} arcs
 * @property {keyof Palette} colour
 * @property {boolean} backwards
 * @property {number} reached from 0 to 1
 */

const MOST_SHADED_ARCS = 300; // wide strokes are slow, and would merge into one blot
const NAMED_FROM = 0.25; // the zoom below which a name could not be read

export class Painter {
  /**
   * @param {CanvasRenderingContext2D} ctx
   * @param {Palette} palette
   * @param {Look} look
   * @param {{nodes: Map<number, PlacedBody>, arcs: Arc[], leastFont: number}} graph
   * @param {Box} view
   * @param {number} scale
   */
  constructor(ctx, palette, look, graph, view, scale) {
    this.ctx = ctx;
    this.palette = palette;
    this.look = look;
    this.scale = scale;
    this.leastFont = graph.leastFont;
    this.nodes = new Map([...graph.nodes].filter(([, node]) => meet(boxOf(node, 40), view)));
    this.arcs = graph.arcs.filter((arc) => meet(arc.box, view));
    ctx.lineJoin = "round";
  }

  /** @param {number[]} vertices */
  inView(vertices) {
    return vertices.flatMap((v) => this.nodes.get(v) ?? []);
  }

  /** @param {number[][]} pairs */
  arcsOf(pairs) {
    const wanted = new Set(pairs.map((pair) => `${pair}`));
    return wanted.size ? this.arcs.filter(({ from, to }) => wanted.has(`${from},${to}`)) : [];
  }

  paint() {
    const { ctx, palette, look } = this;
    this.below();
    for (const node of this.nodes.values()) {
      const ink = paint.paintBody(ctx, palette, node, look.states[node.id]);
      if (this.scale > NAMED_FROM) paint.paintName(ctx, palette, node, ink);
    }
    this.above();
  }

  below() {
    const { ctx, palette, look } = this;
    for (const { vertices, strength } of look.fading ?? [])
      this.shade(
        vertices,
        `color-mix(in srgb, ${palette.knot} ${100 * strength}%, ${palette.paper})`,
      );
    this.shade((look.knots ?? []).flat(), palette.knot);
    for (const [set, vertices] of Object.entries(look.marks ?? {})) {
      for (const node of this.inView(vertices)) paint.paintRing(ctx, palette, node, set);
    }
    for (const node of this.inView(look.selected ?? []))
      paint.paintOutline(ctx, node, 5, { stroke: palette.accent, width: 3.5 });
    const { states, present = IN_SEARCH } = look;
    /** @type {Arc[][]} */
    const [gone, passing, full] = [[], [], []];
    for (const arc of this.arcs) {
      const there = present.includes(states[arc.from]) && present.includes(states[arc.to]);
      if (this.nodes.has(arc.from) || this.nodes.has(arc.to)) (there ? full : gone).push(arc);
      else if (there) passing.push(arc);
    }
    const heads = this.scale > 0.2;
    // A gap in the ring for each head, which would else be lost in it.
    const ringed = new Set([...Object.values(look.marks ?? {}).flat(), ...(look.selected ?? [])]);
    Object.assign(ctx, { strokeStyle: palette.paper, lineWidth: 4 });
    for (const { to, head } of heads ? this.arcs : []) if (ringed.has(to)) ctx.stroke(head);
    paint.paintArcs(ctx, passing, palette["faded-arc"], 0.9 / Math.max(1, this.scale), false);
    paint.paintArcs(ctx, gone, palette["faded-arc"], 1.5, heads);
    paint.paintArcs(ctx, full, palette.arc, 1.8, heads);
    const pointed = full.filter(({ from, to }) => from === look.pointed || to === look.pointed);
    paint.paintArcs(ctx, pointed, palette.text, 3);
    for (const trail of look.trails ?? []) this.trail(trail);
    paint.paintArcs(ctx, this.arcsOf(look.litArcs ?? []), palette.accent, 3.2);
  }

  /**
   * @param {number[]} vertices
   * @param {string} colour
   */
  shade(vertices, colour) {
    const inside = new Set(vertices);
    for (const node of this.inView(vertices))
      paint.paintOutline(this.ctx, node, 13, { fill: colour });
    const arcs = this.arcs.filter(({ from, to }) => inside.has(from) && inside.has(to));
    this.ctx.lineCap = "round";
    if (arcs.length <= MOST_SHADED_ARCS) paint.paintArcs(this.ctx, arcs, colour, 20, false);
    this.ctx.lineCap = "butt";
  }

  /** @param {Trail} trail */
  trail({ arcs, colour, backwards, reached }) {
    const { ctx, palette } = this;
    if (reached >= 1) return paint.paintArcs(ctx, this.arcsOf(arcs), palette[colour], 2.4);
    for (const { points } of this.arcsOf(arcs)) {
      const part = partOf(backwards ? points.toReversed() : points, reached);
      paint.paintLine(ctx, part, { stroke: palette[colour], width: 4 });
      const { x, y } = part[part.length - 1];
      shape(ctx, { fill: palette[colour] }, () => ctx.arc(x, y, 5.5, 0, 2 * Math.PI));
    }
  }

  above() {
    const { ctx, palette, look } = this;
    if (look.band)
      paint.paintLine(ctx, look.band, { stroke: palette.accent, width: 2.5, dash: [7, 5] });
    for (const { vertices, colour, age } of look.ripples ?? []) {
      ctx.globalAlpha = 1 - age;
      for (const node of this.inView(vertices))
        paint.paintOutline(ctx, node, 3 + 15 * age, { stroke: palette[colour], width: 5 });
      ctx.globalAlpha = 1;
    }
    this.tags();
  }

  tags() {
    const { ctx, palette, look, scale } = this;
    /** @type {Map<PlacedBody, string[]>} */
    const tags = new Map();
    for (const [tag, vertices] of Object.entries(look.tags ?? {})) {
      if (scale < 0.5 && vertices.length > 6) continue;
      for (const node of this.inView(vertices)) tags.set(node, [...(tags.get(node) ?? []), tag]);
    }
    const cut = [...this.nodes.values()].filter((node) => node.undrawn);
    if (!tags.size && !cut.length) return;
    const obstacles = this.obstacles();
    const { font } = palette;
    // Larger when zoomed far out, so that a tag can still be found.
    const size = Math.max(13, (this.leastFont || 11) / scale);
    const strong = { font, size, fill: palette.text, ink: palette.paper };
    for (const [node, names] of tags)
      paint.paintTag(ctx, node, names.join(" · "), strong, obstacles);
    const faint = {
      font,
      size: this.leastFont ? size : 13,
      fill: palette.panel,
      ink: palette.muted,
    };
    for (const node of cut)
      paint.paintTag(ctx, node, `+${node.undrawn.toLocaleString("en")}`, faint, obstacles);
  }

  /** What a tag should not cover. What matters more is listed more often. */
  obstacles() {
    /** @type {(point: Point, size: number) => Box} */
    const spot = ({ x, y }, size) => boxOf({ x, y, width: 0, height: 0 }, size);
    const arcs = this.arcs.length > MOST_SHADED_ARCS ? [] : this.arcs;
    return [
      ...[...this.nodes.values()].flatMap((node) => Array(12).fill(boxOf(node, -4))),
      ...arcs.flatMap(({ points }) => Array(5).fill(spot(points[points.length - 1], 8))),
      ...arcs.flatMap(({ points }) => points.map((point) => spot(point, 4))),
    ];
  }
}
