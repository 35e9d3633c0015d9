// What the states look like, and buttons that paint one set of the vertex in question.

/** @import { Palette } from "../palette.js" */
/** @import { Row } from "../types.js" */
/** @import { Look } from "./painter.js" */
import { freshContext } from "../canvas.js";
import { button, h } from "../dom.js";
import { paintBody, STATES } from "./paint.js";

export const SETS = /** @type {const} */ ([
  ["nPlus", "N⁺", "The out-neighbours: deleted if this vertex becomes a sink."],
  ["rMinus", "R⁻", "The vertices that reach this one without passing through its N⁺."],
  ["r", "R", "N⁺ and R⁻ together: all that leaves the graph if this vertex becomes a sink."],
  ["rPlus", "R⁺", "The undecided vertices that have this one in their R⁻."],
]);

/**
 * What a vertex would settle as a sink. No two of these sets meet.
 * @param {Row} row
 */
export const settledBy = ({ nPlus, rMinus, r, rPlus }) => ({
  nPlus,
  rMinus,
  rPlusOutside: rPlus.filter((v) => !r.includes(v)),
});

export class Legend {
  /** @type {(typeof SETS)[number][0] | null} the set that the user has asked for */
  asked = null;
  drawn = "";

  /** @param {() => void} changed */
  constructor(changed) {
    this.states = h("span");
    const swatch = (/** @type {string} */ name) => h("i", { class: `swatch ${name}` });
    const title = "Vertices that all reach each other, with no arc leaving them.";
    this.knot = h("span", { title }, swatch("knot"), "knot");
    this.sets = SETS.map(([key, symbol, meaning]) => {
      const ask = () => {
        this.asked = this.asked === key ? null : key;
        changed();
      };
      const face = h("span", {}, swatch(key), symbol, h("span", { hidden: "" }, "∖ R"));
      return button(`Paint ${symbol}`, ask, { face, hint: `${meaning} Click to paint this set.` });
    });
    this.element = h("div", { class: "legend" }, this.knot, this.states, ...this.sets);
  }

  /**
   * @param {Look} look
   * @returns {Record<string, number[]>} the sets to paint
   */
  marksFor({ sets, marks }) {
    if (sets && this.asked) return { [this.asked]: sets[this.asked] };
    return marks ?? (sets ? settledBy(sets) : {});
  }

  /**
   * @param {Palette} palette
   * @param {Look} look
   * @param {boolean} whole whether to explain all that may come, so that the legend keeps its size
   */
  show(palette, look, whole) {
    const states = Object.keys(STATES).filter(
      (state) => whole || (state !== "u" && Array.from(look.states).includes(state)),
    );
    if (this.drawn !== `${states}${palette.paper}`)
      this.states.replaceChildren(...states.map((state) => stateItem(palette, state)));
    this.drawn = `${states}${palette.paper}`;
    this.knot.hidden = !whole && !look.knots?.length;
    const marks = this.marksFor(look);
    SETS.forEach(([key], i) => {
      const [control, outside] = [this.sets[i], key === "rPlus" && !!marks.rPlusOutside?.length];
      control.hidden = !whole && !look.sets;
      control.disabled = !look.sets;
      control.classList.toggle("painted", outside || !!marks[key]?.length);
      control.setAttribute("aria-pressed", `${this.asked === key}`);
      /** @type {HTMLElement} */ (control.querySelector("span span")).hidden = !outside;
    });
  }
}

/**
 * @param {Palette} palette
 * @param {string} state
 */
function stateItem(palette, state) {
  const [name, meaning] = STATES[/** @type {keyof typeof STATES} */ (state)];
  const canvas = h("canvas", { "aria-hidden": "true" });
  const ctx = freshContext(canvas, 20, 20);
  ctx.scale(0.43, 0.43);
  paintBody(ctx, palette, { x: 23, y: 23, width: 40, height: 40 }, state);
  return h("span", { title: meaning }, canvas, name);
}
