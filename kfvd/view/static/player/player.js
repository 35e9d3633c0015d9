// The player: puts the panels together and paints them from the session's current frame.

import { Debugger } from "../debugger/debugger.js";
/** @import { Host, View } from "../types.js" */
import { button, h, onKeys, withNames } from "../dom.js";
import { GraphView } from "../graph/graph-view.js";
import { knotItem, legendItems } from "../graph/legend.js";
import { STATES } from "../graph/paint.js";
import { TreeView } from "../tree/tree-view.js";
import { Controls } from "./controls.js";
import { firstHint, symbolsDialog } from "./hints.js";
import { Predict } from "./predict.js";
import { Presenting } from "./presenting.js";
import { Pseudocode } from "./pseudocode.js";
import { Session } from "./session.js";
import { Status } from "./status.js";
import { VertexTable } from "./vertex-table.js";

/**
 * @param {HTMLElement} root
 * @param {Host} host
 * @returns {Promise<View>}
 */
export async function create(root, host) {
  root.replaceChildren(h("p", { class: "muted" }, "Working out the first steps…"));
  return new Player(root, host, await host.ask({ op: "open" }));
}

export class Player {
  /** @type {number | null} */
  hovered = null;
  /** @type {number | null} */
  pinned = null;
  /** What the graph and the panels last showed, so that a reply alone repaints neither. */
  shown = /** @type {unknown[]} */ ([]);
  scheduled = 0;
  listeners = new AbortController();

  /**
   * @param {HTMLElement} root
   * @param {Host} host
   * @param {any} opening
   */
  constructor(root, host, opening) {
    /** @type {string[]} */
    this.names = opening.scene.names;
    /** @type {number[][]} */
    this.knots = opening.knots;
    this.root = Object.assign(root, { player: this }); // for browser tests and benchmarks
    this.session = new Session(host, opening);
    this.predict = new Predict(this);
    this.controls = new Controls(this.session, this.predict);
    this.graph = new GraphView(root, { hover: (v) => this.hover(v), tap: (v) => this.pin(v) });
    this.tree = new TreeView(root, this.session, this.names, (path) =>
      this.controls.jump({ path }),
    );
    this.presenting = new Presenting(root, () => this.refresh(), this.listeners.signal);
    /** Whether Python is there to answer. It is not in an exported page. */
    this.live = !host.props.recorded;
    this.pseudocode = new Pseudocode(opening.pseudocode, (line, text) => {
      if (!this.live || this.predict.on) return;
      this.debugger.setOpen(true);
      this.debugger.showTab(1);
      this.debugger.breakpoints.set("line", line, text);
    });
    this.table = new VertexTable(this.names);
    this.status = new Status(this.names);
    this.debugger = new Debugger(this, opening.settings ?? {});
    const modes = this.live ? [this.predict.toggle, this.debugger.toggle] : [];
    this.controls.element.append(h("span", { class: "group" }, ...modes, this.presenting.toggle));
    const symbols = symbolsDialog(opening.glossary);
    this.graph.zoomButtons.prepend(button("Symbols", () => symbols.showModal()));
    this.hint = host.props.height ? null : firstHint();
    this.tree.element.append(this.hint ?? "");
    this.legend = h("div", { class: "legend" });
    this.narration = h("p", {
      class: "narration",
      "aria-live": "polite",
      "aria-atomic": "true",
      tabindex: 0,
    });
    const drawn = opening.scene.nodes.length > 0;
    if (!drawn) this.graph.stage.append(h("div", { class: "placeholder" }, opening.caption));
    const header = h(
      "header",
      {},
      h("b", {}, "Graph"),
      drawn ? opening.caption : "",
      this.graph.zoomButtons,
    );
    this.main = h(
      "div",
      { class: "main" },
      h(
        "div",
        { class: "views" },
        h("section", { class: "panel graph" }, header, this.graph.stage, this.legend),
        this.tree.element,
      ),
      this.controls.element,
      this.narration,
      this.predict.element,
      h(
        "div",
        { class: "details" },
        this.pseudocode.element,
        this.table.element,
        this.status.element,
      ),
    );
    root.replaceChildren(this.main, this.debugger.element, this.debugger.help, symbols);
    this.graph.setScene(opening.scene);
    for (const element of [this.narration, this.table.element]) {
      element.addEventListener("pointerover", (event) => this.hover(vertexOf(event)));
      element.addEventListener("pointerleave", () => this.hover(null));
      element.addEventListener("click", (event) => this.pin(vertexOf(event)));
    }
    onKeys((event) => this.handleKey(event), this.listeners.signal);
    this.session.onChange = () => this.schedule();
    this.repaint();
    if (host.props.predict) this.predict.setOn(true);
    document.fonts.ready.then(() => this.listeners.signal.aborted || this.repaint());
  }

