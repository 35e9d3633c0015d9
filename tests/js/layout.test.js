import assert from "node:assert/strict";
import { test } from "node:test";
import { Layout, place } from "../../kfvd/view/static/tree/layout.js";

/** The tree of `k` triangles: three cases a level, which cost 2, 1 and 3, and one record a level. */
function laidOut(k, frame, folds = {}, cuts = []) {
  const size = (depth) => ({
    leaves: 3 ** depth,
    nodes: (3 ** (depth + 1) - 1) / 2,
    depth,
    best: depth,
    firstSeen: depth ? `${".0".repeat(k - depth)}`.slice(1) : "",
  });
  const records = new Map([["0", { rule: null, cases: [] }]]);
  for (let depth = 1; depth <= k; depth++) {
    const cases = [2, 1, 3].map((cost) => ({ id: `${depth - 1}`, cost, size: size(depth - 1) }));
    records.set(`${depth}`, { rule: "S3", cases });
  }
  const totals = { root: `${k}`, size: size(k) };
  return new Layout(
    { kind: "branch", ...frame },
    records,
    totals,
    new Map(Object.entries(folds)),
    cuts,
  );
}

const each = (items, field) => items.map((item) => item[field]);

test("what is finished has a slot a leaf, and what is to come has one in all", () => {
  const { root, current, depth } = laidOut(4, { path: [1] });
  assert.deepEqual(each(root.children, "width"), [27, 3, 1]);
  assert.deepEqual(each(root.children, "pending"), [false, false, true]);
  assert.deepEqual([current.key, current.isCurrent, current.offset, depth], ["1", true, 27, 4]);
});

test("a node's children are hidden until it has decided", () => {
  assert.deepEqual(laidOut(4, { kind: "enter", path: [1] }).current.children, []);
});

test("in a small tree nothing moves as the run goes on", () => {
  for (const path of [[], [0], [1, 2], [2]]) {
    const { root, depth } = laidOut(2, { path });
    assert.deepEqual([each(root.children, "offset"), root.width, depth], [[0, 3, 6], 9, 2]);
  }
});

test("at the end the best leaf's path is open and nothing is pending", () => {
  const best = { path: [1, 1, 1], deleted: [1, 4, 7] };
  const { root, current } = laidOut(3, { kind: "answer", path: [], best });
  assert.deepEqual([current.key, current.cost, current.offset, root.width], ["1.1.1", 3, 13, 27]);
  assert.deepEqual(each(root.children, "onBestPath"), [false, true, false]);
});

test("what Python says is cut is cut with all below it, and what it did not reach is not", () => {
  const { root } = laidOut(2, { kind: "answer", path: [] }, {}, [
    [1, 2, null],
    [3],
    [null, 3, null],
    [],
  ]);
  assert.deepEqual(each(root.children, "cut"), [false, false, true]);
  const below = root.children.map((child) => each(child.children, "cut"));
  assert.deepEqual(below, [
    [false, false, false],
    [true, false, true],
    [true, true, true],
  ]);
});

test("a subtree that came before says where, once it is entered", () => {
  assert.deepEqual(each(laidOut(3, { path: [1] }).root.children, "repeats"), [null, "0", null]);
});

test("huge subtrees fold by themselves, and the user's folds overrule", () => {
  const widths = (k, folds) => each(laidOut(k, { path: [2] }, folds).root.children, "width");
  assert.deepEqual(widths(40), [1, 1, 3]);
  assert.deepEqual(widths(40, { 1: false }), [1, 3, 3]);
  assert.deepEqual(widths(4, { 0.1: true, 2: true }), [19, 27, 3]);
  assert.deepEqual(widths(4, { all: true, 1: false }), [1, 27, 3]);
});

test("a node whose record has not come is incomplete", () => {
  const layout = laidOut(3, { path: [1] });
  layout.records.delete("1");
  const [finished] = layout.root.children;
  assert.deepEqual([finished.incomplete, finished.children[0].incomplete], [false, true]);
});

test("a path thousands deep does not overflow the stack", () => {
  const { root, current } = laidOut(6000, { path: Array(6000).fill(0) });
  assert.deepEqual([current.depth, root.width], [6000, 12001]);
});

test("only what is near the view is placed, under visible ancestors and without overlap", () => {
  const layout = laidOut(9, { path: [2] });
  const placed = place(layout, { left: 5000, top: 0, slot: 20, row: 40 }, 600, 500);
  const visible = placed.filter(({ x }) => x >= 0 && x <= 600);
  assert.ok(placed.length < 150);
  assert.equal(visible.filter(({ item }) => item.depth === 9).length, 30);
  for (const here of visible) {
    if (here.from) assert.ok(visible.includes(here.from) && here.y === here.from.y + 40);
    if (here.item.depth === 9) assert.equal(here.x, (here.item.offset - 5000 + 0.5) * 20);
    for (const other of visible.filter((other) => other !== here && other.y === here.y))
      assert.ok(Math.abs(other.x - here.x) >= (other.room + here.room) / 2);
  }
});

test("subtrees too narrow to see are not unfolded", () => {
  const camera = { left: 0, top: 0, slot: 0.01, row: 40 };
  assert.ok(place(laidOut(9, { path: [2] }), camera, 600, 500).length < 100);
});
