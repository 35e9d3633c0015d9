// The transport bar: buttons, scrubber, speed and level of detail.

/** @import { Session, Target } from "./session.js" */
/** @import { Predict } from "./predict.js" */
import { button, h, icon } from "../dom.js";

export const ICONS = {
  first: "M2 2h2v12H2zM14 2v12L5 8z",
  back: "M11 1.5 4.5 8l6.5 6.5 1.5-1.5-5-5 5-5z",
  play: "M4 2v12l10-6z",
  pause: "M3 2h4v12H3zM9 2h4v12H9z",
  forward: "M5 1.5 11.5 8 5 14.5 3.5 13l5-5-5-5z",
  last: "M12 2h2v12h-2zM2 2v12l9-6z",
};
const LEVELS = [
  ["Lines", "Stop at every line of the pseudocode"],
  ["Decisions", "Stop at every decision, with a run of reductions as one step"],
  ["Branchings", "Stop only where the search branches"],
];
const SPEEDS = [0.5, 1, 2, 5, 20];
const STEP_MS = 1500;
const READING_MS = 45; // for each letter
const MAX_NOTCHES = 100000;

export class Controls {
  timer = 0;
  /** Whether playing leaves time to read each sentence. */
  patient = false;

  /**
   * @param {Session} session
   * @param {Predict} predict
   */
  constructor(session, predict) {
    this.predict = predict;
    this.session = session;
    /** @type {(name: keyof typeof ICONS, label: string, key: string, action: () => void) => HTMLButtonElement} */
    const make = (name, label, key, action) =>
      button(label, action, { face: icon(ICONS[name]), hint: `${label} (${key})` });
    this.first = make("first", "First step", "Home", () => this.jump({ key: ":0" }));
    this.back = make("back", "Back", "←", () => this.step(-1));
    this.play = make("play", "Play", "space", () => this.toggle());
    this.forward = make("forward", "Forward", "→", () => this.step(1));
    this.last = make("last", "Last step", "End", () => this.jump({ key: "end" }));
    this.play.classList.add("primary");
    this.scrubber = h("input", {
      type: "range",
      min: 0,
      "aria-label": "Step",
      oninput: () => this.scrub(),
    });
    this.counter = h("span", { class: "counter" });
    this.speed = h(
      "select",
      { "aria-label": "Speed", title: "Speed", onchange: () => this.changeSpeed() },
      ...SPEEDS.map((speed) => h("option", { value: speed, selected: speed === 1 }, `${speed}×`)),
    );
    this.levels = LEVELS.map(([label, hint], level) =>
      button(label, () => session.setLevel(level), { hint }),
    );
    this.detail = h(
      "span",
      { class: "group", role: "group", "aria-label": "Level of detail" },
      ...this.levels,
    );
    const transport = [this.first, this.back, this.play, this.forward, this.last];
    // Two parts, so that a small screen can put the narration between them.
    this.element = h(
      "div",
      { class: "bar controls" },
      h(
        "div",
        { class: "stepping" },
        h("span", { class: "group transport" }, ...transport),
        this.scrubber,
        this.counter,
        predict.score,
      ),
      h("div", { class: "options" }, this.speed, this.detail),
    );
  }

  /** @param {KeyboardEvent} event */
  handleKey({ key, ctrlKey, metaKey, altKey, shiftKey }) {
    /** @type {Record<string, () => void>} */
    const actions = {
      ArrowRight: () => this.step(1),
      ArrowLeft: () => this.step(-1),
      PageDown: () => this.step(1), // as slide clickers send
      PageUp: () => this.step(-1),
      Home: () => this.jump({ key: ":0" }),
      End: () => this.jump({ key: "end" }),
      " ": () => this.toggle(),
    };
    if (ctrlKey || metaKey || altKey || shiftKey || !actions[key]) return false;
    actions[key]();
    return true;
  }

  /** @param {number} count */
  step(count) {
    this.pause();
    if (this.predict.on && count > 0) this.predict.forward();
    else if (!this.predict.on || !this.predict.dismiss()) this.session.step(count);
  }

  /** @param {Target} target */
  jump(target) {
    this.pause();
    if (this.predict.on && !("key" in target && target.key === ":0")) return; // it would give answers away
    if (this.predict.on) this.predict.dismiss();
    this.session.jump(target);
  }

  scrub() {
    const { value, max } = this.scrubber;
    const last = this.lastStep();
    const atEnd = value === max && this.session.totals.size;
    this.jump(atEnd ? { key: "end" } : { step: Math.round((Number(value) / Number(max)) * last) });
  }

  lastStep() {
    return Math.max(this.session.totals.lastStep, this.session.frame.step ?? 0);
  }

  toggle() {
    if (this.predict.on) return this.step(1);
    if (this.timer) return this.pause();
    if (this.session.atEnd) this.session.jump({ key: ":0" });
    else this.session.step(1);
    this.start();
  }

  changeSpeed() {
    this.speed.blur();
    if (this.timer) this.start();
  }

  start() {
    this.wait();
    this.showPlaying();
  }

  wait() {
    const { session } = this;
    const reading = this.patient ? READING_MS * session.frame.text.length : 0;
    const tick = () => {
      if (session.settled) session.step(1);
      this.wait();
    };
    clearTimeout(this.timer);
    this.timer = setTimeout(tick, (STEP_MS + reading) / Number(this.speed.value));
  }

  pause() {
    if (!this.timer) return;
    clearTimeout(this.timer);
    this.timer = 0;
    this.showPlaying();
  }

  showPlaying() {
    const label = this.timer ? "Pause" : "Play";
    this.play.replaceChildren(icon(this.timer ? ICONS.pause : ICONS.play));
    this.play.setAttribute("aria-label", label);
    this.play.title = `${label} (space)`;
  }

  show() {
    const { frame, totals, level, atStart, atEnd, settled } = this.session;
    if (atEnd && settled) this.pause();
    this.first.disabled = this.back.disabled = atStart && !this.predict.quiz;
    this.last.disabled = atEnd;
    this.forward.disabled = atEnd || this.predict.unanswered;
    for (const shortcut of [this.play, this.last, this.scrubber, this.speed, this.detail])
      shortcut.hidden = this.predict.on;
    if (this.predict.on) {
      // How many steps are left would tell whether the search branches again.
      Object.assign(this.counter, { textContent: `step ${frame.stepText}`, title: "" });
      return this.counter.style.setProperty("--widest", "12ch");
    }
    const last = this.lastStep();
    const notches = Math.min(last, MAX_NOTCHES);
    if (settled) {
      this.scrubber.max = `${notches}`;
      this.scrubber.value = `${Math.round(((frame.step ?? last) / (last || 1)) * notches)}`;
    }
    const counted = totals.size ? ` of ${totals.stepsText}` : ", total not known yet";
    const total = totals.cut ? ` of ${totals.stepsText} here` : counted;
    this.counter.textContent = `step ${frame.stepText}${total}`;
    this.counter.title = totals.size ? "" : `At least ${totals.stepsText} steps`;
    // As wide as it will ever be, so that the scrubber does not move under the pointer.
    const widest = totals.size && !totals.cut ? 7 + 2 * totals.stepsText.length : 29;
    this.counter.style.setProperty("--widest", `${widest}ch`);
    this.scrubber.setAttribute("aria-valuetext", this.counter.textContent);
    this.levels.forEach((choice, i) => {
      choice.setAttribute("aria-pressed", `${i === level}`);
    });
  }
}
