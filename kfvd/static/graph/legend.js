// What the states look like, and buttons that paint one set of the vertex in question.

/** @import { Palette } from "../canvas.js" */
/** @import { PictureOpening, Reference } from "../protocol.js" */
/** @import { Look } from "./painter.js" */
import { freshContext } from "../canvas.js";
import { button, h, setText } from "../dom.js";
import { showTips } from "../tips.js";
import { paintBody } from "./paint.js";
import { TERMS, UNDECIDED } from "./states.js";

/** @typedef {Reference["listed"][number]} SetName */

/**
 * The sets that have a button and a line of their own.
 * @param {Record<string, string>} symbols
 */
export const setsIn = (symbols) =>
  /** @type {SetName[]} */ (Object.keys(symbols).filter((key) => key !== "rPlusOutside"));

const RESOURCE = "What processes hold and wait for. It is protected, unless it shows a cost.";

export class Legend {
  /** @type {SetName | null} the set that the user has asked for */
  asked = null;
  drawn = "";

  /**
   * @param {PictureOpening} opening
   * @param {() => void} changed
   */
  constructor({ glossary, sets, scene }, changed) {
    this.hasResources = scene.nodes.some(({ resource }) => resource);
    this.symbols = sets;
    this.glossary = glossary;
    this.states = h("span");
    const swatch = (/** @type {string} */ name) => h("i", { class: `swatch ${name}` });
    this.knot = h("span", { "data-meaning": glossary.knot, tabindex: 0 }, swatch("knot"), "knot");
    this.keys = setsIn(sets);
    this.sets = this.keys.map((key) => {
      const symbol = sets[key];
      const ask = () => {
        this.asked = this.asked === key ? null : key;
        changed();
      };
      const face = h("span", {}, swatch(key), h("span", {}, symbol));
      const control = button(`Paint ${symbol}`, ask, { face });
      control.removeAttribute("title");
      const term = symbol in glossary ? symbol : `${symbol}(v)`;
      control.dataset.meaning = `${term}\n${glossary[term]} Press to paint this set.`;
      return control;
    });
    this.element = h("div", { class: "legend" }, this.knot, this.states, ...this.sets);
    showTips(this.element);
  }

  /**
   * @param {Look} look
   * @returns {Record<string, number[]>} the sets to paint
   */
  marksFor({ sets, marks }) {
    if (sets && this.asked) return { [this.asked]: sets[this.asked] ?? [] };
    if (marks || !sets) return marks ?? {};
    if (sets.claimants) return { claimants: sets.claimants };
    return { nPlus: sets.nPlus, rMinus: sets.rMinus, rPlusOutside: sets.rPlusOutside };
  }

  /**
   * @param {Palette} palette
   * @param {Look} look
   * @param {boolean} whole whether to explain all that may come, so that the legend keeps its size
   */
  show(palette, look, whole) {
    const states = Object.keys(TERMS).filter(
      (state) => whole || (state !== UNDECIDED && Array.from(look.states).includes(state)),
    );
    if (this.drawn !== `${states}${palette.paper}`)
      this.states.replaceChildren(
        ...states.map((state) => stateItem(palette, state, this.glossary)),
        this.hasResources ? stateItem(palette, UNDECIDED, { resource: RESOURCE }, true) : "",
      );
    this.drawn = `${states}${palette.paper}`;
    this.knot.hidden = !whole && !look.knots?.length;
    const marks = this.marksFor(look);
    this.keys.forEach((key, i) => {
      const [control, outside] = [this.sets[i], key === "rPlus" && !!marks.rPlusOutside?.length];
      control.hidden = !whole && !look.sets;
      control.disabled = !look.sets?.[key];
      control.classList.toggle("painted", outside || !!marks[key]?.length);
      control.setAttribute("aria-pressed", `${this.asked === key}`);
      const symbol = /** @type {HTMLElement} */ (control.querySelector("span span"));
      setText(symbol, this.symbols[outside ? "rPlusOutside" : key]);
    });
  }
}

/**
 * @param {Palette} palette
 * @param {string} state
 * @param {Record<string, string>} glossary
 */
function stateItem(palette, state, glossary, resource = false) {
  const term = resource ? "resource" : TERMS[state];
  const canvas = h("canvas", { "aria-hidden": "true" });
  const ctx = freshContext(canvas, 20, 20);
  ctx.scale(0.43, 0.43);
  paintBody(ctx, palette, { x: 23, y: 23, width: 40, height: 40, resource }, state);
  return h("span", { "data-meaning": glossary[term], tabindex: 0 }, canvas, term);
}
