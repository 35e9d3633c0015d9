// The choice of algorithm, and the way to set the paper's tree beside its own.

/** @import { Player } from "./player.js" */
import { button, h } from "../dom.js";

/** @param {Player} player */
export function chooser(player) {
  const { props, algorithm, playback } = player;
  /** @type {HTMLSelectElement} */
  const menu = h(
    "select",
    {
      "aria-label": "Algorithm",
      title: "Start the run again under another algorithm",
      onchange: () => playback.ask({ op: "algorithm", name: menu.value }),
    },
    ...props.algorithms.map((value) =>
      h("option", { value, selected: value === algorithm.name }, value),
    ),
  );
  const beside = button("Beside the paper", () => player.debugger.whatIf.twoRuns.showTrees(true), {
    hint: "Draw the paper's tree for this graph beside this one",
  });
  return h(
    "span",
    { class: "group chooser" },
    h("label", {}, "Algorithm", menu),
    algorithm.isPaper ? "" : beside,
  );
}
