// The run's figures, and the sets of the vertex in focus.

/** @import { Frame, Row } from "../protocol.js" */
/** @import { Symbols } from "./symbols.js" */
import { h, nameList } from "../dom.js";
import { SETS } from "../graph/legend.js";

export class Status {
  /**
   * @param {string[]} short names
   * @param {Symbols} symbols
   */
  constructor(short, symbols) {
    this.symbols = symbols;
    this.short = short;
    this.figures = h("dl", { class: "figures" });
    this.sets = h("div", {
      class: "sets scroll",
      tabindex: 0,
      role: "group",
      "aria-label": "The sets of one vertex",
    });
    this.element = h("section", { class: "panel status" }, this.figures, this.sets);
  }

  /** @param {Frame} frame */
  showFigures({ potential, deleted, best, step, kind }) {
    const list = (/** @type {number[]} */ vertices) =>
      vertices.length ? ["{", ...nameList(vertices, this.short, 40), "}"] : [];
    /** @type {(term: string, value: string | number, detail: (Node | string)[]) => HTMLElement} */
    const figure = (term, value, detail) =>
      h(
        "div",
        {},
        h("dt", {}, ...this.symbols.within(term)),
        h("dd", {}, h("b", {}, `${value}`), h("span", {}, ...detail)),
      );
    const noBest = step === null ? "not counted" : "no leaf yet";
    this.figures.replaceChildren(
      figure("Potential", potential, []),
      figure(kind === "answer" ? "Solution" : "Solution so far", deleted.length, list(deleted)),
      figure("Best so far", best ? best.deleted.length : "–", best ? list(best.deleted) : [noBest]),
    );
    for (const cell of this.figures.querySelectorAll("dd"))
      cell.title = cell.lastChild?.textContent ?? "";
  }

  /**
   * @param {Row | null} row
   * @param {(Node | string)[]} otherwise
   * @param {boolean} before whether the sets are those from just before this step
   */
  showSets(row, otherwise, before) {
    if (!row) return this.sets.replaceChildren(h("p", { class: "muted" }, ...otherwise));
    const seen = new Set();
    const lines = SETS.map(([key, symbol]) =>
      h(
        "p",
        {},
        h("i", { class: `swatch ${key}` }),
        h("b", {}, ...this.symbols.within(symbol, seen)),
        h("span", {}, ...nameList(row[key], this.short, 30)),
      ),
    );
    this.sets.replaceChildren(
      h(
        "p",
        { class: "muted" },
        "Sets of",
        h("bdi", { class: "name", "data-vertex": row.vertex }, this.short[row.vertex]),
        before ? "just before this step" : "",
      ),
      ...lines,
      h(
        "p",
        { class: "sum" },
        h("i", { class: "swatch", style: "border: 0" }),
        h("b", {}, ...this.symbols.within("ψ")),
        h("span", {}, ...this.symbols.within(row.sum, seen)),
      ),
    );
  }
}
