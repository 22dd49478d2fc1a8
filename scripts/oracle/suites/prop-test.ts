import { propTest } from "../../../src/stats/tests/prop-test.ts";
import { drawAlternative, drawConfLevel, drawTable, pick } from "../data.ts";
import { defineSuite } from "../suite.ts";

export default defineSuite({
  cases: 500,
  generate(random) {
    const rows = drawTable(random, pick(random, [1, 2, 2, 2, 3, 5]), 2);
    const p = random() < 0.25 ? rows.map(() => 0.05 + 0.9 * random()) : undefined;
    const hasSides = rows.length === 1 || (rows.length === 2 && !p);
    return {
      successes: rows.map(([yes]) => yes),
      totals: rows.map(([yes, no]) => yes + no),
      options: {
        p,
        alternative: hasSides ? drawAlternative(random) : undefined,
        confLevel: drawConfLevel(random),
        correct: random() < 0.6,
      },
    };
  },
  ours: ({ successes, totals, options }) => propTest(successes, totals, options),
  r: `function(successes, totals, options) {
    side <- c(options$alternative, "two.sided")[1]
    test <- prop.test(successes, totals, options$p, side, options$confLevel, options$correct)
    with(test, list(
      method = method, statistic = statistic, parameter = parameter, p.value = p.value,
      estimate = if (length(conf.int)) estimate[1] - sum(estimate[-1]),
      conf.low = conf.int[1], conf.high = conf.int[2]
    ))
  }`,
  tolerance: {
    method: 0,
    estimate: 1e-8,
    statistic: { relative: 1e-8, absolute: 1e-12 },
    parameter: 0,
    "p.value": 1e-8,
    "conf.low": { relative: 1e-8, absolute: 1e-12 },
    "conf.high": { relative: 1e-8, absolute: 1e-12 },
  },
});
