import { randomNormal } from "../../../src/core/random.ts";
import { leastSquares, unscaledCovariance } from "../../../src/stats/linear/least-squares.ts";
import { drawInteger, drawSize, pick } from "../data.ts";
import { defineSuite } from "../suite.ts";

export default defineSuite({
  cases: 200,
  generate(random) {
    const y = new Float64Array(drawSize(random, { least: 20 })).map(() => randomNormal(random));
    const design = [y.map(() => 1)];
    for (let left = drawInteger(random, 1, 11); left > 0; left--) {
      const [a, b] = [pick(random, design), pick(random, design)];
      const scale = pick(random, [1, 1, 1e-3, 1e3]);
      design.push(y.map(pick(random, [
        () => scale * randomNormal(random),
        () => scale * (20 + randomNormal(random)),
        () => Number(random() < 0.05),
        (_: number, i: number) => Number(i > y.length * 0.8),
        (_: number, i: number) => a[i] - 0.3 * b[i],
        (_: number, i: number) => a[i] * (1 + 1e-9 * randomNormal(random)),
      ])));
    }
    const weights = y.map(pick(random, [() => 1, random, () => drawInteger(random, 0, 5)]));
    return { design, y, weights };
  },
  ours({ design, y, weights }) {
    const fit = leastSquares(design, y, { weights });
    return {
      kept: fit.kept,
      coefficients: fit.kept.map((column) => fit.coefficients[column]),
      variances: unscaledCovariance(fit).map((column, j) => column[j]),
      deviance: fit.residualSumOfSquares,
    };
  },
  r: `function(design, y, weights) {
    fit <- lm(y ~ 0 + do.call(cbind, design), weights = weights)
    kept <- which(!is.na(coef(fit)))
    list(kept = kept - 1, coefficients = coef(fit)[kept],
      variances = diag(summary(fit)$cov.unscaled), deviance = deviance(fit))
  }`,
  tolerance: { kept: 0, coefficients: 1e-8, variances: 1e-8, deviance: 1e-8 },
});
