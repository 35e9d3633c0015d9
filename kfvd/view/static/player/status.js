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
    // Built once, since a step has little time to spare.
    this.cells = [0, 1, 2].map(() => h("dd"));
    this.solution = h("dt");
    const terms = [
      h("dt", {}, ...symbols.within("Potential")),
      this.solution,
      h("dt", {}, "Best so far"),
    ];
    this.figures = h(
      "dl",
      { class: "figures" },
      ...terms.map((term, i) => h("div", {}, term, this.cells[i])),
    );
    /** @type {(swatch: string, symbol: string) => HTMLElement} */
    const line = (swatch, symbol) =>
      h(
        "p",
        {},
        h("i", { class: `swatch ${swatch}` }),
        h("b", {}, ...symbols.within(symbol)),
        h("span"),
      );
    this.lines = [...SETS.map(([key, symbol]) => line(key, symbol)), line("sum", "ψ")];
    this.heading = h("p", { class: "muted" });
    this.sets = h("div", {
      class: "sets scroll",
      tabindex: 0,
      role: "group",
      "aria-label": "The sets of one vertex",
    });
    this.sets.append(this.heading, ...this.lines);
    this.element = h("section", { class: "panel status" }, this.figures, this.sets);
  }

  /** @param {Frame} frame */
  showFigures({ potential, deleted, best, step, kind }) {
    const list = (/** @type {number[]} */ vertices) =>
      vertices.length ? ["{", ...nameList(vertices, this.short, 40), "}"] : [];
    /** @type {(i: number, value: string | number, detail: (Node | string)[]) => void} */
    const fill = (i, value, detail) => {
      const said = h("span", {}, ...detail);
      this.cells[i].replaceChildren(h("b", {}, `${value}`), said);
      this.cells[i].title = said.textContent ?? "";
    };
    const noBest = step === null ? "not counted" : "no leaf yet";
    const term = kind === "answer" ? "Solution" : "Solution so far";
    if (this.solution.textContent !== term) this.solution.textContent = term;
    fill(0, potential, []);
    fill(1, deleted.length, list(deleted));
    fill(2, best ? best.deleted.length : "–", best ? list(best.deleted) : [noBest]);
  }

  /**
   * @param {Row | null} row
   * @param {(Node | string)[]} otherwise
   * @param {boolean} before whether the sets are those from just before this step
   */
  showSets(row, otherwise, before) {
    for (const line of this.lines) line.hidden = !row;
    if (!row) return this.heading.replaceChildren(h("span", {}, ...otherwise));
    const name = h("bdi", { class: "name", "data-vertex": row.vertex }, this.short[row.vertex]);
    this.heading.replaceChildren("Sets of", name, before ? "just before this step" : "");
    const values = SETS.map(([key]) => nameList(row[key], this.short, 30));
    values.push(this.symbols.within(row.sum, new Set(SETS.map(([, symbol]) => symbol))));
    for (const [i, line] of this.lines.entries())
      line.lastElementChild?.replaceChildren(...values[i]);
  }
}
