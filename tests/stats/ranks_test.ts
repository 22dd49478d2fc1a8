import assert from "node:assert/strict";
import * as fc from "fast-check";
import { randomNormal, seededRandom } from "../../src/core/random.ts";
import { selectSum } from "../../src/stats/pair-sums.ts";
import { rankSums } from "../../src/stats/ranks.ts";
import { sortNumbers } from "../../src/stats/sort.ts";

const SEEDED = { seed: 3, numRuns: 200 };
const value = fc.oneof(fc.integer({ min: -3, max: 3 }), fc.double({ noNaN: true }));

Deno.test("sortNumbers equals the built-in sort on large arrays of every shape", () => {
  const random = seededRandom(1);
  const shapes = {
    normal: () => randomNormal(random),
    tied: () => Math.round(2 * randomNormal(random)),
    constant: () => 7,
    skewed: () => Math.exp(100 * randomNormal(random)),
    narrow: () => 1e15 + Math.floor(random() * 500) / 8,
    subnormal: () => Math.floor(random() * 500) * Number.MIN_VALUE,
    vast: () => (2 * random() - 1) * Number.MAX_VALUE,
    infinite: () => 1 / Math.round(randomNormal(random)),
    outlier: (_, i) => i === 5 ? 1e200 : random(),
    descending: (_, i) => -i,
  };
  const withoutSignedZero = (values) => values.map((x) => x + 0);
  for (const [name, draw] of Object.entries(shapes)) {
    for (const length of [999, 1000, 30_000]) {
      const values = Float64Array.from({ length }, draw);
      const expected = withoutSignedZero(values.toSorted());
      assert.deepEqual(withoutSignedZero(sortNumbers(values)), expected, name);
    }
  }
});

Deno.test("rankSums ties −0 with 0 and ranks infinities", () => {
  const groups = [[Infinity, -0, 2], [], [0, -Infinity, Infinity]];
  assert.deepEqual(rankSums(groups.map((group) => Float64Array.from(group))), {
    sizes: [3, 0, 3],
    sums: [5.5 + 2.5 + 4, 0, 2.5 + 1 + 5.5],
    ties: 12,
  });
  assert.throws(() => rankSums([Float64Array.of(1, NaN)]), RangeError);
});

Deno.test("rankSums equals ranking by counting", async () => {
  await fc.assert(
    fc.property(fc.array(fc.array(value), { maxLength: 5 }), (groups) => {
      const all = groups.flat();
      const equals = (x) => all.filter((other) => other === x).length;
      const rank = (x) => all.filter((other) => other < x).length + (equals(x) + 1) / 2;
      assert.deepEqual(rankSums(groups.map((group) => Float64Array.from(group))), {
        sizes: groups.map(({ length }) => length),
        sums: groups.map((group) => group.reduce((sum, x) => sum + rank(x), 0)),
        ties: all.reduce((sum, x) => sum + equals(x) ** 2 - 1, 0),
      });
    }),
    SEEDED,
  );
});

Deno.test("selectSum equals sorting all the sums", async () => {
  const sample = fc.array(value.filter((x) => x > -Infinity), { minLength: 1, maxLength: 7 })
    .map((values) => Float64Array.from(values).sort());
  await fc.assert(
    fc.property(sample, sample, fc.boolean(), (rows, other, triangular) => {
      const columns = triangular ? rows : other;
      const all = [...rows].flatMap((x, i) =>
        [...columns.slice(triangular ? i : 0)].map((y) => x + y)
      );
      return Float64Array.from(all).sort()
        .every((sum, i) => selectSum({ rows, columns, triangular }, i + 1) === sum);
    }),
    SEEDED,
  );
});
