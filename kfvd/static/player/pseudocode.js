/** @import { Reference } from "../protocol.js" */
/** @import { Symbols } from "./symbols.js" */
import { h } from "../dom.js";

export class Pseudocode {
  /**
   * @param {Reference} algorithm
   * @param {Symbols} symbols
   * @param {(id: string, text: string) => void} onClick
   */
  constructor({ pseudocode, standing }, symbols, onClick) {
    const seen = new Set();
    this.lines = pseudocode.map(({ id, indent, tag, text }) => {
      const label = `${tag || "Line"}: ${text}`;
      const onclick = (/** @type {MouseEvent} */ { target, detail }) => {
        if (/** @type {Element} */ (target).matches(".symbol")) return;
        if (detail) toggle.blur(); // after a mouse click, space should still mean play
        onClick(id, label);
      };
      // Beside the words, since a symbol among them must be reached on its own.
      const toggle = h("button", { type: "button", "aria-label": label, title: "Breakpoint" });
      return h(
        "li",
        { "data-line": id, onclick },
        toggle,
        h("b", {}, ...symbols.within(tag, seen)),
        h("span", { style: `padding-left: ${indent * 1.2}em` }, ...symbols.within(text, seen)),
      );
    });
    this.list = h(
      "ol",
      { class: "scroll", tabindex: 0, "aria-label": "Pseudocode" },
      ...this.lines,
    );
    this.tools = h("span", { class: "group corner" });
    this.element = h("section", { class: "panel pseudocode" }, this.list, this.tools);
    if (standing) this.list.append(h("li", { class: "standing" }, standing));
  }

  /** @param {unknown[]} ids of the lines that have a breakpoint */
  mark(ids) {
    for (const line of this.lines) {
      line.firstElementChild?.setAttribute("aria-pressed", `${ids.includes(line.dataset.line)}`);
    }
  }

  /** @param {string[]} lit */
  show(lit) {
    for (const line of this.lines) {
      const isLit = lit.includes(line.dataset.line ?? "");
      const current = isLit ? "step" : "false";
      if (line.ariaCurrent !== current) line.ariaCurrent = current;
    }
  }

  /** Brings the lit line into view. It lays the page out, so it comes after all other changes. */
  scroll() {
    const lit = this.lines.findLast((line) => line.ariaCurrent === "step");
    if (lit) keepInView(lit, this.list);
  }
}

/**
 * Unlike `scrollIntoView`, never scrolls the page.
 * @param {HTMLElement} element
 * @param {HTMLElement} scroller
 */
export function keepInView(element, scroller, headroom = 4) {
  const lowest = element.offsetTop + element.offsetHeight + 4 - scroller.clientHeight;
  scroller.scrollTop = Math.min(element.offsetTop - headroom, Math.max(scroller.scrollTop, lowest));
}
