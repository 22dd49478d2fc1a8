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

Deno.test("bucketed ranks equal those of the built-in sort, whatever their shape", async () => {
  await fc.assert(
    fc.property(
      fc.nat(),
      fc.nat(4000),
      fc.integer({ min: 1, max: 5 }),
      fc.constantFrom(
        ...SHAPES,
        (u) => Math.round(u * 50) + (u < 0.5 ? u * 1e-9 : 0),
        (u) => Math.round(u - 0.5) * 0,
      ),
      (seed, length, groupCount, shape) => {
        const random = seededRandom(seed);
        const values = Float64Array.from({ length }, () => random() < 0.1 ? NaN : shape(random()));
        const groups = Int8Array.from({ length }, () => random() ** 4 * groupCount);
        const sorted = values.filter((value) => !Number.isNaN(value)).sort();
        const places = Map.groupBy(sorted.keys(), (place) => sorted[place]);
        const expected = {
          sizes: Array(groupCount).fill(0),
          sums: Array(groupCount).fill(0),
          ties: 0,
        };
        values.forEach((value, row) => {
          const tied = places.get(value);
          if (!tied) return;
          expected.sizes[groups[row]]++;
          expected.sums[groups[row]] += (tied[0] + tied.at(-1)) / 2 + 1;
          expected.ties += tied.length ** 2 - 1;
        });
        assert.deepEqual(new ValueIndex(values, groups, groupCount).rankSums(), expected);
      },
    ),
    { seed: 2, numRuns: 300 },
  );
});

Deno.test("ranks and quantiles of millions of rows, of which most share a bucket", () => {
  // 0, 1, 2, … in alternate groups, after one far value that stretches the buckets.
  const half = 600_000;
  const values = Float64Array.from({ length: 2 * half + 1 }, (_, row) => row ? row - 1 : 1e12);
  const index = new ValueIndex(values, Int8Array.from(values, (value) => value % 2), 2);
  assert.deepEqual(index.pooledQuantiles([0.5], 2), [half]);
  assert.deepEqual(index.rankSums(), {
    sizes: [half + 1, half],
    sums: [(half + 1) ** 2, half * (half + 1)],
    ties: 0,
  });
});

Deno.test("pooled moments are those of all values", () => {
  const parts = [[1e9 + 1, 1e9 + 3], [], [1e9 + 2]].map((part) => moments(Float64Array.from(part)));
  assert.deepEqual(pooledMoments(parts), { count: 3, sum: 3e9 + 6, mean: 1e9 + 2, variance: 1 });
});

Deno.test("a column long enough for the kernel has the counts and quantiles of its plain samples", () => {
  const probabilities = [0, 0.01, 0.25, 0.5, 0.99, 1];
  const random = seededRandom(1);
  for (const [index, shape] of SHAPES.entries()) {
    const length = 51_200 + 341 * index;
    const values = Float64Array.from({ length }, () => random() < 0.1 ? NaN : shape(random()));
    const groups = (index % 2 ? Int8Array : Int32Array).from({ length }, () => random() * 3);
    const samples = [0, 1, 2].map((group) =>
      values.filter((value, row) => !Number.isNaN(value) && groups[row] === group)
    );
    const indexed = new ValueIndex(values, groups, 3);
    assert.deepEqual(indexed.present, samples.map(({ length }) => length));
    assert.deepEqual(
      indexed.infinite,
      samples.map((x) => x.filter((v) => !Number.isFinite(v)).length),
    );
    assert.deepEqual(
      indexed.quantilesByGroup(probabilities, 2),
      samples.map((x) => quantiles(x, probabilities, 2)),
    );
  }
});
