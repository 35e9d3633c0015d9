// The player: puts the panels together and paints them from the session's current frame.

import { Debugger } from "../debugger/debugger.js";
/** @import { Counted, Frame, Opening } from "../protocol.js" */
/** @import { Host, View } from "../types.js" */
import { button, failed, h, onKeys, withNames } from "../dom.js";
import { GraphPanel } from "../graph/graph-panel.js";
import { trailsOf } from "../graph/motion.js";
import { STATES } from "../graph/paint.js";
import { showTips } from "../tips.js";
import { TreeView } from "../tree/tree-view.js";
import { Controls } from "./controls.js";
import { FirstMinute } from "./first-minute.js";
import { Panels } from "./panels.js";
import { Predict } from "./predict.js";
import { Presenting } from "./presenting.js";
import { Pseudocode } from "./pseudocode.js";
import { Session } from "./session.js";
import { Status } from "./status.js";
import { Symbols, symbolsDialog } from "./symbols.js";
import { VertexTable } from "./vertex-table.js";

/**
 * @param {HTMLElement} root
 * @param {Host<"player">} host
 * @returns {Promise<View>}
 */
export async function create(root, host) {
  root.replaceChildren(h("p", { class: "muted" }, "Working out the first steps…"));
  const opening = await host.ask({ op: "open" });
  if (!opening || "error" in opening) return failed(root, opening?.error ?? "");
  return new Player(root, host, /** @type {Opening & Counted} */ (opening));
}

export class Player {
  /** @type {number | null} */
  hovered = null;
  /** @type {number | null} */
  pinned = null;
  /** What the graph and the panels last showed, so that a reply alone repaints neither. */
  shown = /** @type {unknown[]} */ ([]);
  /** @type {Frame | null} the step that the graph shows */
  drawn = null;
  asking = false;
  scheduled = 0;
  listeners = new AbortController();

  /**
   * @param {HTMLElement} root
   * @param {Host<"player">} host
   * @param {Opening & Counted} opening
   */
  constructor(root, host, opening) {
    const { names, labels, short } = opening.scene;
    this.names = names;
    const { algorithm } = opening;
    this.labels = labels;
    this.algorithm = algorithm;
    this.symbols = new Symbols(algorithm.symbols);
    this.props = host.props;
    /** Whether it is the app's main view, and not a part of a lesson or an exported page. */
    this.ownsScreen = !host.inset && !host.props.recorded;
    this.root = Object.assign(root, { player: this }); // for browser tests and benchmarks
    this.session = new Session(host, opening);
    this.predict = new Predict(this);
    this.controls = new Controls(this.session, this.predict);
    /** Whether Python is there to answer. It is not in an exported page. */
    this.live = !host.props.recorded;
    this.panel = new GraphPanel(root, opening, {
      ask: (request) => this.session.ask(request),
      hover: (v) => this.hover(v),
      tap: (v) => this.pin(v),
      found: (v) => (this.predict.on ? this.predict.found(v) : this.pinned === v || this.pin(v)),
      live: this.live,
      stepping: true,
    });
    this.graph = this.panel.graph;
    this.tree = new TreeView(root, this.session, opening, (path) => this.controls.jump({ path }));
    this.presenting = new Presenting(root, () => this.refresh(), this.listeners.signal);
    this.pseudocode = new Pseudocode(algorithm.pseudocode, this.symbols, (line, text) => {
      if (!this.live || this.predict.on) return;
      this.debugger.setOpen(true);
      this.debugger.showTab(1);
      this.debugger.breakpoints.set("line", line, text);
    });
    this.table = new VertexTable(short, algorithm, this.symbols);
    this.status = new Status(short, this.symbols);
    this.debugger = new Debugger(this, opening.guilt);
    const modes = [
      this.live || host.props.predict ? this.predict.toggle : "",
      this.live ? this.debugger.toggle : "",
    ];
    this.firstMinute = new FirstMinute(this);
    this.panels = new Panels(root, this.ownsScreen, () => this.render());
    this.controls.element.append(
      this.panels.element,
      h("span", { class: "group modes" }, ...modes, this.presenting.toggle),
      this.firstMinute.ways,
    );
    const symbols = symbolsDialog(algorithm.glossary);
    this.panel.tools.prepend(button("Symbols", () => symbols.showModal()));
    this.fault = h("p", { class: "warning fault", role: "alert", hidden: "" });
    this.tree.element.append(this.fault);
    this.narration = h("p", {
      class: "narration",
      "aria-live": "polite",
      "aria-atomic": "true",
      tabindex: 0,
    });
    this.telling = h("div", { class: "telling" }, this.narration, this.predict.onward);
    this.main = h(
      "div",
      { class: "main" },
      h("div", { class: "views" }, this.panel.element, this.tree.element),
      this.firstMinute.element,
      this.controls.element,
      this.telling,
      this.predict.element,
      h(
        "div",
        { class: "details" },
        this.pseudocode.element,
        this.table.element,
        this.status.element,
      ),
    );
    root.replaceChildren(this.main, this.debugger.element, ...this.debugger.dialogs, symbols);
    for (const element of [this.narration, this.table.element]) {
      element.addEventListener("pointerover", (event) => this.hover(vertexOf(event)));
      element.addEventListener("pointerleave", () => this.hover(null));
      element.addEventListener("click", (event) => this.pin(vertexOf(event)));
    }
    for (const { element } of [this.predict, this.pseudocode, this.table, this.status])
      showTips(element);
    showTips(this.telling);
    root.addEventListener("pointerover", ({ target }) => {
      const name = /** @type {Element} */ (target).closest(":not(tr)[data-vertex]");
      name?.setAttribute("title", names[Number(name.getAttribute("data-vertex"))]);
    });
    onKeys((event) => this.handleKey(event), this.listeners.signal);
    this.session.onChange = () => this.schedule();
    if (host.props.predict) this.predict.setOn(true);
    else this.debugger.resume();
    this.repaint();
    // Start is some thirty Tabs from the top of the page.
    if (host.props.predict && this.live && document.activeElement === document.body)
      this.predict.onward.focus({ preventScroll: true });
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
    this.schedule();
  }

