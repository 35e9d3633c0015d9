/** @import { CodeLine } from "../protocol.js" */
import { button, h } from "../dom.js";

export class Pseudocode {
  /**
   * @param {CodeLine[]} lines
   * @param {(id: string, text: string) => void} onClick
   */
  constructor(lines, onClick) {
    this.lines = lines.map(({ id, indent, tag, text }) => {
      const toggle = button("", () => onClick(id, `${tag || "Line"}: ${text}`), {
        hint: "Click for a breakpoint",
      });
      toggle.append(h("b", {}, tag), h("span", { style: `padding-left: ${indent * 1.2}em` }, text));
      return h("li", { "data-line": id }, toggle);
    });
    this.list = h(
      "ol",
      { class: "scroll", tabindex: 0, "aria-label": "Pseudocode" },
      ...this.lines,
    );
    this.element = h("section", { class: "panel pseudocode" }, this.list);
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
      line.setAttribute("aria-current", isLit ? "step" : "false");
      if (isLit) keepInView(line, this.list);
    }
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
