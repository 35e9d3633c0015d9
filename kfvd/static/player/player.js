// The player: puts the panels together and paints them from the playback's current frame.

import { Debugger } from "../debugger/debugger.js";
/** @import { Counted, Frame, Opening } from "../protocol.js" */
/** @import { Host, View } from "../types.js" */
import { button, dialog, failed, grid, h, onKeys, withNames } from "../dom.js";
import { GraphPanel } from "../graph/graph-panel.js";
import { IN_SEARCH, TERMS } from "../graph/states.js";
import { Names } from "../names.js";
import { showTips } from "../tips.js";
import { TreePanel } from "../tree/tree-panel.js";
import { chooser } from "./chooser.js";
import { Controls } from "./controls.js";
import { FirstMinute } from "./first-minute.js";
import { lookOf } from "./look.js";
import { Panels } from "./panels.js";
import { Playback } from "./playback.js";
import { Predict, wasPredicting } from "./predict.js";
import { Presenting } from "./presenting.js";
import { Pseudocode } from "./pseudocode.js";
import { roomIn } from "./set-text.js";
import { Status } from "./status.js";
import { Symbols } from "./symbols.js";
import { Timeline } from "./timeline.js";
import { VertexTable } from "./vertex-table.js";

const [LEAST_FONT, PRESENTED_FONT] = [12, 16]; // pixels
const LONG_SENTENCE = 1.75; // lines of the usual type, beyond which it is set smaller

/**
 * @param {HTMLElement} root
 * @param {Host<"player">} host
 * @returns {Promise<View>}
 */
