// Expected values are from R's survey 4.1.1.
import assert from "node:assert/strict";
import { startsWith, where } from "../../../src/core/selectors.ts";
import { varianceOf } from "../../../src/data/survey/design.ts";
import { svrepdesign } from "../../../src/data/survey/svrepdesign.ts";
import { surveyMean } from "../../../src/stats/survey/estimates.ts";
import { surveyProportionInterval } from "../../../src/stats/survey/intervals.ts";
import { assertClose } from "../../support/assert-close.ts";
import { SMALL_SURVEY } from "../../support/small-survey.ts";

const data = { ...SMALL_SURVEY };
for (let dropped = 1; dropped <= 6; dropped++) {
  data[`rep${dropped}`] = data.town.map((town) => town === dropped ? 0 : 1.2);
}
const jackknife = (options) =>
  svrepdesign(data, {
    weights: "w",
    repweights: startsWith("rep"),
    type: "JK1",
    combinedWeights: false,
    ...options,
  });

Deno.test("the jackknife gives R's errors about either centre", () => {
  const [y, event] = [Float64Array.from(data.y), Float64Array.from(data.event)];
  const variance = varianceOf(jackknife());
  assert.equal(variance.degreesOfFreedom(), 5);
  assertClose(surveyMean(y, variance), { stdError: 5.64887649989 });
  assertClose(surveyMean(y, varianceOf(jackknife({ mse: true }))), { stdError: 5.65926832538 });
  const limits = { "conf.low": 0.225998174968, "conf.high": 0.92695973356 };
  assertClose(surveyProportionInterval(event, variance), limits, 1e-6);
});

Deno.test("a multiplier that is lacking or would be ignored is refused", () => {
  const cases = [
    [{ type: undefined }, /`type` is not set/],
    [{ type: "Fay" }, /`rho` is not set/],
    [{ type: "JKn" }, /`rscales` is not set/],
    [{ type: "other" }, /`scale` is not set/],
    [{ type: "BRR", rho: 0.5 }, /`rho` is set, and type "BRR" takes none/],
    [{ rscales: [1, 1] }, /2 numbers for 6 replicates/],
    [{ repweights: "rep1" }, /picks 1 column/],
    [{ repweights: ["w", "rep1"] }, /picks "w", the sampling weights/],
    [{ repweights: ["y", "rep1"] }, /"y" as weights: row 4 is missing/],
  ];
  for (const [options, message] of cases) {
    assert.throws(() => jackknife(options), { name: "SummaError", message });
  }
});

Deno.test("where() can pick the replicates by their values", () => {
  const repweights = where(({ values }) => values.includes(1.2) && values.includes(0));
  const variance = varianceOf(jackknife({ repweights }));
  assertClose(surveyMean(Float64Array.from(data.y), variance), { stdError: 5.64887649989 });
});
