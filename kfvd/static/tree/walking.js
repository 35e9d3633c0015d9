// What the pointer and the keyboard do in a tree.

import { arrivalInFull, forkInFull } from "./lines.js";
/** @import { Line } from "./outline.js" */
/** @import { TreeView } from "./tree-view.js" */
import { canFold } from "./outline.js";

export class Walking {
  /** The line that the keyboard is on, or -1. */
  active = -1;

  /** @param {TreeView} view */
  constructor(view) {
    const { element, scroller, on } = view;
    this.view = view;
    // After a click the arrow keys should still step.
    element.onmousedown = (event) => this.pointedAt(event) && event.preventDefault();
    element.onclick = (event) => this.click(event);
    // Not on entering: lines also pass under a pointer that rests.
    element.onpointermove = (event) => this.hover(event);
    element.onpointerleave = () => on.point?.(null);
    scroller.onkeydown = (event) => this.handleKey(event);
    scroller.onfocus = () => this.activate(view.focal);
    scroller.onblur = () => this.activate(-1);
  }

  /** @param {Event} event */
  pointedAt({ target }) {
    const part = /** @type {Element} */ (target);
    const element = part.closest(".line");
    const line = element && this.view.lineOf.get(element);
    return line && { element, part, line, fork: part.matches(".fork") ? line.fork : null };
  }

  /** @param {PointerEvent} event */
  hover(event) {
    const { on, names } = this.view;
    const at = this.pointedAt(event);
    if (event.pointerType !== "touch") on.point?.(at && !at.fork ? at.line.node : null);
    if (!at) return;
    const said = at.fork
      ? `${arrivalInFull(at.fork, names.whole, false)}. ${forkInFull(at.fork, names.whole)}`
      : at.element.ariaLabel;
    const folds = at.part.matches(".fold") && `Click to ${at.line.open ? "fold" : "unfold"}`;
    const action = folds || (on.jump && "Click to jump here");
    at.part.setAttribute("title", [said, action].filter(Boolean).join("\n"));
  }

  /** @param {MouseEvent} event */
  click(event) {
    const { view } = this;
    const at = this.pointedAt(event);
    if (!at) return;
    const folding = event.shiftKey || at.part.matches(".fold") || !view.on.jump;
    if (folding && canFold(at.line)) view.fold(at.line, at.line.open);
    else view.on.jump?.(at.fork ?? at.line.node);
  }

  /** @param {KeyboardEvent} event */
  handleKey(event) {
    const { view, active } = this;
    const { lines } = view;
    const line = lines[active];
    if (!line) return;
    const page = Math.floor(view.viewHeight / view.grid.row);
    /** @type {Record<string, () => void>} */
    const actions = {
      ArrowDown: () => this.activate(active + 1),
      ArrowUp: () => this.activate(Math.max(0, active - 1)),
      PageDown: () => this.activate(active + page),
      PageUp: () => this.activate(Math.max(0, active - page)),
      Home: () => this.activate(0),
      End: () => this.activate(lines.length),
      ArrowRight: () =>
        line.open ? this.activate(active + 1) : canFold(line) && view.fold(line, false),
      ArrowLeft: () =>
        line.open && canFold(line)
          ? view.fold(line, true)
          : line.parent && this.activate(lines.indexOf(line.parent)),
      Enter: () => view.on.jump?.((event.shiftKey && line.node.parent) || line.node),
    };
    if (!Object.hasOwn(actions, event.key)) return;
    event.preventDefault();
    actions[event.key]();
  }

  /** @param {number} index */
  activate(index) {
    const { view } = this;
    // Dragging the scroll bar gives the focus too.
    this.active = view.scroller.matches(":focus-visible")
      ? Math.min(index, view.lines.length - 1)
      : -1;
    if (this.active >= 0) view.reveal(this.active);
    view.paint();
    view.on.point?.(view.lines[this.active]?.node ?? null);
  }

  /**
   * Keeps to its node when the lines change, or else goes to the current one.
   * @param {Line[]} before
   */
  follow(before) {
    const key = before[this.active]?.node.key;
    if (key === undefined) return;
    const same = this.view.lines.findIndex(({ node }) => node.key === key);
    this.active = same < 0 ? this.view.focal : same;
  }
}
