/** @import { Player } from "../player/player.js" */
/** @import { Stop } from "../protocol.js" */
import { button, h } from "../dom.js";

/** @typedef {Stop & {label: string}} Breakpoint */

/** @type {Record<Stop["kind"], string>} */
const KINDS = {
  line: "Subroutine",
  branched: "Branching on vertex",
  changed: "Change of state of vertex",
  depth: "Depth",
  number: "Branching number above",
};

export class Breakpoints {
  /** @type {Breakpoint[]} */
  points = [];

  /** @param {Player} player */
  constructor(player) {
    const { subroutines, bound } = player.algorithm;
    /** @type {Record<string, string>} */
    const examples = { line: subroutines[0]?.tag ?? "", depth: "3", number: bound };
    this.player = player;
    this.value = h("input", {
      type: "text",
      "aria-label": "Breakpoint value",
      placeholder: examples.line,
    });
    const suggest = () =>
      this.value.setAttribute("placeholder", examples[this.kind.value] ?? player.names[0]);
    const options = Object.entries(KINDS).map(([value, label]) => h("option", { value }, label));
    this.kind = h("select", { "aria-label": "Kind of breakpoint", onchange: suggest }, ...options);
    this.problem = h("p", { class: "warning", role: "alert", hidden: "" });
    this.list = h("ul");
    this.element = h(
      "div",
      {},
      h(
        "p",
        { class: "group" },
        button("Run back", () => this.run(false), { hint: "To the previous breakpoint (C)" }),
        button("Run forward", () => this.run(true), { hint: "To the next breakpoint (c)" }),
      ),
      h("p", { class: "muted" }, "Click a line of the pseudocode to stop there, or add one here."),
      h(
        "form",
        { class: "group", onsubmit: this.add.bind(this) },
        this.kind,
        this.value,
        h("button", {}, "Add"),
      ),
      this.problem,
      this.list,
    );
  }

  /** @param {Event} event */
  add(event) {
    event.preventDefault();
    const kind = /** @type {keyof typeof KINDS} */ (this.kind.value);
    const text = this.value.value.trim() || this.value.placeholder;
    const vertex = this.player.names.indexOf(text);
    const onVertex = [vertex, vertex >= 0, `The run has no vertex called “${text}”.`];
    const { subroutines } = this.player.algorithm;
    const rule = subroutines.find(({ tag, name }) =>
      [tag, name].some((word) => word.toLowerCase() === text.toLowerCase()),
    );
    const [value, valid, problem] = {
      line: [rule?.tag, rule, `Write one of ${subroutines.map(({ tag }) => tag).join(", ")}.`],
      branched: onVertex,
      changed: onVertex,
      depth: [Number(text), /^[1-9]\d*$/.test(text), "Write a whole number from 1."],
      number: [Number(text), Number.isFinite(Number(text)), "Write a number, such as 1.45."],
    }[kind];
    this.problem.hidden = !!valid;
    this.problem.textContent = valid ? "" : `${problem}`;
    if (!valid) return;
    const label = `${KINDS[kind]} ${kind === "branched" || kind === "changed" ? `“${text}”` : text}`;
    this.set(kind, /** @type {string | number} */ (value), label, true);
    this.value.value = "";
    this.value.blur();
  }

  /**
   * @param {Stop["kind"]} kind
   * @param {string | number} value
   * @param {string} label
   * @param {boolean} [wanted] by default, the opposite of what it is
   */
  set(kind, value, label, wanted) {
    const others = this.points.filter((point) => point.kind !== kind || point.value !== value);
    this.points =
      (wanted ?? others.length === this.points.length)
        ? [...others, { kind, value, label }]
        : others;
    const remove = (/** @type {Breakpoint} */ point) =>
      button(`Remove ${point.label}`, () => this.set(point.kind, point.value, "", false), {
        face: "×",
      });
    this.list.replaceChildren(
      ...this.points.map((point) => h("li", {}, remove(point), point.label)),
    );
    this.player.pseudocode.mark(
      this.points.filter((point) => point.kind === "line").map((point) => point.value),
    );
  }

  /** @param {boolean} forward */
  run(forward) {
    this.player.controls.pause();
    this.player.playback.command({ op: "run", forward, breakpoints: this.points });
  }
}
