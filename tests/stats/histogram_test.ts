import assert from "node:assert/strict";
import { histogramsOf } from "../../src/stats/histogram.ts";

const histogramOf = (values, weights) => histogramsOf([{ values, weights }])[0];

Deno.test("tenths on the edges of bins fall evenly", () => {
  const temperatures = Array.from({ length: 33 }, (_, tenth) => (360 + tenth) / 10);
  assert.deepEqual(histogramOf(temperatures), [...Array(15).fill(2), 3]);
});

Deno.test("whole numbers get whole bins, and only finite values with weight count", () => {
  assert.deepEqual(histogramOf([1, 3, 3, NaN, Infinity, 9], [2, 1, 4, 1, 1, 0]), [2, 0, 5]);
  assert.deepEqual(histogramOf([0.5, 0.5]), [2]);
  assert.deepEqual(histogramOf([NaN]), []);
});
