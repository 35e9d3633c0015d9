// A set of vertices, written to fit its room, and whole on request.

/** @import { Names } from "../names.js" */
/** @import { Row } from "../protocol.js" */
import { button, setText } from "../dom.js";

export class SetText {
  whole = false;
  /** @type {WeakMap<Element, number[]>} */
  written = new WeakMap();

  /**
   * @param {Names} names
   * @param {HTMLElement} panel
   * @param {() => void} changed
   */
  constructor(names, panel, changed) {
    this.names = names;
    this.toggle = button(
      "All",
      () => {
        this.whole = panel.classList.toggle("whole");
        this.toggle.ariaPressed = `${this.whole}`;
        changed();
      },
      { hint: "List every member of each set" },
    );
    this.toggle.ariaPressed = "false";
    // Only when pointed at, since a step has little time to spare.
    panel.addEventListener("pointerover", ({ target }) => {
      const vertices = this.written.get(/** @type {Element} */ (target));
      if (vertices)
        /** @type {HTMLElement} */ (target).title = this.names.list(vertices, undefined, 2000);
    });
  }

  /**
   * @param {HTMLElement} element
   * @param {number[]} vertices
   * @param {Row["briefly"][string] | undefined} briefly
   * @param {number} room in ems
   */
  write(element, vertices, briefly, room) {
    const text = this.names.list(vertices, briefly, this.whole ? Infinity : room);
    setText(element, text);
    element.removeAttribute("title");
    this.written.set(element, vertices);
  }

  /**
   * @param {HTMLElement} element
   * @param {string} text in place of a set
   */
  hide(element, text = "?") {
    setText(element, text);
    element.removeAttribute("title");
    this.written.delete(element);
  }
}

/**
 * Keeps the size of an element's content in ems, so that no step has to measure it.
 * @param {HTMLElement} element
 * @param {() => void} changed
 */
export function roomIn(element, changed) {
  const room = { width: 0, height: 0, font: 0, stop: () => observer.disconnect() };
  const observer = new ResizeObserver(([{ contentRect }]) => {
    const font = Number.parseFloat(getComputedStyle(element).fontSize);
    Object.assign(room, {
      width: contentRect.width / font,
      height: contentRect.height / font,
      font,
    });
    changed();
  });
  observer.observe(element);
  return room;
}