  /** @param {number | null} vertex */
  pin(vertex) {
    if (this.predict.on) return this.predict.pick(vertex);
    this.pinned = vertex === this.pinned ? null : vertex;
    this.schedule();
  }

  /** @param {string} text from Python */
  sentence(text) {
    return this.symbols.sentence(text, this.labels);
  }

  /**
   * So that page.css can put away what does not belong around the player just now.
   * @param {"predicting" | "first-minute" | "greeted"} mode
   * @param {boolean} on
   */
  tellPage(mode, on) {
    if (this.ownsScreen) document.documentElement.toggleAttribute(`data-${mode}`, on);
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
    this.shown = [];
    this.render();
  }

  render() {
    const { frame, settled } = this.session;
    const note = this.session.note || this.predict.closing || this.debugger.guiltHere?.text;
    const pointed = this.predict.on ? null : (this.hovered ?? this.pinned);
    cancelAnimationFrame(this.scheduled);
    this.scheduled = 0;
    // First, while the page's layout is still clean: the tree reads its size.
    this.tree.marks.dropsAhead = !this.predict.on;
    this.tree.enlarged = this.presenting.on ? 1.4 : 1;
    this.tree.show();
    this.arrange();
    const [lastFrame, lastNote, lastPointed, lastRows] = this.shown;
    this.shown = [frame, note, pointed, frame.table.rows];
    if (frame !== lastFrame || note !== lastNote) {
      const remark = note ? [h("b", { class: "note" }, ...withNames(note, this.labels)), " "] : [];
      const text = this.predict.introduction || frame.text;
      this.narration.replaceChildren(...remark, ...this.sentence(text));
      this.narration.classList.toggle("answer", frame.kind === "answer");
      this.pseudocode.show(this.predict.quiz ? [] : frame.lines);
      this.status.showFigures({ ...frame, ...this.predict.quiz?.figures });
    }
    if (frame !== lastFrame || pointed !== lastPointed || frame.table.rows !== lastRows)
      this.showVertices(pointed);
    const { fault } = this.session.totals;
    if (this.fault.hidden === !!fault)
      Object.assign(this.fault, { hidden: !fault, textContent: `${fault}.` });
    this.debugger.toggle.hidden = this.predict.on;
    this.panel.enlarge(this.presenting.on ? 1.3 : 1);
    this.controls.show();
    this.debugger.show();
    this.root.dataset.step = frame.key;
    this.root.setAttribute("aria-busy", `${!settled}`);
  }

