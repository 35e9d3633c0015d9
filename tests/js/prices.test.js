import assert from "node:assert/strict";
import { test } from "node:test";
import { Prices, SIZES } from "../../kfvd/static/prices.js";

test("without a tariff a set costs its size", () => {
  assert.equal(SIZES.inWords(SIZES.of([4, 7])), "size 2");
  assert.equal(SIZES.isBarred(10n ** 30n), false);
});

test("sums are exact, and a protected vertex adds only its cost", () => {
  const tariff = { prices: ["1", "2", "3", "12"], barrier: "11", unit: ["1", "10"], word: "cost" };
  const prices = new Prices(tariff);
  assert.equal(prices.of([0, 1]), prices.of([2]));
  assert.equal(prices.inWords(prices.of([0, 1])), "cost 0.3");
  const price = prices.of([2, 3]);
  assert.deepEqual([prices.isBarred(price), prices.amount(price)], [true, "0.4"]);
  assert.equal(prices.isBarred(prices.of([0, 1, 2])), false);
});
