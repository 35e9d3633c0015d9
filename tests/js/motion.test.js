import assert from "node:assert/strict";
import { test } from "node:test";
import { Scenario, trailsOf } from "../../kfvd/static/graph/motion.js";

// On the triangle 0 → 1 → 2 → 0, vertex 0 becomes a sink.
const motion = {
  states: "uuu",
  knots: [[0, 1, 2]],
  phases: [
    { cause: "sink", vertices: [0], arcs: [] },
    { cause: "strike", vertices: [1], arcs: [[0, 1]] },
    { cause: "wave", vertices: [2], arcs: [[2, 0]] },
  ],
};
const look = { states: "kds", knots: [], marks: { nPlus: [1], rMinus: [0, 2] } };

/** What `read` gives as time passes, without repeats. */
function film(scenario, read) {
  const times = Array.from({ length: Math.ceil(scenario.duration) + 1 }, (_, ms) => ms);
  return times.map((ms) => read(scenario.at(ms))).filter((now, i, all) => now !== all[i - 1]);
}
const states = (now) => [...now.states].join("");

test("vertices change, and get their rings, in the order of the phases", () => {
  const scenario = new Scenario({ states: "uuu" }, look, motion);
  const rings = ({ marks }) => `${marks.nPlus}|${marks.rMinus}`;
  assert.deepEqual(film(scenario, states), ["uuu", "kuu", "kdu", "kds"]);
  assert.deepEqual(film(scenario, rings), ["|", "|0", "1|0", "1|0,2"]);
});

test("a knot stays until it is struck, and is gone by the end", () => {
  const scenario = new Scenario({ states: "uuu" }, look, motion);
  const shaded = (ms) => scenario.at(ms).fading.filter(({ vertices }) => vertices.length);
  assert.deepEqual(shaded(scenario.phases[1].end), [{ vertices: [0, 1, 2], strength: 1 }]);
  assert.deepEqual(shaded(scenario.duration), []);
});

test("backtracking first puts back what the last case took", () => {
  const scenario = new Scenario({ states: "udm" }, look, motion);
  assert.deepEqual(scenario.at(0).ripples[0].vertices, [1, 2]);
  assert.deepEqual(film(scenario, states), ["udm", "uuu", "kuu", "kdu", "kds"]);
});

test("a step with nothing to act out takes no time, and a long one is hurried", () => {
  assert.equal(new Scenario({ states: "uuu" }, look, null).duration, 0);
  const long = { ...motion, phases: Array(200).fill(motion.phases[2]) };
  assert.ok(new Scenario({ states: "udm" }, look, long).duration < 1701);
});

test("a strike runs along its arcs and a wave against them", () => {
  const ways = (trails) =>
    trails.flatMap(({ arcs, backwards, reached }) =>
      arcs.map((a) => `${a} ${backwards} ${reached}`),
    );
  const scenario = new Scenario({ states: "uuu" }, look, motion);
  const { start, end } = scenario.phases[2];
  assert.deepEqual(ways(scenario.at((start + end) / 2).trails), ["0,1 false 1", "2,0 true 0.5"]);
  assert.deepEqual(ways(trailsOf(motion)), ["0,1 false 1", "2,0 true 1"]);
});
