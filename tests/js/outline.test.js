import assert from "node:assert/strict";
import { test } from "node:test";
import { gridFor, indentation, needsOf, roomFor } from "../../kfvd/static/tree/fitting.js";
import { ending } from "../../kfvd/static/tree/lines.js";
import { Outline } from "../../kfvd/static/tree/outline.js";

const LEAF = { rule: null, left: [], cases: [] };

/** The tree of `k` triangles: three cases a level, which cost 2, 1 and 3, and one record a level. */
function triangles(k) {
  const size = (depth) => ({
    leaves: 3 ** depth,
    nodes: (3 ** (depth + 1) - 1) / 2,
    lines: (3 ** (depth + 1) - 3) / 2,
    best: depth,
    firstSeen: depth ? `${".0".repeat(k - depth)}`.slice(1) : "",
  });
  const records = new Map([["0", LEAF]]);
  for (let depth = 1; depth <= k; depth++) {
    const cases = [2, 1, 3].map((cost) => ({
      id: `${depth - 1}`,
      vertex: depth,
      sinks: [depth],
      deleted: Array(cost).fill(-depth),
      size: size(depth - 1),
    }));
    records.set(`${depth}`, { rule: "S3", left: [], cases });
  }
  return { records, root: `${k}`, size: size(k) };
}

/** `k` vertices are each a sink or not, and the last "not" is a dead end. */
function chain(k) {
  const size = (n) => ({ leaves: n + 1, nodes: 2 * n + 1, lines: n && n + 1, best: n ? 1 : 4 });
  const records = new Map([
    ["leaf", LEAF],
    ["0", { ...LEAF, left: [1, 2, 3, 4] }],
  ]);
  for (let n = 1; n <= k; n++) {
    const cases = [
      { id: "leaf", vertex: n, sinks: [n], deleted: [0], size: { ...size(0), best: 0 } },
      { id: `${n - 1}`, vertex: n, sinks: [], deleted: [], goesOn: true, size: size(n - 1) },
    ];
    records.set(`${n}`, { rule: "S1", left: [], cases });
  }
  return { records, root: `${k}`, size: size(k) };
}

const outline = (tree, at, room = 1000, folds = {}) =>
  new Outline({ ...tree, decided: true, best: null, ...at }, new Map(Object.entries(folds)), room);
const keys = ({ lines }) => lines.map(({ node }) => node.key).join(" ");
const each = (items, field) => items.map((item) => item[field]);
const END = { finished: true, path: null };

test("a chain is a flat list with a line a leaf, and a fork on the trunk for each branching", () => {
  const { lines } = outline(chain(3), END);
  assert.equal(keys({ lines }), "0 1.0 1.1.0 1.1.1");
  assert.deepEqual(each(lines, "level"), [0, 0, 0, 0]);
  assert.deepEqual(
    lines.map(({ fork }) => fork?.key),
    ["", "1", "1.1", undefined],
  );
  assert.deepEqual(ending(lines[3], 1, false), {
    kind: "leaf worse dead-end",
    text: "size 4",
    remark: "dead end",
  });
});

test("the path is lit down the trunk, and what is to come is one dashed line", () => {
  const { lines, current } = outline(chain(9), { path: [1, 1, 0] });
  assert.deepEqual(each(lines, "twig"), ["done", "done", "lit", "pending"]);
  assert.deepEqual(each(lines, "below"), ["lit", "lit", "pending", null]);
  assert.equal(current, 2);
  assert.equal(ending(lines[3], 1, false).text, "7 to come");
  assert.equal(ending(lines[3], 1, true).text, "to come");
});

test("a node's cases are hidden until it has decided", () => {
  const shown = outline(chain(9), { path: [1], decided: false });
  assert.deepEqual([keys(shown), shown.current], ["0 1", 1]);
  assert.equal(keys(outline(chain(9), { path: [], decided: false })), "");
});

test("backtracking marks the way back from the last leaf", () => {
  const { lines } = outline(triangles(2), { path: [1], decided: false, backtracking: true });
  assert.deepEqual(each(lines, "twig"), ["back", "done", "done", "back", "lit", "pending"]);
});

