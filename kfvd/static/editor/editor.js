// The drawing board.

/** @import { Drag } from "../gestures.js" */
/** @import { Board } from "../protocol.js" */
/** @import { Host, Point, View } from "../types.js" */
/** @import { Drawing } from "./drawing.js" */
import { button, failed, h, onKeys, setText } from "../dom.js";
import { GraphView } from "../graph/graph-view.js";
import { SEMI_DECIDED, UNDECIDED } from "../graph/states.js";
import { byName } from "./by-name.js";
import * as edits from "./drawing.js";
import { Marking } from "./marking.js";

const DOUBLE_TAP_MS = 400;
/** @type {Record<string, number[]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const HINTS = {
  draw: "Click for a vertex. Drag from a vertex for an arc. Shift-drag moves, double-click renames.",
  move: "Drag a vertex to move it, or the background to pan. Double-click renames.",
};

/** @type {{subject: string, history: edits.History} | null} outlasts a page switch */
let kept = null;

/**
 * @param {HTMLElement} root
 * @param {Host<"editor">} host
 * @returns {Promise<View>}
 */
export async function create(root, host) {
  const board = await host.ask({ op: "open-board" });
  if (!board || "error" in board) return failed(root, board?.error ?? "");
  const { scene, semiDecided, marks } = board;
  if (kept?.subject !== host.subject) {
    kept = {
      subject: host.subject,
      history: new edits.History(edits.fromScene(scene, semiDecided, marks)),
    };
  }
  const { history } = kept;
  // Vertices may have been dragged in the player since.
  if (history.present.vertices.length === scene.nodes.length)
    history.present = edits.placedAs(history.present, scene);
  return new Editor(root, host, history, board);
}

export class Editor {
  /** @type {keyof typeof HINTS} */
  tool = "draw";
  /** @type {number | null} */
  vertex = null;
  /** @type {number | null} */
  arc = null;
  lastTap = 0;
  fitted = true;
  problem = "";
  listeners = new AbortController();

  /**
   * @param {HTMLElement} root
   * @param {Host<"editor">} host
   * @param {edits.History} history
   * @param {Board} board as Python last described it
   */
  constructor(root, host, history, board) {
    this.root = Object.assign(root, { editor: this }); // for browser tests
    this.host = host;
    this.history = history;
    this.board = board;
    this.graph = new GraphView(root, {
      tap: this.tap.bind(this),
      drag: this.drag.bind(this),
      steered: () => {
        this.fitted = false;
      },
      resized: () => this.fitted && this.fit(),
    });
    this.buttons = {
      draw: button("Draw arcs", () => this.setTool("draw")),
      move: button("Move", () => this.setTool("move")),
      rename: button("Rename", () => this.rename(), { hint: "Rename the selected vertex (F2)" }),
      remove: button("Delete", () => this.remove(), { hint: "Delete what is selected (Delete)" }),
      semi: button("Semi-decided", () => this.toggleSemi(), { hint: board.aboutSemiDecided }),
      undo: button("Undo", () => this.travel(true), { hint: "Ctrl+Z" }),
      redo: button("Redo", () => this.travel(false), { hint: "Ctrl+Shift+Z" }),
      tidy: button("Tidy layout", () => this.tidy()),
      clear: button("Clear", () => this.commit(edits.EMPTY, null)),
    };
    const { draw, move, rename, remove, semi, undo, redo, tidy, clear } = this.buttons;
    const groups = [
      [draw, move],
      [rename, remove, semi],
      [undo, redo],
      [tidy, clear],
    ];
    this.bar = h(
      "div",
      { class: "bar" },
      ...groups.map((group) => h("span", { class: "group" }, ...group)),
    );
    this.marking = new Marking(this);
    this.bar.append(byName(this), this.marking.element);
    this.hint = h("span");
    this.status = h("div", { class: "status", role: "status" });
    this.placeholder = h(
      "div",
      { class: "placeholder" },
      "Click anywhere to place the first vertex.",
    );
    this.graph.stage.append(this.placeholder);
    const fit = button("Fit the graph", () => this.fit(), { face: "Fit" });
    const header = h(
      "header",
      {},
      this.hint,
      h("span", { class: "group" }, ...this.graph.zoomButtons, fit),
    );
    this.panel = h("section", { class: "panel" }, header, this.graph.stage, this.status);
    root.replaceChildren(this.bar, this.panel);
    onKeys((event) => this.handleKey(event), this.listeners.signal);
    this.graph.setScene(edits.toScene(this.drawing, board.scene));
    this.render();
  }

