// The debugger's side panel: moves, the path of decisions, and three tabs.

/** @import { Player } from "../player/player.js" */
/** @import { Guilt, Move } from "../protocol.js" */
/** @import { Breakpoint } from "./breakpoints.js" */
import { button, dialog, grid, h } from "../dom.js";
import { Breakpoints } from "./breakpoints.js";
import { Inspector } from "./inspector.js";
import { WhatIf } from "./what-if.js";

/** @type {[name: Move["name"], key: string, label: string, hint: string][]} */
const MOVES = [
  ["into", "i", "Into", "Step into the first case"],
  ["over", "o", "Over", "Step over this subtree"],
  ["out", "u", "Out", "Step out to the parent"],
  ["sibling", "n", "Sibling", "Go to the parent's next case"],
  ["leaf", "l", "Leaf", "Go to the next leaf"],
  ["improvement", "b", "Better", "Go to the next improvement"],
];
const KEYS = [
  ["→ ←", "Step forward, back"],
  ["space", "Play or pause"],
  ["Home End", "First step, last step"],
  ["p", "Present, in large type"],
  ["d", "Open or close the debugger"],
  ...MOVES.map(([, key, , hint]) => [key, hint]),
  ["c C", "Run forward, backward to a breakpoint"],
  ["g", "Go to a typed path"],
  ["f F", "Fold, unfold the finished subtrees"],
  ["Shift-click", "Fold or unfold one finished subtree"],
  ["?", "Show this list"],
];
const CRUMBS_SHOWN = 14;
const CRUMB_EMS = 19;
const INSPECT_MS = 200; // so that quick steps ask Python nothing

/** @type {{document: string, open: boolean, tab: number, points: Breakpoint[]} | null} */
let left = null; // as the last player left it, which another algorithm or a saved file replaces

export class Debugger {
  /** What the tabs were last filled for. */
  inspected = "";
  timer = 0;
  tab = 0;

  /**
   * @param {Player} player
   * @param {Guilt | null} guilt
   */
  constructor(player, guilt) {
    const { playback } = player;
    this.player = player;
    this.guilt = guilt;
    this.breakpoints = new Breakpoints(player);
    this.inspector = new Inspector(player);
    this.whatIf = new WhatIf(player);
    const caps = (/** @type {string} */ keys) => keys.split(" ").map((key) => h("kbd", {}, key));
    const rows = KEYS.map(([keys, action]) => [h("span", {}, ...caps(keys)), action]);
    this.help = dialog("Keys", grid([], rows));
    this.dialogs = [this.help, this.whatIf.twoRuns.dialog];
    this.toggle = button("Debug", () => this.flip(), {
      hint: "Breakpoints, inspection and what-ifs (d)",
    });
    this.crumbs = h("nav", { class: "crumbs", "aria-label": "Decisions from the root" });
    this.pathInput = h("input", {
      type: "text",
      "aria-label": "Path",
      placeholder: "0.2.1, root or last",
      title: "Paths count from 0: 0.2 is case 1, then case 3",
    });
    const go = (/** @type {Event} */ event) => {
      event.preventDefault();
      player.controls.jump({ op: "go", text: this.pathInput.value });
      this.pathInput.blur();
    };
    /** @type {[string, HTMLElement][]} */
    this.pages = [
      ["Node", this.inspector.element],
      ["Breakpoints", this.breakpoints.element],
      ["What if", this.whatIf.element],
    ];
    this.tabs = this.pages.map(([title], i) => button(title, () => this.showTab(i)));
    const moves = MOVES.map(([name, key, label, hint]) =>
      button(label, () => player.controls.move(name), { hint: `${hint} (${key})` }),
    );
    this.element = h(
      "aside",
      { class: "panel debugger", hidden: "", "aria-label": "Debugger" },
      h("div", { class: "group moves" }, ...moves),
      h(
        "form",
        { class: "group", onsubmit: go },
        this.pathInput,
        h("button", {}, "Go"),
        button("Fold all", () => player.tree.setUnfolding("none"), {
          hint: "Fold the finished subtrees (f)",
        }),
        button("Keys", () => this.help.showModal(), { face: "?" }),
      ),
      this.crumbs,
      h("div", { class: "group tabs" }, ...this.tabs),
      h(
        "div",
        { class: "scroll page", tabindex: 0, role: "group", "aria-label": "Details" },
        ...this.pages.map(([, page]) => page),
      ),
    );
    playback.onRegrow = () => {
      [this.inspected, this.guilt] = ["", null];
      player.tree.view.folds.clear();
      this.whatIf.refresh();
      this.whatIf.refreshCuts();
    };
    this.showTab(0);
  }

