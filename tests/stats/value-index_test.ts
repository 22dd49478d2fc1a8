import assert from "node:assert/strict";
import * as fc from "fast-check";
import { seededRandom } from "../../src/core/random.ts";
import { moments, pooledMoments } from "../../src/stats/moments.ts";
import { quantiles } from "../../src/stats/quantile.ts";
import { ValueIndex } from "../../src/stats/value-index.ts";

const SHAPES = [
  (u) => u,
  (u) => Math.floor(u * 4),
  (u) => Math.exp(700 * u),
  (u) => (u - 0.5) * 1.7e308 * 2,
  (u) => 1 + Math.floor(u * 5) * Number.EPSILON,
  (u) => u < 0.02 ? -Infinity : u > 0.9 ? Infinity : u * 5e-324,
  () => 7,
];

Deno.test("bucketed quantiles equal those of the plain samples, whatever their shape", async () => {
  const probabilities = [0.75, 0, 0.05, 0.25, 0.5, 1];
  await fc.assert(
    fc.property(
      fc.nat(),
      fc.nat(4000),
      fc.integer({ min: 1, max: 5 }),
      fc.constantFrom(...SHAPES),
      fc.integer({ min: 1, max: 9 }),
      (seed, length, groupCount, shape, type) => {
        const random = seededRandom(seed);
        const values = Float64Array.from({ length }, () => random() < 0.1 ? NaN : shape(random()));
        const groups = Int32Array.from({ length }, () => random() ** 4 * groupCount);
        const sample = (group) =>
          values.filter((value, row) =>
            !Number.isNaN(value) && (group ?? groups[row]) === groups[row]
          );
        const samples = Array.from({ length: groupCount }, (_, group) => sample(group));
        const index = new ValueIndex(values, groups, groupCount);
        assert.deepEqual(index.present, samples.map(({ length }) => length));
        assert.deepEqual(
          index.quantilesByGroup(probabilities, type),
          samples.map((x) => quantiles(x, probabilities, type)),
        );
        assert.deepEqual(
          index.pooledQuantiles(probabilities, type),
          quantiles(sample(), probabilities, type),
        );
      },
    ),
    { seed: 1, numRuns: 300 },
  );
});

Deno.test("pooled moments are those of all values", () => {
  const parts = [[1e9 + 1, 1e9 + 3], [], [1e9 + 2]].map((part) => moments(Float64Array.from(part)));
  assert.deepEqual(pooledMoments(parts), { count: 3, sum: 3e9 + 6, mean: 1e9 + 2, variance: 1 });
});
