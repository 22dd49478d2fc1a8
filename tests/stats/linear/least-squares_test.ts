import assert from "node:assert/strict";
import * as fc from "fast-check";
import { seededRandom } from "../../../src/core/random.ts";
import { leastSquares, unscaledCovariance } from "../../../src/stats/linear/least-squares.ts";
import { dot, multiply } from "../../../src/stats/linear/matrix.ts";
import { cholesky, invertFactored, solveFactored } from "../../../src/stats/linear/triangular.ts";
import { assertClose } from "../../support/assert-close.ts";
import { LONGLEY, LONGLEY_COEFFICIENTS, LONGLEY_ERRORS } from "../../support/longley.ts";

const matrix = (...columns) => columns.map((column) => Float64Array.from(column));

Deno.test("Longley's data give NIST's certified values to 10 digits", () => {
  const { employed, ...predictors } = LONGLEY;
  const design = matrix(Array(16).fill(1), ...Object.values(predictors));
  const fit = leastSquares(design, Float64Array.from(employed));
  assertClose(fit.coefficients, LONGLEY_COEFFICIENTS);
  const variance = fit.residualSumOfSquares / 9;
  const errors = unscaledCovariance(fit).map((column, j) => Math.sqrt(variance * column[j]));
  assertClose(errors, LONGLEY_ERRORS);
});

Deno.test("of collinear columns the later is aliased, in any unit", () => {
  for (const unit of [1, 1e-200, 1e200]) {
    const x = [1, 2, 3, 4].map((value) => value * unit);
    const design = matrix([0, 0, 0, 0], [1, 1, 1, 1], x, [3, 5, 7, 9], [1, 0, 0, 0]);
    const fit = leastSquares(design, Float64Array.of(10, 8, 11, 14));
    assert.deepEqual(fit.kept, [1, 2, 4]);
    assertClose(fit.coefficients, [0, 2, 3 / unit, 0, 5]);
  }
});

Deno.test("no more columns are kept than there are rows", () => {
  const fit = leastSquares(matrix([1, 1], [1, 2], [5, 3]), Float64Array.of(3, 5));
  assertClose(fit.coefficients, [1, 2, 0]);
  assert.equal(fit.residualSumOfSquares, 0);
});

Deno.test("weighted residuals are orthogonal to every column, across blocks of rows", async () => {
  const sizes = [fc.integer({ min: 8, max: 900 }), fc.integer({ min: 1, max: 6 })];
  const property = fc.property(fc.nat(), ...sizes, (seed, rows, columns) => {
    const random = seededRandom(seed);
    const draw = () => new Float64Array(rows).map(random);
    const [y, weights, ...design] = Array.from({ length: columns + 2 }, draw);
    const fit = leastSquares(design, y, { weights });
    const residuals = multiply(design, fit.coefficients).map((fitted, i) => y[i] - fitted);
    const weighted = residuals.map((residual, i) => residual * weights[i]);
    for (const column of design) assert.ok(Math.abs(dot(column, weighted)) < 1e-10);
    assertClose(fit, { residualSumOfSquares: dot(residuals, weighted) });
  });
  await fc.assert(property, { seed: 1, numRuns: 50 });
});

Deno.test("Cholesky factors, solves and inverts, and refuses what is not positive definite", () => {
  const upper = cholesky(matrix([4, 2, -2], [2, 10, 5], [-2, 5, 21]));
  assert.deepEqual(upper, matrix([2, 0, 0], [1, 3, 0], [-1, 2, 4]));
  assertClose(solveFactored(upper, Float64Array.of(2, 37, 71)), [1, 2, 3]);
  assertClose(invertFactored(upper)[0], [185 / 576, -52 / 576, 30 / 576]);
  assert.equal(cholesky(matrix([1, 2], [2, 1])), undefined);
  assert.equal(cholesky(matrix([1, 2], [2, 4])), undefined);
});
