// Predict mode: holds each decision back behind Python's questions about it.

/** @import { Look } from "../graph/painter.js" */
/** @import { Player } from "./player.js" */
/** @import { Mark, Marking, Prompt, Quiz } from "../protocol.js" */
/** @import { Host } from "../types.js" */
import { button, h, setText } from "../dom.js";
import { IN_SEARCH, verticesIn } from "../graph/states.js";
import { recall, remember } from "../storage.js";
import { FirstAnswers, idOf } from "./first-answers.js";
import { HandingIn } from "./handing-in.js";

const MOST_CHIPS = 40;
const INTRODUCTION = "Be the algorithm: before each decision, you are asked what it does next.";
const HOMEWORK = "Be the algorithm, and say what it does next. Only your first answer counts.";
const SYMBOLS = "Tap or point at an underlined symbol for its meaning.";

/**
 * Whether this run was in predict mode before a reload.
 * @param {Host<"player">} host
 */
export async function wasPredicting(host) {
  const last = !host.inset && !host.props.recorded && recall("sessionStorage", "predicting");
  const card = last && (await host.ask({ op: "scorecard", listed: false }));
  return !!card && card.fingerprint === last;
}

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
  verdict = "";
  /** Each question counts once, however often it is passed. */
  first = new FirstAnswers();
  /** @type {Set<string> | null} the questions passed in a later round of homework, which is not scored */
  practised = null;

  /** @param {Player} player */
  constructor(player) {
    this.player = player;
    this.toggle = button("Predict", () => this.switch(), {
      hint: "Stop before each decision and ask what comes next",
    });
    this.score = h("span", { class: "score" });
    this.left = h("span", { class: "left" });
    this.tally = h("span", { class: "tally", role: "status", hidden: "" }, this.score, this.left);
    this.handIn = new HandingIn(() => this.enter());
    this.warning = h("dialog", {
      class: "giving-up",
      role: "dialog",
      "aria-label": "Stop predicting",
    });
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
    this.skip = button("Skip to the question", () => {
      player.playback.step(this.idleSteps);
      this.forward();
    });
    this.ways = h("span", { class: "ways-on" }, this.skip, this.onward);
  }

  get unanswered() {
    return !!this.quiz && !this.marking;
  }

  get finished() {
    const { atEnd, settled, frame, totals } = this.player.playback;
    return this.on && settled && (atEnd || (!!totals.cut && frame.step === totals.lastStep));
  }

  /** Whether no question is left. */
  get done() {
    return this.finished || (this.on && !this.practised && this.first.left === 0);
  }

  /** How many steps come before the next question, if that is known. */
  get idleSteps() {
    const { frames, index } = this.player.playback;
    const passed = this.practised ?? this.first.answers;
    const next = this.first.card?.questions?.find(({ name }) => !passed.has(idOf(name)));
    return Math.max(0, frames.findIndex(({ key }) => key === next?.key) - index - 1);
  }

  restart() {
    // Homework keeps its first answers, or one round would show those of the next.
    if (this.first.card?.handIn) this.practised = new Set();
    else this.first.clear();
    this.player.controls.jump({ key: ":0" });
  }

  /** Keeps up with the step on screen. */
  follow() {
    const { finished, first, onward, player } = this;
    const { atStart, frame, settled } = player.playback;
    if (settled) first.reach(frame.key, this.on);
    this.ways.hidden = onward.hidden = !this.on || !!this.quiz;
    this.skip.hidden = onward.hidden || this.idleSteps < 2;
    const again = first.card?.handIn ? "Practise again" : "Try again";
    setText(onward, finished ? again : atStart ? "Start" : "Next");
    const { left } = first;
    this.tally.hidden = !this.on && !first.card?.handIn;
    setText(this.score, `${first.right} of ${first.size} right`);
    setText(this.left, left ? `${questions(left)} left` : this.practised ? "now practising" : "");
    this.handIn.show(first, this.on);
    if (this.done && first.size && player.live && player.props.predict)
      remember("localStorage", "exercise finished", true);
  }

  /** What to say in place of the opening, which may tell how the run will go. */
  get introduction() {
    if (!this.on || !this.player.playback.atStart) return "";
    return `${this.first.card?.handIn ? HOMEWORK : INTRODUCTION} ${SYMBOLS}`;
  }

  /** Out of predict mode, the table and the tree tell the answers. */
  switch() {
    const { first, quiz, warning } = this;
    const leave = () => {
      warning.close();
      first.miss((first.card?.questions ?? quiz?.questions ?? []).map(({ name }) => name));
      this.setOn(false);
    };
    if (!this.on) return this.setOn(true);
    if (!first.left) return leave();
    const stay = button("Keep predicting", () => warning.close());
    stay.classList.add("primary");
    const cost = `That shows every answer, so the ${questions(first.left)} left would count as missed.`;
    warning.replaceChildren(
      h("p", {}, `${cost} To see just one, press Show answer beside its question.`),
      h("div", {}, stay, button("Show them all", leave)),
    );
    warning.showModal();
  }

  /** Starts in predict mode, at the step that the answers so far had reached. */
  async resume() {
    const { playback } = this.player;
    const atTop = playback.atStart || playback.atEnd;
    await this.setOn(true);
    if (atTop && this.first.place) playback.jump({ key: this.first.place });
  }

  /** @param {boolean} on */
  async setOn(on) {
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
    if (on) {
      const card = await player.playback.ask({ op: "scorecard", listed: player.props.predict });
      if (!("error" in card) && card.fingerprint !== this.first.card?.fingerprint)
        this.first = new FirstAnswers(card);
      player.refresh();
    }
    if (player.ownsScreen)
      remember("sessionStorage", "predicting", this.on && this.first.card?.fingerprint);
  }

  /**
   * Enter goes on from wherever it has no meaning of its own.
   * @param {KeyboardEvent} [event]
   */
  enter(event) {
    const target = /** @type {Element | undefined} */ (event?.composedPath()[0]);
    const free = !target || target.matches("body, .narration, .stage, canvas, .question p");
    if (!free || !this.on || this.unanswered || this.finished) return false;
    this.forward();
    return true;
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
    const passed = this.practised ?? this.first.answers;
    this.index =
      quiz?.questions.findIndex(({ name }, i) => i >= from && !passed.has(idOf(name))) ?? -1;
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

  /** @param {Mark["answer"]} answer null to look at it */
  async answer(answer) {
    const { quiz, index } = this;
    if (!quiz || this.waiting) return;
    this.waiting = true;
    const marking = await this.player.playback.ask({ op: "mark", key: quiz.key, index, answer });
    this.waiting = false;
    if ("error" in marking) return this.text.replaceChildren(marking.error);
    const { name } = quiz.questions[index];
    const { names, playback } = this.player;
    const seen = this.first.hasSeen(quiz.key) || this.first.hasSeen(playback.frame.key);
    const spelled = Array.isArray(answer) ? answer.map((v) => names[v]) : answer;
    if (answer === null || seen) this.first.miss([name]);
    else this.first.add({ ...name, answer: spelled }, marking.right);
    this.practised?.add(idOf(name));
    const right = seen ? "Right, but you had seen it, so it counts as a miss." : "Right.";
    const shown = this.practised ? "The answer:" : "Shown, so it counts as a miss.";
    this.verdict = answer === null ? shown : marking.right ? right : "Not quite.";
    this.element.dataset.verdict = answer === null ? "shown" : `${marking.right}`;
    if (quiz === this.quiz) this.marking = marking;
    this.show();
  }

  /** What to say at the end of the run. */
  get closing() {
    if (!this.done) return "";
    const more = this.player.live
      ? "Learn has fresh exercises."
      : "Press Hand in to save your answers.";
    return `Finished, with ${this.first.right} of ${this.first.size} right. ${more}`;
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
    this.element.hidden = !quiz;
    player.refresh();
    if (!quiz) return;
    const { prompt, form } = quiz.questions[this.index];
    if (!marking) this.element.dataset.verdict = "";
    const verdict = marking ? [h("b", {}, `${this.verdict} `)] : [];
    this.text.replaceChildren(...verdict, ...player.sentence(marking?.text ?? prompt));
    const fields = marking ? [button("Continue", () => this.forward())] : this.fields(form, quiz);
    if (marking) fields[0].classList.add("primary");
    const look = button("Show answer", () => this.answer(null), { hint: "It counts as a miss" });
    look.classList.add("show");
    this.answers.replaceChildren(...fields, marking ? "" : look);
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

/** @param {number} count */
const questions = (count) => `${count.toLocaleString("en")} question${count === 1 ? "" : "s"}`;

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
