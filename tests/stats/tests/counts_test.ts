import assert from "node:assert/strict";
import * as fc from "fast-check";
import { chisqTest, expectedCounts } from "../../../src/stats/tests/chisq.ts";
import { mcnemarTest } from "../../../src/stats/tests/mcnemar.ts";
import { propTest } from "../../../src/stats/tests/prop-test.ts";
import { assertClose } from "../../support/assert-close.ts";

Deno.test("an unused level is not tested", () => {
  const table = [[20, 10], [10, 20], [0, 0]];
  assertClose(chisqTest(table, { correct: false }), { statistic: 4 * 25 / 15, parameter: 1 });
  assertClose(chisqTest(table), { statistic: 4 * 4.5 ** 2 / 15 });
  assert.deepEqual(expectedCounts(table), [[15, 15], [15, 15]]);
});

Deno.test("an expected count under 5 brings a warning", () => {
  assert.equal(chisqTest([[5, 5], [5, 5]]).warning, undefined);
  assert.match(chisqTest([[5, 5], [5, 4]]).warning, /under 5/);
});

Deno.test("McNemar's test corrects only an uneven 2 × 2 table", () => {
  const result = mcnemarTest([[794, 150], [86, 570]]);
  assertClose(result, { statistic: 63 ** 2 / 236, "p.value": 4.114562281346e-5 });
  assert.equal(result.method, "McNemar’s Chi-squared test with continuity correction");
  assert.equal(mcnemarTest([[3, 2], [2, 5]]).method, "McNemar’s Chi-squared test");
  assertClose(mcnemarTest([[9, 3, 1], [1, 9, 2], [0, 2, 9]]), { statistic: 2, parameter: 3 });
});

Deno.test("two proportions give their difference, with R's interval", () => {
  assertClose(propTest([5, 2], [10, 11], { correct: false }), {
    estimate: 5 / 10 - 2 / 11,
    "p.value": 0.122398046449,
    "conf.low": -0.0665090683233,
    "conf.high": 0.702872704687,
  });
});

Deno.test("the test of proportions is the chi-squared test of their table", async () => {
  const count = fc.integer({ min: 1, max: 500 });
  await fc.assert(
    fc.property(fc.array(fc.tuple(count, count), { minLength: 2 }), (rows) => {
      const result = propTest(rows.map(([yes]) => yes), rows.map(([yes, no]) => yes + no));
      assertClose(result, { "p.value": chisqTest(rows)["p.value"] });
    }),
    { seed: 1 },
  );
});

Deno.test("what cannot be tested is refused with the reason", () => {
  assert.throws(() => chisqTest([[3, 4], [0, 0]]), /fill 1 × 2/);
  assert.throws(() => chisqTest([[3, 4], [1]]), /the same number/);
  assert.throws(() => chisqTest([[3, 4], [1, -1]]), /whole numbers from 0, and one is -1/);
  assert.throws(() => mcnemarTest([[3, 0], [0, 5]]), /pairs that disagree/);
  assert.throws(() => mcnemarTest([[3, 1, 1], [1, 5, 1]]), /square/);
  assert.throws(() => propTest([0, 0], [10, 11]), /both outcomes/);
  assert.throws(() => propTest([12, 1], [10, 11]), /12 of 10/);
  assert.throws(() => propTest([1, 2], [10]), /one total for each count/);
  assert.throws(() => propTest([1, 2, 3], [9, 9, 9], { alternative: "less" }), /one-sided/);
});
