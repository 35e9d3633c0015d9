// The run from start to end: a slider, with its leaves, each new best and its breakpoints.

/** @import { Landmark, Landmarks, Stop } from "../protocol.js" */
/** @import { Player } from "./player.js" */
import { button, clamp, h, svg, withNames } from "../dom.js";

const MAX_NOTCHES = 100000;
const SNAP = 7; // pixels
const NAMES_TOLD = 6;
const KINDS = { leaf: "a leaf", "dead end": "a dead end", best: "a new best" };

export class Timeline {
  /** @type {Landmark[]} */
  landmarks = [];
  note = "";
  pressedAt = 0;
  /** What the landmarks were asked for. */
  askedFor = /** @type {unknown[]} */ ([]);
  /** @type {{step: number, landmark?: Landmark} | null} */
  pointed = null;

  /** @param {Player} player */
  constructor(player) {
    this.player = player;
    this.playback = player.playback;
    this.slider = h("input", {
      type: "range",
      min: 0,
      "aria-label": "Step",
      oninput: () => this.scrub(),
      onpointerup: () => this.slider.blur(),
    });
    this.marks = svg("svg", { "aria-hidden": "true" });
    this.tip = h("div", { class: "preview", hidden: "" });
    this.track = h(
      "div",
      {
        class: "track",
        onpointermove: (event) => this.point(event.buttons ? null : this.at(event)),
        onpointerleave: () => this.point(null),
        onpointerdown: (event) => {
          this.pressedAt = event.clientX;
          this.point(null);
        },
        onclick: (event) => this.snap(event),
      },
      this.marks,
      this.slider,
      this.tip,
    );
    /** @type {(name: "leaf" | "improvement", hint: string) => HTMLButtonElement} */
    const next = (name, hint) => button(`Next ${name}`, () => player.controls.move(name), { hint });
    this.nextLeaf = next("leaf", "Go to the next leaf (l)");
    this.nextBest = next("improvement", "Go to the next new best (b)");
    this.onwards = h("span", { class: "group onwards" }, this.nextLeaf, this.nextBest);
  }

  get lastStep() {
    return Math.max(this.playback.totals.lastStep, this.playback.frame.step ?? 0);
  }

  scrub() {
    const { value, max } = this.slider;
    const atEnd = value === max && this.playback.totals.size;
    const step = Math.round((Number(value) / Number(max)) * this.lastStep);
    this.player.controls.jump(atEnd ? { key: "end" } : { step });
  }

  /** @param {MouseEvent} event */
  at({ clientX }) {
    const { left, width } = this.marks.getBoundingClientRect();
    const { lastStep } = this;
    const share = clamp((clientX - left) / width, 0, 1);
    // Among many leaves, the rarer marks must still be easy to hit.
    const away = (/** @type {Landmark} */ { step, kind }) =>
      Math.abs(step / lastStep - share) * width - (kind === "best" ? 3 : 0);
    const near = this.landmarks.filter((mark) => away(mark) < SNAP);
    const [landmark] = near.sort((a, b) => away(a) - away(b));
    return { step: landmark?.step ?? Math.round(share * lastStep), landmark };
  }

  /** @param {MouseEvent} event */
  snap(event) {
    const { landmark } = this.at(event);
    const dragged = Math.abs(event.clientX - this.pressedAt) > SNAP;
    if (landmark && !dragged) this.player.controls.jump({ key: landmark.key });
  }

