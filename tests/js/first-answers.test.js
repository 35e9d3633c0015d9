import assert from "node:assert/strict";
import { test } from "node:test";
import { FirstAnswers, isBefore } from "../../kfvd/static/player/first-answers.js";

const stored = new Map();
globalThis.window = {
  localStorage: {
    getItem: (key) => stored.get(key),
    setItem: (key, value) => stored.set(key, value),
    removeItem: (key) => stored.delete(key),
  },
};
const [rule, r] = [
  { path: [], kind: "rule" },
  { path: [1], kind: "r" },
];
const card = (fingerprint) => ({
  fingerprint,
  handIn: {},
  questions: [
    { name: rule, key: ":2" },
    { name: r, key: "1:1" },
  ],
});

test("steps are in the order of the run", () => {
  const keys = [":0", ":2", ":10", "0:0", "0.0:1", "0.1:0", "2:3", "10:0", "end"];
  for (const [i, one] of keys.entries())
    for (const [j, other] of keys.entries()) assert.equal(isBefore(one, other), i < j);
});

test("an answer in another tab is the first", () => {
  const [one, other] = [new FirstAnswers(card("tabs")), new FirstAnswers(card("tabs"))];
  one.add({ ...rule, answer: "S2" }, false);
  other.add({ ...rule, answer: "S1" }, true);
  assert.deepEqual([other.right, other.size, new FirstAnswers(card("tabs")).right], [0, 1, 0]);
});

test("to reach a step misses the questions up to it", () => {
  const first = new FirstAnswers(card("reach"));
  first.reach("0:1", true);
  first.add({ ...rule, answer: "S1" }, true);
  assert.deepEqual([first.right, first.left], [0, 1]);
});
