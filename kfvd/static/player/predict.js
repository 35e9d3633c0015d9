// Predict mode: holds each decision back behind Python's questions about it.

/** @import { Look } from "../graph/painter.js" */
/** @import { Player } from "./player.js" */
/** @import { Mark, Marking, Prompt, Quiz } from "../protocol.js" */
import { button, h, setText } from "../dom.js";
import { IN_SEARCH, verticesIn } from "../graph/states.js";
import { remember } from "../storage.js";

const MOST_CHIPS = 40;
const INTRODUCTION =
  "Be the algorithm: before each decision, you are asked what it does next. Tap or point at an underlined symbol for its meaning.";

export class Predict {
  on = false;
  waiting = false;
  /** @type {Quiz | null} */
  quiz = null;
  /** Which of the quiz's questions is on screen. */
  index = 0;
  /** @type {number[]} */
  picked = [];
  /** @type {Marking | null} */
  marking = null;
  /** @type {Map<string, boolean>} each question counts once, however often it is passed */
  results = new Map();

  /** @param {Player} player */
  constructor(player) {
    this.player = player;
    this.toggle = button("Predict", () => this.setOn(!this.on), {
      hint: "Stop before each decision and ask what comes next",
    });
    this.score = h("span", { class: "score", role: "status", hidden: "" });
    this.text = h("p", { "aria-live": "polite", tabindex: -1 });
    // Not a form, which a sandboxed frame would refuse to submit.
    this.answers = h("div", { class: "answers" });
    // The second half of a double click would answer a question that nobody has read.
    const ignoreSecond = (/** @type {PointerEvent} */ event) => {
      const toggles = /** @type {Element} */ (event.target).matches("[aria-pressed]");
      if (event.detail > 1 && event.pointerType === "mouse" && !toggles) event.stopPropagation();
    };
    this.answers.addEventListener("click", ignoreSecond, { capture: true });
    this.element = h("div", { class: "question", hidden: "" }, this.text, this.answers);
    this.onward = button("Next", () => (this.finished ? this.restart() : this.forward()));
    this.onward.classList.add("primary", "onward");
  }

  get unanswered() {
    return !!this.quiz && !this.marking;
  }

  get finished() {
    const { atEnd, settled, frame, totals } = this.player.playback;
    return this.on && settled && (atEnd || (!!totals.cut && frame.step === totals.lastStep));
  }

  restart() {
    this.results.clear();
    this.player.controls.jump({ key: ":0" });
  }

  /** Keeps up with the step on screen. */
  follow() {
    const { finished, onward, player } = this;
    onward.hidden = !this.on || !!this.quiz;
    setText(onward, finished ? "Try again" : player.playback.atStart ? "Start" : "Next");
    if (finished && this.results.size && player.live && player.props.predict)
      remember("localStorage", "exercise finished", true);
  }

  /** What to say in place of the opening, which may tell how the run will go. */
  get introduction() {
    return this.on && this.player.playback.atStart ? INTRODUCTION : "";
  }

  /** @param {boolean} on */
  setOn(on) {
    const { player } = this;
    [this.on, this.quiz] = [on, null];
    player.controls.pause();
    if (on) {
      player.debugger.setOpen(false);
      if (player.playback.atEnd) player.playback.jump({ key: ":0" });
      if (player.playback.level !== 1) player.playback.setLevel(1);
    }
    this.toggle.setAttribute("aria-pressed", `${on}`);
    this.show();
  }

  async forward() {
    const { playback } = this.player;
    if (this.quiz) return this.marking ? this.advance(this.index + 1) : undefined;
    if (this.waiting || !playback.settled || playback.atEnd) return;
    const { key } = playback.frame;
    this.waiting = true;
    const quiz = await playback.ask({ op: "quiz" });
    this.waiting = false;
    if (!this.on || playback.frame.key !== key) return;
    this.quiz = "error" in quiz ? null : quiz;
    this.advance(0);
  }

  /** @returns {boolean} whether there was a question to put away */
  dismiss() {
    const open = !!this.quiz;
    this.quiz = null;
    this.show();
    return open;
  }

  /** @param {number} from */
  advance(from) {
    const { quiz } = this;
    this.index =
      quiz?.questions.findIndex((_, i) => i >= from && !this.results.has(`${quiz.key} ${i}`)) ?? -1;
    [this.picked, this.marking] = [[], null];
    if (this.index >= 0) return this.show();
    this.quiz = null;
    this.player.playback.step(1);
    this.show();
    // So that Enter goes on. A held key must not run through the end and wipe the score.
    this.player.render();
    (this.finished ? this.player.narration : this.onward).focus({ preventScroll: true });
  }

  /** The vertices that an answer may hold. */
  get present() {
    return verticesIn(this.quiz?.states ?? "", IN_SEARCH);
  }

  /** @param {number} vertex that Find has looked up, which picks one that has no button */
  found(vertex) {
    if (this.present.indexOf(vertex) >= MOST_CHIPS) this.pick(vertex);
  }

