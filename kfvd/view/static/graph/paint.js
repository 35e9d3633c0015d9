// How vertices and sets look. Each state differs in shape or outline, not in colour alone.

/** @import { Palette } from "../palette.js" */
/** @import { Point } from "../types.js" */
import { disc, fitted, shape } from "../canvas.js";

export const RADIUS = 20;
const INK = "#1d2433"; // on the paper's white and yellow, in both themes

export const STATES = {
  u: ["undecided", "May still become a sink. φ = 1."],
  m: ["semi-decided", "Known not to be a sink; may be deleted or survive. φ = ¼."],
  k: ["sink", "Has no out-neighbour left, so it can finish."],
  d: ["deleted", "In the solution."],
  s: ["safe", "Removed from the search without being deleted: it cannot end in a knot."],
};

/**
 * Draws the vertex's body, and returns the colour for text on it.
 * @param {CanvasRenderingContext2D} ctx
 * @param {Palette} palette
 * @param {Point} at
 * @param {string} state
 */
export function paintBody(ctx, palette, at, state) {
  const { x, y } = at;
  if (state === "k") {
    const half = RADIUS - 1;
    shape(ctx, { fill: palette.sink }, () =>
      ctx.roundRect(x - half, y - half, 2 * half, 2 * half, 6),
    );
    return palette.paper;
  }
  if (state === "d") {
    const [outer, inner] = [RADIUS + 2, RADIUS - 7];
    disc(ctx, at, RADIUS - 1, { fill: palette["deleted-fill"], stroke: palette.deleted });
    shape(ctx, { stroke: palette.deleted, width: 3.5 }, () => {
      // A cross with its middle left out, so that the name stays readable.
      for (const angle of [1, 3, 5, 7].map((k) => (k * Math.PI) / 4)) {
        ctx.moveTo(x + inner * Math.cos(angle), y + inner * Math.sin(angle));
        ctx.lineTo(x + (outer + 3) * Math.cos(angle), y + (outer + 3) * Math.sin(angle));
      }
    });
    return palette.deleted;
  }
  if (state === "s") {
    disc(ctx, at, RADIUS - 1, { fill: palette["safe-fill"] });
    return palette.muted;
  }
  const semi = state === "m";
  disc(ctx, at, RADIUS, { fill: semi ? palette.semi : "#fff" });
  disc(ctx, at, RADIUS - 1, { stroke: INK, width: 2, dash: semi ? [6, 3.95] : [] });
  return INK;
}

/**
 * A short name goes inside the vertex, and a longer one below it.
 * @param {CanvasRenderingContext2D} ctx
 * @param {Palette} palette
 * @param {Point} at
 * @param {string} name
 * @param {string} ink
 */
export function paintName(ctx, palette, { x, y }, name, ink) {
  for (const size of name.length <= 6 ? [17, 14, 12] : []) {
    ctx.font = `600 ${size}px ${palette.font}`;
    if (ctx.measureText(name).width <= 2 * RADIUS - 6) {
      ctx.fillStyle = ink;
      return ctx.fillText(name, x, y + 0.5);
    }
  }
  ctx.font = `600 14px ${palette.font}`;
  const text = fitted(ctx, name, 130);
  ctx.strokeStyle = palette.paper;
  ctx.lineWidth = 4;
  ctx.lineJoin = "round";
  ctx.strokeText(text, x, y + RADIUS + 13);
  ctx.fillStyle = palette.text;
  ctx.fillText(text, x, y + RADIUS + 13);
}

/**
 * @param {CanvasRenderingContext2D} ctx
 * @param {Palette} palette
 * @param {Point} at
 * @param {string} text
 * @param {Point} side a unit vector
 * @param {number} size larger when zoomed far out, so that the tag can still be found
 */
export function paintTag(ctx, palette, at, text, side, size) {
  ctx.font = `700 ${size}px ${palette.font}`;
  const [width, height] = [ctx.measureText(text).width + size * 0.9, size * 1.4];
  const x = at.x + side.x * (RADIUS + 7 + width / 2);
  const top = at.y + side.y * (RADIUS + 7 + height / 2) - height / 2;
  shape(ctx, { fill: palette.text, stroke: palette.paper }, () =>
    ctx.roundRect(x - width / 2, top, width, height, height / 2),
  );
  ctx.fillStyle = palette.paper;
  ctx.fillText(text, x, top + height / 2);
}

/**
 * @param {CanvasRenderingContext2D} ctx
 * @param {Palette} palette
 * @param {Point[]} points
 * @param {{nPlus: number[], rMinus: number[], rPlus: number[]}} sets
 */
export function paintRings(ctx, palette, points, sets) {
  for (const v of sets.nPlus) {
    for (const gap of [3, 6.5])
      disc(ctx, points[v], RADIUS + gap, { stroke: palette["n-plus"], width: 2.2 });
  }
  for (const v of sets.rMinus)
    disc(ctx, points[v], RADIUS + 4.5, { stroke: palette["r-minus"], width: 4 });
  for (const v of sets.rPlus) {
    disc(ctx, points[v], RADIUS + 11, { stroke: palette["r-plus"], width: 2.5, dash: [7, 5.2] });
  }
}

/**
 * A patch of colour under some vertices and the arcs between them.
 * @param {CanvasRenderingContext2D} ctx
 * @param {string} colour
 * @param {Point[]} points
 * @param {{from: number, to: number}[]} arcs
 * @param {number[]} vertices
 */
export function paintRegion(ctx, colour, points, arcs, vertices) {
  const inside = new Set(vertices);
  for (const v of vertices) disc(ctx, points[v], RADIUS + 17, { fill: colour });
  const within = arcs.filter(({ from, to }) => inside.has(from) && inside.has(to));
  if (within.length > 400) return; // wide strokes are slow, and would merge into one blot
  shape(ctx, { stroke: colour, width: 2 * RADIUS }, () => {
    for (const { from, to } of within) {
      ctx.moveTo(points[from].x, points[from].y);
      ctx.lineTo(points[to].x, points[to].y);
    }
  });
}

/**
 * The side of a vertex with the fewest arcs in the way, preferring the top.
 * @param {Point} at
 * @param {Point[]} neighbours
 * @param {boolean} named whether a name may stand below
 */
export function clearSide(at, neighbours, named) {
  const eighths = named ? [6, 7, 5, 0, 4] : [6, 2, 7, 5, 1, 3, 0, 4];
  const bearings = neighbours.map(({ x, y }) => Math.atan2(y - at.y, x - at.x));
  const crowding = (/** @type {number} */ angle) =>
    Math.max(0.4, ...bearings.map((bearing) => Math.cos(bearing - angle)));
  const angles = eighths.map((eighth) => (eighth * Math.PI) / 4);
  const best = angles.reduce((a, b) => (crowding(b) < crowding(a) ? b : a));
  return { x: Math.cos(best), y: Math.sin(best) };
}
