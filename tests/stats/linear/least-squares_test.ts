import assert from "node:assert/strict";
import * as fc from "fast-check";
import { seededRandom } from "../../../src/core/random.ts";
import { leastSquares, unscaledCovariance } from "../../../src/stats/linear/least-squares.ts";
import { dot, multiply } from "../../../src/stats/linear/matrix.ts";
import { cholesky, invertFactored, solveFactored } from "../../../src/stats/linear/triangular.ts";
import { assertClose } from "../../support/assert-close.ts";

const matrix = (...columns) => columns.map((column) => Float64Array.from(column));

Deno.test("Longley's data give NIST's certified values to 10 digits", () => {
  // deno-fmt-ignore
  const [employed, ...predictors] = matrix(
    [60323, 61122, 60171, 61187, 63221, 63639, 64989, 63761, 66019, 67857, 68169, 66513, 68655,
      69564, 69331, 70551],
    Array(16).fill(1),
    [83, 88.5, 88.2, 89.5, 96.2, 98.1, 99, 100, 101.2, 104.6, 108.4, 110.8, 112.6, 114.2, 115.7,
      116.9],
    [234289, 259426, 258054, 284599, 328975, 346999, 365385, 363112, 397469, 419180, 442769, 444546,
      482704, 502601, 518173, 554894],
    [2356, 2325, 3682, 3351, 2099, 1932, 1870, 3578, 2904, 2822, 2936, 4681, 3813, 3931, 4806, 4007],
    [1590, 1456, 1616, 1650, 3099, 3594, 3547, 3350, 3048, 2857, 2798, 2637, 2552, 2514, 2572, 2827],
    [107608, 108632, 109773, 110929, 112075, 113270, 115094, 116219, 117388, 118734, 120445, 121950,
      123366, 125368, 127852, 130081],
    Array.from({ length: 16 }, (_, i) => 1947 + i),
  );
  const fit = leastSquares(predictors, employed);
  // deno-fmt-ignore
  assertClose(fit.coefficients, [-3482258.63459582, 15.0618722713733, -0.035819179292591,
    -2.02022980381683, -1.03322686717359, -0.0511041056535807, 1829.15146461355]);
  const variance = fit.residualSumOfSquares / 9;
  // deno-fmt-ignore
  assertClose(unscaledCovariance(fit).map((column, j) => Math.sqrt(variance * column[j])), [
    890420.383607373, 84.9149257747669, 0.0334910077722432, 0.488399681651699, 0.214274163161675,
    0.22607320006937, 455.478499142212]);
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

Deno.test("weighted residuals are orthogonal to every column, across blocks of rows", () => {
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
  fc.assert(property, { seed: 1, numRuns: 50 });
});

Deno.test("Cholesky factors, solves and inverts, and refuses what is not positive definite", () => {
  const upper = cholesky(matrix([4, 2, -2], [2, 10, 5], [-2, 5, 21]));
  assert.deepEqual(upper, matrix([2, 0, 0], [1, 3, 0], [-1, 2, 4]));
  assertClose(solveFactored(upper, Float64Array.of(2, 37, 71)), [1, 2, 3]);
  assertClose(invertFactored(upper)[0], [185 / 576, -52 / 576, 30 / 576]);
  assert.equal(cholesky(matrix([1, 2], [2, 1])), undefined);
  assert.equal(cholesky(matrix([1, 2], [2, 4])), undefined);
});