  get drawing() {
    return this.history.present;
  }

  fit() {
    this.fitted = true;
    this.graph.camera = this.graph.whole(1.5);
    this.graph.draw();
  }

  /** @param {KeyboardEvent} event */
  handleKey({ key, ctrlKey, metaKey, shiftKey }) {
    const letter = ctrlKey || metaKey ? key.toLowerCase() : "";
    if (letter === "z" || letter === "y") this.travel(letter === "z" && !shiftKey);
    else if (key === "Delete" || key === "Backspace") this.remove();
    else if (key === "F2" || key === "Enter") this.rename();
    else if (key in ARROWS && this.vertex !== null) this.nudge(this.vertex, ARROWS[key]);
    else if (key === "Escape") this.select(null);
    else return false;
    return true;
  }

  /** @param {keyof typeof HINTS} tool */
  setTool(tool) {
    this.tool = tool;
    this.render();
  }

  /**
   * @param {number | null} vertex
   * @param {number | null} arc
   */
  select(vertex, arc = null) {
    [this.vertex, this.arc, this.problem] = [vertex, arc, ""];
    this.render();
  }

  /**
   * @param {number | null} vertex
   * @param {Point} point
   * @param {PointerEvent} event
   */
  tap(vertex, point, event) {
    const again =
      vertex !== null && vertex === this.vertex && event.timeStamp - this.lastTap < DOUBLE_TAP_MS;
    const hit = vertex === null ? this.graph.arcAt(point) : null;
    const arc = hit && this.drawing.arcs.findIndex(([u, v]) => u === hit.from && v === hit.to);
    this.lastTap = event.timeStamp;
    if (again) this.rename();
    else if (vertex !== null || arc !== null || this.tool === "move") this.select(vertex, arc);
    else this.commit(edits.addVertex(this.drawing, this.graph.toGraph(point)), null);
  }

  /**
   * @param {number | null} vertex
   * @param {PointerEvent} event
   * @param {Point} start
   * @returns {Drag | null}
   */
  drag(vertex, event, start) {
    if (vertex === null) return null;
    const { graph } = this;
    if (this.tool === "move" || event.shiftKey) {
      return graph.carry(vertex, start, (to) =>
        this.commit(edits.changeVertex(this.drawing, vertex, to), vertex),
      );
    }
    return {
      move: (point) => this.render([this.drawing.vertices[vertex], graph.toGraph(point)]),
      end: (point) => {
        if (!point) return this.render();
        // Let go over nothing, and the arc gets a new vertex to point at.
        const head = graph.vertexAt(point);
        const drawing =
          head === null ? edits.addVertex(this.drawing, graph.toGraph(point)) : this.drawing;
        this.commit(edits.addArc(drawing, vertex, head ?? drawing.vertices.length - 1), null);
      },
    };
  }

  remove() {
    if (this.vertex !== null) this.commit(edits.removeVertex(this.drawing, this.vertex), null);
    else if (this.arc !== null) this.commit(edits.removeArc(this.drawing, this.arc), null);
  }

  /** @param {string} problem */
  complain(problem) {
    this.problem = problem;
    this.render();
  }

  /**
   * @param {number} vertex
   * @param {number[]} direction
   */
  nudge(vertex, [dx, dy]) {
    const { x, y } = this.drawing.vertices[vertex];
    this.commit(
      edits.changeVertex(this.drawing, vertex, { x: x + 15 * dx, y: y + 15 * dy }),
      vertex,
    );
  }

  toggleSemi() {
    if (this.vertex === null) return;
    const semiDecided = !this.drawing.vertices[this.vertex].semiDecided;
    this.commit(edits.changeVertex(this.drawing, this.vertex, { semiDecided }), this.vertex);
  }

  rename() {
    const { vertex, drawing } = this;
    if (vertex === null) return;
    const { x, y } = this.graph.onScreen(vertex);
    const old = drawing.vertices[vertex].name;
    const style = `left: ${x}px; top: ${y + this.graph.stage.offsetTop}px`;
    const input = h("input", {
      type: "text",
      class: "rename",
      "aria-label": "Vertex name",
      value: old,
      style,
    });
    input.addEventListener("keydown", ({ key }) => {
      if (key === "Escape") input.value = old;
      if (key === "Escape" || key === "Enter") input.blur();
    });
    input.addEventListener("blur", () => {
      const name = input.value.trim();
      input.remove();
      if (!name || name === old || this.drawing.vertices[vertex]?.name !== old) return;
      if (this.drawing.vertices.some((other) => other.name === name)) {
        return this.complain(`There is already a vertex called ${name}.`);
      }
      this.commit(edits.changeVertex(this.drawing, vertex, { name }), vertex);
    });
    this.panel.append(input);
    input.focus();
    input.select();
  }

