// Finds the names and sets in a lesson's words, and says which is pointed at.

/** @import { Painted } from "../protocol.js" */
import { h, withNames } from "../dom.js";
import { TERMS, verticesIn } from "../graph/states.js";
import { ideaColumn } from "./course.js";

/** @typedef {{label: string, vertices: number[]}} Pointed */

/** @param {string} written in TeX, or with raised and lowered letters */
const flattened = (written) => written.normalize("NFKD").replace(/[_^]/g, "").replace("−", "-");

export class Pointing {
  /** @type {Map<string, number[]>} */
  named = new Map();
  /** @type {Map<string, string>} each way that a sentence may write a set, and its label */
  spellings = new Map();
  /** @type {string[]} */
  names = [];
  /** @type {Element | null} */
  element = null;
  listening = new AbortController();
  // Streamlit typesets the idea in its own time.
  typesetting = new MutationObserver(() => this.markIdea());

  /**
   * @param {HTMLElement} root
   * @param {() => void} changed
   */
  constructor(root, changed) {
    const { signal } = this.listening;
    const point = (/** @type {Event} */ event) => {
      const [target] = event.composedPath();
      const within = target instanceof Element && !event.type.endsWith("out");
      const element = within ? target.closest("[data-named], [data-vertex]") : null;
      if (element === this.element) return;
      this.element = element;
      changed();
    };
    // A finger's choice stays lit until the next touch.
    for (const type of ["pointerover", "focusin", "focusout"])
      for (const place of [root, document]) place.addEventListener(type, point, { signal });
    const idea = ideaColumn();
    if (idea) this.typesetting.observe(idea, { childList: true, subtree: true });
  }

  /** @returns {Pointed | null} */
  get pointed() {
    const { element } = this;
    if (!element?.isConnected) return null;
    const label = element.getAttribute("data-named") ?? "";
    const vertex = element.getAttribute("data-vertex");
    const vertices = vertex === null ? this.named.get(label) : [Number(vertex)];
    return vertices ? { label, vertices } : null;
  }

  /** @param {Painted | null} picture */
  show(picture) {
    this.names = picture?.stage.scene.names ?? [];
    this.named = new Map(Object.entries(picture?.named ?? {}));
    this.spellings.clear();
    for (const label of this.named.keys()) {
      const withVertex = label.replace(/\((\w)\)/, (_, role) => `(@${this.named.get(role)})`);
      if (label.length > 1) this.spellings.set(label, label).set(withVertex, label);
    }
    const { states = "", knots = [] } = picture ?? {};
    const painted = Object.entries(TERMS).map(([state, term]) => ({
      term,
      vertices: verticesIn(states, state),
    }));
    for (const { term, vertices } of [...painted, { term: "knot", vertices: knots.flat() }])
      if (vertices.length) this.named.set(term, vertices);
    this.markIdea();
  }

  markIdea() {
    for (const term of ideaColumn()?.querySelectorAll(".katex, strong") ?? []) {
      const written = (term.querySelector("annotation") ?? term).textContent ?? "";
      const label = [...this.named.keys()].find((key) => flattened(key) === flattened(written));
      if (label) term.setAttribute("data-named", label);
      else term.removeAttribute("data-named");
    }
  }

  /**
   * @param {string} text with vertices as the narration writes them
   * @param {string} withheld a set that is not to be given away here
   * @returns {(Node | string)[]}
   */
  within(text, withheld) {
    const sets = [...this.spellings.keys()].map((spelling) => spelling.replace(/[()]/g, "\\$&"));
    const parts = sets.length ? text.split(new RegExp(`(${sets.join("|")})`)) : [text];
    return parts.flatMap((part) => {
      const [label, nodes] = [this.spellings.get(part), withNames(part, this.names)];
      return label && label !== withheld ? [h("span", { "data-named": label }, ...nodes)] : nodes;
    });
  }

  destroy() {
    this.listening.abort();
    this.typesetting.disconnect();
    this.show(null);
  }
}
