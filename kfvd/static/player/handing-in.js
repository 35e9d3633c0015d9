// Whose homework this is, and the button that saves their answers as a file.

/** @import { HandIn } from "../protocol.js" */
import { button, h, saveFile, setText } from "../dom.js";
import { FirstAnswers, idOf } from "./first-answers.js";

const MOST_LETTERS = 200; // of a name, as in a roster
const UNKEPT = "This browser gives no storage here, so a reload loses your answers.";

export class HandingIn {
  first = new FirstAnswers();

  /** @param {() => void} start */
  constructor(start) {
    this.unkept = h("p", { class: "unkept", role: "note" }, UNKEPT);
    this.student = h("bdi", { class: "student" });
    this.field = h("input", {
      type: "text",
      "aria-label": "Your name",
      placeholder: "Your name",
      autocomplete: "name",
      maxlength: MOST_LETTERS,
      oninput: () => {
        this.field.setCustomValidity("");
        this.first.name = this.field.value;
        this.first.save();
      },
      onkeydown: (/** @type {KeyboardEvent} */ event) => {
        if (event.key !== "Enter" || event.isComposing) return;
        event.preventDefault();
        if (this.wanted) this.download();
        else start();
      },
    });
    /** Whether Hand in waits for the name. */
    this.wanted = false;
    this.button = button("Hand in", () => this.download(), {
      hint: "Save your first answers as a file, to send to your teacher",
    });
    const parts = [this.unkept, this.student, this.field, this.button];
    this.element = h("div", { class: "hand-in", hidden: "" }, ...parts);
  }

  /**
   * @param {FirstAnswers} first
   * @param {boolean} predicting
   */
  show(first, predicting) {
    if (first !== this.first) this.field.value = first.name;
    this.first = first;
    const student = first.card?.handIn?.student;
    this.element.hidden = !student && (first.kept || !predicting);
    this.unkept.hidden = first.kept;
    this.button.hidden = !student;
    this.button.classList.toggle("primary", first.left === 0);
    this.field.hidden = !student || !!student.name;
    this.student.hidden = !student?.name;
    setText(this.student, student?.id ? `${student.name} (${student.id})` : (student?.name ?? ""));
  }

  download() {
    const { first, field } = this;
    const blank = first.card?.handIn;
    if (!blank) return;
    const name = blank.student.name || field.value.trim().replace(/\s+/g, " ");
    this.wanted = !name;
    if (!name) {
      field.setCustomValidity("Write your name, then hand in.");
      field.reportValidity();
      return;
    }
    first.save();
    const answers = blank.exercise.questions.flatMap(
      (q) => first.answers.get(idOf(q))?.given ?? [],
    );
    /** @type {HandIn} */
    const handIn = { ...blank, student: { ...blank.student, name }, answers };
    const words = `${blank.exercise.title} ${name} ${blank.student.id}`.match(
      /[\p{L}\p{M}\p{N}]+/gu,
    );
    const stem = [...(words ?? []).join("-")].slice(0, 56).join("");
    const content = new Blob([`${JSON.stringify(handIn)}\n`], { type: "application/json" });
    saveFile(`${stem}-hand-in.json`, content);
  }
}
