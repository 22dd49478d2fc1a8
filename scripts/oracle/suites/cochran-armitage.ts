import { cochranArmitageTest } from "../../../src/stats/tests/trend.ts";
import { drawInteger, drawTable } from "../data.ts";
import { defineSuite } from "../suite.ts";

export default defineSuite({
  cases: 300,
  generate(random) {
    const rows = drawTable(random, drawInteger(random, 2, 6), 2).filter(([yes, no]) => yes + no);
    return {
      successes: rows.map(([yes]) => yes),
      totals: rows.map(([yes, no]) => yes + no),
      scores: random() < 0.5 ? rows.map(() => 100 * random()) : undefined,
    };
  },
  ours: ({ successes, totals, scores }) => cochranArmitageTest(successes, totals, { scores }),
  r: `function(successes, totals, scores = seq_along(totals)) {
    stopifnot(length(totals) > 1)
    with(prop.trend.test(successes, totals, scores), list(statistic = statistic, p.value = p.value))
  }`,
  tolerance: { statistic: { relative: 1e-8, absolute: 1e-12 }, "p.value": 1e-8 },
});
