// The What if tab: other choices at this node, other policies, pruning, and two runs compared.

/** @import { Player } from "../player/player.js" */
import { button, h, withNames } from "../dom.js";
import { grid } from "./inspector.js";

const POLICIES = {
  first: "First in order",
  random: "Seeded random",
  adversary: "Adversary: worst number",
};

export class WhatIf {
  /**
   * @param {Player} player
   * @param {{policy: string, seed: number}} settings
   */
  constructor(player, { policy, seed }) {
    this.player = player;
    const apply = () => this.applyPolicy();
    const options = Object.entries(POLICIES).map(([value, label]) =>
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
    this.prune = h("input", { type: "checkbox", onchange: () => this.refresh() });
    this.choices = h("div", { class: "choices" });
    this.pruning = h("p", { class: "muted" });
    this.comparison = h("div");
    this.element = h(
      "div",
      {},
      h("h3", {}, "Two runs"),
      this.comparison,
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
      h("h3", {}, "Choices that the paper allows at this node"),
      this.choices,
    );
  }

  applyPolicy() {
    const seed = Math.trunc(Number(this.seed.value)) || 0;
    this.policy.blur();
    this.player.controls.jump({ op: "policy", policy: this.policy.value, seed });
  }

  /** @param {{text: string, number: string, taken: boolean}[]} choices */
  showChoices(choices) {
    const { names, controls } = this.player;
    const buttons = choices.map(({ text, number, taken }, choice) => {
      const element = button("", () => controls.jump({ op: "choose", choice }));
      element.append(
        h("span", {}, ...withNames(text, names)),
        h("span", { class: "muted" }, number),
      );
      element.setAttribute("aria-pressed", `${taken}`);
      return element;
    });
    this.choices.replaceChildren(
      ...(buttons.length ? buttons : ["A leaf leaves nothing to choose."]),
    );
  }

  async refresh(keep = false) {
    const { session, tree, controls } = this.player;
    this.seed.hidden = this.policy.value !== "random";
    tree.setPruning(this.prune.checked);
    if (this.element.hidden) return;
    const { runs, difference, verdict } = await session.ask({ op: "compare", keep });
    const rows = ["choices", "nodes", "leaves", "depth"].map((name, i) => [
      name,
      runs[0][i],
      runs[1][i],
    ]);
    this.comparison.replaceChildren(
      grid(["Run", "kept", "current"], rows),
      h("p", { class: "muted" }, verdict),
      h(
        "p",
        { class: "group" },
        difference
          ? button("Go to the first difference", () => controls.jump({ path: difference }))
          : "",
        button("Keep this run", () => this.refresh(true), {
          hint: "Compare later runs with this one",
        }),
      ),
    );
    this.pruning.textContent = this.prune.checked
      ? (await session.ask({ op: "pruning" })).text
      : "";
  }
}
