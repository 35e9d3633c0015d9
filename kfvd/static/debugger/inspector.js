// The Node tab. Python writes every sentence.

/** @import { Player } from "../player/player.js" */
/** @import { Facts } from "../protocol.js" */
import { button, grid, h, saveFile } from "../dom.js";

export class Inspector {
  /** @param {Player} player */
  constructor(player) {
    const { playback } = player;
    const { instance } = player.algorithm.words;
    this.player = player;
    this.facts = h("div");
    this.checked = h("div", { role: "status" });
    const save = async () => {
      const file = await playback.ask({ op: "save-instance" });
      if ("error" in file) this.report([`Not saved: ${file.error}`]);
      else saveFile(file.name, new Blob([file.text], { type: "application/json" }));
    };
    const actions = h(
      "p",
      { class: "group" },
      button("Check this node", () => this.check(), {
        hint: "By brute force: do the cases keep every minimal solution, or at least a smallest?",
      }),
      button("Open as a run", () => playback.ask({ op: "open-instance" }), {
        hint: `This node's ${instance}, on their own`,
      }),
      button("Save", save, { hint: `Download this node's ${instance}` }),
    );
    this.element = h("div", {}, actions, this.checked, this.facts);
  }

  /** @param {string[]} lines */
  paragraphs(lines) {
    return lines.map((line) => h("p", {}, ...this.player.sentence(line)));
  }

  /** @param {string} word that follows "branching" */
  term(word) {
    const term = `branching ${word}`;
    const meaning = `${term}\n${this.player.algorithm.glossary[term]}`;
    return h("abbr", { class: "symbol", tabindex: 0, "data-meaning": meaning }, word);
  }

  /** @param {Facts} facts */
  show({ vectors, warning, sections }) {
    this.checked.replaceChildren();
    this.facts.replaceChildren(
      vectors.length
        ? grid(
            ["Branching", this.term("vector"), this.term("number")],
            vectors.map(([name, ...cells]) => [
              h("span", {}, ...this.player.symbols.within(name)),
              ...cells,
            ]),
          )
        : "",
      warning ? h("p", { class: "warning" }, ...this.player.sentence(warning)) : "",
      ...Object.entries(sections).flatMap(([title, lines]) => [
        h("h3", {}, ...this.player.symbols.within(title)),
        ...this.paragraphs(lines),
      ]),
    );
  }

  async check() {
    this.checked.replaceChildren(h("p", { class: "muted" }, "Checking…"));
    const reply = await this.player.playback.ask({ op: "check" });
    this.report("error" in reply ? [`Not checked: ${reply.error}.`] : reply.lines);
  }

  /** @param {string[]} lines */
  report(lines) {
    this.checked.replaceChildren(h("div", { class: "result" }, ...this.paragraphs(lines)));
  }
}
