/** @import { Palette } from "../palette.js" */
import { freshContext } from "../canvas.js";
import { h } from "../dom.js";
import { paintBody, STATES } from "./paint.js";

export const SETS = /** @type {const} */ ([
  ["nPlus", "N⁺", "The out-neighbours: deleted if this vertex becomes a sink."],
  ["rMinus", "R⁻", "The vertices that reach this one without passing through its N⁺."],
  ["r", "R", "N⁺ and R⁻ together: all that leaves the graph if this vertex becomes a sink."],
  ["rPlus", "R⁺", "The undecided vertices that have this one in their R⁻."],
]);

export const knotItem = () =>
  h(
    "span",
    { title: "Vertices that wait only for each other." },
    h("i", { class: "swatch knot" }),
    "knot",
  );

/**
 * @param {Palette} palette
 * @param {string} states the letters to explain
 * @param {boolean} withSets
 */
export function legendItems(palette, states, withSets) {
  const items = Object.entries(STATES)
    .filter(([state]) => states.includes(state))
    .map(([state, [name, meaning]]) => {
      const canvas = h("canvas", { style: "width: 20px; height: 20px", "aria-hidden": "true" });
      const ctx = freshContext(canvas, 20, 20);
      ctx.scale(0.43, 0.43);
      paintBody(ctx, palette, { x: 23, y: 23 }, state);
      return h("span", { title: meaning }, canvas, name);
    });
  const sets = SETS.map(([key, name, meaning]) =>
    h("span", { title: meaning }, h("i", { class: `swatch ${key}` }), name),
  );
  return withSets ? [...items, ...sets] : items;
}
