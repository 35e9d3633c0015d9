// Drawing without a pointer.

/** @import { Editor } from "./editor.js" */
import { button, h } from "../dom.js";
import * as edits from "./drawing.js";

/** @param {Editor} editor */
export function byName(editor) {
  const [tail, head] = ["From vertex", "To vertex"].map((label) =>
    h("input", { type: "text", size: 9, "aria-label": label, placeholder: label.toLowerCase() }),
  );
  const typed = () => [tail, head].map((input) => input.value.trim()).filter(Boolean);
  const indexOf = (/** @type {edits.Drawing} */ drawing, /** @type {string} */ name) =>
    drawing.vertices.findIndex((vertex) => vertex.name === name);

  /** @param {Event} event */
  function add(event) {
    event.preventDefault();
    let { drawing } = editor;
    for (const name of typed()) {
      if (indexOf(drawing, name) >= 0) continue;
      // Along a spiral, so that new vertices never land on each other.
      const n = drawing.vertices.length;
      const at = {
        x: 85 * Math.sqrt(n + 1) * Math.cos(2.4 * n),
        y: 85 * Math.sqrt(n + 1) * Math.sin(2.4 * n),
      };
      drawing = edits.changeVertex(edits.addVertex(drawing, at), n, { name });
    }
    const [u, v] = typed().map((name) => indexOf(drawing, name));
    editor.commit(v === undefined ? drawing : edits.addArc(drawing, u, v), null);
    editor.fit();
    tail.value = head.value = "";
    tail.focus();
  }

  function select() {
    const [u = -1, v] = typed().map((name) => indexOf(editor.drawing, name));
    const arc = editor.drawing.arcs.findIndex(([from, to]) => from === u && to === v);
    if (v === undefined ? u < 0 : arc < 0)
      return editor.complain("The drawing has no such vertex or arc.");
    editor.select(v === undefined ? u : null, v === undefined ? null : arc);
  }

  const hint = "Select this vertex or arc. The arrow keys then move a vertex.";
  return h(
    "form",
    { class: "group", onsubmit: add },
    tail,
    "→",
    head,
    h("button", {}, "Add"),
    button("Select", select, { hint }),
  );
}