  /** Shows the parts of the screen that belong to the mode and the step. */
  arrange() {
    const { firstMinute, predict } = this;
    firstMinute.follow();
    predict.follow();
    if (this.session.totals.fault) this.panels.chosen.tree = true; // where it is reported
    // A panel that was hidden could not scroll to its line.
    if (this.panels.show(firstMinute.arrived)) this.shown = [];
    this.controls.patient = !!firstMinute.arrived;
    this.telling.hidden = !!predict.quiz || firstMinute.greeting;
    this.tellPage("first-minute", !!firstMinute.arrived);
    this.tellPage("greeted", true);
    this.tellPage("predicting", predict.on && !predict.finished);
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
      const state = frame.states[pointed];
      row = frame.table.rows.find(({ vertex }) => vertex === pointed) ?? null;
      otherwise = `@${pointed}: ${STATES[state]}. ${this.algorithm.glossary[STATES[state]]}`;
      if (!row && "um".includes(state)) this.session.fetchRow(pointed);
    }
    const ownSets = row === frame.focus;
    const hidden = predicting && !row;
    const look = question ?? {
      states: frame.states,
      present: frame.kind === "answer" ? "ks" : "um",
      knots: frame.knots,
      about: frame.about,
      sets: row,
      tags: ownSets || !row ? frame.tags : { "sets of": [row.vertex] },
      // Pointing at a vertex asks for its sets. Otherwise only the sentence's are painted.
      ...(row && pointed !== null
        ? {}
        : { marks: hidden ? {} : frame.marks, trails: trailsOf(frame.motion) }),
    };
    const lost = pointed === null && !predicting ? this.debugger.guiltHere?.lost : null;
    if (lost?.length)
      Object.assign(look, { selected: lost, tags: { lost }, marks: {}, about: lost });
    this.panel.show(look, this.stepTaken(!!question));
    const table = this.predict.quiz?.table ?? frame.table;
    this.table.show(table, row?.vertex ?? null, this.hovered === null, predicting);
    this.status.showSets(row, row ? [] : this.sentence(otherwise), ownSets && frame.focusIsEarlier);
  }

  /**
   * How the graph has moved on since it was last painted, if it has.
   * @param {boolean} asking whether a question's picture stands in for the step's
   */
  stepTaken(asking) {
    const { frame, frames, index } = this.session;
    const [last, asked] = [this.drawn, this.asking];
    [this.drawn, this.asking] = [frame, asking];
    if (last?.key === frame.key && `${last.about}` === `${frame.about}` && asked === asking)
      return undefined;
    const forward = !asking && last?.key === frames[index - 1]?.key;
    return {
      motion: forward ? frame.motion : null,
      pace: this.controls.timer ? Math.max(1, 1.2 * Number(this.controls.speed.value)) : 1,
      wide: !asking && (frame.kind === "start" || frame.kind === "answer"),
    };
  }

  destroy() {
    this.session.onChange = () => {};
    cancelAnimationFrame(this.scheduled);
    this.listeners.abort();
    this.tellPage("predicting", false);
    this.tellPage("first-minute", false);
    this.controls.pause();
    for (const part of [this.session, this.panel, this.tree, this.debugger]) part.destroy();
  }
}

/** @param {Event} event */
function vertexOf(event) {
  const marked = /** @type {Element} */ (event.target).closest(":is(tr, .name)[data-vertex]");
  return marked ? Number(marked.getAttribute("data-vertex")) : null;
}
