// φ, ψ and the sets of every vertex still in the graph, heaviest first.

/** @import { Reference, Row, Table } from "../protocol.js" */
/** @import { Symbols } from "./symbols.js" */
import { h, nameList } from "../dom.js";
import { keepInView } from "./pseudocode.js";

const COLUMNS = ["vertex", "φ", "ψ", "R", "R⁺"];

const LISTED_UP_TO = 8; // letters; a longer name would not fit in a set's column
const WIDE = /[\u1100-\u11ff\u2e80-\ud7ff\uff00-\uff60…mwMW]/g;

export class VertexTable {
  /** @type {Row[] | null} */
  rows = null;
  masked = false;

  /**
   * @param {string[]} short names
   * @param {Reference} algorithm
   * @param {Symbols} symbols
   */
  constructor(short, { divider }, symbols) {
    this.symbols = symbols;
    this.divider = divider;
    this.short = short;
    this.body = h("tbody");
    const head = COLUMNS.map((term) => h("th", { scope: "col" }, ...symbols.within(term)));
    // Wide enough for every name, since one that is cut may read like another.
    const letters = (/** @type {string} */ name) => name.length + (name.match(WIDE)?.length ?? 0);
    this.widest = short.reduce((most, name) => Math.max(most, letters(name)), 4);
    head[0].style.width = `${3.5 + this.widest}ch`;
    this.scroller = h(
      "div",
      { class: "scroll", tabindex: 0, role: "group", "aria-label": "φ and ψ of each vertex" },
      h("table", {}, h("thead", {}, h("tr", {}, ...head)), this.body),
    );
    this.element = h("section", { class: "panel vertices" }, this.scroller);
  }

  /**
   * @param {Table} table
   * @param {number | null} marked
   * @param {boolean} scroll
   * @param {boolean} masked whether to hide all that predict mode asks about
   */
  show(table, marked, scroll, masked) {
    const stale = table.rows !== this.rows || masked !== this.masked;
    this.masked = masked;
    // Before the rows change, since scrolling lays the page out.
    if (stale && this.scroller.scrollTop) this.scroller.scrollTop = 0;
    if (stale) this.fill(table);
    for (const row of this.body.rows) {
      const isMarked = row.dataset.vertex === `${marked}`;
      row.classList.toggle("marked", isMarked);
      if (isMarked && scroll) keepInView(row, this.scroller, 26);
    }
  }

  /** @param {Table} table */
  fill({ rows, omitted }) {
    this.rows = rows;
    const remark = (/** @type {string} */ text, kind = "muted") =>
      h(
        "tr",
        { class: kind },
        h("td", { colspan: COLUMNS.length }, ...this.symbols.within(text, new Set(COLUMNS))),
      );
    // Which rows a large table lists would tell whose ψ is largest.
    if (this.masked && omitted)
      return this.body.replaceChildren(remark("The table is hidden while you predict."));
    if (this.masked) {
      return this.body.replaceChildren(
        ...rows.toSorted((a, b) => a.vertex - b.vertex).map((row) => this.line(row)),
      );
    }
    const heavy = rows.filter((row) => row.heavy);
    const divider = rows.length ? this.divider?.[heavy.length ? "met" : "unmet"] : "";
    this.body.replaceChildren(
      ...heavy.map((row) => this.line(row)),
      divider ? remark(divider, "threshold") : "",
      rows.length ? "" : remark("No vertex is left in the search."),
      ...rows.filter((row) => !row.heavy).map((row) => this.line(row)),
      ...(omitted
        ? [remark(`and ${omitted.toLocaleString("en")} more: point at one in the graph`)]
        : []),
    );
  }

  /** @param {number[]} vertices */
  set(vertices) {
    if (this.widest <= LISTED_UP_TO || !vertices.length) return nameList(vertices, this.short, 7);
    return [
      `${vertices.length.toLocaleString("en")} ${vertices.length > 1 ? "vertices" : "vertex"}`,
    ];
  }

  /** @param {Row} row */
  line({ vertex, phi, psi, r, rPlus, heavy }) {
    const name = h(
      "button",
      { type: "button", class: psi === null ? "name semi" : "name", "data-vertex": vertex },
      this.short[vertex],
    );
    const cells = [
      [psi === null ? "–" : psi.toFixed(psi < 100 ? 2 : 0)],
      this.set(r),
      this.set(rPlus),
    ];
    return h(
      "tr",
      { "data-vertex": vertex, class: heavy && this.divider && !this.masked ? "heavy" : null },
      h("th", { scope: "row" }, name),
      h("td", {}, phi),
      ...cells.map((text, i) =>
        h("td", { class: i ? null : "psi" }, ...(this.masked ? ["?"] : text)),
      ),
    );
  }
}
