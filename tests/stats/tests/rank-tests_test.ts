import assert from "node:assert/strict";
import * as fc from "fast-check";
import { kruskalTest, moodTest, pairedWilcoxTest, wilcoxTest } from "../../../mod.ts";
import { rankSums } from "../../../src/stats/ranks.ts";
import { wilcoxFromRanks } from "../../../src/stats/tests/wilcox.ts";

const SEEDED = { seed: 3, numRuns: 200 };

// Hollander and Wolfe's depression scores. Expected values are R 4.2's unless worked out in place.
const before = [1.83, 0.5, 1.62, 2.48, 1.68, 1.88, 1.55, 3.06, 1.3];
const after = [0.878, 0.647, 0.598, 2.05, 1.06, 1.29, 1.06, 3.14, 1.29];

function assertFields(result, expected, tolerance = 1e-12) {
  for (const [name, value] of Object.entries(expected)) {
    const isClose = Math.abs(result[name] - value) <= tolerance * Math.abs(value);
    assert.ok(result[name] === value || isClose, `${name} is ${result[name]}, not ${value}`);
  }
}

const range = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => from + i);

Deno.test("the signed rank test is exact, and drops incomplete pairs", () => {
  assertFields(pairedWilcoxTest([null, ...before, 4], [1, ...after, NaN], { confInt: true }), {
    method: "Wilcoxon signed rank exact test",
    statistic: 40,
    "p.value": 0.0390625,
    estimate: 0.46,
    "conf.low": 0.01,
    "conf.high": 0.786,
  });
});

Deno.test("with ties the rank sum test is approximate, and its limits are differences", () => {
  assertFields(wilcoxTest(before, after, { confInt: true }), {
    method: "Wilcoxon rank sum test",
    statistic: 58,
    "p.value": 0.132919458185319,
    // R's search ends at 0.560056, −0.369977 and 1.182971.
    estimate: 0.56,
    "conf.low": -0.37,
    "conf.high": 1.183,
  });
});

Deno.test("the exact test ends at 50 values, and keeps its far tail", () => {
  assertFields(wilcoxTest(range(1, 49), range(50, 98)), { "p.value": 7.85002919296329e-29 });
  assertFields(wilcoxTest(range(1, 50), range(51, 99)), { "p.value": 1.03741618512767e-17 });
  assertFields(wilcoxTest(range(1, 200), null, { exact: true }), { "p.value": 2 ** -199 });
});

Deno.test("an interval that misses its level says so", () => {
  const { warning, ...result } = wilcoxTest([1, 2, 7], [3, 5, 11], { confInt: true });
  assertFields(result, { estimate: -3, "conf.low": -10, "conf.high": 4 });
  assert.match(warning, /too few values for a 95% confidence interval.* 90%/);
  for (const [x, y] of [[[1, 1], [2, 2]], [[1, 1]], [[1, 1, 2]]]) {
    const scant = wilcoxTest(x, y, { confInt: true });
    assert.ok(scant.warning && Number.isFinite(scant.estimate) && !("conf.low" in scant));
  }
});

Deno.test("infinite values have ranks", () => {
  assertFields(wilcoxTest([1, 2, Infinity], [3, 5, 0], { confInt: true }), {
    statistic: 5,
    estimate: 1,
    "conf.low": -4,
    "conf.high": Infinity,
  });
  assertFields(pairedWilcoxTest([1, 2, Infinity], [3, 5, Infinity]), { "p.value": 0.5 });
  const mood = moodTest([1, 2, Infinity], [3, 5, 0]);
  assertFields(mood, { statistic: -1.4638501094 }, 1e-10);
  assert.match(mood.warning, /1 infinite value/);
});

Deno.test("the Kruskal-Wallis test leaves out empty groups", () => {
  const groups = [[2.9, 3, 2.5, 2.6, 3.2], [null], [3.8, 2.7, 4, 2.4], [2.8, 3.4, 3.7, 2.2, 2]];
  assertFields(kruskalTest(groups), {
    statistic: 0.771428571428572,
    parameter: 2,
    "p.value": 0.679964773578894,
  });
});

Deno.test("Mood's test equals R's with ties, and warns where they distort it", () => {
  const scores = (counts) => counts.flatMap((count, score) => Array(count).fill(score));
  const result = moodTest(scores([1, 3, 9, 3, 1]), scores([3, 4, 3, 4, 3]));
  assertFields(result, { statistic: -2.78416857230992, "p.value": 0.00536651350283574 });
  assert.match(result.warning, /Ties distort/);
  assert.equal(moodTest(range(1, 9), [0.5, 4.5, 20]).warning, undefined);
});

Deno.test("what cannot be computed is refused with its reason", () => {
  const refusals = [
    [() => wilcoxTest([1, 2], [null]), /2 groups with values, and found 1/],
    [() => wilcoxTest([1, 1], [1]), /all values are equal/],
    [() => wilcoxTest([]), /no values/],
    [() => wilcoxTest([1], null, { paired: true }), /needs 2 samples/],
    [() => wilcoxTest([1], [2], { confint: true }), /Did you mean "confInt"/],
    [() => wilcoxTest(range(1, 300), range(301, 600), { exact: true }), /at most 40000/],
    [() => wilcoxTest([1, Infinity], [2, Infinity], { confInt: true }), /infinite/],
    [() => pairedWilcoxTest([1, 2], [1, 2]), /all differences are 0/],
    [() => pairedWilcoxTest([1, null], [null, 2]), /no complete pairs/],
    [() => wilcoxFromRanks({ sizes: [1, 1], sums: [1, 2], ties: 0 }, { mu: 1 }), /need the values/],
    [() => kruskalTest([[1, 2], []]), /at least 2 groups/],
    [() => kruskalTest([[1, 1], [1]]), /all values are equal/],
    [() => moodTest([1], [2]), /3 in all/],
    [() => moodTest([1, 1], [2, 2]), /tied/],
  ];
  for (const [call, reason] of refusals) assert.throws(call, { name: "SummaError", reason });
});

Deno.test("the rank tests agree with each other, and leave their input as it was", async () => {
  const sample = fc.array(fc.integer({ min: 0, max: 40 }), { minLength: 2, maxLength: 30 })
    .filter((values) => new Set(values).size > 1);
  await fc.assert(
    fc.property(sample, sample, (first, second) => {
      const [x, y] = [first, second].map((values) => Float64Array.from(values));
      const result = wilcoxTest(x, y, { confInt: true });
      assertFields(wilcoxTest(y, x, { confInt: true }), {
        statistic: x.length * y.length - result.statistic,
        "p.value": result["p.value"],
        estimate: -result.estimate,
        "conf.low": -result["conf.high"],
      });
      const plain = wilcoxTest(x, y, { exact: false, correct: false });
      assertFields(kruskalTest([x, y]), { "p.value": plain["p.value"] }, 1e-10);
      assert.deepEqual([[...x], [...y]], [first, second]);
      assert.deepEqual(wilcoxTest(x, y), wilcoxFromRanks(rankSums([x, y])));
    }),
    SEEDED,
  );
});
