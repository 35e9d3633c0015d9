// Python's geometry, made ready to paint and to point at.

/** @import { PlacedBody, Edge } from "../protocol.js" */
/** @import { Point } from "../types.js" */

/**
 * @typedef {{left: number, top: number, right: number, bottom: number}} Box
 * @typedef {{from: number, to: number, line: Path2D, head: Path2D, points: Point[], box: Box}} Arc
 */

export const RADIUS = 20;

/**
 * @param {Pick<PlacedBody, "x" | "y" | "width" | "height">} node
 * @returns {Box}
 */
export const boxOf = ({ x, y, width, height }, margin = 0) => ({
  left: x - width / 2 - margin,
  right: x + width / 2 + margin,
  top: y - height / 2 - margin,
  bottom: y + height / 2 + margin,
});

/** @param {Box[]} boxes at least one */
export const union = (boxes) =>
  boxes.reduce((a, b) => ({
    left: Math.min(a.left, b.left),
    right: Math.max(a.right, b.right),
    top: Math.min(a.top, b.top),
    bottom: Math.max(a.bottom, b.bottom),
  }));

/**
 * @param {Box} a
 * @param {Box} b
 */
export const meet = (a, b) =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

/**
 * How far outside a body a point lies.
 * @param {PlacedBody} node
 * @param {Point} point
 */
export const outside = ({ x, y, width, height }, point) =>
  Math.hypot(
    Math.max(0, Math.abs(point.x - x) - width / 2 + RADIUS),
    Math.max(0, Math.abs(point.y - y) - height / 2 + RADIUS),
  ) - RADIUS;

/**
 * @param {Edge} edge
 * @param {Map<number, PlacedBody>} nodes
 * @returns {Arc}
 */
export function arcOf(edge, nodes) {
  const { from, to } = edge;
  const ends = /** @type {[PlacedBody, PlacedBody]} */ ([nodes.get(from), nodes.get(to)]);
  const { course, head } = edge.course ? edge : rubberBand(...ends);
  const points = pointsAlong(course ?? "");
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  const box = {
    left: Math.min(...xs),
    right: Math.max(...xs),
    top: Math.min(...ys),
    bottom: Math.max(...ys),
  };
  return { from, to, line: new Path2D(course), head: new Path2D(`M${head}Z`), points, box };
}

/**
 * Stands in for a route while a vertex is dragged, and until Python has routed the arc.
 * @param {PlacedBody} tail
 * @param {PlacedBody} head
 */
function rubberBand(tail, head) {
  const heading = Math.atan2(head.y - tail.y, head.x - tail.x);
  /** @type {(from: Point, along: number, aside?: number) => Point} */
  const step = ({ x, y }, along, aside = 0) => ({
    x: x + along * Math.cos(heading) + aside * Math.sin(heading),
    y: y + along * Math.sin(heading) - aside * Math.cos(heading),
  });
  // To one side, so that the two arcs of a 2-cycle both show.
  let [start, tip] = [step(tail, 0, 4), step(head, 0, 4)];
  while (outside(tail, start) < 0) start = step(start, 1);
  while (outside(head, tip) < 3) tip = step(tip, -1);
  const base = step(tip, -11);
  return {
    course: `M${start.x},${start.y} L${base.x},${base.y}`,
    head: [tip, step(base, 0, 4.5), step(base, 0, -4.5)].flatMap(({ x, y }) => [x, y]),
  };
}

/** @param {string} course an SVG path of M, L and C */
function pointsAlong(course) {
  /** @type {Point[]} */
  const points = [];
  for (const piece of course.slice(1).split(/ [LC]/)) {
    const [x, y, x2, y2, x3, y3] = piece.split(/[ ,]/).map(Number);
    const from = points.at(-1);
    if (!from || x2 === undefined) points.push({ x, y });
    for (let t = 1 / 8; from && x2 !== undefined && t <= 1; t += 1 / 8) {
      const [a, b, c, d] = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
      points.push({
        x: a * from.x + b * x + c * x2 + d * x3,
        y: a * from.y + b * y + c * y2 + d * y3,
      });
    }
  }
  return points;
}

/**
 * The first part of a line.
 * @param {Point[]} points
 * @param {number} fraction of its length
 */
export function partOf(points, fraction) {
  const lengths = points
    .slice(1)
    .map(({ x, y }, i) => Math.hypot(x - points[i].x, y - points[i].y));
  let left = fraction * lengths.reduce((a, b) => a + b, 0);
  let i = 0;
  for (; i < lengths.length - 1 && left > lengths[i]; i++) left -= lengths[i];
  const [from, to, t] = [points[i], points[i + 1], left / (lengths[i] || 1)];
  const end = { x: from.x + t * (to.x - from.x), y: from.y + t * (to.y - from.y) };
  return [...points.slice(0, i + 1), end];
}
