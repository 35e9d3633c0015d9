import { h } from "../dom.js";

/** @param {string[][]} moves */
export function helpDialog(moves) {
  const keys = [
    ["→ ←", "Step forward, back"],
    ["space", "Play or pause"],
    ["Home End", "First step, last step"],
    ["p", "Present, in large type"],
    ["d", "Open or close the debugger"],
    ...moves,
    ["c C", "Run forward, backward to a breakpoint"],
    ["g", "Go to a typed path"],
    ["f F", "Fold, unfold the finished subtrees"],
    ["Shift-click", "Fold or unfold one finished subtree"],
    ["?", "Show this list"],
  ];
  const rows = keys.map(([key, action]) =>
    h(
      "tr",
      {},
      h("th", { scope: "row" }, ...key.split(" ").map((name) => h("kbd", {}, name))),
      h("td", {}, action),
    ),
  );
  return h(
    "dialog",
    { role: "dialog", "aria-label": "Keys" },
    h("table", {}, ...rows),
    h("form", { method: "dialog" }, h("button", {}, "Close")),
  );
}