  async tidy() {
    const { drawing } = this;
    const reply = await this.host.ask({ op: "tidy-board", drawing });
    if (!reply || drawing !== this.drawing) return;
    if ("error" in reply) return this.complain(reply.error);
    this.commit(edits.placedAs(drawing, reply.scene), null);
    this.fit();
  }

  /** @param {boolean} back */
  travel(back) {
    if (!(back ? this.history.past : this.history.future).length) return;
    this.history.travel(back);
    this.changed(null);
    const { clientWidth, clientHeight } = this.graph.stage;
    const points = this.drawing.vertices.map((_, v) => this.graph.onScreen(v));
    const hidden = points.some(({ x, y }) => x < 0 || y < 0 || x > clientWidth || y > clientHeight);
    if (hidden && points.length < 100) this.fit();
  }

  /**
   * @param {Drawing} drawing
   * @param {number | null} selected
   */
  commit(drawing, selected) {
    if (drawing === this.drawing) return this.render();
    this.history.push(drawing);
    this.changed(selected);
  }

  /** @param {number | null} selected */
  async changed(selected) {
    this.fitted = false; // the board must not shift under the pointer
    const { drawing } = this;
    this.graph.setScene(edits.toScene(drawing, this.graph.scene));
    this.root.setAttribute("aria-busy", "true");
    this.select(selected);
    const reply = await this.host.ask({ op: "save-board", drawing, yielding: selected });
    if (!reply || drawing !== this.drawing) return;
    this.root.setAttribute("aria-busy", "false");
    if ("error" in reply) return this.complain(reply.error);
    // A vertex that had no room has been moved aside.
    this.history.present = edits.placedAs(drawing, reply.scene);
    this.graph.setScene(reply.scene);
    this.board = reply;
    this.render();
  }

  /** @param {[Point, Point] | null} band */
  render(band = null) {
    const { vertices, arcs } = this.drawing;
    const { buttons, board, vertex, arc } = this;
    const index = new Map(vertices.map(({ name }, v) => [name, v]));
    this.graph.show({
      states: vertices.map(({ semiDecided }) => (semiDecided ? SEMI_DECIDED : UNDECIDED)),
      knots: board.knots.map((knot) => knot.flatMap((name) => index.get(name) ?? [])),
      selected: vertex === null ? [] : [vertex],
      litArcs: arc === null ? [] : [arcs[arc]],
      band,
    });
    buttons.draw.setAttribute("aria-pressed", `${this.tool === "draw"}`);
    buttons.move.setAttribute("aria-pressed", `${this.tool === "move"}`);
    buttons.rename.disabled = buttons.semi.disabled = vertex === null;
    buttons.semi.ariaPressed = `${vertex !== null && !!vertices[vertex].semiDecided}`;
    this.marking.show();
    buttons.remove.disabled = vertex === null && arc === null;
    buttons.undo.disabled = !this.history.past.length;
    buttons.redo.disabled = !this.history.future.length;
    buttons.tidy.disabled = buttons.clear.disabled = !vertices.length;
    this.hint.textContent = HINTS[this.tool];
    this.placeholder.hidden = vertices.length > 0;
    this.status.classList.toggle("problem", !!this.problem);
    setText(this.status, this.problem || describeKnots(board));
  }

  repaint() {
    this.graph.repaint();
  }

  destroy() {
    this.listeners.abort();
    this.graph.destroy();
  }
}

/** @param {Board} board */
function describeKnots({ knots, aboutCycle }) {
  if (aboutCycle) return `No knot. ${aboutCycle}`;
  if (!knots.length) return "No knot. Draw a cycle with no arc leaving it, and it lights up.";
  const shown = knots
    .slice(0, 4)
    .map((knot) => `{${knot.slice(0, 8).join(", ")}${knot.length > 8 ? ", …" : ""}}`);
  const count = knots.length === 1 ? "1 knot" : `${knots.length} knots`;
  return `${count}, lit in orange: ${shown.join(" ")}${knots.length > 4 ? " …" : ""}.`;
}
