// The run's figures, and the sets of the vertex in focus.

/** @import { Frame, Row } from "../types.js" */
import { h, nameList } from "../dom.js";
import { SETS } from "../graph/legend.js";

export class Status {
  /** @param {string[]} names */
  constructor(names) {
    this.names = names;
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
      vertices.length ? `{${nameList(vertices, this.names, 40)}}` : "";
    /** @type {(term: string, value: string | number, detail: string) => HTMLElement} */
    const figure = (term, value, detail) =>
      h(
        "div",
        {},
        h("dt", {}, term),
        h("dd", { title: detail }, h("b", {}, `${value}`), h("span", {}, detail)),
      );
    const noBest = step === null ? "not counted" : "no leaf yet";
    this.figures.replaceChildren(
      figure("Potential", potential, ""),
      figure(kind === "answer" ? "Solution" : "Solution so far", deleted.length, list(deleted)),
      figure("Best so far", best ? best.deleted.length : "–", best ? list(best.deleted) : noBest),
    );
  }

  /**
   * @param {Row | null} row
   * @param {string} otherwise
   * @param {boolean} before whether the sets are those from just before this step
   */
  showSets(row, otherwise, before) {
    if (!row) return this.sets.replaceChildren(h("p", { class: "muted" }, otherwise));
    const name = this.names[row.vertex];
    const lines = SETS.map(([key, symbol, title]) =>
      h(
        "p",
        { title },
        h("i", { class: `swatch ${key}` }),
        h("b", {}, symbol),
        h("span", {}, nameList(row[key], this.names, 30)),
      ),
    );
    const psi = row.sum
      ? `φ(R) + ¾·|R⁺ ∖ R| = ${row.sum}`
      : "none: a semi-decided vertex is never a sink";
    this.sets.replaceChildren(
      h(
        "p",
        { class: "muted" },
        "Sets of",
        h("bdi", { class: "name" }, name),
        before ? "just before this step" : "",
      ),
      ...lines,
      h(
        "p",
        { class: "sum" },
        h("i", { class: "swatch", style: "border: 0" }),
        h("b", {}, "ψ"),
        h("span", {}, psi),
      ),
    );
  }
}
