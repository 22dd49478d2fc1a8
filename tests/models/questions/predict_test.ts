import * as fc from "fast-check";
import assert from "node:assert/strict";
import { coxph, exampleTrial, frame, glm, imputations, lm } from "../../../mod.ts";
import { assertClose } from "../../support/assert-close.ts";
import {
  COEFFICIENTS,
  EQUATIONS,
  madeUpModel,
  THRESHOLDS,
  VARIANCES,
} from "../../support/made-up-fits.ts";
import { refuses } from "../../support/tables.ts";

const trial = exampleTrial();
// The means are 2 and 7.
const data = { y: [1, 3, null, 6, 8, 5], g: ["a", "a", "a", "b", "b", null] };
const model = lm("y ~ g", data);

Deno.test("predictions and residuals stand in the rows of the data, with null at gaps", () => {
  const rounded = (values) => values.map((value) => value && Number(value.toFixed(9)));
  assert.deepEqual(rounded(model.predict()), [2, 2, null, 7, 7, null]);
  assert.deepEqual(rounded(model.predict(data)), [2, 2, 2, 7, 7, null]);
  assert.deepEqual(rounded(model.residuals()), [-1, 1, null, -1, 1, null]);
  assert.deepEqual(model.predict({ g: [null] }, { interval: "confidence" }), [null]);
});

Deno.test("a row that the fit does not determine has no prediction", () => {
  const collinear = lm("y ~ x + z", { y: [1, 2, 3, 5], x: [1, 2, 3, 4], z: [2, 4, 6, 8] });
  const [onLine, offLine] = collinear.predict({ x: [5, 5], z: [10, 0] });
  assertClose(onLine, 6);
  assert.equal(offLine, null);
  const rows = { y: [0, 1, 1, 1, 1], g: ["a", "a", "a", "b", "b"] };
  const [a, b] = glm("y ~ g", rows, { family: "binomial" }).predict({ g: ["a", "b"] });
  assertClose(a, 2 / 3, 1e-6);
  assert.equal(b, null);
});

Deno.test("a limit does not wrap around the pole of an inverse link", () => {
  const wide = glm("y ~ 1", { y: [1, 30, 2] }, { family: "Gamma" });
  const [found] = wide.predict(undefined, { interval: "confidence" });
  assert.ok(found["conf.low"] > 0 && found["conf.low"] < 11);
  assert.equal(found["conf.high"], Infinity);
});

Deno.test("a Cox model predicts relative hazards, and a pooled model new rows", () => {
  const cox = coxph("Surv(months, death) ~ arm", trial);
  assertClose(cox.predict({ arm: ["Placebo", "Drug"] }), [
    1,
    Math.exp(cox.coefficients[0].estimate),
  ]);
  const sets = [3, 5].map((last) => frame({ y: [1, last, 6, 8], g: ["a", "a", "b", "b"] }));
  const pooled = lm("y ~ g", imputations(sets));
  assertClose(pooled.predict({ g: ["a"] }), [2.5]);
  refuses(() => pooled.predict(), /pooled over imputations.*Give it the rows/);
});

Deno.test("what cannot be predicted is refused with the reason", () => {
  refuses(() => model.predict({ g: ["c"] }), /fitted without the level "c"/);
  refuses(() => model.predict(data, { confLevel: 0.9 }), /without `interval`/);
  const logistic = glm("response ~ age", trial, { family: "binomial" });
  refuses(() => logistic.predict(trial, { interval: "prediction" }), /needs a linear model/);
  const weighted = lm("bmi ~ arm", trial, { weights: "age" });
  refuses(() => weighted.predict(trial, { interval: "prediction" }), /model with weights/);
  refuses(() => madeUpModel(EQUATIONS).predict(), /several equations/);
  refuses(() => madeUpModel([COEFFICIENTS, THRESHOLDS]).residuals(), /thresholds/);
  refuses(() => madeUpModel([COEFFICIENTS, VARIANCES]).predict(), /random effects/);
  refuses(() => madeUpModel([COEFFICIENTS]).residuals({ type: "pearson" }), /no `distribution`/);
});

Deno.test("predictions do not depend on the reference level, and residuals make up the outcome", () => {
  const outcomes = fc.array(fc.integer({ min: 1, max: 50 }), { minLength: 8, maxLength: 20 });
  fc.assert(
    fc.property(outcomes, (y) => {
      const rows = { y, x: y.map((_, i) => i), g: y.map((_, i) => "abc"[i % 3]) };
      const [first, other] = ["a", "c"].map((g) =>
        lm("y ~ g + poly(x, 2)", rows, { reference: { g } })
      );
      const residuals = other.residuals();
      assertClose(first.predict(rows).map((mean, i) => mean + residuals[i]), y, 1e-8);
    }),
    { seed: 19, numRuns: 20 },
  );
});

Deno.test("a Cox model's residuals are each row's events less the hazard that it gathered", () => {
  // The hazard is 1/2 at time 1, before the last row has entered, and 1/2 at time 3.
  const rows = { start: [0, 0, 0, 2], stop: [1, null, 3, 4], died: [1, 1, 1, 0] };
  const cox = coxph("Surv(start, stop, died) ~ 1", rows);
  assert.deepEqual(cox.residuals(), [0.5, null, 0, -0.5]);
  const deviance = cox.residuals({ type: "deviance" });
  assertClose([deviance[0], deviance[3]], [Math.sqrt(2 * Math.LN2 - 1), -1]);
  refuses(() => cox.residuals({ type: "pearson" }), /Use "martingale" or "deviance"/);
  refuses(() => model.residuals({ type: "martingale" }), /model of survival times/);
});
