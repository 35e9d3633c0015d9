// The What if tab: other policies and choices, pruning, and two runs compared.

/** @import { Player } from "../player/player.js" */
/** @import { Allowed } from "../protocol.js" */
import { button, h } from "../dom.js";
import { TwoRuns } from "./two-runs.js";

export class WhatIf {
  /** @param {Player} player */
  constructor(player) {
    const { policies, policy, seed } = player.algorithm;
    this.player = player;
    const apply = () => this.applyPolicy();
    const options = Object.entries(policies).map(([value, label]) =>
      h("option", { value, selected: value === policy }, label),
    );
    this.policy = h("select", { "aria-label": "Policy", onchange: apply }, ...options);
    this.seed = h("input", {
      type: "number",
      "aria-label": "Seed",
      title: "Seed",
      value: seed,
      onchange: apply,
    });
    this.prune = h("input", { type: "checkbox", onchange: () => this.refreshCuts() });
    this.choices = h("div", { class: "choices" });
    this.pruning = h("p", { class: "muted" });
    this.twoRuns = new TwoRuns(player);
    this.element = h(
      "div",
      {},
      h("h3", {}, "The whole run"),
      h(
        "p",
        { class: "group" },
        this.policy,
        this.seed,
        button("Reset", apply, { hint: "Undo every what-if" }),
      ),
      h("p", {}, h("label", {}, this.prune, " Show what pruning by best so far would cut")),
      this.pruning,
      h("h3", {}, "Two runs"),
      this.twoRuns.element,
      h("h3", {}, "Choices that the rules allow at this node"),
      this.choices,
    );
  }

  applyPolicy() {
    const seed = Math.trunc(Number(this.seed.value)) || 0;
    this.policy.blur();
    this.player.controls.jump({ op: "policy", policy: this.policy.value, seed });
  }

  /** @param {Allowed[]} choices */
  showChoices(choices) {
    const { controls } = this.player;
    const buttons = choices.map(({ text, number, taken }, choice) => {
      const element = button("", () => controls.jump({ op: "choose", choice }));
      const words = h("span", {}, ...this.player.sentence(text));
      // A button holds no stop of its own.
      for (const symbol of words.querySelectorAll(".symbol")) symbol.removeAttribute("tabindex");
      element.append(words, h("span", { class: "muted", title: "Its branching number" }, number));
      element.setAttribute("aria-pressed", `${taken}`);
      return element;
    });
    this.choices.replaceChildren(
      ...(buttons.length ? buttons : ["A leaf leaves nothing to choose."]),
    );
  }

  refresh() {
    this.seed.hidden = this.policy.value !== this.player.algorithm.seeded;
    if (!this.element.hidden) this.twoRuns.refresh();
  }

  async refreshCuts() {
    const { playback, tree } = this.player;
    this.pruning.textContent = "";
    tree.setCuts([]);
    const reply = this.prune.checked && (await playback.ask({ op: "pruning" }));
    if (!reply || !this.prune.checked) return;
    this.pruning.textContent = "error" in reply ? reply.error : reply.text;
    if (!("error" in reply)) tree.setCuts(reply.states);
  }
}
