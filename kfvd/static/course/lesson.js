// A lesson's tasks, one at a time. Python judges each move, and says what to show.

/** @import { Chapter, Painted, Showing, Try } from "../protocol.js" */
/** @import { Look } from "../graph/painter.js" */
/** @import { Host, View } from "../types.js" */
import { ClashPanel, loadNetworks } from "../clashes/clash-panel.js";
import { button, h, withNames } from "../dom.js";
import { GraphPanel } from "../graph/graph-panel.js";
import { trailsOf } from "../graph/motion.js";
import { TwoTrees } from "../tree/two-trees.js";
import { isDone, markDone, openLesson } from "./course.js";
import { Dials } from "./dials.js";

const PACE = 0.6; // slower than the player, so that each wave can be followed
const VERDICTS = { neutral: "", right: "Right. ", wrong: "Not quite. ", done: "Done. " };

/** Whether the last lesson was left by its own button, whose focus then has to go somewhere. */
let ledHere = false;

/**
 * @param {HTMLElement} root
 * @param {Host<"lesson">} host
 * @returns {Promise<View>}
 */
export async function create(root, host) {
  return new Lesson(root, host);
}

class Lesson {
  index = 0;
  /** @type {number[]} */
  state = [];
  /** @type {string[]} */
  names = [];
  /** @type {Partial<Try>[]} those not yet sent, since each needs the state that the last gives */
  moves = [];
  busy = false;
  /** @type {GraphPanel | null} */
  panel = null;
  drawn = "";
  /** @type {ClashPanel | null} */
  clashes = null;
  /** @type {Look} the task's own, which pointing at a clash covers for a while */
  look = { states: "" };

  /**
   * @param {HTMLElement} root
   * @param {Host<"lesson">} host
   */
  constructor(root, host) {
    const { lessons, current } = host.props;
    const place = lessons.findIndex(({ number }) => number === current);
    this.root = Object.assign(root, { lesson: this }); // for browser tests
    this.host = host;
    /** @type {Chapter} */
    this.lesson = lessons[place];
    this.following = lessons[place + 1];
    this.steps = this.lesson.tasks.map((_, i) => button(`Task ${i + 1}`, () => this.start(i)));
    this.prompt = h("p", { class: "prompt", tabindex: -1 });
    this.trees = new TwoTrees(null);
    this.views = h("div", { class: "board" }, this.trees.element);
    // The figure always fits, so the wheel scrolls the page.
    this.views.addEventListener("wheel", (event) => event.stopPropagation(), { capture: true });
    this.dials = new Dials((state) => {
      this.moves = this.moves.filter((move) => !move.state?.length);
      this.move({ state });
    });
    this.chips = h("div", { class: "answers", role: "group", "aria-label": "The vertices" });
    this.buttons = h("div", { class: "answers" });
    this.feedback = h("p", { role: "status" });
    this.next = button("Next", () => this.advance());
    this.reply = h("div", { class: "reply" }, this.feedback, this.next);
    const again = button("Start over", () => this.start(this.index));
    root.replaceChildren(
      h("div", { class: "steps" }, ...this.steps, again),
      this.prompt,
      this.views,
      this.dials.element,
      h("div", { class: "moves" }, this.chips, this.buttons),
      this.reply,
    );
    this.start(
      Math.max(
        0,
        this.lesson.tasks.findIndex((task) => !isDone(this.lesson, task)),
      ),
    );
    if (ledHere) {
      this.prompt.focus({ preventScroll: true });
      document.querySelector(".st-key-course")?.scrollIntoView({ block: "end" });
    }
    ledHere = false;
  }

  get graph() {
    return this.panel?.graph;
  }

  /** @param {number} index */
  start(index) {
    [this.index, this.moves] = [index, []];
    this.move({ state: [] });
  }

  advance() {
    ledHere = this.index + 1 === this.steps.length;
    if (ledHere) return openLesson(this.following.number);
    this.start(this.index + 1);
    this.prompt.focus({ preventScroll: true });
    this.root.scrollIntoView({ block: "nearest" });
  }

  /** @param {Partial<Try>} move */
  async move(move) {
    this.moves.push(move);
    this.clashes?.release();
    if (this.busy) return;
    this.busy = true;
    this.root.setAttribute("aria-busy", "true");
    for (let next = this.moves.shift(); next; next = this.moves.shift()) {
      const { index, state } = this;
      const task = this.lesson.tasks[index];
      const reply = await this.host.ask({
        op: "try",
        task,
        state,
        vertex: null,
        button: "",
        ...next,
      });
      const unloaded = reply && "clashes" in reply && reply.clashes && (await this.loadNetworks());
      if (!reply || index !== this.index) continue;
      if ("error" in reply) this.feedback.replaceChildren(reply.error);
      else if (unloaded) this.feedback.replaceChildren(unloaded);
      else this.show(reply, next.state?.length === 0);
    }
    this.busy = false;
    this.root.setAttribute("aria-busy", "false");
  }

