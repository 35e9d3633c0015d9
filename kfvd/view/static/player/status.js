// The run's figures, and the sets of the vertex in focus.

/** @import { Frame, Row } from "../protocol.js" */
import { h, nameList } from "../dom.js";
import { SETS } from "../graph/legend.js";

export class Status {
  /**
   * @param {string[]} short names
   * @param {Record<string, string>} glossary
   */
  constructor(short, glossary) {
    this.glossary = glossary;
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
        h("dt", {}, term),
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
   * @param {string} otherwise
   * @param {boolean} before whether the sets are those from just before this step
   */
  showSets(row, otherwise, before) {
    if (!row) return this.sets.replaceChildren(h("p", { class: "muted" }, otherwise));
    const lines = SETS.map(([key, symbol]) =>
      h(
        "p",
        { title: this.glossary[`${symbol}(v)`] },
        h("i", { class: `swatch ${key}` }),
        h("b", {}, symbol),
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
        { class: "sum", title: this.glossary["ψ(x)"] },
        h("i", { class: "swatch", style: "border: 0" }),
        h("b", {}, "ψ"),
        h("span", {}, row.sum),
      ),
    );
  }
}
