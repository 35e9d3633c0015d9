// Typesets a lesson's idea, as Streamlit does in the app.

import { marked } from "vendor/marked.js";
import { h, loaded } from "../dom.js";

document.head.append(
  h("link", { rel: "stylesheet", href: import.meta.resolve("vendor/katex.css") }),
);
await loaded(
  document.head.appendChild(h("script", { src: import.meta.resolve("vendor/katex.js") })),
);
const { katex } = /** @type {any} */ (window);

/** @param {string} markdown with TeX between dollar signs */
export function typeset(markdown) {
  /** @type {string[]} */
  const formulas = [];
  const bare = markdown.replace(/(\$\$?)([^$]+)\1/g, (_, fence, tex) => {
    formulas.push(katex.renderToString(tex, { displayMode: fence === "$$" }));
    return "$";
  });
  return marked.parse(bare).replaceAll("$", () => formulas.shift());
}
