// The run's figures, and the sets of the vertex in focus.

/** @import { Names } from "../names.js" */
/** @import { Frame, Reference, Row } from "../protocol.js" */
/** @import { Prices } from "../prices.js" */
/** @import { Symbols } from "./symbols.js" */
import { h, setText } from "../dom.js";
import { setsIn } from "../graph/legend.js";
import { roomIn, SetText } from "./set-text.js";

const [SYMBOL, LINE, FIGURES] = [3.4, 1.36, 11]; // ems
const FILLED = 0.8; // of each line but the last, since a name does not break

export class Status {
  /**
   * @param {Names} names
   * @param {Reference} algorithm
   * @param {Prices} prices
   * @param {Symbols} symbols
   * @param {() => void} changed
   */
  constructor(names, algorithm, prices, symbols, changed) {
    const { sets, words } = algorithm;
    this.keys = setsIn(sets);
    this.spellings = Object.values(sets);
    this.symbols = symbols;
    this.names = names;
    this.prices = prices;
    // Built once, since a step has little time to spare.
    this.cells = [0, 1, 2].map(() => h("dd", {}, h("b"), h("span")));
    this.solution = h("dt");
    const terms = [
      h("dt", {}, ...symbols.within("Potential")),
      this.solution,
      h("dt", { class: "cornered" }, "Best ", h("span", {}, "so far")),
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
    this.lines = this.keys.map((key) => line(key, sets[key]));
    if (words.sum) this.lines.push(line("sum", words.sum));
    /** The room that each set's symbol takes. */
    this.indents = this.keys.map((key) => Math.max(SYMBOL, 2 + names.width(sets[key])));
    this.heading = h("p", { class: "muted" });
    this.sets = h("div", {
      class: "sets scroll",
      tabindex: 0,
      role: "group",
      "aria-label": "The sets of one vertex",
    });
    this.sets.append(this.heading, ...this.lines);
    this.element = h("section", { class: "panel status" }, this.figures, this.sets);
    this.text = new SetText(names, this.element, changed);
    this.tools = h("span", { class: "group corner" }, this.text.toggle);
    this.element.append(this.tools);
    this.room = roomIn(this.sets, changed);
  }

  /** @param {Frame} frame */
  showFigures({ potential, deleted, best, step, kind }) {
    const [values, lists] = ["b", "span"].map((tag) =>
      this.cells.map((cell) => /** @type {HTMLElement} */ (cell.querySelector(tag))),
    );
    const room = (this.room.width - FIGURES) / 2;
    setText(this.solution, kind === "answer" ? "Solution" : "Solution so far");
    setText(values[0], potential);
    const { prices } = this;
    const none = kind === "answer" ? "none" : prices.each ? "none yet" : "no leaf yet";
    [kind === "answer" && !best ? undefined : deleted, best?.deleted].forEach((vertices, i) => {
      const price = vertices ? prices.of(vertices) : null;
      const paid =
        price === null
          ? "–"
          : prices.word === "size"
            ? prices.amount(price)
            : prices.inWords(price);
      setText(values[i + 1], paid);
      values[i + 1].classList.toggle("struck", prices.isBarred(price));
      const left = room - (prices.each ? this.names.width(paid) : 0);
      if (vertices?.length) this.text.write(lists[i + 1], vertices, undefined, left);
      else this.text.hide(lists[i + 1], vertices ? "" : step === null ? "not counted" : none);
    });
  }

  /**
   * @param {Row | null} row
   * @param {(Node | string)[]} otherwise
   * @param {boolean} before whether the sets are those from just before this step
   */
  showSets(row, otherwise, before) {
    for (const line of this.lines) line.hidden = !row;
    if (!row) return this.heading.replaceChildren(h("span", {}, ...otherwise));
    const { width, height } = this.room;
    const when = before ? "just before this step" : "";
    const fitted = this.names.fit(
      row.vertex,
      (width - this.names.width(`Sets of ${when}`) - 2) / 1.1,
    );
    this.heading.replaceChildren(
      "Sets of",
      h("bdi", { class: "name", "data-vertex": row.vertex }, fitted),
      when,
    );
    const values = this.lines.map((line) => /** @type {HTMLElement} */ (line.lastElementChild));
    // Each set has a line, and those that are left go first to the sets that they would complete.
    const { keys } = this;
    const sum = Math.ceil(this.names.width(row.sum) / (width - SYMBOL));
    let spare = Math.floor(height / LINE) - 1 - keys.length - sum;
    const needs = keys.map((key, i) => {
      const [members, across] = [row[key] ?? [], width - this.indents[i]];
      const ems = members.reduce((sum, v) => sum + this.names.width(`${this.names.whole[v]}, `), 0);
      return {
        key,
        i,
        members,
        across,
        lines: Math.max(0, Math.ceil((ems - across) / (FILLED * across))),
      };
    });
    for (const { key, i, members, across, lines } of needs.sort((a, b) => a.lines - b.lines)) {
      const extra =
        lines <= spare
          ? lines
          : row.briefly[key]?.[1].length < 3
            ? 0
            : Math.min(1, Math.max(0, spare));
      spare -= extra;
      this.text.write(values[i], members, row.briefly[key], across * (1 + FILLED * extra));
    }
    values[keys.length]?.replaceChildren(...this.symbols.within(row.sum, new Set(this.spellings)));
  }
}
