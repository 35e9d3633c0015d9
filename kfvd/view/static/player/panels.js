// Buttons that show and hide the panels around the graph.

import { button, h } from "../dom.js";
import { recall, remember } from "../storage.js";

const TITLES = { tree: "Tree", pseudocode: "Pseudocode", table: "Table" };

export class Panels {
  /** @type {string[] | null} */
  shown = null;

  /**
   * @param {HTMLElement} root
   * @param {boolean} remembered whether choices come from this browser's storage, and go to it
   * @param {() => void} changed paints at once
   */
  constructor(root, remembered, changed) {
    this.root = root;
    /** @type {Record<string, boolean>} */
    this.chosen = { ...(remembered ? recall("localStorage", "panels") : null) };
    this.toggles = Object.entries(TITLES).map(([name, title]) => {
      const choose = () => {
        this.chosen[name] = !this.shown?.includes(name);
        if (remembered) remember("localStorage", "panels", this.chosen);
        changed();
        // On a phone it opens below the edge of the screen.
        root
          .querySelector(name === "table" ? ".vertices" : `.${name}`)
          ?.scrollIntoView({ block: "nearest" });
      };
      return { name, toggle: button(title, choose, { hint: `Show or hide the ${name}` }) };
    });
    this.element = h(
      "span",
      { class: "group panels", role: "group", "aria-label": "Panels" },
      ...this.toggles.map(({ toggle }) => toggle),
    );
  }

  /**
   * @param {string[] | null} offered those to show if the user has not chosen; null for all
   * @returns {boolean} whether the screen has changed
   */
  show(offered) {
    const names = Object.keys(TITLES);
    const shown = names.filter((name) => this.chosen[name] ?? offered?.includes(name) ?? true);
    if (this.shown && `${shown}` === `${this.shown}`) return false;
    this.shown = shown;
    for (const { name, toggle } of this.toggles) {
      toggle.setAttribute("aria-pressed", `${shown.includes(name)}`);
      this.root.classList.toggle(`no-${name}`, !shown.includes(name));
    }
    return true;
  }
}
