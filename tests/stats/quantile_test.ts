import assert from "node:assert/strict";
import * as fc from "fast-check";
import { seededRandom } from "../../src/core/random.ts";
import { quantiles } from "../../src/stats/quantile.ts";
import { selectPositions } from "../../src/stats/select.ts";

// R's quantile(x, p, type) for the types 1 to 9.
const X = [7, 1, 10, 3, 2, 20, 4, 15, 9, 12];
const P = [0, 0.05, 0.25, 0.3, 0.5, 0.97, 1];
const FROM_R = [
  [1, 1, 3, 3, 7, 20, 20],
  [1, 1, 3, 3.5, 8, 20, 20],
  [1, 1, 2, 3, 7, 20, 20],
  [1, 1, 2.5, 3, 7, 18.5, 20],
  [1, 1, 3, 3.5, 8, 20, 20],
  [1, 1, 2.75, 3.3, 8, 20, 20],
  [1, 1.45, 3.25, 3.7, 8, 18.65, 20],
  [1, 1, 2.91666666667, 3.43333333333, 8, 20, 20],
  [1, 1, 2.9375, 3.45, 8, 20, 20],
];

Deno.test("all nine types equal R's", () => {
  FROM_R.forEach((expected, index) => {
    const found = quantiles(Float64Array.from(X), P, index + 1);
    assert.deepEqual(found.map((value) => Number(value.toPrecision(12))), expected);
  });
});

Deno.test("a step is found though n p is inexact in binary", () => {
  assert.deepEqual(
    quantiles(Float64Array.from({ length: 100 }, (_, i) => i + 1), [0.29, 0.07], 2),
    [29.5, 7.5],
  );
});

Deno.test("selection agrees with sorting, with ties and in any order", async () => {
  const size = fc.integer({ min: 1, max: 5000 });
  await fc.assert(
    fc.property(fc.nat(), size, size, fc.boolean(), (seed, length, distinct, presorted) => {
      const random = seededRandom(seed);
      const values = Float64Array.from({ length }, () => Math.floor(random() * distinct));
      const sorted = values.toSorted();
      if (presorted) values.set(sorted.toReversed());
      const positions = [0, length - 1, ...[1, 2, 3].map(() => Math.floor(random() * length))];
      selectPositions(values, positions);
      assert.deepEqual(positions.map((at) => values[at]), positions.map((at) => sorted[at]));
      assert.deepEqual(values.sort(), sorted);
    }),
    { seed: 1 },
  );
});
