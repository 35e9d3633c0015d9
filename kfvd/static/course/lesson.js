// A lesson's tasks, one at a time. Python judges each move, and says what to show.

/** @import { Chapter, TaskMove, Painted, Showing, Try } from "../protocol.js" */
/** @import { Look } from "../graph/painter.js" */
/** @import { Host, View } from "../types.js" */
import { ClashPanel, loadNetworks } from "../clashes/clash-panel.js";
import { button, h } from "../dom.js";
import { GraphPanel } from "../graph/graph-panel.js";
import { trailsOf } from "../graph/motion.js";
import { TwoTrees } from "../tree/two-trees.js";
import { isDone, markDone, openLesson } from "./course.js";
import { Curves } from "./curves.js";
import { Dials } from "./dials.js";
import { Pointing } from "./pointing.js";

const PACE = 0.6; // slower than the player, so that each wave can be followed
const VERDICTS = { neutral: "", right: "Right. ", wrong: "Not quite. ", done: "Done. " };
const [GLANCE_MS, LETTER_MS] = [500, 22]; // "Show me" waits for each reply to be read
const HALO = 0.45; // the age of a ripple that stands clear of any ring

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
  /** @type {Showing | null} */
  showing = null;
  hinted = false;
  /** @type {TaskMove[] | null} what "Show me" has yet to do, while it is at work */
  script = null;
  timer = 0;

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
    this.curves = new Curves();
    this.views = h("div", { class: "board" }, this.trees.element, this.curves.element);
    this.pointing = new Pointing(root, () => this.paint());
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
    this.help = button("Hint", () => this.helpOn());
    this.hint = h("p", { class: "hint", role: "status" });
    this.reply = h("div", { class: "reply" }, this.feedback, this.next, this.help);
    const again = button("Start over", () => this.start(this.index));
    this.toolbar = toolbar("Tasks", [...this.steps, again]);
    // The sheet puts the board under the prompt. Here it is last, to keep its legend out of Tab's way.
    root.replaceChildren(
      this.toolbar.element,
      this.prompt,
      this.dials.element,
      h("div", { class: "moves" }, this.chips, this.buttons),
      this.hint,
      this.reply,
      this.views,
    );
    this.start(
      Math.max(
        0,
        this.lesson.tasks.findIndex((task) => !isDone(this.lesson, task)),
      ),
    );
  }

  get graph() {
    return this.panel?.graph;
  }

  /** @param {number} index */
  start(index) {
    this.hinted &&= index === this.index;
    [this.index, this.moves, this.showing] = [index, [], null];
    this.toolbar.enterAt(index);
    this.move({ state: [] });
  }

  advance() {
    if (this.index + 1 === this.steps.length) return openLesson(this.following.number);
    this.start(this.index + 1);
    this.prompt.focus({ preventScroll: true });
    this.root.scrollIntoView({ block: "nearest" });
  }

  /** First the hint, then the task acted out from its start, and then the rest of that at once. */
  helpOn() {
    const { showing, script } = this;
    if (!showing) return;
    clearTimeout(this.timer);
    if (script) this.send(...script.splice(0));
    else if (this.hinted) {
      [this.moves, this.script] = [[], [...showing.solution]];
      this.send({ state: [] });
    }
    this.hinted = true;
    this.showHelp(showing);
    this.reply.scrollIntoView({ block: "nearest" });
  }

  /** @param {Partial<Try>} move the student's own, which takes over from "Show me" */
  move(move) {
    clearTimeout(this.timer);
    this.script = null;
    this.send(move);
  }

  /** @param {Partial<Try>[]} moves */
  async send(...moves) {
    this.moves.push(...moves);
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
    const { script } = this;
    const pause = GLANCE_MS + LETTER_MS * (this.showing?.text.length ?? 0);
    if (script?.length) this.timer = setTimeout(() => this.send(...script.splice(0, 1)), pause);
    else this.script = null;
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
    [this.showing, this.state] = [showing, showing.state];
    this.pointing.show(picture);
    this.showPicture(picture, afresh);
    this.showClashes(showing);
    this.trees.element.hidden = !trees;
    this.trees.show(trees ?? "");
    this.curves.show(showing);
    this.dials.show(showing, afresh || !!this.script);
    this.showButtons(showing);
    this.prompt.replaceChildren(...this.marked(showing.prompt, picture?.asked));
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
    this.showHelp(showing);
    if (!afresh && !showing.sliders.length) this.reply.scrollIntoView({ block: "nearest" });
  }

  /** @param {Showing} showing */
  showHelp({ hint, verdict }) {
    const done = verdict === "done";
    if (done && this.help.matches(":focus")) this.next.focus({ preventScroll: true });
    this.help.hidden = done;
    this.help.textContent = this.script ? "Skip to the end" : this.hinted ? "Show me" : "Hint";
    // Only when it changes, or a screen reader would say it after every move.
    const wanted = this.hinted && !done ? hint : "";
    if (this.hint.dataset.text === wanted) return;
    this.hint.dataset.text = wanted;
    this.hint.replaceChildren(...(wanted ? this.marked(`**Hint.** ${wanted}`) : []));
  }

  /**
   * @param {string} text with Markdown's emphasis, and vertices as the narration writes them
   * @param {string} withheld a set that is not to be given away
   */
  marked(text, withheld = "") {
    return text.split(/(\*+[^*]+\*+)/).flatMap((part, i) => {
      const nodes = this.pointing.within(part.replaceAll("*", ""), withheld);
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
      for (const [vertex, chip] of chips.entries()) chip.dataset.vertex = `${vertex}`;
      this.chips.replaceChildren(...(picture?.clickable ? chips : []));
    }
    if (!picture || !this.panel) return;
    const { stage, motion, named, asked, clickable, ...look } = picture;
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

  /** The task's own look, with whatever is pointed at. */
  paint() {
    const look = this.clashes?.inDigraph(this.look) ?? this.look;
    const { pointed } = this.pointing;
    if (!pointed) return this.panel?.show(look);
    const { label, vertices } = pointed;
    const isSet = label.length > 1;
    this.panel?.show({
      ...look,
      ripples: [{ vertices, colour: "accent", age: HALO }],
      ...(isSet ? { marks: {}, selected: vertices, tags: { [label]: vertices } } : {}),
      aside: vertices.length ? "" : `${label} is empty here.`,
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
        explained: () => this.paint(),
      });
      this.views.append(this.clashes.element);
    }
    this.clashes.show(clashes.drawing, clashes.look, this.names);
  }

  /** @param {Painted} picture */
  newPanel({ stage, clickable }) {
    const panel = new GraphPanel(this.root, stage, {
      ask: async () => null,
      hover: (vertex) =>
        panel.graph.stage.classList.toggle("pointing", clickable && vertex !== null),
      tap: (vertex) => clickable && vertex !== null && this.move({ vertex }),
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
    this.pointing.destroy();
    clearTimeout(this.timer);
  }
}

/**
 * Buttons that are one stop for Tab, and that the arrow keys move among.
 * @param {string} label
 * @param {HTMLElement[]} buttons
 */
function toolbar(label, buttons) {
  const enterAt = (/** @type {number} */ index) => {
    for (const [i, other] of buttons.entries()) other.tabIndex = i === index ? 0 : -1;
  };
  const onkeydown = (/** @type {KeyboardEvent} */ event) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!step) return;
    const from = buttons.indexOf(/** @type {HTMLElement} */ (event.target));
    const index = (from + step + buttons.length) % buttons.length;
    enterAt(index);
    buttons[index].focus();
  };
  const attributes = { class: "steps", role: "toolbar", "aria-label": label, onkeydown };
  return { element: h("div", attributes, ...buttons), enterAt };
}
