// Help for a newcomer: how to start, and what the symbols mean.

import { button, h } from "../dom.js";
import { recall, remember } from "../storage.js";

/** Shown until it is dismissed, and then never again in this browser. */
export function firstHint() {
  const dismiss = () => {
    remember("localStorage", "hint dismissed", true);
    hint.remove();
  };
  const text = "Press → to take a step, or space to play. The branch tree grows here as you go.";
  const hint = h(
    "div",
    { class: "hint", role: "note" },
    h("p", {}, text),
    button("Got it", dismiss),
  );
  return recall("localStorage", "hint dismissed") ? null : hint;
}