  /** @param {Timeline["pointed"]} pointed */
  point(pointed) {
    const { player, tip } = this;
    if (pointed?.step === this.pointed?.step && pointed?.landmark === this.pointed?.landmark)
      return;
    this.pointed = pointed;
    tip.hidden = !pointed;
    player.schedule();
    if (!pointed) return;
    const { step, landmark } = pointed;
    const frame = this.playback.frames.find((frame) => frame.step === step);
    const said = frame ? (player.firstMinute.plainly(frame) ?? frame).text : this.note;
    const [kind, text] =
      landmark && landmark.kind !== "breakpoint"
        ? [
            `: ${KINDS[landmark.kind]}, ${worth(landmark, this.playback.prices)}`,
            deleting(landmark),
          ]
        : [landmark ? ": a breakpoint" : "", said];
    const number = step < 1e15 ? (step + 1).toLocaleString("en") : step.toExponential(2);
    tip.replaceChildren(h("b", {}, `Step ${number}${kind}`), ...withNames(text, player.labels));
    const share = `${(100 * step) / (this.lastStep || 1)}%`;
    tip.style.cssText = `left: ${share}; translate: -${share}`;
  }

  /** The solution at the leaf under the pointer. */
  get preview() {
    const { kind = "breakpoint", deleted = [] } = this.pointed?.landmark ?? {};
    return kind === "breakpoint" ? null : { tags: {}, solution: { deleted, sinks: [] } };
  }

  /** @param {string} counter */
  show(counter) {
    const { frame, totals, settled, atEnd } = this.playback;
    const { slider, lastStep } = this;
    const notches = Math.min(lastStep, MAX_NOTCHES);
    if (settled) {
      if (slider.max !== `${notches}`) slider.max = `${notches}`;
      slider.value = `${Math.round(((frame.step ?? lastStep) / (lastStep || 1)) * notches)}`;
    }
    slider.setAttribute("aria-valuetext", counter);
    const { prices } = this.playback;
    const [best, last] = [
      frame.best && prices.of(frame.best.deleted),
      totals.size && BigInt(totals.size.best),
    ];
    this.nextLeaf.disabled = atEnd;
    this.nextBest.disabled = atEnd || (last !== null && (best === last || prices.isBarred(last)));
    this.fetch(this.player.debugger.breakpoints.points);
  }

  /** @param {Stop[]} breakpoints */
  async fetch(breakpoints) {
    const { playback } = this;
    const wanted = [playback.level, playback.totals.size && playback.treeVersion, breakpoints];
    if (wanted.every((part, i) => part === this.askedFor[i])) return;
    if (wanted[0] !== this.askedFor[0] || wanted[1] !== this.askedFor[1]) this.draw();
    this.askedFor = wanted;
    const reply = playback.totals.size && (await playback.ask({ op: "landmarks", breakpoints }));
    if (reply && !("error" in reply) && wanted === this.askedFor) this.draw(reply);
  }

  /** @param {Landmarks} shown */
  draw({ landmarks, note } = { landmarks: [], note: "" }) {
    const { lastStep } = this;
    this.landmarks = landmarks.filter(({ step }) => step <= lastStep);
    this.note = note;
    const layer = (/** @type {Landmark} */ { kind }) => ["breakpoint", "best"].indexOf(kind);
    const marks = this.landmarks
      .toSorted((a, b) => layer(a) - layer(b))
      .map(({ kind, step }) => {
        const x = `${(100 * step) / (lastStep || 1)}%`;
        if (kind === "best") return svg("text", { class: kind, x, y: 13 }, "★");
        if (kind === "breakpoint") return svg("circle", { class: kind, cx: x, cy: 9, r: 4 });
        return svg("line", { class: kind.replace(" ", "-"), x1: x, x2: x, y1: 6, y2: 16 });
      });
    this.marks.replaceChildren(...marks);
  }
}

/**
 * @param {Landmark} landmark
 * @param {import("../prices.js").Prices} prices
 */
function worth({ deleted }, prices) {
  const price = prices.of(deleted);
  return prices.isBarred(price) ? "struck out" : `of ${prices.inWords(price)}`;
}

/** @param {Landmark} landmark */
function deleting({ deleted }) {
  const names = deleted.slice(0, NAMES_TOLD).map((v) => `@${v}`);
  const more = deleted.length - names.length;
  return `Delete ${names.join(", ") || "nothing"}${more ? ` and ${more} more` : ""}.`;
}
