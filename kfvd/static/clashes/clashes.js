// The digraph beside its clash graph. Python keeps the pick, and says what comes of it.

/** @import { Grouping } from "../protocol.js" */
/** @import { Host, View } from "../types.js" */
import { button, failed, h, svg, withNames } from "../dom.js";
import { GraphPanel } from "../graph/graph-panel.js";
import { IN_SEARCH, SURVIVING } from "../graph/states.js";
import { ClashPanel, key, loadNetworks } from "./clash-panel.js";

const VERDICTS = {
  open: "neutral",
  refused: "wrong",
  stuck: "wrong",
  needless: "neutral",
  minimal: "done",
};

/**
 * @param {HTMLElement} root
 * @param {Host<"clashes">} host
 * @returns {Promise<View>}
 */
export async function create(root, host) {
  const { opening, library, groupings } = host.props;
  const names = opening.scene.labels;
  try {
    await loadNetworks(library);
  } catch (error) {
    return failed(root, /** @type {Error} */ (error).message);
  }
  /** @type {Promise<unknown>} one request at a time, so that none is overtaken */
  let asking = Promise.resolve();
  /** @type {typeof host.ask} */
  const ask = (request) => {
    const answer = asking.then(() => host.ask(request));
    asking = answer;
    return answer;
  };
  const hover = (/** @type {number | null} */ vertex) => {
    digraph.graph.stage.style.cursor = vertex === null ? "" : "pointer";
    clashes.point(vertex === null ? null : { vertex });
  };
  const tap = (/** @type {number | null} */ vertex) => vertex === null || choose(vertex);
  const digraph = new GraphPanel(root, opening, { ask, hover, tap, live: true, stepping: false });
  const clashes = new ClashPanel(root, { tap, explained: paintDigraph });
  const chips = names.map((name, vertex) => {
    const chip = button(name, () => choose(vertex));
    chip.addEventListener("focus", () => chip.matches(":focus-visible") && hover(vertex));
    chip.addEventListener("blur", () => hover(null));
    return chip;
  });
  const again = button("Start over", () => choose(null));
  const [verdict, next] = [h("p", { role: "status" }), h("p", { class: "next" })];
  const reply = h("div", { class: "reply" }, verdict, again);
  const triangles = button("Open three triangles", () =>
    ask({ op: "show-graph", title: "triangles-3", sample: true }),
  );
  digraph.legend.element.prepend(key("unclaimed", "unclaimed"), h("b", {}, "Claimed:"));
  digraph.director.wide = true;
  root.replaceChildren(
    h("div", { class: "board" }, digraph.element, clashes.element),
    reply,
    h("div", { class: "answers", role: "group", "aria-label": "The vertices" }, ...chips),
    h(
      "aside",
      {},
      h("h3", {}, "Why triangles are the worst case"),
      h("p", {}, host.props.premise),
      next,
      h("p", {}, host.props.argument),
      ...groupings.map((grouping) => bar(grouping, groupings)),
      h("p", {}, host.props.conclusion),
      h("p", { class: "muted" }, host.props.standing),
      triangles,
    ),
  );
  Object.assign(root, { clashes: { graph: digraph.graph } }); // for browser tests

  /** @param {number | null} vertex its answer also comes with the next props */
  async function choose(vertex) {
    clashes.release();
    const answer = await ask({ op: "pick-sink", vertex });
    if (answer && "error" in answer) verdict.replaceChildren(answer.error);
  }

  function paintDigraph() {
    const { states, tags, litArcs, about } = host.props.pick;
    const present = IN_SEARCH + SURVIVING;
    digraph.show(clashes.inDigraph({ states, tags, litArcs, about, present }));
    digraph.reframe(true);
  }

  function repaint() {
    const { pick, drawing, nextChoice } = host.props;
    digraph.graph.repaint();
    clashes.show(drawing, pick.look, names);
    verdict.replaceChildren(
      h("b", {}, ...withNames(`${pick.headline} `, names)),
      ...withNames(pick.text, names),
    );
    next.replaceChildren(...withNames(nextChoice, names));
    reply.dataset.verdict = VERDICTS[pick.outcome];
    chips.forEach((chip, v) => {
      chip.setAttribute("aria-pressed", `${pick.look.picked.includes(v)}`);
      const out = pick.look.ruledOut.includes(v);
      chip.classList.toggle("ruled-out", out);
      chip.setAttribute("aria-label", `${names[v]}${out ? ", ruled out" : ""}`);
    });
  }

  repaint();
  return {
    repaint,
    destroy() {
      digraph.destroy();
      clashes.destroy();
    },
  };
}

/**
 * @param {Grouping} grouping
 * @param {Grouping[]} all
 */
function bar({ size, groups, covers }, all) {
  const most = Math.max(...all.map((other) => other.covers));
  return h(
    "div",
    { class: covers === most ? "grouping most" : "grouping" },
    h("span", {}, ...Array.from({ length: groups }, () => clique(size))),
    h("span", {}, `${Array(groups).fill(size).join("·")} = ${covers}`),
    h("i", { style: `width: ${(100 * covers) / most}%` }),
  );
}

/** @param {number} size */
function clique(size) {
  const corners = Array.from({ length: size }, (_, i) => {
    const angle = (2 * Math.PI * i) / size;
    return { cx: 10 * Math.sin(angle), cy: -10 * Math.cos(angle) };
  });
  const d = corners.flatMap((a) => corners.map((b) => `M${a.cx} ${a.cy}L${b.cx} ${b.cy}`));
  const half = size === 2 ? 8 : 14;
  return svg(
    "svg",
    { viewBox: `${-half} -14 ${2 * half} 28`, width: 2 * half, height: 28, "aria-hidden": "true" },
    svg("path", { d: d.join("") }),
    ...corners.map((corner) => svg("circle", { ...corner, r: 2.4 })),
  );
}
