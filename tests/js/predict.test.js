import assert from "node:assert/strict";
import { test } from "node:test";
import { readNumber } from "../../kfvd/static/player/predict.js";

test("a number may be typed as a decimal or a fraction", () => {
  for (const text of ["3.25", "3,25", "13/4", "3 1/4", "3¼", " 3 ¼ "])
    assert.equal(readNumber(text), 3.25, text);
  assert.deepEqual(["½", "2¾"].map(readNumber), [0.5, 2.75]);
  for (const text of ["", "3²", "3/", "three"]) assert.ok(Number.isNaN(readNumber(text)), text);
});
