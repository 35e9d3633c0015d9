// A first visit: the graph and one sentence, then a run in plain words, and only then the symbols.

/** @import { Frame, Welcome } from "../protocol.js" */
/** @import { Player } from "./player.js" */
import { button, h, icon, withNames } from "../dom.js";
import { recall, remember } from "../storage.js";
import { ICONS } from "./controls.js";

const INVITATION =
  "An arrow means “waits for”. Play to watch a search for the fewest to delete, so that all the rest can finish.";

/** @type {string[] | null | undefined} the panels that have arrived; null outside the first minute */
let arrived;

/** @param {string[] | null} panels */
function keep(panels) {
  arrived = panels;
  remember("sessionStorage", "first minute", panels);
}

/**
 * Settled once for each load of the page.
 * @param {Welcome | null} welcome
 */
function begin(welcome) {
  const [load] = /** @type {PerformanceNavigationTiming[]} */ (
    performance.getEntriesByType("navigation")
  );
  // The app writes the sample into the address, so only this tells a reload from a link.
  const resumes = load?.type !== "navigate" || !welcome?.addressed;
  const returning = recall("localStorage", "visited") ?? recall("localStorage", "hint dismissed");
  const fresh = returning || welcome?.addressed ? null : [];
  keep((resumes ? recall("sessionStorage", "first minute") : null) ?? fresh);
  remember("localStorage", "visited", true);
}

export class FirstMinute {
  /** The step at which the table arrived. */
  symbolsAt = "";
  wasPlain = false;

  /** @param {Player} player */
  constructor(player) {
    const { welcome } = player.props;
    this.player = player;
    if (player.ownsScreen && arrived === undefined) begin(welcome);
    if (player.ownsScreen && !welcome) keep(null);
    const play = () => {
      const byKeyboard = this.element.matches(":focus-within");
      player.controls.toggle();
      player.render();
      if (byKeyboard) player.controls.play.focus();
    };
    const start = button("Play", play, { face: h("span", {}, icon(ICONS.play), "Play") });
    start.classList.add("primary");
    const lessons = (/** @type {string} */ text) => h("a", { href: "learn" }, text);
    this.doorstep = h("span", { class: "doorstep", tabindex: -1 });
    this.element = h(
      "div",
      { class: "welcome" },
      h("p", { class: "stuck" }, ...withNames(welcome?.text ?? "", player.labels)),
      h("p", { class: "muted" }, INVITATION),
      h("div", { class: "group" }, this.doorstep, start, lessons("Start with the lessons")),
    );
    const leave = () => {
      keep(null);
      player.render();
      player.narration.focus({ preventScroll: true });
    };
    this.ways = h(
      "span",
      { class: "group ways" },
      lessons("Lessons"),
      button("Show everything", leave),
    );
  }

  /** @returns {string[] | null} the panels that have arrived, while it lasts */
  get arrived() {
    return (this.player.ownsScreen && arrived) || null;
  }

  get greeting() {
    return !!this.arrived && this.player.playback.atStart;
  }

  /** Whether the run is told without symbols, as it is until the table arrives. */
  get plain() {
    return !!this.arrived && !this.player.panels.shown?.includes("table");
  }

  /**
   * The step in plain words, if that is how it is to be told.
   * @param {Frame} frame
   */
  plainly({ key }) {
    const told = this.plain || (key === "end" && this.symbolsAt === key);
    return told ? this.player.props.welcome?.story[key] : undefined;
  }

  /** What to add at the step where the table arrives. */
  remark() {
    const { key } = this.player.playback.frame;
    if (this.wasPlain && !this.plain) this.symbolsAt = key;
    else if (this.symbolsAt !== key) this.symbolsAt = "";
    this.wasPlain = this.plain && !this.greeting;
    return this.symbolsAt ? (this.player.props.welcome?.symbols ?? "") : "";
  }

  /** Keeps up with the step on screen. */
  follow() {
    const { playback, root } = this.player;
    const before = this.arrived;
    if (before && (playback.atEnd || this.player.debugger.isOpen)) keep(null);
    // The picture makes room once, at a step where nothing on it moves.
    else if (
      before &&
      !before.length &&
      (playback.frame.path.length || playback.frame.kind === "branch")
    )
      keep(["tree"]);
    root.classList.toggle("first-minute", !!this.arrived);
    root.classList.toggle("greeting", this.greeting);
    this.element.hidden = !this.greeting;
    this.ways.hidden = !this.arrived;
  }
}