test("finished subtrees fold as room runs out: the best last, and else the oldest first", () => {
  const at = (room, best = null) => keys(outline(triangles(2), { path: [2], best }, room));
  assert.equal(at(12), "0 0.0 0.1 0.2 1 1.0 1.1 1.2 2 2.0 2.1 2.2");
  assert.equal(at(11), "0 1 1.0 1.1 1.2 2 2.0 2.1 2.2");
  assert.equal(at(11, [0, 1]), "0 0.0 0.1 0.2 1 2 2.0 2.1 2.2");
  assert.equal(at(0), "0 1 2 2.0 2.1 2.2");
});

test("a folded line tells its leaves and its best, and stands for the best leaf in it", () => {
  const { lines, best } = outline(triangles(3), { path: [2], best: [1, 1, 1] }, 0);
  assert.equal(ending(lines[0], 3, false).text, "9 leaves, best 4");
  assert.deepEqual([best, ending(lines[1], 3, false).remark], [1, "★"]);
});

test("the user's folds overrule, but never hide the current node", () => {
  const folds = { 0: false, 1: true, 2: true };
  assert.equal(
    keys(outline(triangles(2), { path: [2] }, 0, folds)),
    "0 0.0 0.1 0.2 1 2 2.0 2.1 2.2",
  );
});

test("at the end the best leaf's path is open and nothing is pending", () => {
  const { lines, best } = outline(triangles(40), { ...END, best: Array(40).fill(1) }, 20);
  assert.deepEqual([lines.length, lines[best].node.bestPrice], [120, 40n]);
  assert.ok(lines.every(({ node }) => !node.pending));
});

test("a subtree's best solution is gathered from the cases on the way", () => {
  const [first] = outline(triangles(2), END).root.children;
  assert.deepEqual(first.towardsBest.choices, { deleted: [-2, -2, -1], sinks: [2, 1] });
});

test("what Python says is cut is cut with all below it, and what it did not reach is not", () => {
  const cuts = [[1, 2, null], [3], [null, 3, null], []];
  const { root } = outline(triangles(2), { ...END, cuts });
  assert.deepEqual(each(root.children, "cut"), [false, false, true]);
  assert.deepEqual(
    root.children.map((child) => each(child.children, "cut")),
    [
      [false, false, false],
      [true, false, true],
      [true, true, true],
    ],
  );
});

test("a subtree that came before says where, once it is entered", () => {
  const { root } = outline(triangles(3), { path: [1] });
  assert.deepEqual(each(root.children, "repeats"), [null, "0", null]);
});

test("a node whose record has not come is asked for, if it is to be unfolded", () => {
  const [tree, long] = [triangles(3), chain(5)];
  tree.records.delete("1");
  long.records.delete("3");
  assert.deepEqual(each(outline(tree, { path: [1] }).incomplete, "key"), ["0.0", "0.1", "0.2"]);
  assert.deepEqual(outline(tree, { path: [1] }, 0).incomplete, []);
  assert.deepEqual(each(outline(long, END).incomplete, "key"), ["1.1"]);
});

test("a path thousands deep does not overflow the stack", () => {
  assert.equal(outline(triangles(6000), { path: Array(6000).fill(0) }, 20).lines.length, 18000);
  assert.equal(outline(chain(6000), END, 20).lines.length, 6001);
});

test("type shrinks to the least size, then the lines flow into columns, and then they scroll", () => {
  const type = { leastFont: 12, mostFont: 16, name: 6, drops: true };
  const fitted = (lines, width) => {
    const box = { width, height: 370 };
    const needs = needsOf({ lines, nesting: 1 }, box, type);
    const { font, columns, scrolls } = gridFor(lines, needs, roomFor(needs, box, type), box);
    return [font, columns, scrolls];
  };
  assert.deepEqual(fitted(8, 500), [16, 1, false]);
  assert.deepEqual(fitted(22, 500), [12, 1, false]);
  assert.deepEqual(fitted(44, 700), [12, 2, false]);
  assert.deepEqual(fitted(44, 500), [12, 1, true]);
  assert.deepEqual(fitted(8, 100), [12, 1, false]);
});

test("however deep the lines in view lie, they are not pushed out of it", () => {
  for (const levels of [
    [0, 1],
    [0, 12],
    [5990, 6000],
    [0, 6000],
  ]) {
    const { outermost, indent } = indentation(levels);
    assert.ok(outermost <= levels[0] && (levels[1] - outermost) * indent <= 9.001);
  }
});
