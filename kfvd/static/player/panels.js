// Which panels show, which is enlarged, and how they share the room. The browser remembers it,
// for presenting apart.

import { button, clamp, h, icon } from "../dom.js";
import { recall, remember } from "../storage.js";

const TITLES = { tree: "Tree", pseudocode: "Pseudocode", table: "Table" };
const ICONS = {
  enlarge: "M2 2h5v1.6H3.6V7H2zM14 14H9v-1.6h3.4V9H14z",
  putBack: "M7 7H2V5.4h3.4V2H7zM9 9h5v1.6h-3.4V14H9z",
};
const KEY_STEP = 0.03;

/** @typedef {Record<string, any> & {enlarged?: string, shares?: Record<string, number | undefined>}} Chosen */

export class Panels {
  /** @type {string[] | null} */
  shown = null;
  /** @type {Chosen} */
  chosen = {};
  store = "";
  /** @type {Map<string, Chosen>} by store */
  choices = new Map();
  /** @type {(() => void)[]} each brings one control, and what it acts on, into line */
  followers = [];

  /**
   * @param {HTMLElement} root
   * @param {boolean} remembered whether choices come from this browser's storage, and go to it
   * @param {() => void} changed paints at once
   */
  constructor(root, remembered, changed) {
    this.root = root;
    this.remembered = remembered;
    this.changed = changed;
    const toggles = Object.entries(TITLES).map(([name, title]) => {
      const choose = () => {
        this.choose({ [name]: !this.shown?.includes(name), enlarged: "" });
        // On a phone it opens below the edge of the screen.
        root
          .querySelector(name === "table" ? ".vertices" : `.${name}`)
          ?.scrollIntoView({ block: "nearest" });
      };
      const toggle = button(title, choose, { hint: `Show or hide the ${name}` });
      this.followers.push(() => {
        toggle.ariaPressed = `${!!this.shown?.includes(name)}`;
        root.classList.toggle(`no-${name}`, !this.shown?.includes(name));
      });
      return toggle;
    });
    this.element = h(
      "span",
      { class: "group panels", role: "group", "aria-label": "Panels" },
      ...toggles,
    );
  }

  /** @param {Chosen} choice */
  choose(choice) {
    Object.assign(this.chosen, choice);
    if (this.remembered) remember("localStorage", this.store, this.chosen);
    this.shown = null;
    this.changed();
  }

  /** The panel that fills the screen, if one does and is not hidden. */
  get enlarged() {
    const { enlarged = "" } = this.chosen;
    const needs = enlarged === "sets" ? "table" : enlarged;
    return needs in TITLES && !this.shown?.includes(needs) ? "" : enlarged;
  }

  /**
   * The button that enlarges a panel and puts it back.
   * @param {string} name
   * @param {HTMLElement} panel
   */
  enlarger(name, panel) {
    const toggle = () => this.choose({ enlarged: this.enlarged === name ? "" : name });
    const control = button("", toggle);
    control.className = "enlarger";
    this.followers.push(() => {
      const on = this.enlarged === name;
      panel.classList.toggle("enlarged", on);
      control.title = control.ariaLabel = on ? `Put the ${name} back` : `Enlarge the ${name}`;
      control.replaceChildren(icon(on ? ICONS.putBack : ICONS.enlarge));
    });
    return control;
  }

  /**
   * A divider that gives a panel its share of the element around it.
   * @param {string} name
   * @param {HTMLElement} panel
   * @param {"left" | "right" | "bottom"} side of that element, at which the panel lies
   */
  divider(name, panel, side) {
    const around = () => /** @type {HTMLElement} */ (panel.parentElement).getBoundingClientRect();
    const extent = side === "bottom" ? "height" : "width";
    const share = () => panel.getBoundingClientRect()[extent] / around()[extent];
    const set = (/** @type {number | undefined} */ to) =>
      this.choose({ shares: { ...this.chosen.shares, [name]: to && clamp(to, 0.12, 0.8) } });
    /** @type {(event: PointerEvent) => number} */
    const along = ({ clientX, clientY }) =>
      ({ left: clientX, right: -clientX, bottom: -clientY })[side] / around()[extent];
    const [smaller, larger] = {
      left: ["ArrowLeft", "ArrowRight"],
      right: ["ArrowRight", "ArrowLeft"],
      bottom: ["ArrowDown", "ArrowUp"],
    }[side];
    let grip = 0;
    /** @type {HTMLElement} */
    const element = h("div", {
      class: `divider of-${name}`,
      role: "separator",
      tabindex: 0,
      title: "Drag to share the room. Double-click to share it by content",
      "aria-label": `Room for the ${name}`,
      "aria-orientation": side === "bottom" ? "horizontal" : "vertical",
      "aria-valuenow": 30,
      onfocus: () => tell(),
      onpointerdown: (event) => {
        event.preventDefault(); // the arrow keys should still step
        element.setPointerCapture(event.pointerId);
        grip = share() - along(event);
      },
      onpointermove: (event) =>
        element.hasPointerCapture(event.pointerId) && set(grip + along(event)),
      ondblclick: () => set(undefined),
      onkeydown: (event) => {
        if (![smaller, larger, "Enter"].includes(event.key)) return;
        event.preventDefault();
        set(
          event.key === "Enter"
            ? undefined
            : share() + (event.key === larger ? KEY_STEP : -KEY_STEP),
        );
        tell();
      },
    });
    const tell = () => element.setAttribute("aria-valuenow", `${Math.round(100 * share())}`);
    this.followers.push(() => {
      const chosen = this.chosen.shares?.[name];
      panel.style.setProperty(`--${name}-chosen`, chosen ? `${100 * chosen}%` : "");
    });
    return element;
  }

  /**
   * @param {string[] | null} offered those to show if the user has not chosen; null for all
   * @param {boolean} presenting
   * @returns {boolean} whether the screen has changed
   */
  show(offered, presenting) {
    const store = presenting ? "panels for presenting" : "panels";
    if (store !== this.store) {
      const stored = this.remembered ? recall("localStorage", store) : null;
      [this.store, this.chosen, this.shown] = [
        store,
        this.choices.get(store) ?? { ...stored },
        null,
      ];
      this.choices.set(store, this.chosen);
    }
    const names = Object.keys(TITLES);
    const shown = names.filter((name) => this.chosen[name] ?? offered?.includes(name) ?? true);
    if (this.shown && `${shown}` === `${this.shown}`) return false;
    this.shown = shown;
    this.root.dataset.enlarged = this.enlarged;
    for (const follow of this.followers) follow();
    return true;
  }
}
