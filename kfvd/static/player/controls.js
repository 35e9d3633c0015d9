// The transport bar: buttons, timeline, speed and level of detail.

/** @import { Move } from "../protocol.js" */
/** @import { Playback, Target } from "./playback.js" */
/** @import { Predict } from "./predict.js" */
/** @import { Timeline } from "./timeline.js" */
import { button, h, icon, setText } from "../dom.js";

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

export class Controls {
  timer = 0;
  /** Whether playing leaves time to read each sentence. */
  patient = false;

  /**
   * @param {Playback} playback
   * @param {Predict} predict
   * @param {Timeline} timeline
   */
  constructor(playback, predict, timeline) {
    this.timeline = timeline;
    this.predict = predict;
    this.playback = playback;
    /** @type {(name: keyof typeof ICONS, label: string, key: string, action: () => void) => HTMLButtonElement} */
    const make = (name, label, key, action) =>
      button(label, action, { face: icon(ICONS[name]), hint: `${label} (${key})` });
    this.first = make("first", "First step", "Home", () => this.jump({ key: ":0" }));
    this.back = make("back", "Back", "←", () => this.step(-1));
    this.play = make("play", "Play", "space", () => this.toggle());
    this.forward = make("forward", "Forward", "→", () => this.step(1));
    this.last = make("last", "Last step", "End", () => this.jump({ key: "end" }));
    this.play.classList.add("primary");
    /** Given the focus, it makes Play the next stop of the Tab key. */
    this.doorstep = h("span", { class: "doorstep", tabindex: -1 });
    this.counter = h("span", { class: "counter" });
    this.speed = h(
      "select",
      { "aria-label": "Speed", title: "Speed", onchange: () => this.changeSpeed() },
      ...SPEEDS.map((speed) => h("option", { value: speed, selected: speed === 1 }, `${speed}×`)),
    );
    this.levels = LEVELS.map(([label, hint], level) =>
      button(label, () => playback.setLevel(level), { hint }),
    );
    this.detail = h(
      "span",
      { class: "group", role: "group", "aria-label": "Level of detail" },
      ...this.levels,
    );
    const transport = [this.first, this.back, this.doorstep, this.play, this.forward, this.last];
    // Two parts, so that a small screen can put the narration between them.
    this.element = h(
      "div",
      { class: "bar controls" },
      h(
        "div",
        { class: "stepping" },
        h("span", { class: "group transport" }, ...transport),
        timeline.track,
        this.counter,
        predict.tally,
      ),
      timeline.onwards,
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
      l: () => this.predict.on || this.move("leaf"),
      b: () => this.predict.on || this.move("improvement"),
    };
    if (ctrlKey || metaKey || altKey || shiftKey || !actions[key]) return false;
    actions[key]();
    return true;
  }

  /** @param {number} count */
  step(count) {
    this.pause();
    if (this.predict.on && count > 0) this.predict.forward();
    else if (!this.predict.on || !this.predict.dismiss()) this.playback.step(count);
  }

  /** @param {Target} target */
  jump(target) {
    this.pause();
    if (this.predict.on && !("key" in target && target.key === ":0")) return; // it would give answers away
    if (this.predict.on) this.predict.dismiss();
    this.playback.jump(target);
  }

  /** @param {Move["name"]} name */
  move(name) {
    this.pause();
    this.playback.command({ op: "move", name });
  }

  toggle() {
    if (this.predict.on) return this.step(1);
    if (this.timer) return this.pause();
    if (this.playback.atEnd) this.playback.jump({ key: ":0" });
    else this.playback.step(1);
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
    const { playback } = this;
    const reading = this.patient ? READING_MS * playback.frame.text.length : 0;
    const tick = () => {
      if (playback.settled) playback.step(1);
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
    const { frame, totals, level, atStart, atEnd, settled } = this.playback;
    if (atEnd && settled) this.pause();
    this.first.disabled = this.back.disabled = atStart && !this.predict.quiz;
    this.last.disabled = atEnd;
    this.forward.disabled = atEnd || this.predict.unanswered;
    const { track, onwards } = this.timeline;
    for (const shortcut of [this.play, this.last, track, onwards, this.speed, this.detail])
      shortcut.hidden = this.predict.on;
    // How many steps are left would tell whether the search branches again.
    const counted = totals.size ? ` of ${totals.stepsText}` : ", total not known yet";
    const total = this.predict.on ? "" : totals.cut ? ` of ${totals.stepsText} here` : counted;
    const text = `step ${frame.stepText}${total}`;
    setText(this.counter, text);
    this.counter.title = totals.size || !total ? "" : `At least ${totals.stepsText} steps`;
    if (!this.predict.on) this.timeline.show(text);
    this.levels.forEach((choice, i) => {
      choice.ariaPressed = `${i === level}`;
    });
  }
}
