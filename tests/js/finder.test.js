import assert from "node:assert/strict";
import { test } from "node:test";
import { matching } from "../../kfvd/static/graph/finder.js";

const found = (names, text) => matching(names, text).map((v) => names[v]);

test("the exact name is first, then any case, then beginnings, then the rest", () => {
  const names = ["web-db", "dbms", "cache", "DB", "db"];
  assert.deepEqual(found(names, "db"), ["db", "DB", "dbms", "web-db"]);
});

test("spaces around the text and the way a letter is encoded do not matter", () => {
  assert.deepEqual(found(["caf\u00e9", "P\u2081"], " cafe\u0301 "), ["caf\u00e9"]);
  assert.deepEqual(found(["caf\u00e9", "P\u2081"], "p1"), ["P\u2081"]);
});

test("the text is no pattern, and a blank finds nothing", () => {
  assert.deepEqual(found(["a.b", "axb"], "a.b"), ["a.b"]);
  assert.deepEqual(found(["a b"], " "), []);
});