  resume() {
    const { props, algorithm } = this.player;
    if (left?.document === props.document) {
      for (const { kind, value, label } of left.points)
        if (kind !== "line" || algorithm.pseudocode.some(({ id }) => id === value))
          this.breakpoints.set(kind, value, label);
      this.setOpen(left.open);
      this.showTab(this.guilt ? 0 : left.tab);
    }
    if (this.guilt) this.setOpen(true);
  }

  /** What went wrong at this step, if the run was opened to show that. */
  get guiltHere() {
    const { path, kind } = this.player.playback.frame;
    const decides = kind === "branch" || kind === "leaf";
    return decides && this.guilt && `${this.guilt.path}` === `${path}` ? this.guilt : null;
  }

  get isOpen() {
    return !this.element.hidden;
  }

  /** @param {boolean} open */
  setOpen(open) {
    this.element.hidden = !open;
    this.toggle.setAttribute("aria-pressed", `${open}`);
    this.player.tree.detailed = open;
    this.player.schedule();
  }

  flip() {
    this.setOpen(!this.isOpen);
    // On a phone it opens below the edge of the screen.
    this.element.scrollIntoView({ block: "nearest" });
  }

  /** @param {number} index */
  showTab(index) {
    this.tab = index;
    this.pages.forEach(([, page], i) => {
      page.hidden = i !== index;
      this.tabs[i].setAttribute("aria-pressed", `${i === index}`);
    });
    this.whatIf.refresh();
  }

  /** @param {KeyboardEvent} event */
  handleKey({ key, ctrlKey, metaKey, altKey }) {
    const { controls } = this.player;
    /** @type {Record<string, () => void>} */
    const actions = {
      ...Object.fromEntries(MOVES.map(([name, letter]) => [letter, () => controls.move(name)])),
      d: () => this.flip(),
      c: () => this.breakpoints.run(true),
      C: () => this.breakpoints.run(false),
      f: () => this.player.tree.setUnfolding("none"),
      F: () => this.player.tree.setUnfolding("all"),
      "?": () => this.help.showModal(),
      g: () => {
        this.setOpen(true);
        this.pathInput.focus();
        this.pathInput.select();
      },
    };
    if (ctrlKey || metaKey || altKey || !Object.hasOwn(actions, key)) return false;
    actions[key]();
    return true;
  }

  show() {
    const { frame } = this.player.playback;
    const subject = frame.kind === "answer" ? "end" : `node ${frame.path.join(".")}`;
    if (!this.isOpen || subject === this.inspected) return;
    this.inspected = subject;
    this.showPath();
    clearTimeout(this.timer);
    this.element.setAttribute("aria-busy", "true");
    this.timer = setTimeout(async () => {
      const facts = await this.player.playback.ask({ op: "inspect" });
      if (subject !== this.inspected || "error" in facts) return;
      this.inspector.show(facts);
      this.whatIf.showChoices(facts.choices);
      if (this.guiltHere?.lost.length) await this.inspector.check();
      this.element.setAttribute("aria-busy", "false");
    }, INSPECT_MS);
  }

  showPath() {
    const { playback, names, chips, controls } = this.player;
    const { path } = playback.frame;
    const crumbs = [button("root", () => controls.jump({ path: [] }))];
    let id = playback.totals.root;
    for (const [depth, index] of path.entries()) {
      const arrival = playback.records.get(id)?.cases[index];
      if (!arrival) break;
      id = arrival.id;
      if (depth < path.length - CRUMBS_SHOWN) continue;
      const name = h("bdi", { class: "name" }, chips.fit(arrival.vertex, CRUMB_EMS));
      const face = h("span", {}, name, ` ${arrival.role}`);
      const label = `Case ${index + 1}: “${names[arrival.vertex]}” ${arrival.role}`;
      crumbs.push(button(label, () => controls.jump({ path: path.slice(0, depth + 1) }), { face }));
    }
    const hidden = path.length - CRUMBS_SHOWN;
    this.crumbs.replaceChildren(
      crumbs[0],
      hidden > 0 ? `${hidden} more ›` : "",
      ...crumbs.slice(1),
    );
    if (!this.pathInput.matches(":focus")) this.pathInput.value = path.join(".");
  }

  destroy() {
    const { document } = this.player.props;
    left = { document, open: this.isOpen, tab: this.tab, points: this.breakpoints.points };
    this.whatIf.twoRuns.destroy();
    clearTimeout(this.timer);
  }
}
