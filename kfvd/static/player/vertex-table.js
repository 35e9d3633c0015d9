// The figures and sets of every vertex still in the graph, in Python's order.

/** @import { Names } from "../names.js" */
/** @import { Reference, Row, Table } from "../protocol.js" */
/** @import { Symbols } from "./symbols.js" */
import { h, setText } from "../dom.js";
import { keepInView } from "./pseudocode.js";
import { roomIn, SetText } from "./set-text.js";

const [CELL, LETTER, CHIP, PADDING] = [1.3, 0.4, 0.7, 0.8]; // ems
const NAMES_SHARE = 0.4; // of the width, at most

export class VertexTable {
  /** What the rows were filled from. */
  filledFor = /** @type {unknown[]} */ ([]);
  /** @type {HTMLTableRowElement[]} kept from step to step, since building them is slow */
  lines = [];

  /**
   * @param {Names} names as they are set on a chip
   * @param {Names} members as they are set in a list
   * @param {Reference} algorithm
   * @param {Symbols} symbols
   * @param {() => void} changed
   */
  constructor(names, members, { columns, listed, sets, divider, words }, symbols, changed) {
    this.columns = [
      "vertex",
      ...columns.map(({ title }) => title),
      ...listed.map((key) => sets[key]),
    ];
    this.listed = listed;
    this.symbols = symbols;
    this.divider = divider;
    this.names = names;
    this.body = h("tbody");
    this.head = this.columns.map((term) => h("th", { scope: "col" }, ...symbols.within(term)));
    this.figuresWidth = 0;
    columns.forEach(({ letters }, i) => {
      const ems = CELL + LETTER * letters;
      this.head[1 + i].style.width = `${ems}em`;
      this.figuresWidth += ems;
    });
    this.scroller = h(
      "div",
      { class: "scroll", tabindex: 0, role: "group", "aria-label": words.table },
      h("table", {}, h("thead", {}, h("tr", {}, ...this.head)), this.body),
    );
    this.element = h("section", { class: "panel vertices" }, this.scroller);
    this.sets = new SetText(members, this.element, changed);
    this.tools = h("span", { class: "group corner" }, this.sets.toggle);
    this.element.append(this.tools);
    this.room = roomIn(this.scroller, changed);
    /** @type {Map<string, HTMLElement>} */
    this.remarks = new Map();
  }

  /**
   * @param {Table} table
   * @param {number | null} marked
   * @param {boolean} masked whether to hide all that predict mode asks about
   */
  show(table, marked, masked) {
    const wanted = [table.rows, masked, this.room.width, this.sets.whole];
    if (!this.room.width) return;
    if (wanted.some((part, i) => part !== this.filledFor[i])) this.fill(table, masked);
    this.filledFor = wanted;
    for (const line of this.lines)
      line.classList.toggle("marked", line.dataset.vertex === `${marked}`);
  }

  /** Brings the marked row into view. It lays the page out, so it comes after all other changes. */
  scroll() {
    const marked = /** @type {HTMLElement | null} */ (this.body.querySelector(".marked"));
    if (marked) keepInView(marked, this.scroller, 26);
    else this.scroller.scrollTop = 0;
  }

  /**
   * @param {string} text
   * @param {string} kind
   */
  remark(text, kind = "muted") {
    const words = () => this.symbols.within(text, new Set(this.columns));
    const made =
      this.remarks.get(text) ??
      h("tr", { class: kind }, h("td", { colspan: this.columns.length }, ...words()));
    this.remarks.set(text, made);
    return made;
  }

  /**
   * @param {Table} table
   * @param {boolean} masked
   */
  fill({ rows, omitted }, masked) {
    const { width } = this.room;
    const name = Math.min(Math.max(this.names.widest + CHIP, 3.3), NAMES_SHARE * width);
    const set = (width - name - PADDING - this.figuresWidth) / this.listed.length - PADDING;
    this.head[0].style.width = `${name + PADDING}em`;
    // Which rows a large table lists would tell which vertices lead.
    const listed = !masked ? rows : omitted ? [] : rows.toSorted((a, b) => a.vertex - b.vertex);
    /** @type {HTMLElement[]} */
    const lines = listed.map((row, i) => this.line(i, row, masked, name - CHIP, set));
    const leading = rows.filter((row) => row.leading).length;
    const more = `and ${omitted.toLocaleString("en")} more: point at one in the graph`;
    if (!rows.length) lines.push(this.remark("No vertex is left in the search."));
    else if (this.divider && !masked)
      lines.splice(leading, 0, this.remark(this.divider[leading ? "met" : "unmet"], "threshold"));
    if (omitted) lines.push(this.remark(masked ? "The table is hidden while you predict." : more));
    const kept = new Set(lines);
    for (const old of [...this.body.rows]) if (!kept.has(old)) old.remove();
    lines.forEach((line, i) => {
      if (this.body.rows[i] !== line) this.body.insertBefore(line, this.body.rows[i] ?? null);
    });
  }

  /**
   * @param {number} i
   * @param {Row} row
   * @param {boolean} masked
   * @param {number} nameRoom
   * @param {number} setRoom
   */
  line(i, row, masked, nameRoom, setRoom) {
    const { vertex, undecided, weight, figure, leading } = row;
    this.lines[i] ??= h(
      "tr",
      {},
      h("th", { scope: "row" }, h("button", { type: "button", class: "name" })),
      ...[null, "figure", ...this.listed.map(() => "set")].map((kind) => h("td", { class: kind })),
    );
    const line = this.lines[i];
    const [head, ...cells] = line.cells;
    const name = /** @type {HTMLElement} */ (head.firstElementChild);
    if (line.dataset.vertex !== `${vertex}`)
      line.dataset.vertex = name.dataset.vertex = `${vertex}`;
    line.classList.toggle("leading", leading && !masked);
    name.classList.toggle("semi", !undecided);
    setText(name, this.names.fit(vertex, nameRoom + 0.01));
    setText(cells[0], weight);
    setText(cells[1], masked ? "?" : figure);
    this.listed.forEach((key, k) => {
      if (masked) this.sets.hide(cells[2 + k]);
      else this.sets.write(cells[2 + k], row[key] ?? [], row.briefly[key], setRoom);
    });
    return line;
  }
}
