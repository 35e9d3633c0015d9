// The selected vertex's cost, and whether it is protected or a resource.

/** @import { Marks } from "../protocol.js" */
/** @import { Editor } from "./editor.js" */
import { button, h } from "../dom.js";
import { changeVertex } from "./drawing.js";

export class Marking {
  /** @type {number | null} whose marks are shown */
  vertex = null;

  /** @param {Editor} editor */
  constructor(editor) {
    this.editor = editor;
    this.cost = h("input", {
      type: "text",
      inputmode: "decimal",
      size: 4,
      title: "What deleting the selected vertex costs",
      onchange: () => this.setCost(),
    });
    this.protect = button("Protected", () => this.change({ protected: !this.isProtected }), {
      hint: "Never delete the selected vertex",
    });
    const flip = () => this.change({ resource: !this.marks.resource, protected: undefined });
    this.resource = button("Resource", flip, { hint: "It is a resource, and not a process" });
    const cost = h("label", {}, "Cost ", this.cost);
    this.element = h("span", { class: "group" }, cost, this.protect, this.resource);
  }

  /** @returns {Marks} */
  get marks() {
    return this.editor.drawing.vertices[this.vertex ?? -1] ?? {};
  }

  get isProtected() {
    return !!(this.marks.protected ?? this.marks.resource);
  }

  setCost() {
    const typed = this.cost.value.trim() || "1";
    const cost = Number(typed);
    if (cost > 0 && cost < Infinity) this.change({ cost });
    else this.editor.complain(`A cost is a positive number, such as 3 or 0.5, and not “${typed}”.`);
  }

  /** @param {Marks} marks */
  change(marks) {
    const { editor, vertex } = this;
    if (vertex !== null) editor.commit(changeVertex(editor.drawing, vertex, marks), vertex);
  }

  show() {
    const { vertex } = this.editor;
    const typing = this.cost.matches(":focus") && vertex === this.vertex;
    this.vertex = vertex;
    this.cost.disabled = this.protect.disabled = this.resource.disabled = vertex === null;
    if (!typing) this.cost.value = vertex === null ? "" : `${this.marks.cost ?? 1}`;
    this.protect.ariaPressed = `${this.isProtected}`;
    this.resource.ariaPressed = `${!!this.marks.resource}`;
  }
}
