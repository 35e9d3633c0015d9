// A clash graph on vis-network, with a line under it that explains whatever is pointed at.

/** @import { Palette } from "../canvas.js" */
/** @import { Look } from "../graph/painter.js" */
/** @import { ClashDrawing, ClashLook } from "../protocol.js" */
import { readPalette } from "../canvas.js";
import { button, h, withNames } from "../dom.js";
import { INK } from "../graph/paint.js";
import { edgeColours, startNetwork, vertexColours } from "../network.js";

const LARGEST = 1.7;
const CROWDED = 80; // edges, beyond which they are pale, and hidden once they no longer matter
const DWELL_MS = 70; // or the digraph would flicker at each edge that the pointer crosses

/** @type {Promise<unknown> | null} */
let library = null;

/**
 * It is large, so only a view that shows a network fetches it.
 * @param {string} address
 */
export function loadNetworks(address) {
  library ??= new Promise((onload, reject) => {
    const onerror = () => {
      library = null;
      reject(new Error("The clash graph could not be loaded."));
    };
    document.head.append(h("script", { src: address, onload, onerror }));
  });
  return library;
}

/**
 * An item of a legend.
 * @param {string} name
 * @param {string} words
 */
export const key = (name, words) => h("span", {}, h("i", { class: `key ${name}` }), words);

/**
 * @typedef {object} Options
 * @property {(vertex: number) => void} tap
 * @property {() => void} explained something else is pointed at, so the digraph's look changes
 */

export class ClashPanel {
  /** @type {ReturnType<typeof startNetwork> | null} */
  shown = null;
  /** @type {ClashDrawing | null} */
  drawing = null;
  /** @type {ClashLook} */
  look = { picked: [], ruledOut: [], selected: [] };
  /** @type {string[]} */
  names = [];
  /** @type {{vertex: number} | {edge: number} | null} */
  pointed = null;
  timer = 0;
  hint = "";

  /**
   * @param {HTMLElement} root where the theme's colours are set
   * @param {Options} options
   */
  constructor(root, options) {
    this.root = root;
    this.options = options;
    this.canvas = h("div", { class: "network", role: "img", "aria-label": "The clash graph" });
    this.canvas.addEventListener("pointermove", (event) => {
      if (event.pointerType === "touch" || event.buttons) return;
      const at = this.at({ x: event.offsetX, y: event.offsetY });
      this.canvas.style.cursor = at ? "pointer" : "";
      this.point(at);
    });
    this.canvas.addEventListener("pointerleave", () => this.point(null));
    // An edge stays explained while it is chosen here, by a click or by the keyboard.
    this.list = h("select", { "aria-label": "Explain a clash", onchange: () => this.explain() });
    this.caption = h("p", { class: "caption", role: "status", tabindex: 0 });
    const fit = button("Fit the clash graph", () => this.shown?.fit(), { face: "Fit" });
    this.element = h(
      "section",
      { class: "panel clash" },
      h("header", {}, h("b", {}, "Clash graph"), h("span", { class: "group" }, this.list, fit)),
      h("div", { class: "stage" }, this.canvas),
      this.caption,
      h(
        "div",
        { class: "legend" },
        key("arc", "by an arc"),
        key("path", "by a path"),
        key("picked", "picked"),
        key("ruled-out", "ruled out"),
      ),
    );
  }

  /**
   * @param {ClashDrawing} drawing
   * @param {ClashLook} look
   * @param {string[]} names
   */
  show(drawing, look, names) {
    const redrawn = JSON.stringify(drawing.network) !== JSON.stringify(this.drawing?.network);
    [this.drawing, this.look, this.names] = [drawing, look, names];
    if (redrawn) this.draw(drawing);
    this.repaint();
  }

  /** @param {ClashDrawing} drawing */
  draw({ network: built, placed, clashes }) {
    this.destroy();
    this.pointed = null;
    this.shown = startNetwork(this.canvas, built, LARGEST);
    const { network, fit } = this.shown;
    this.canvas.firstElementChild?.removeAttribute("tabindex");
    network.setOptions({
      interaction: { hover: false, selectable: false },
    });
    if (!placed) this.canvas.setAttribute("aria-busy", "true");
    // From then on a vertex stays where it is put.
    network.once("stabilizationIterationsDone", () => {
      network.setOptions({ physics: false });
      setTimeout(fit);
    });
    network.on("click", (/** @type {any} */ { pointer }) => {
      const at = this.at(pointer.DOM);
      this.list.selectedIndex = at && "edge" in at ? at.edge + 1 : 0;
      if (at && "vertex" in at) this.options.tap(at.vertex);
      this.explain();
    });
    this.list.replaceChildren(
      h("option", {}, "Explain a clash…"),
      ...clashes.map(({ ends }) => h("option", {}, ends.map((v) => this.names[v]).join(" — "))),
    );
    const pairs = (this.names.length * (this.names.length - 1)) / 2;
    const [some, all] = [clashes.length, pairs].map((number) => number.toLocaleString("en"));
    this.hint = `Pairs joined: ${some} of ${all}. Point at an edge to see why its ends clash.`;
    fit();
  }

