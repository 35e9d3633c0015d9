// A graph that does not step: Python says how to paint it, and hears which vertices are clicked.

/** @import { Host, View } from "../types.js" */
import { GraphPanel } from "./graph-panel.js";
import { DELETED, IN_SEARCH, SURVIVING, UNDECIDED, verticesIn } from "./states.js";

/**
 * @param {HTMLElement} root
 * @param {Host<"picture">} host
 * @returns {Promise<View>}
 */
export async function create(root, host) {
  /** @type {number | null} */
  let hovered = null;
  /** @type {Set<number> | null} clicks that Python has not answered yet */
  let unanswered = null;
  const options = { ask: host.ask, hover, tap, live: true, stepping: false };
  const panel = new GraphPanel(root, host.props.opening, options);
  const { graph } = panel;
  panel.director.wide = true;
  root.replaceChildren(panel.element);
  Object.assign(root, { picture: { graph } }); // for browser tests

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
    const chosen = unanswered ?? new Set(verticesIn(host.props.states, DELETED));
    if (!chosen.delete(vertex)) chosen.add(vertex);
    unanswered = chosen;
    paint();
    if (await host.ask({ op: "pick", chosen: [...chosen] })) unanswered = null;
    paint();
  }

  function paint() {
    const { knots, next, sets, tags, about } = host.props;
    const states = Array.from(host.props.states, (state, v) =>
      !unanswered ? state : unanswered.has(v) ? DELETED : state.replace(DELETED, UNDECIDED),
    );
    const litArcs = [];
    for (let v = hovered; v !== null; v = next[v]) {
      const onward = next[v];
      if (onward !== null) litArcs.push([v, onward]);
    }
    panel.show({ states, knots, litArcs, sets, tags, about, present: IN_SEARCH + SURVIVING });
  }

  paint();
  return {
    repaint() {
      graph.repaint();
      paint();
      panel.reframe(true);
    },
    destroy: () => panel.destroy(),
  };
}
