// Branching numbers over the whole range of a slider, and where it now stands.

/** @import { Showing } from "../protocol.js" */
import { h, svg } from "../dom.js";

const STEP = 0.02; // between the lines of the grid
const TICKS = 8;

export class Curves {
  element = h("section", { class: "panel curves" });

  /** @param {Showing} showing */
  show({ curves, sliders: [slider], state: [at] }) {
    this.element.hidden = !curves.length;
    if (!curves.length) return;
    const { least, most, unit, label } = slider;
    const all = curves.flatMap(({ values }) => values);
    const [low, high] = [Math.floor(Math.min(...all) / STEP), Math.ceil(Math.max(...all) / STEP)];
    const x = (/** @type {number} */ place) => (100 * (place - least)) / (most - least);
    const y = (/** @type {number} */ value) => (100 * (high - value / STEP)) / (high - low);
    const levels = Array.from({ length: high - low + 1 }, (_, i) => (low + i) * STEP);
    const ticks = Array.from({ length: TICKS + 1 }, (_, i) => least + (i * (most - least)) / TICKS);
    const lines = curves.map(({ values, colour }) => {
      const points = values.map((value, i) => `${x(least + i)},${y(value)}`).join(" ");
      return svg("polyline", { points, stroke: colour });
    });
    // Only the lines are stretched to the room, so that text keeps its size on a phone.
    const plot = svg(
      "svg",
      { role: "img", "aria-label": `The branching number against: ${label}` },
      ...levels.flatMap((level) => [
        svg("line", { x2: "100%", y1: `${y(level)}%`, y2: `${y(level)}%` }),
        svg("text", { x: -8, y: `${y(level)}%`, dy: 4, "text-anchor": "end" }, level.toFixed(2)),
      ]),
      ...ticks.map((tick) =>
        svg("text", { x: `${x(tick)}%`, y: "100%", dy: 19 }, inUnits(tick, unit)),
      ),
      svg("line", { class: "now", x1: `${x(at)}%`, x2: `${x(at)}%`, y2: "100%" }),
      svg("svg", { viewBox: "0 0 100 100", preserveAspectRatio: "none" }, ...lines),
      ...curves.map(({ values, colour }) =>
        svg("circle", { cx: `${x(at)}%`, cy: `${y(values[at - least])}%`, r: 7, fill: colour }),
      ),
    );
    const keys = curves.map(({ label, colour, values }) =>
      h(
        "span",
        {},
        h("i", { style: `background: ${colour}` }),
        `${label} `,
        h("b", {}, values[at - least].toFixed(4)),
      ),
    );
    this.element.replaceChildren(
      h("header", {}, h("b", {}, "Worst branching number"), ...keys),
      h("div", {}, plot),
    );
  }
}

/**
 * @param {number} place of a slider
 * @param {number} unit
 */
export const inUnits = (place, unit) => `${Number((place * unit).toFixed(2))}`;
