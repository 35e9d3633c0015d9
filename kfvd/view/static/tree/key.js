// Tells a tree's three kinds of number apart.

import { h } from "../dom.js";

const LEAF = `padding: 0 0.5em; border: 1.5px solid; border-radius: 1em; color: var(--sink);
  font-size: 0.92em; line-height: 1.15`;

export function treeKey() {
  /** @type {[HTMLElement, string, string][]} */
  const entries = [
    [h("b", { class: "name" }, "x"), "vertex", "The vertex that this case decides"],
    [h("i", { class: "muted" }, "↓d"), "drop in potential", "How far this case lowers φ"],
    [h("b", { style: LEAF }, "size k"), "solution", "A leaf, whose solution deletes k vertices"],
  ];
  return h(
    "div",
    { class: "legend", style: "column-gap: 1.2em" },
    ...entries.map(([sample, text, title]) => h("span", { title }, sample, text)),
  );
}
