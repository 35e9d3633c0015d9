// Predict mode: holds each decision back behind Python's questions about it.

/** @import { Look } from "../graph/painter.js" */
/** @import { Player } from "./player.js" */
/** @import { Mark, Marking, Prompt, Quiz } from "../protocol.js" */
import { button, h, withNames } from "../dom.js";

const MOST_CHIPS = 40;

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
    this.text = h("p", { "aria-live": "polite" });
    this.answers = h("form", { class: "answers", onsubmit: this.submit.bind(this) });
    this.element = h("div", { class: "question", hidden: "" }, this.text, this.answers);
  }

  /** @param {boolean} on */
  setOn(on) {
    const { player } = this;
    [this.on, this.quiz] = [on, null];
    player.controls.pause();
    if (on) {
      player.debugger.setOpen(false);
      if (player.session.atEnd) player.session.jump({ key: ":0" });
      if (player.session.level !== 1) player.session.setLevel(1);
    }
    this.toggle.setAttribute("aria-pressed", `${on}`);
    this.show();
  }

  async forward() {
    const { session } = this.player;
    if (this.quiz) return this.marking ? this.advance(this.index + 1) : undefined;
    if (this.waiting || !session.settled || session.atEnd) return;
    const { key } = session.frame;
    this.waiting = true;
    const quiz = await session.ask({ op: "quiz" });
    this.waiting = false;
    if (!this.on || session.frame.key !== key) return;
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
    if (this.index < 0) {
      this.quiz = null;
      this.player.session.step(1);
    }
    this.show();
  }

  /** @param {number | null} vertex */
  pick(vertex) {
    const form = this.quiz?.questions[this.index].form;
    if (vertex === null || this.marking) return;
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

  /** @param {Event} event */
  submit(event) {
    event.preventDefault();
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
    const marking = await this.player.session.ask({ op: "mark", key: quiz.key, index, answer });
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
    if (!this.on || !this.player.session.atEnd) return "";
    return `Finished, with ${this.right} of ${this.results.size} right. Learn has fresh exercises under Practice.`;
  }

  /** @returns {Look | null} what the graph shows while a question is open */
  get look() {
    if (!this.quiz) return null;
    const { about } = this.quiz.questions[this.index];
    /** @type {Record<string, number[]>} */
    const tags = about === null ? {} : { "this one": [about] };
    const { states, knots } = this.quiz;
    const near = about === null ? this.player.session.frame.about : [about];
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
    player.narration.hidden = !!quiz;
    player.refresh();
    if (!quiz) return;
    const { prompt, form } = quiz.questions[this.index];
    this.element.dataset.verdict = marking ? `${marking.right}` : "";
    const verdict = marking ? [h("b", {}, marking.right ? "Right. " : "Not quite. ")] : [];
    this.text.replaceChildren(...verdict, ...withNames(marking?.text ?? prompt, player.labels));
    const fields = marking ? [button("Continue", () => this.forward())] : this.fields(form, quiz);
    if (marking) fields[0].classList.add("primary");
    this.answers.replaceChildren(...fields);
    fields[0]?.focus({ preventScroll: true });
  }

  /**
   * @param {Prompt["form"]} form
   * @param {Quiz} quiz
   * @returns {HTMLElement[]}
   */
  fields(form, { options, states }) {
    const check = h("button", { class: "primary" }, "Check");
    if (form === "option")
      return options.map((option) => button(option, () => this.answer(option)));
    if (form === "number")
      return [
        h("input", { type: "text", inputmode: "decimal", "aria-label": "Your answer", size: 6 }),
        check,
      ];
    // The same clicks as on the graph, for the keyboard.
    const present = [...states].flatMap((state, v) => ("um".includes(state) ? [v] : []));
    const chips = present.slice(0, MOST_CHIPS).map((v) => {
      const chip = button(this.player.labels[v], () => this.pick(v));
      chip.dataset.vertex = `${v}`;
      return chip;
    });
    return form === "vertex" ? chips : [...chips, check];
  }
}

/** @param {string} text such as 3.25, 3,25, 13/4, 3 1/4 or 3¼ */
function readNumber(text) {
  const plain = text
    .replace(/[¼½¾]/, (glyph) => ` ${1 + "¼½¾".indexOf(glyph)}/4`)
    .replace(",", ".")
    .trim();
  const terms = plain
    .split(/\s+/)
    .map((term) => term.split("/").map((part) => (part ? Number(part) : Number.NaN)));
  return terms.reduce((sum, [top, bottom = 1]) => sum + top / bottom, 0);
}
