// Finds the symbols in Python's words, so that each can explain itself where it stands.

import { h, withNames } from "../dom.js";

const LETTER = String.raw`[\p{L}\p{N}\u2070-\u209f'’_-]`; // with all that is raised or lowered

export class Symbols {
  /** @param {Record<string, string>} meanings by spelling */
  constructor(meanings) {
    this.meanings = meanings;
    const spellings = Object.keys(meanings)
      .sort((a, b) => b.length - a.length)
      .map((spelling) => spelling.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
    this.pattern = new RegExp(`(?<!${LETTER})(${spellings.join("|")})(?!${LETTER})`, "u");
  }

  /**
   * @param {string} text with no vertex's name in it
   * @param {Set<string>} seen only a symbol's first use is underlined, and stops the Tab key
   * @returns {(Node | string)[]}
   */
  within(text, seen = new Set()) {
    return text.split(this.pattern).map((part, i) => {
      if (i % 2 === 0) return part;
      const tabindex = seen.has(part) ? -1 : 0;
      seen.add(part);
      return h("abbr", { class: "symbol", tabindex, "data-meaning": this.meanings[part] }, part);
    });
  }

  /**
   * Names are set apart first, so that a vertex is never taken for a symbol.
   * @param {string} text
   * @param {string[]} names
   */
  sentence(text, names) {
    const seen = new Set();
    return withNames(text, names).flatMap((part) =>
      typeof part === "string" ? this.within(part, seen) : [part],
    );
  }
}