  /** @param {number | null} vertex */
  pick(vertex) {
    const form = this.quiz?.questions[this.index].form;
    if (vertex === null || this.marking || !this.present.includes(vertex)) return;
    if (form === "vertex") this.answer([vertex]);
    if (form !== "vertices") return;
    this.picked = this.picked.includes(vertex)
      ? this.picked.filter((v) => v !== vertex)
      : [...this.picked, vertex];
    for (const chip of this.answers.querySelectorAll(`[data-vertex="${vertex}"]`)) {
      chip.setAttribute("aria-pressed", `${this.picked.includes(vertex)}`);
    }
    this.player.refresh();
  }

  submit() {
    const input = this.answers.querySelector("input");
    if (!input) return this.answer(this.picked);
    const value = readNumber(input.value);
    input.setCustomValidity(Number.isFinite(value) ? "" : "Write a number, such as 3.25 or 13/4.");
    if (input.reportValidity()) this.answer(value);
    input.setCustomValidity("");
  }

  /** @param {Mark["answer"]} answer */
  async answer(answer) {
    const { quiz, index } = this;
    if (!quiz || this.waiting) return;
    this.waiting = true;
    const marking = await this.player.playback.ask({ op: "mark", key: quiz.key, index, answer });
    this.waiting = false;
    if ("error" in marking) return this.text.replaceChildren(marking.error);
    this.results.set(`${quiz.key} ${index}`, marking.right);
    if (quiz === this.quiz) this.marking = marking;
    this.show();
  }

  get right() {
    return [...this.results.values()].filter(Boolean).length;
  }

  /** What to say at the end of the run. */
  get closing() {
    if (!this.finished) return "";
    const more = this.player.live ? " Learn has fresh exercises." : "";
    return `Finished, with ${this.right} of ${this.results.size} right.${more}`;
  }

  /** @returns {Look | null} what the graph shows while a question is open */
  get look() {
    if (!this.quiz) return null;
    const { about } = this.quiz.questions[this.index];
    /** @type {Record<string, number[]>} */
    const tags = about === null ? {} : { "this one": [about] };
    const { states, knots } = this.quiz;
    const near = about === null ? this.player.playback.frame.about : [about];
    return {
      states,
      knots,
      tags,
      about: near,
      ...(this.marking?.look ?? { selected: this.picked }),
    };
  }

  show() {
    const { player, quiz, marking } = this;
    this.score.hidden = !this.on;
    this.score.textContent = `${this.right} of ${this.results.size} right`;
    this.element.hidden = !quiz;
    player.refresh();
    if (!quiz) return;
    const { prompt, form } = quiz.questions[this.index];
    this.element.dataset.verdict = marking ? `${marking.right}` : "";
    const verdict = marking ? [h("b", {}, marking.right ? "Right. " : "Not quite. ")] : [];
    this.text.replaceChildren(...verdict, ...player.sentence(marking?.text ?? prompt));
    const fields = marking ? [button("Continue", () => this.forward())] : this.fields(form, quiz);
    if (marking) fields[0].classList.add("primary");
    this.answers.replaceChildren(...fields);
    this.answers.dataset.form = marking ? "" : form;
    // Never on a choice, which one Enter too many would give as the answer.
    (marking || form === "number" ? fields[0] : this.text).focus({ preventScroll: true });
  }

  /**
   * @param {Prompt["form"]} form
   * @param {Quiz} quiz
   * @returns {HTMLElement[]}
   */
  fields(form, { options }) {
    const check = button("Check", () => this.submit());
    check.classList.add("primary");
    if (form === "option")
      return options.map(({ title, cue }) => {
        const face = h("span", {}, title, h("small", {}, cue));
        return button(title, () => this.answer(title), { face, hint: cue });
      });
    if (form === "number") {
      const onkeydown = (/** @type {KeyboardEvent} */ event) => {
        if (event.key !== "Enter") return;
        event.preventDefault(); // or the same stroke would press Continue
        this.submit();
      };
      const kind = { type: "text", inputmode: "decimal", size: 6 };
      return [h("input", { ...kind, "aria-label": "Your answer", onkeydown }), check];
    }
    // The same clicks as on the graph, for the keyboard.
    const chips = this.present.slice(0, MOST_CHIPS).map((v) => {
      const chip = button(this.player.labels[v], () => this.pick(v));
      chip.dataset.vertex = `${v}`;
      if (form === "vertices") chip.setAttribute("aria-pressed", "false");
      return chip;
    });
    return form === "vertex" ? chips : [...chips, check];
  }
}

/** @param {string} text such as 3.25, 3,25, 13/4, 3 1/4, or with a fraction in one character */
export function readNumber(text) {
  const spelled = (/** @type {string} */ glyph) => {
    const [top, bottom] = glyph.normalize("NFKC").split("⁄");
    return bottom ? ` ${top}/${bottom}` : glyph;
  };
  const plain = text
    .replace(/\p{No}/u, spelled)
    .replace(",", ".")
    .trim();
  const terms = plain
    .split(/\s+/)
    .map((term) => term.split("/").map((part) => (part ? Number(part) : Number.NaN)));
  return terms.reduce((sum, [top, bottom = 1]) => sum + top / bottom, 0);
}
