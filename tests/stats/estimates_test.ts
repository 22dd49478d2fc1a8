import assert from "node:assert/strict";
import * as fc from "fast-check";
import { cohensD, hedgesG } from "../../src/stats/effect-size.ts";
import { pAdjust } from "../../src/stats/p-adjust.ts";
import { PROPORTION_METHODS, proportionInterval } from "../../src/stats/proportion-interval.ts";
import { smd, smdFromCounts } from "../../src/stats/smd.ts";
import { assertClose } from "../support/assert-close.ts";

// Expected values are those of R, gtsummary and effectsize.
const x = [1, 2, 4, 7, null, 3];
const y = [5, 9, 8, 4, 12];

Deno.test("intervals of a proportion", () => {
  const expected = {
    "wilson": [0.353670723511, 0.91905217579],
    "wald": [0.365974234911, 1],
    "wald.no.correct": [0.415974234911, 0.984025765089],
    "exact": [0.34754714994, 0.9332604888223],
    "agresti.coull": [0.392325297977, 0.896661582078],
    "jeffreys": [0.394181681851, 0.907305406062],
  };
  for (const [method, [low, high]] of Object.entries(expected)) {
    assertClose(proportionInterval(7, 10, { method }), { "conf.low": low, "conf.high": high });
  }
  assert.throws(() => proportionInterval(0, 0), /needs observations/);
});

Deno.test("an interval holds its proportion, and mirrors that of the failures", async () => {
  await fc.assert(
    fc.property(
      fc.nat(30),
      fc.nat(30),
      fc.constantFrom(...PROPORTION_METHODS),
      (yes, no, method) => {
        fc.pre(yes + no > 0);
        const [own, other] = [yes, no].map((count) =>
          proportionInterval(count, yes + no, { method })
        );
        assert.ok(0 <= own["conf.low"] && own["conf.low"] <= own.estimate);
        assertClose([own["conf.low"] + other["conf.high"]], [1]);
      },
    ),
    { seed: 1 },
  );
});

Deno.test("adjusted p-values keep their places, and gaps do not count", () => {
  const expected = {
    holm: [0.06, 0.12, 0.12, 0.1, 0.3, 0.12],
    hochberg: [0.06, 0.08, 0.08, 0.08, 0.3, 0.08],
    hommel: [0.05, 0.08, 0.06, 0.06, 0.3, 0.07],
    bonferroni: [0.06, 0.24, 0.18, 0.12, 1, 0.21],
    fdr: [0.048, 0.048, 0.048, 0.048, 0.3, 0.048],
    BY: [0.1176, 0.1176, 0.1176, 0.1176, 0.735, 0.1176],
  };
  for (const [method, values] of Object.entries(expected)) {
    const [gap, ...adjusted] = pAdjust([null, 0.01, 0.04, 0.03, 0.02, 0.3, 0.035], method);
    assert.equal(gap, NaN);
    assertClose(adjusted, values);
  }
  assert.throws(() => pAdjust([0.1, 2]), /from 0 to 1, and is 2/);
});

Deno.test("Cohen's d and Hedges' g", () => {
  assertClose(cohensD(x, y), { estimate: -1.5038412354828, "conf.low": -2.90550345566 }, 1e-7);
  assertClose(hedgesG(x, y), { estimate: -1.3575224965904, "conf.low": -2.62280765544 }, 1e-7);
  assertClose(cohensD(x, [...y, 30], { pooledSd: false }), { estimate: -1.138182877664 });
  assert.throws(() => cohensD([1, 1], [2, 2]), /constant/);
  assert.throws(() => hedgesG([1, 2], [5]), /more than 1 degree of freedom/);
});

Deno.test("a standardised difference has a sign for numbers and booleans, and none for text", () => {
  assertClose(smd(x, y), { estimate: -1.681345614953, "conf.low": -3.123413213141 });
  const answers = [[true, false, false, false, null, true, false], [true, true, false, true, true]];
  assertClose(smd(...answers), { estimate: -1.067489992328, "std.error": 0.646887708057 });
  assertClose(smdFromCounts([[4, 1], [2, 4]], { signed: true }), { estimate: -1.067489992328 });
  assertClose(smdFromCounts([[4, 1], [0, 0], [2, 4]]), { estimate: 1.067489992328 });
  assertClose(smd([..."pqrpp", null], [..."qqrpr"]), { estimate: 0.894427191 });
});

Deno.test("a standardised difference that has no value is refused, never 0", () => {
  assert.throws(() => smd(["a", "b"], ["c", "d"]), /share no level/);
  assert.throws(() => smd(["a", "a"], ["a"]), /same level/);
  assert.throws(() => smd([true, true], [false]), /constant/);
  assert.throws(() => smd(["a"], []), /one has 0/);
  assert.throws(() => smd([1, 2], ["a"]), /all numbers, all booleans or all text/);
});
