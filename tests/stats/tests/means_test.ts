import assert from "node:assert/strict";
import * as fc from "fast-check";
import { aov, onewayTest } from "../../../src/stats/tests/oneway.ts";
import { pairedTTest, tTest } from "../../../src/stats/tests/t-test.ts";
import { assertClose } from "../../support/assert-close.ts";

// Expected values are R's.
const x = [1, 2, 4, null, 7, 3];
const y = [5, 9, 8, 30, 4, 12];

Deno.test("the t-test is Welch's unless variances are pooled", () => {
  assertClose(tTest(x, y), {
    statistic: -1.960724720095,
    parameter: 5.682229247849,
    "p.value": 0.1002837661072,
    "conf.low": -17.96961270533,
  });
  const pooled = tTest(x, y, { varEqual: true, alternative: "less" });
  assertClose(pooled, { "p.value": 0.05328244373107, "conf.high": 0.1774993278952 });
  assert.deepEqual([pooled.method, pooled["conf.low"]], ["Two Sample t-test", -Infinity]);
});

Deno.test("a pair with a gap is left out whole", () => {
  const result = pairedTTest(x, y);
  assertClose(result, { estimate: -4.2, parameter: 4, "p.value": 0.1079388222923 });
  assert.equal(result.method, "Paired t-test");
});

Deno.test("one sample takes its options second", () => {
  assertClose(tTest([1, 2, 3], { mu: 1 }), { estimate: 2, statistic: Math.sqrt(3) });
});

Deno.test("one-way tests leave out empty groups", () => {
  const groups = [x, [], y, [2, 9, 4], [null]];
  assertClose(onewayTest(groups), { parameter2: 5.080402679082, "p.value": 0.2568944610099 });
  assertClose(aov(groups), { statistic: 2.054149588238, "p.value": 0.1745718037674 });
});

Deno.test("with two groups, F is t squared", async () => {
  const sample = fc.uniqueArray(fc.integer({ min: -99, max: 99 }), { minLength: 2 });
  await fc.assert(
    fc.property(sample, sample, fc.boolean(), (a, b, varEqual) => {
      const t = tTest(a, b, { varEqual });
      assertClose(onewayTest([a, b], { varEqual }), {
        statistic: t.statistic ** 2,
        parameter2: t.parameter,
        "p.value": t["p.value"],
      });
    }),
    { seed: 1 },
  );
});

Deno.test("what cannot be tested is refused with the reason", () => {
  assert.throws(() => tTest([1], y), /at least 2 values in each group, and one has 1/);
  assert.throws(() => tTest([0.1, 0.1, 0.1], [0.3, 0.3]), /constant within each group/);
  assert.throws(() => tTest([0, 0]), /constant/);
  assert.throws(() => tTest([1, Infinity], y), /finite values/);
  assert.throws(() => tTest(["1", "2"], y), /needs numbers, and one value is "1"/);
  assert.throws(() => tTest(x, y, { varequal: true }), /Did you mean "varEqual"/);
  assert.throws(() => pairedTTest(x, [1, 2]), /one length/);
  assert.throws(() => pairedTTest(x), /two samples/);
  assert.throws(() => onewayTest([x, [2, 2]]), /one is constant/);
  assert.throws(() => aov([x, []]), /at least 2 groups/);
  assert.throws(() => aov([[1], [2]]), /each has 1/);
});