  /** @returns {Promise<string>} what went wrong, if anything */
  loadNetworks() {
    return loadNetworks(this.host.props.library).then(
      () => "",
      (error) => error.message,
    );
  }

  /**
   * @param {Showing} showing
   * @param {boolean} afresh
   */
  show(showing, afresh) {
    const { picture, trees, verdict, text } = showing;
    const { lesson, index } = this;
    this.state = showing.state;
    this.showPicture(picture, afresh);
    this.showClashes(showing);
    this.trees.element.hidden = !trees;
    this.trees.show(trees ?? "");
    this.dials.show(showing, afresh);
    this.showButtons(showing);
    this.prompt.replaceChildren(...this.marked(showing.prompt));
    const opening = VERDICTS[verdict] ? [h("b", {}, VERDICTS[verdict])] : [];
    this.feedback.replaceChildren(...opening, ...this.marked(text));
    this.reply.dataset.verdict = text ? verdict : "";
    if (verdict === "done") markDone(lesson, lesson.tasks[index]);
    this.steps.forEach((step, i) => {
      step.setAttribute("aria-current", i === index ? "step" : "false");
      step.classList.toggle("finished", isDone(lesson, lesson.tasks[i]));
    });
    this.next.textContent =
      index + 1 < this.steps.length ? "Next task" : `Next: ${this.following.name}`;
    this.next.hidden = !isDone(lesson, lesson.tasks[index]);
    this.next.classList.toggle("primary", verdict === "done");
    if (!afresh && !showing.sliders.length) this.reply.scrollIntoView({ block: "nearest" });
  }

  /** @param {string} text with Markdown's emphasis, and vertices as the narration writes them */
  marked(text) {
    return text.split(/(\*+[^*]+\*+)/).flatMap((part, i) => {
      const nodes = withNames(part.replaceAll("*", ""), this.names);
      return i % 2 ? [h(part.startsWith("**") ? "b" : "i", {}, ...nodes)] : nodes;
    });
  }

  /**
   * @param {Painted | null} picture
   * @param {boolean} afresh
   */
  showPicture(picture, afresh) {
    const names = picture?.stage.scene.names ?? [];
    if (afresh || `${names}` !== `${this.names}`) {
      this.panel?.destroy();
      this.panel?.element.remove();
      [this.panel, this.names, this.drawn] = [picture && this.newPanel(picture), names, ""];
      const chips = names.map((name, vertex) => button(name, () => this.move({ vertex })));
      this.chips.replaceChildren(...chips);
    }
    if (!picture || !this.panel) return;
    const { stage, motion, ...look } = picture;
    const drawn = JSON.stringify(stage.scene);
    if (drawn !== this.drawn) this.panel.graph.setScene(stage.scene);
    this.drawn = drawn;
    this.panel.director.mode = "fit";
    this.look = { ...look, trails: trailsOf(motion) };
    this.panel.show(this.look, { motion, pace: PACE, wide: true });
    [...this.chips.children].forEach((chip, v) => {
      chip.setAttribute("aria-pressed", `${look.selected.includes(v)}`);
    });
  }

  /** @param {Showing} showing */
  showClashes({ clashes }) {
    if (!clashes) {
      this.clashes?.destroy();
      this.clashes?.element.remove();
      this.clashes = null;
      return;
    }
    if (!this.clashes) {
      this.clashes = new ClashPanel(this.root, {
        tap: (vertex) => this.move({ vertex }),
        explained: () => this.panel?.show(this.clashes?.inDigraph(this.look) ?? this.look),
      });
      this.views.append(this.clashes.element);
    }
    this.clashes.show(clashes.drawing, clashes.look, this.names);
  }

  /** @param {Painted} picture */
  newPanel({ stage }) {
    const panel = new GraphPanel(this.root, stage, {
      ask: async () => null,
      hover: (vertex) => panel.graph.stage.classList.toggle("pointing", vertex !== null),
      tap: (vertex) => vertex === null || this.move({ vertex }),
      live: false,
      stepping: false,
    });
    this.views.prepend(panel.element);
    return panel;
  }

  /** @param {Showing} showing */
  showButtons({ buttons: labels, pressed, leading }) {
    const { buttons } = this;
    if (buttons.dataset.labels !== `${labels}`) {
      const focused = buttons.matches(":focus-within");
      buttons.dataset.labels = `${labels}`;
      buttons.replaceChildren(
        ...labels.map((label) => button(label, () => this.move({ button: label }))),
      );
      if (focused) this.chips.querySelector("button")?.focus({ preventScroll: true });
    }
    for (const choice of buttons.children)
      if (pressed) choice.setAttribute("aria-pressed", `${choice.textContent === pressed}`);
      else choice.classList.toggle("primary", choice.textContent === leading);
  }

  repaint() {
    this.panel?.graph.repaint();
    this.panel?.show(this.panel.look);
    this.clashes?.repaint();
  }

  destroy() {
    this.panel?.destroy();
    this.clashes?.destroy();
    this.trees.destroy();
  }
}