  /** @param {KeyboardEvent} event */
  handleKey(event) {
    const { key, ctrlKey, metaKey, altKey } = event;
    if (key === "Escape" && this.pinned !== null) this.pin(null);
    else if (key === "Escape" && this.presenting.on) this.presenting.set(false);
    else if (key === "p" && !ctrlKey && !metaKey && !altKey)
      this.presenting.set(!this.presenting.on);
    else if (!this.controls.handleKey(event))
      return this.live && !this.predict.on && this.debugger.handleKey(event);
    return true;
  }

  /** @param {number | null} vertex */
  hover(vertex) {
    if (vertex === this.hovered) return;
    this.hovered = vertex;
    this.graph.stage.style.cursor = vertex === null ? "" : "pointer";
    this.graph.stage.title = vertex === null ? "" : this.names[vertex];
    this.schedule();
  }

  /** @param {number | null} vertex */
  pin(vertex) {
    if (this.predict.on) return this.predict.pick(vertex);
    this.pinned = vertex === this.pinned ? null : vertex;
    this.schedule();
  }

  /** Paints everything again, as when the mode has changed. */
  refresh() {
    this.shown = [];
    this.schedule();
  }

  schedule() {
    this.scheduled ||= requestAnimationFrame(() => this.render());
  }

  repaint() {
    this.graph.repaint();
    this.tree.repaint();
    this.legend.replaceChildren(knotItem(), ...legendItems(this.graph.palette, "umkds", true));
    this.render();
  }

  render() {
    const { frame, settled } = this.session;
    const note = this.session.note || this.predict.closing;
    const pointed = this.predict.on ? null : (this.hovered ?? this.pinned);
    this.scheduled = 0;
    const [lastFrame, lastNote, lastPointed, lastRows] = this.shown;
    this.shown = [frame, note, pointed, frame.table.rows];
    if (frame !== lastFrame || note !== lastNote) {
      const remark = note ? [h("b", { class: "note" }, ...withNames(note, this.names)), " "] : [];
      this.narration.replaceChildren(...remark, ...withNames(frame.text, this.names));
      this.narration.classList.toggle("answer", frame.kind === "answer");
      this.pseudocode.show(this.predict.quiz ? [] : frame.lines);
      this.status.showFigures({ ...frame, ...this.predict.quiz?.figures });
    }
    if (frame !== lastFrame || pointed !== lastPointed || frame.table.rows !== lastRows)
      this.showVertices(pointed);
    if (this.hint) this.hint.hidden = frame.kind !== "start" || this.predict.on;
    this.debugger.toggle.hidden = this.predict.on;
    this.tree.marks.dropsAhead = !this.predict.on;
    this.tree.enlarged = this.presenting.on ? 1.4 : 1;
    this.graph.enlarge(this.presenting.on ? 1.7 : 1);
    this.controls.show();
    this.tree.show();
    this.debugger.show();
    this.root.dataset.step = frame.key;
    this.root.setAttribute("aria-busy", `${!settled}`);
  }

  /** @param {number | null} pointed */
  showVertices(pointed) {
    const { frame } = this.session;
    let row = frame.focus;
    let otherwise = "Point at a vertex, in the graph or the table, to see its sets and its ψ.";
    const { on: predicting, look: question } = this.predict;
    if (predicting) {
      row = frame.kind === "enter" && !question ? row : null;
      otherwise = "The sets and ψ stay hidden while you predict.";
    }
    if (pointed !== null && pointed !== row?.vertex) {
      const state = /** @type {keyof typeof STATES} */ (frame.states[pointed]);
      row = frame.table.rows.find(({ vertex }) => vertex === pointed) ?? null;
      otherwise = `${this.names[pointed]}: ${STATES[state][0]}. ${STATES[state][1]}`;
      if (!row && "um".includes(state)) this.session.fetchRow(pointed);
    }
    const ownSets = row === frame.focus;
    this.graph.show(
      question ?? {
        states: frame.states,
        present: frame.kind === "answer" ? "ks" : "um",
        sets: row,
        knots: frame.kind === "start" && !row ? this.knots : [],
        tags: ownSets || !row ? frame.tags : { "sets of": [row.vertex] },
      },
    );
    const table = this.predict.quiz?.table ?? frame.table;
    this.table.show(table, row?.vertex ?? null, this.hovered === null, predicting);
    this.status.showSets(
      row,
      otherwise,
      ownSets && (frame.kind === "enter" || frame.kind === "sink"),
    );
  }

  destroy() {
    this.session.onChange = () => {};
    cancelAnimationFrame(this.scheduled);
    this.listeners.abort();
    this.controls.pause();
    for (const part of [this.session, this.graph, this.tree, this.debugger]) part.destroy();
  }
}

/** @param {Event} event */
function vertexOf(event) {
  const marked = /** @type {Element} */ (event.target).closest("[data-vertex]");
  return marked ? Number(marked.getAttribute("data-vertex")) : null;
}
