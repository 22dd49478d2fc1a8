import { quadraticFormTail } from "../../../src/stats/distributions/quadratic-form.ts";
import { pick } from "../data.ts";
import { defineSuite } from "../suite.ts";

export default defineSuite({
  cases: 200,
  packages: ["survey"],
  generate(random) {
    const weights = Array.from({ length: pick(random, [1, 2, 3, 6, 20]) }, () => 0.2 + random());
    const x = weights.reduce((a, b) => a + b) * Math.exp(5 * random() - 3);
    return { x, weights, df: pick(random, [1, 3, 14, 200, undefined]) };
  },
  ours: ({ x, weights, df = Infinity }) => ({
    exact: quadraticFormTail(x, weights, df, "exact"),
    saddlepoint: quadraticFormTail(x, weights, df, "saddlepoint"),
  }),
  // Survey's exact method needs CompQuadForm, and loses a small tail. Ruben's (1962) series writes the
  // sum as a mixture of chi-squared variables, whose terms are all positive.
  r: `function(x, weights, df = Inf) {
    least <- min(weights); k <- length(weights); terms <- 1500
    g <- sapply(1:terms, function(j) sum((1 - least / weights)^j))
    mix <- prod(sqrt(least / weights))
    for (j in 1:terms) mix[j + 1] <- sum(g[j:1] * mix) / (2 * j)
    dfs <- k + 2 * (0:terms)
    list(
      exact = sum(mix * pf(x / least / dfs, dfs, df, lower.tail = FALSE)),
      saddlepoint = if (is.finite(df)) pFsum(x, rep(1, k), weights, df, FALSE, "saddlepoint")
        else pchisqsum(x, rep(1, k), weights, FALSE, "saddlepoint")
    )
  }`,
  tolerance: { exact: 1e-9, saddlepoint: 1e-6 },
});
