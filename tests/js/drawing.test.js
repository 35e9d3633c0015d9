import assert from "node:assert/strict";
import { test } from "node:test";
import * as edit from "../../kfvd/static/editor/drawing.js";

/** Frozen, so that an edit in place throws. `"ab bc"` is the arcs a → b and b → c. */
function drawn(names, pairs = "") {
  const { freeze } = Object;
  const vertices = names.map((name, v) => freeze({ name, x: 100 * v, y: 0 }));
  const arcs = (pairs.match(/\S+/g) ?? []).map((arc) => [...arc].map((v) => names.indexOf(v)));
  return freeze({ vertices: freeze(vertices), arcs: freeze(arcs.map(freeze)) });
}

const pairsOf = ({ vertices, arcs }) =>
  arcs.map((arc) => arc.map((v) => vertices[v].name).join("")).join(" ");

test("a new vertex takes the first free name in the style of the others", () => {
  const alphabet = [..."abcdefghijklmnopqrstuvwxyz"];
  const before = [[], ["a", "c"], ["1", "2"], ["0", "2"], ["1", "x"], alphabet];
  const added = before.map((names) =>
    edit.addVertex(drawn(names), { x: 1.6, y: 2 }).vertices.at(-1),
  );
  assert.equal(added.map(({ name }) => name).join(" "), "a b 3 1 a a2");
  assert.deepEqual(added[0], { name: "a", x: 2, y: 2 });
});

test("loops and repeats are no edit, but the opposite arc is", () => {
  const drawing = drawn([..."ab"], "ab");
  assert.equal(edit.addArc(drawing, 0, 0), drawing);
  assert.equal(edit.addArc(drawing, 0, 1), drawing);
  assert.equal(pairsOf(edit.addArc(drawing, 1, 0)), "ab ba");
});

test("removing a vertex or an arc leaves the other arcs between the same names", () => {
  const drawing = drawn([..."abcd"], "ab bc cd da ac");
  assert.equal(pairsOf(edit.removeVertex(drawing, 1)), "cd da ac");
  assert.equal(pairsOf(edit.removeArc(drawing, 1)), "ab cd da ac");
});

const scene = {
  names: [..."abc"],
  nodes: [0, 1, 2].map((id) => ({ id, x: 100 * id, y: 0, width: 50 + id })),
  edges: [
    { from: 0, to: 1, course: "ab" },
    { from: 1, to: 2, course: "bc" },
  ],
};

test("a scene becomes a drawing, and a new layout keeps names and φ", () => {
  const drawing = edit.fromScene(scene, ["b"]);
  const nodes = scene.nodes.map(({ id }) => ({ x: 5, y: id }));
  const placed = edit.placedAs(drawing, { nodes });
  assert.equal(pairsOf(placed), "ab bc");
  assert.deepEqual(placed.vertices.slice(0, 2), [
    { name: "a", x: 5, y: 0, semiDecided: false },
    { name: "b", x: 5, y: 1, semiDecided: true },
  ]);
});

test("bodies follow names, and a route is kept only while both ends stay put", () => {
  const drawing = drawn([..."abc"], "ab bc");
  const courses = (changed) => edit.toScene(changed, scene).edges.map(({ course }) => course);
  assert.deepEqual(courses(edit.changeVertex(drawing, 0, { y: 9 })), [undefined, "bc"]);
  assert.deepEqual(courses(edit.changeVertex(drawing, 2, { name: "z" })), ["ab", undefined]);
  const { nodes, edges } = edit.toScene(edit.removeVertex(drawing, 0), scene);
  assert.deepEqual(nodes[0], { id: 0, x: 100, y: 0, width: 51 });
  assert.deepEqual(edges, [{ from: 0, to: 1, course: "bc" }]);
});

test("undo and redo stop at the ends, and an edit ends redo", () => {
  const history = new edit.History("a");
  const travel = (back) => {
    history.travel(back);
    return history.present;
  };
  history.push("b");
  history.push("c");
  assert.equal([true, true, true, false].map(travel).join(""), "baab");
  history.push("d");
  assert.equal([false, true, true].map(travel).join(""), "dba");
});
