// Copies of some rows have those rows' own fit, which is small enough to go by QR.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { exampleTrial, glm } from "../../../mod.ts";
import { seededRandom } from "../../../src/core/random.ts";
import { gramFactor } from "../../../src/stats/linear/gram.ts";
import { leastSquares, unscaledCovariance } from "../../../src/stats/linear/least-squares.ts";
import { assertClose } from "../../support/assert-close.ts";
import { LONGLEY, LONGLEY_COEFFICIENTS } from "../../support/longley.ts";

const repeated = (values, copies) =>
  new Float64Array(values.length * copies).map((_, row) => values[row % values.length]);

Deno.test("a long matrix has the fit that QR finds, to 11 digits", async () => {
  const cases = fc.record({
    seed: fc.nat(),
    width: fc.integer({ min: 0, max: 7 }),
    origin: fc.constantFrom(0, 2000),
    unit: fc.constantFrom(1, 1e-30, 1e30),
    isWeighted: fc.boolean(),
  });
  const holds = ({ seed, width, origin, unit, isWeighted }) => {
    const random = seededRandom(seed);
    const draw = (next) => Float64Array.from({ length: 41 }, next);
    const slopes = Array.from({ length: width }, () => draw(() => unit * (origin + 9 * random())));
    const design = [draw(() => 1), ...slopes];
    const y = draw((_, row) =>
      20 * random() + design.reduce((sum, x) => sum + x[row] / unit ** (x !== design[0]), 0)
    );
    const weights = isWeighted ? draw((_, row) => row % 4) : undefined;
    const long = (values) => values && repeated(values, 250);
    assert.ok(gramFactor([...design, y].map(long), long(weights)));
    const short = leastSquares(design, y, { weights });
    const found = leastSquares(design.map(long), long(y), { weights: long(weights) });
    const variances = (fit, copies) =>
      unscaledCovariance(fit).map((column, j) => copies * column[j]);
    assertClose(variances(found, 250), variances(short, 1), 1e-11);
    assertClose([found.residualSumOfSquares / 250], [short.residualSumOfSquares], 1e-11);
    // A coefficient near 0 has few digits of its own, so its standard error is the yardstick.
    variances(short, 1).forEach((variance, j) => {
      const difference = Math.abs(found.coefficients[j] - short.coefficients[j]);
      assert.ok(difference < 1e-11 * Math.sqrt(variance * short.residualSumOfSquares));
    });
  };
  await fc.assert(fc.property(cases, holds), { seed: 1, numRuns: 25 });
});

Deno.test("Longley's data keep their digits however long they are", () => {
  const { employed, ...predictors } = LONGLEY;
  const design = [[1], ...Object.values(predictors)].map((x) => repeated(x, 16_000 / x.length));
  assert.equal(gramFactor(design), undefined);
  assertClose(leastSquares(design, repeated(employed, 1000)).coefficients, LONGLEY_COEFFICIENTS);
});

Deno.test("QR takes columns that are aliased, empty, or too large or small to square", () => {
  const x = [1, 2, 4, 8];
  for (const last of [[3, 5, 9, 17], [0, 0, 0, 0], [1e200, 0, 0, 0], [1e-200, 0, 0, 0]]) {
    assert.equal(gramFactor([[1, 1, 1, 1], x, last].map((y) => repeated(y, 300))), undefined);
  }
  assert.ok(gramFactor([[1, 1, 1, 1], x, [1, 0, 0, 0]].map((y) => repeated(y, 300))));
});

Deno.test("a long logistic model has the fit of its distinct rows", () => {
  const trial = exampleTrial();
  const fit = (data) =>
    glm("death ~ age + grade + arm", data, { family: "binomial", confMethod: "wald" });
  const [short, long] = [fit(trial), fit(trial.bindRows(...Array(63).fill(trial)))];
  const numbers = (model, root) =>
    model.coefficients.flatMap((row) => [row.estimate, root * row["std.error"]]);
  assertClose(numbers(long, 8), numbers(short, 1), 1e-10);
  assertClose([long.glance().deviance / 64], [short.glance().deviance], 1e-12);
});
