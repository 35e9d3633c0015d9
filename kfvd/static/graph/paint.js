// How vertices and sets look. Each state differs in shape or outline, not in colour alone.

/** @import { Palette } from "../canvas.js" */
/** @import { PlacedBody } from "../protocol.js" */
/** @import { Point } from "../types.js" */
/** @import { Arc, Box } from "./geometry.js" */
import { setFont, shape } from "../canvas.js";
import { boxOf, meet, RADIUS } from "./geometry.js";
import { DELETED, SAFE, SEMI_DECIDED, SINK } from "./states.js";

export const INK = "#1d2433"; // on the paper's white and yellow, in both themes
const NOTE_SIZE = 13;

/** @type {Record<string, [colour: keyof Palette, dash: number[]]>} */
const RINGS = {
  nPlus: ["n-plus", [2.5, 2.5]],
  rMinus: ["r-minus", []],
  r: ["r", []],
  rPlus: ["r-plus", [7, 4]],
  rPlusOutside: ["r-plus", [7, 4]],
  claimants: ["claimants", []],
};

/**
 * @param {CanvasRenderingContext2D} ctx
 * @param {Pick<PlacedBody, "x" | "y" | "width" | "height" | "resource">} node
 * @param {number} margin
 * @param {Parameters<typeof shape>[1]} style
 */
export function paintOutline(
  ctx,
  { x, y, width, height, resource },
  margin,
  style,
  radius = RADIUS + margin,
) {
  const [across, down] = [width / 2 + margin, height / 2 + margin];
  shape(ctx, style, () => {
    if (!resource) return ctx.roundRect(x - across, y - down, 2 * across, 2 * down, radius);
    const flat = across - 0.55 * (RADIUS + margin);
    for (const turn of [1, -1]) {
      ctx.lineTo(x - turn * across, y);
      ctx.lineTo(x - turn * flat, y - turn * down);
      ctx.lineTo(x + turn * flat, y - turn * down);
    }
    ctx.closePath();
  });
}

/**
 * Draws the vertex's body, and returns the colour for text on it.
 * @param {CanvasRenderingContext2D} ctx
 * @param {Palette} palette
 * @param {Pick<PlacedBody, "x" | "y" | "width" | "height" | "resource">} node
 * @param {string} state
 */
export function paintBody(ctx, palette, node, state) {
  if (state === SINK) {
    paintOutline(ctx, node, -2, { fill: palette.sink }, 7);
    return palette.paper;
  }
  if (state === SAFE) {
    paintOutline(ctx, node, 0, { fill: palette["safe-fill"] });
    return palette.muted;
  }
  if (state === DELETED) {
    paintOutline(ctx, node, -1, { fill: palette["deleted-fill"], stroke: palette.deleted });
    shape(ctx, { stroke: palette.deleted, width: 3.5 }, () => {
      // A cross with its middle left out, so that the name stays readable.
      for (const across of [-1, 1]) {
        for (const down of [-1, 1]) {
          const x = node.x + across * (node.width / 2 - RADIUS);
          const y = node.y + down * (node.height / 2 - RADIUS);
          ctx.moveTo(x + 11 * across, y + 11 * down);
          ctx.lineTo(x + 18 * across, y + 18 * down);
        }
      }
    });
    return palette.deleted;
  }
  const semi = state === SEMI_DECIDED;
  paintOutline(ctx, node, 0, { fill: semi ? palette.semi : "#fff" });
  paintOutline(ctx, node, -1, { stroke: INK, width: 2, dash: semi ? [6, 3.95] : [] });
  return INK;
}

/**
 * @param {CanvasRenderingContext2D} ctx
 * @param {Palette} palette
 * @param {PlacedBody} node
 * @param {string} ink
 */
export function paintName(ctx, palette, { x, y, width, lines, fontSize, note }, ink) {
  setFont(ctx, `600 ${fontSize}px ${palette.font}`);
  ctx.fillStyle = ink;
  const middle = y + 0.5 - (note ? NOTE_SIZE / 2 : 0);
  lines.forEach((line, i) => {
    ctx.fillText(line, x, middle + (i - (lines.length - 1) / 2) * 1.2 * fontSize, width - 6);
  });
  if (!note) return;
  setFont(ctx, `400 ${NOTE_SIZE}px ${palette.font}`);
  ctx.fillText(note, x, y + 0.55 * lines.length * fontSize);
}

/**
 * @param {CanvasRenderingContext2D} ctx
 * @param {Palette} palette
 * @param {PlacedBody} node
 * @param {string} set
 */
export function paintRing(ctx, palette, node, set) {
  const [colour, dash] = RINGS[set];
  paintOutline(ctx, node, 4.5, { stroke: palette[colour], width: 3.5, dash });
}

/**
 * @param {CanvasRenderingContext2D} ctx
 * @param {Arc[]} arcs
 * @param {string} colour
 * @param {number} width
 */
export function paintArcs(ctx, arcs, colour, width, withHeads = true) {
  ctx.strokeStyle = ctx.fillStyle = colour;
  ctx.lineWidth = width;
  for (const { line, head } of arcs) {
    ctx.stroke(line);
    if (withHeads) ctx.fill(head);
  }
}

/**
 * A label beside a vertex, where it covers least.
 * @param {CanvasRenderingContext2D} ctx
 * @param {PlacedBody} node
 * @param {string} text
 * @param {{font: string, size: number, fill: string, ink: string}} style
 * @param {Box[]} obstacles it joins them
 */
export function paintTag(ctx, node, text, { font, size, fill, ink }, obstacles) {
  setFont(ctx, `700 ${Math.ceil(size)}px ${font}`);
  const [width, height] = [ctx.measureText(text).width + size * 0.8, size * 1.35];
  const near = obstacles.filter((box) => meet(box, boxOf(node, width + 30)));
  const places = [6, 2, 7, 5, 1, 3, 0, 4].flatMap((eighth) => {
    const [across, down] = [Math.cos, Math.sin].map((f) => f((eighth * Math.PI) / 4));
    const x = node.x + Math.round(across) * (node.width / 2 - RADIUS + width / 2) + across * 24;
    const y = node.y + Math.round(down) * (node.height / 2 - RADIUS + height / 2) + down * 24;
    const tag = { x, y, width, height };
    return { tag, covered: near.filter((box) => meet(box, boxOf(tag, -1))).length };
  });
  const { tag } = places.reduce((a, b) => (b.covered < a.covered ? b : a));
  obstacles.push(...Array(8).fill(boxOf(tag)));
  paintOutline(ctx, tag, 0, { fill }, height / 2);
  ctx.fillStyle = ink;
  ctx.fillText(text, tag.x, tag.y);
}

/**
 * @param {CanvasRenderingContext2D} ctx
 * @param {Point[]} points
 * @param {Parameters<typeof shape>[1]} style
 */
export function paintLine(ctx, points, style) {
  shape(ctx, style, () => {
    for (const { x, y } of points) ctx.lineTo(x, y);
  });
}
