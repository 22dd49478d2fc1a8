import { cohensD, hedgesG } from "../../../src/stats/effect-size.ts";
import { drawConfLevel, drawGroups, drawPairs, pick } from "../data.ts";
import { defineSuite } from "../suite.ts";

/**
 * effectsize searches for both limits at once, and stops short of full precision. Past a
 * noncentrality of 37.62, R's `pt` is itself only a normal approximation.
 */
const LIMITS = { absolute: 1e-4 };

export default defineSuite({
  cases: 300,
  packages: ["effectsize"],
  generate(random) {
    const paired = random() < 0.25;
    const rows = { least: 8 };
    const [x, y] = paired ? Object.values(drawPairs(random, rows)) : drawGroups(random, 2, rows);
    const options = {
      paired,
      pooledSd: random() < 0.6,
      mu: pick(random, [0, 0, 0, 0.001]),
      confLevel: drawConfLevel(random),
    };
    return { x, y, unbiased: random() < 0.5, options };
  },
  ours: ({ x, y, unbiased, options }) => (unbiased ? hedgesG : cohensD)(x, y, options),
  r: `function(x, y, unbiased, options) with(options, {
    measure <- if (unbiased) hedges_g else cohens_d
    size <- measure(x, y, pooled_sd = pooledSd, mu = mu, paired = paired, ci = confLevel)
    list(estimate = size[[1]], conf.low = size$CI_low, conf.high = size$CI_high)
  })`,
  tolerance: {
    estimate: { relative: 1e-8, absolute: 1e-12 },
    "conf.low": LIMITS,
    "conf.high": LIMITS,
  },
});
