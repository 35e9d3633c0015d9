// The kept run against the current one: in figures, and as two trees.

/** @import { Player } from "../player/player.js" */
import { button, dialog, grid, h } from "../dom.js";
import { TwoTrees } from "../tree/two-trees.js";

export class TwoRuns {
  element = h("div");
  /** Whether the first tree is the paper's, and not the kept run's. */
  besidePaper = false;

  /** @param {Player} player */
  constructor(player) {
    this.player = player;
    this.trees = new TwoTrees((side, path) => {
      this.dialog.close();
      if (side) player.controls.jump({ path });
      else player.playback.ask({ op: "swap", path, paper: this.besidePaper });
    });
    this.dialog = dialog("Two runs", this.trees.element);
    this.dialog.className = "comparing";
  }

  async refresh(keep = false) {
    const { playback, controls } = this.player;
    const reply = await playback.ask({ op: "compare", keep });
    if ("error" in reply)
      return this.element.replaceChildren(h("p", { class: "warning" }, reply.error));
    const { runs, differ, difference, verdict } = reply;
    const rows = ["run", "nodes", "leaves", "depth"].map((name, i) => [
      name,
      runs[0][i],
      runs[1][i],
    ]);
    const keeping = button("Keep this run", () => this.refresh(true), {
      hint: "Compare later runs with this one",
    });
    this.element.replaceChildren(
      grid(["", "kept", "current"], rows),
      verdict ? h("p", { class: "muted" }, verdict) : "",
      h(
        "p",
        { class: "group" },
        differ ? button("Show both trees", () => this.showTrees()) : "",
        difference
          ? button("Go to the first difference", () => controls.jump({ path: difference }))
          : "",
        differ ? keeping : "",
      ),
    );
  }

  async showTrees(besidePaper = false) {
    this.besidePaper = besidePaper;
    this.player.controls.pause();
    this.trees.show("Counting both trees…");
    this.dialog.showModal();
    const reply = await this.player.playback.ask({ op: besidePaper ? "beside-paper" : "trees" });
    this.trees.show("error" in reply ? reply.error : reply);
  }

  destroy() {
    this.trees.destroy();
  }
}
