// A graph that does not step: Python says how to paint it, and hears which vertices are clicked.

/** @import { Host, View } from "../types.js" */
import { h } from "../dom.js";
import { GraphView } from "./graph-view.js";
import { knotItem, legendItems } from "./legend.js";

/**
 * @param {HTMLElement} root
 * @param {Host} host
 * @returns {Promise<View>}
 */
export async function create(root, host) {
  const { scene, caption } = host.props.opening;
  /** @type {number | null} */
  let hovered = null;
  /** @type {Set<number> | null} clicks that Python has not answered yet */
  let unanswered = null;
  const graph = new GraphView(root, { hover, tap });
  const legend = h("div", { class: "legend" });
  const drawn = scene.nodes.length > 0;
  const header = h("header", {}, drawn ? caption : "", graph.zoomButtons);
  if (!drawn) graph.stage.append(h("div", { class: "placeholder" }, caption));
  root.replaceChildren(h("section", { class: "panel" }, header, graph.stage, legend));
  Object.assign(root, { picture: { graph } }); // for browser tests
  graph.setScene(scene);

  /** @param {number | null} vertex */
  function hover(vertex) {
    if (vertex === hovered) return;
    hovered = vertex;
    graph.stage.style.cursor = vertex !== null && host.props.clickable ? "pointer" : "";
    paint();
  }

  /** @param {number | null} vertex */
  async function tap(vertex) {
    if (vertex === null || !host.props.clickable) return hover(vertex);
    const chosen =
      unanswered ??
      new Set([...host.props.states].flatMap((state, v) => (state === "d" ? [v] : [])));
    if (!chosen.delete(vertex)) chosen.add(vertex);
    unanswered = chosen;
    paint();
    if (await host.ask({ op: "choose", chosen: [...chosen] })) unanswered = null;
    paint();
  }

  function paint() {
    const { knots, next, sets, tags } = host.props;
    /** @type {string} */
    let states = host.props.states;
    if (unanswered)
      states = [...states]
        .map((state, v) => (unanswered?.has(v) ? "d" : state.replace("d", "u")))
        .join("");
    const litArcs = [];
    for (let v = hovered; v !== null && next[v] !== null; v = next[v]) litArcs.push([v, next[v]]);
    graph.show({ states, knots, litArcs, sets, tags, present: "umks" });
    legend.replaceChildren(
      ...legendItems(graph.palette, states.replaceAll("u", ""), !!sets),
      knots.length ? knotItem() : "",
    );
    legend.hidden = !legend.children.length;
  }

  paint();
  return {
    repaint() {
      graph.repaint();
      paint();
    },
    destroy: () => graph.destroy(),
  };
}
