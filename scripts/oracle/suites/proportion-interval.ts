import { PROPORTION_METHODS, proportionInterval } from "../../../src/stats/proportion-interval.ts";
import { drawConfLevel, drawInteger, drawSize, pick } from "../data.ts";
import { defineSuite } from "../suite.ts";

export default defineSuite({
  cases: 700,
  packages: ["cardx"],
  generate(random) {
    const total = drawSize(random, { least: 1 });
    const any = drawInteger(random, 0, total);
    const successes = pick(random, [0, 1, total, Math.floor(total / 2), any, any, any]);
    return {
      successes,
      total,
      method: pick(random, PROPORTION_METHODS),
      confLevel: drawConfLevel(random),
    };
  },
  ours: ({ successes, total, ...options }) => proportionInterval(successes, total, options),
  r: `function(successes, total, method, confLevel) {
    x <- seq_len(total) <= successes
    switch(method,
      wilson = proportion_ci_wilson(x, confLevel, correct = TRUE),
      wilson.no.correct = proportion_ci_wilson(x, confLevel, correct = FALSE),
      wald = proportion_ci_wald(x, confLevel, correct = TRUE),
      wald.no.correct = proportion_ci_wald(x, confLevel, correct = FALSE),
      exact = proportion_ci_clopper_pearson(x, confLevel),
      agresti.coull = proportion_ci_agresti_coull(x, confLevel),
      jeffreys = proportion_ci_jeffreys(x, confLevel)
    )[c("conf.low", "conf.high")]
  }`,
  tolerance: { "conf.low": 1e-8, "conf.high": 1e-8 },
});