  /** @param {{x: number, y: number}} place */
  at(place) {
    const vertex = this.shown?.network.getNodeAt(place);
    if (vertex !== undefined) return { vertex };
    const edge = this.shown?.network.getEdgeAt(place);
    return edge === undefined ? null : { edge };
  }

  /** @param {ClashPanel["pointed"]} pointed */
  point(pointed) {
    if (JSON.stringify(pointed) === JSON.stringify(this.pointed)) return;
    this.pointed = pointed;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.explain(), pointed && "edge" in pointed ? DWELL_MS : 0);
  }

  /** Lets go of the edge that was chosen, so that the digraph shows the pick again. */
  release() {
    this.list.selectedIndex = 0;
    if (this.pointed && "edge" in this.pointed) this.pointed = null;
  }

  get subject() {
    const edge = this.list.selectedIndex - 1;
    return this.pointed ?? (edge < 0 ? null : { edge });
  }

  get remark() {
    const { subject, drawing } = this;
    if (!subject) return undefined;
    return "edge" in subject ? drawing?.clashes[subject.edge] : drawing?.vertices[subject.vertex];
  }

  /**
   * @param {Look} look of the digraph
   * @returns {Look} the same, or as the remark would have it
   */
  inDigraph(look) {
    const { subject, drawing } = this;
    if (!subject || !drawing) return look;
    if ("vertex" in subject)
      return { ...look, marks: { r: drawing.vertices[subject.vertex].claims } };
    const { ends, path } = drawing.clashes[subject.edge];
    const { states } = drawing.vertices[ends[0]];
    const litArcs = path.slice(1).map((head, i) => [path[i], head]);
    return { states, present: look.present, selected: ends, litArcs, about: path };
  }

  explain() {
    const { subject, remark, shown } = this;
    this.caption.replaceChildren(...withNames(remark?.text || this.hint, this.names));
    this.caption.classList.toggle("muted", !remark?.text);
    if (!subject) shown?.network.unselectAll();
    else if ("edge" in subject) {
      const nodes = this.drawing?.clashes[subject.edge].ends;
      shown?.network.setSelection({ nodes, edges: [subject.edge] }, { highlightEdges: false });
    } else shown?.network.selectNodes([subject.vertex]);
    this.options.explained();
  }

  repaint() {
    if (!this.shown || !this.drawing) return;
    const palette = readPalette(this.root);
    const { picked, ruledOut } = this.look;
    const settled = new Set([...picked, ...ruledOut]);
    this.shown.nodes.update(
      this.drawing.network.nodes.map((node) => dressed(node, this.look, palette)),
    );
    const { clashes } = this.drawing;
    const isOpen = (/** @type {number[]} */ ends) => !ends.some((v) => settled.has(v));
    const crowded = clashes.length > CROWDED;
    const pale = clashes.filter(({ ends }) => isOpen(ends)).length > CROWDED;
    this.shown.edges.update(
      clashes.map(({ ends }, id) => {
        const [open, ruling] = [isOpen(ends), ends.some((v) => picked.includes(v))];
        const colour = palette[ruling ? "sink" : open && !pale ? "arc" : "faded-arc"];
        return {
          id,
          color: edgeColours(colour, palette.accent),
          width: ruling || (open && !pale) ? 1.8 : 1,
          selectionWidth: 2,
          hidden: crowded && !open && !ruling,
        };
      }),
    );
    this.explain();
  }

  destroy() {
    clearTimeout(this.timer);
    this.shown?.network.destroy();
    this.shown = null;
  }
}

/**
 * @param {Record<string, any>} node as pyvis built it
 * @param {ClashLook} look
 * @param {Palette} palette
 */
function dressed({ id, fontSize }, look, palette) {
  const [picked, out, selected] = [look.picked, look.ruledOut, look.selected].map((vertices) =>
    vertices.includes(id),
  );
  const [fill, border, ink] = picked
    ? [palette.sink, palette.sink, palette.paper]
    : out
      ? [palette["safe-fill"], palette["faded-arc"], palette.muted]
      : ["#fff", INK, INK];
  return {
    id,
    color: vertexColours(fill, selected ? palette.accent : border, palette.accent),
    font: { color: ink, face: palette.font, size: fontSize },
    labelHighlightBold: false,
    margin: { top: 9, bottom: 9, left: 9, right: 9 },
    widthConstraint: { minimum: 20, maximum: 260 },
    borderWidth: selected ? 4 : 2,
    borderWidthSelected: 4,
    shapeProperties: { borderRadius: picked ? 6 : 19, borderDashes: out && [3, 3] },
  };
}