export async function create(root, host) {
  root.replaceChildren(h("p", { class: "muted" }, "Working out the first steps…"));
  const opening = await host.ask({ op: "open" });
  if (!opening || "error" in opening) return failed(root, opening?.error ?? "");
  // Names are measured once, so their font must be there.
  await document.fonts.load(getComputedStyle(root).font).catch(() => {});
  const predicting = host.props.predict || (await wasPredicting(host));
  return new Player(root, host, /** @type {Opening & Counted} */ (opening), predicting);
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
  /** Set while a step is rendered ahead of its frame, which only one may be. */
  ahead = 0;
  listeners = new AbortController();

  /**
   * @param {HTMLElement} root
   * @param {Host<"player">} host
   * @param {Opening & Counted} opening
   * @param {boolean} predicting
   */
  constructor(root, host, opening, predicting) {
    const { names, labels, spellings } = opening.scene;
    this.names = names;
    const { algorithm } = opening;
    const { glossary, sets } = algorithm;
    this.labels = labels;
    this.algorithm = algorithm;
    this.symbols = new Symbols(algorithm.symbols);
    this.props = host.props;
    /** Whether it is the app's main view, and not a part of a lesson or an exported page. */
    this.ownsScreen = !host.inset && !host.props.recorded;
    this.root = Object.assign(root, { player: this }); // for browser tests and benchmarks
    this.playback = new Playback(host, opening);
    this.predict = new Predict(this);
    this.timeline = new Timeline(this);
    this.controls = new Controls(this.playback, this.predict, this.timeline);
    /** Whether Python is there to answer. It is not in an exported page. */
    this.live = !host.props.recorded;
    this.panel = new GraphPanel(
      root,
      { ...opening, glossary, sets },
      {
        ask: (request) => this.playback.ask(request),
        hover: (v) => this.hover(v),
        tap: (v) => this.pin(v),
        found: (v) => (this.predict.on ? this.predict.found(v) : this.pinned === v || this.pin(v)),
        live: this.live,
        stepping: true,
      },
    );
    this.graph = this.panel.graph;
    const [chips, members] = [600, 400].map((weight) => new Names(spellings, root, weight));
    this.chips = chips;
    this.tree = new TreePanel(root, this.playback, algorithm, chips, {
      jump: (path) => this.controls.jump({ path }),
      changed: () => this.schedule(),
    });
    this.presenting = new Presenting(root, () => this.refresh(), this.listeners.signal);
    this.pseudocode = new Pseudocode(algorithm, this.symbols, (line, text) => {
      if (!this.live || this.predict.on) return;
      this.debugger.setOpen(true);
      this.debugger.showTab(1);
      this.debugger.breakpoints.set("line", line, text);
    });
    this.table = new VertexTable(chips, members, algorithm, this.symbols, () => this.refresh());
    this.status = new Status(members, algorithm, this.playback.prices, this.symbols, () =>
      this.refresh(),
    );
    this.debugger = new Debugger(this, opening.guilt);
    const modes = [
      this.live || host.props.predict ? this.predict.toggle : "",
      this.live ? this.debugger.toggle : "",
    ];
    this.chooser = chooser(this);
    if (this.ownsScreen) this.timeline.onwards.after(this.chooser);
    this.firstMinute = new FirstMinute(this);
    this.panels = new Panels(root, this.ownsScreen, () => this.render());
    this.controls.element.append(
      this.predict.handIn.element,
      this.panels.element,
      h("span", { class: "group modes" }, ...modes, this.presenting.toggle),
      this.firstMinute.ways,
    );
    const symbols = dialog("Symbols", grid([], Object.entries(glossary)));
    this.panel.tools.prepend(button("Symbols", () => symbols.showModal()));
    this.fault = h("p", { class: "warning fault", role: "alert", hidden: "" });
    this.tree.element.append(this.fault);
    this.narration = h("p", {
      class: "narration",
      "aria-live": "polite",
      "aria-atomic": "true",
      tabindex: 0,
    });
    this.telling = h("div", { class: "telling" }, this.narration, this.predict.ways);
    this.main = this.assemble();
    this.room = roomIn(this.main, () => this.refresh());
    root.replaceChildren(
      this.main,
      this.debugger.element,
      ...this.debugger.dialogs,
      symbols,
      this.predict.warning,
    );
    for (const element of [this.narration, this.table.element]) {
      element.addEventListener("pointerover", (event) => this.hover(vertexOf(event)));
      element.addEventListener("pointerleave", () => this.hover(null));
      element.addEventListener("click", (event) => this.pin(vertexOf(event)));
    }
    for (const { element } of [
      this.predict,
      this.pseudocode,
      this.table,
      this.status,
      this.debugger,
    ])
      showTips(element);
    showTips(this.telling);
    root.addEventListener("pointerover", ({ target }) => {
      const name = /** @type {Element} */ (target).closest(":not(tr)[data-vertex]");
      name?.setAttribute("title", names[Number(name.getAttribute("data-vertex"))]);
    });
    onKeys((event) => this.handleKey(event), this.listeners.signal);
    this.playback.onChange = () => this.schedule();
    if (predicting) this.predict.resume();
    else this.debugger.resume();
    this.presenting.resume(this.props.document);
    this.repaint();
    if (document.activeElement === document.body && !host.inset && window === window.top) {
      const { doorstep } = this.firstMinute.greeting ? this.firstMinute : this.controls;
      const first = predicting ? this.predict.onward : doorstep;
      first.focus({ preventScroll: true });
    }
    document.fonts.ready.then(() => this.listeners.signal.aborted || this.repaint());
  }

  /** The controls come first, for the Tab key. The style sheet puts the pictures above them. */
  assemble() {
    const { panels, panel, tree, pseudocode, table, status } = this;
    for (const [name, { tools, element }] of Object.entries({
      graph: panel,
      tree,
      pseudocode,
      table,
      sets: status,
    }))
      tools.append(panels.enlarger(name, element));
    const details = h(
      "div",
      { class: "details" },
      pseudocode.element,
      panels.divider("pseudocode", pseudocode.element, "left"),
      table.element,
      panels.divider("sets", status.element, "right"),
      status.element,
    );
    const below = h("div", { class: "below" }, this.telling, this.predict.element);
    below.append(panels.divider("details", below, "bottom"), details);
    return h(
      "div",
      { class: "main" },
      this.firstMinute.element,
      this.controls.element,
      h(
        "div",
        { class: "views" },
        panel.element,
        panels.divider("tree", tree.element, "right"),
        tree.element,
      ),
      below,
    );
  }

  /** @param {KeyboardEvent} event */
  handleKey(event) {
    const { key, ctrlKey, metaKey, altKey } = event;
    if (key === "Escape" && this.pinned !== null) this.pin(null);
    else if (key === "Escape" && this.panels.enlarged) this.panels.choose({ enlarged: "" });
    else if (key === "Escape" && this.presenting.on) this.presenting.set(false);
    else if (key === "p" && !ctrlKey && !metaKey && !altKey)
      this.presenting.set(!this.presenting.on);
    else if (key === "Enter") return this.predict.enter(event);
    else if (!this.controls.handleKey(event))
      return this.live && !this.predict.on && this.debugger.handleKey(event);
    // The wait for the screen's next frame is time enough for most of a step's work.
    if (this.scheduled && !this.ahead) {
      this.render();
      this.ahead = requestAnimationFrame(() => {
        this.ahead = 0;
      });
    }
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
    this.shown = [];
    this.render();
  }

  render() {
    const { frame, settled } = this.playback;
    const note = this.playback.note || this.predict.closing || this.debugger.guiltHere?.text;
    const pointed = this.predict.on ? null : (this.hovered ?? this.pinned);
    cancelAnimationFrame(this.scheduled);
    this.scheduled = 0;
    this.arrange();
    this.showTree();
    const preview = this.predict.quiz ? null : (this.tree.preview ?? this.timeline.preview);
    const previewed = JSON.stringify(preview);
    const [lastFrame, lastNote, lastPointed, lastRows, lastPreviewed] = this.shown;
    this.shown = [frame, note, pointed, frame.table.rows, previewed];
    if (frame !== lastFrame || note !== lastNote) {
      this.narrate(note);
      this.pseudocode.show(this.predict.quiz ? [] : frame.lines);
      this.status.showFigures({ ...frame, ...this.predict.quiz?.figures });
    }
    const moved = frame !== lastFrame || pointed !== lastPointed || frame.table.rows !== lastRows;
    if (moved || previewed !== lastPreviewed) this.showVertices(pointed, preview);
    if (previewed !== (lastPreviewed ?? previewed)) this.panel.reframe(true);
    const { fault } = this.playback.totals;
    if (this.fault.hidden === !!fault)
      Object.assign(this.fault, { hidden: !fault, textContent: `${fault}.` });
    this.debugger.toggle.hidden = this.chooser.hidden = this.predict.on;
    this.panel.setLeastFont(this.presenting.on ? PRESENTED_FONT : 0);
    this.controls.show();
    this.debugger.show();
    this.root.dataset.step = frame.key;
    this.root.setAttribute("aria-busy", `${!settled}`);
    if (frame !== lastFrame) this.pseudocode.scroll();
    if (moved && this.hovered === null) this.table.scroll();
  }

  showTree() {
    const { tree } = this;
    const leastFont = this.presenting.on ? PRESENTED_FONT : LEAST_FONT;
    const mostFont = leastFont + (this.panels.enlarged ? 12 : 4);
    tree.show({ secret: this.predict.on, plain: this.firstMinute.plain, leastFont, mostFont });
    if (!this.graph.size.height) return;
    // Not the graph's own height: that changes as its legend wraps, and so with the answer.
    const height = Math.max(tree.view.box.height - 2 * this.room.font, 100);
    const graph = this.panel.widthWanted(height);
    const wanted = `${tree.widthWanted(this.room.width * this.room.font, graph)}px`;
    if (tree.element.style.getPropertyValue("--wanted") !== wanted)
      tree.element.style.setProperty("--wanted", wanted);
  }

  /** @param {string | undefined} note */
  narrate(note) {
    const { firstMinute, narration, predict } = this;
    const { frame } = this.playback;
    const symbols = firstMinute.remark();
    const text = predict.introduction || (firstMinute.plainly(frame) ?? frame).text;
    narration.replaceChildren(
      ...(note ? [h("b", { class: "note" }, ...withNames(note, this.labels)), " "] : []),
      ...(firstMinute.plain
        ? withNames(text, this.labels)
        : this.sentence(`${text} ${symbols}`.trim())),
    );
    narration.classList.toggle("answer", frame.kind === "answer");
    // A letter is about half an em wide. Measuring would lay the page out.
    const lines = (0.5 * (narration.textContent ?? "").length) / this.room.width;
    narration.classList.toggle("long", lines > LONG_SENTENCE);
  }

  /** Shows the parts of the screen that belong to the mode and the step. */
  arrange() {
    const { firstMinute, predict, presenting } = this;
    firstMinute.follow();
    predict.follow();
    if (this.playback.totals.fault) this.panels.chosen.tree = true; // where it is reported
    // A panel that was hidden could not scroll to its line.
    if (this.panels.show(firstMinute.arrived ?? presenting.panels, presenting.on)) this.shown = [];
    this.root.classList.toggle("plain", firstMinute.plain);
    this.controls.patient = !!firstMinute.arrived;
    this.telling.hidden = !!predict.quiz || firstMinute.greeting;
    this.tellPage("first-minute", !!firstMinute.arrived);
    this.tellPage("greeted", true);
    this.tellPage("predicting", predict.on && !predict.finished);
  }

  /**
   * @param {number | null} pointed
   * @param {TreePanel["preview"]} preview of another node, which the graph shows in place of the step
   */
  showVertices(pointed, preview) {
    const { frame } = this.playback;
    let row = frame.focus;
    let otherwise = this.algorithm.words.pointing;
    const { on: predicting, quiz } = this.predict;
    if (predicting) {
      row = frame.kind === "enter" && !quiz ? row : null;
      otherwise = this.algorithm.words.predicting;
    }
    if (pointed !== null && pointed !== row?.vertex) {
      const state = frame.states[pointed];
      row = frame.table.rows.find(({ vertex }) => vertex === pointed) ?? null;
      otherwise = `@${pointed}: ${TERMS[state]}. ${this.algorithm.glossary[TERMS[state]]}`;
      if (!row && IN_SEARCH.includes(state)) this.playback.fetchRow(pointed);
    }
    this.panel.show(lookOf(this, row, pointed, preview), this.stepTaken(!!quiz || !!preview));
    this.table.show(quiz?.table ?? frame.table, row?.vertex ?? null, predicting);
    const earlier = row === frame.focus && frame.focusIsEarlier;
    this.status.showSets(row, row ? [] : this.sentence(otherwise), earlier);
  }

  /**
   * How the graph has moved on since it was last painted, if it has.
   * @param {boolean} asking whether another picture stands in for the step's
   */
  stepTaken(asking) {
    const { frame, frames, index } = this.playback;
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
    this.playback.onChange = () => {};
    cancelAnimationFrame(this.scheduled);
    this.listeners.abort();
    this.presenting.leave(this.props.document);
    this.tellPage("predicting", false);
    this.tellPage("first-minute", false);
    this.controls.pause();
    for (const part of [this.playback, this.panel, this.tree, this.debugger]) part.destroy();
    for (const { room } of [this, this.table, this.status]) room.stop();
  }
}

/** @param {Event} event */
function vertexOf(event) {
  const marked = /** @type {Element} */ (event.target).closest(":is(tr, .name)[data-vertex]");
  return marked ? Number(marked.getAttribute("data-vertex")) : null;
}
