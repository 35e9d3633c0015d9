// Finds a vertex by its name, or by a part of it.

import { h } from "../dom.js";

const MOST_SUGGESTED = 12;

/**
 * The whole name comes first, then names that begin with the text, then those that hold it.
 * @param {string[]} names
 * @param {string} text
 */
export function matching(names, text) {
  const fold = (/** @type {string} */ name) => name.normalize("NFKC").toLowerCase();
  const wanted = fold(text.trim());
  const rank = (/** @type {number} */ v) =>
    names[v] === text
      ? 0
      : fold(names[v]) === wanted
        ? 1
        : fold(names[v]).startsWith(wanted)
          ? 2
          : 3;
  const found = wanted ? names.flatMap((name, v) => (fold(name).includes(wanted) ? [v] : [])) : [];
  return found.sort((a, b) => rank(a) - rank(b));
}

/**
 * @param {string[]} names
 * @param {(vertex: number | null, text: string) => void} found
 */
export function finder(names, found) {
  const list = h("datalist", { id: "vertex-names" });
  const input = h("input", {
    type: "text",
    list: list.id,
    placeholder: "Find",
    "aria-label": "Find a vertex by name",
    autocapitalize: "off",
    enterkeyhint: "search",
  });
  const search = () => {
    input.blur(); // so that the arrow keys step again
    found(matching(names, input.value)[0] ?? null, input.value.trim());
  };
  input.addEventListener("focus", () => input.select());
  input.addEventListener("keydown", ({ key }) => key === "Enter" && search());
  input.addEventListener("input", (event) => {
    const suggested = matching(names, input.value).slice(0, MOST_SUGGESTED);
    list.replaceChildren(...suggested.map((v) => h("option", { value: names[v] })));
    const typed = event instanceof InputEvent && event.inputType !== "insertReplacementText";
    if (!typed && names.includes(input.value)) search();
  });
  return h("span", { class: "finder" }, input, list);
}
