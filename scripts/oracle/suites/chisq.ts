import { chisqTest } from "../../../src/stats/tests/chisq.ts";
import { drawTable, pick } from "../data.ts";
import { defineSuite } from "../suite.ts";

export default defineSuite({
  cases: 400,
  generate: (random) => ({
    rows: drawTable(random, pick(random, [2, 2, 3, 7]), pick(random, [2, 2, 3, 5])),
    correct: random() < 0.5,
  }),
  ours({ rows, correct }) {
    const result = chisqTest(rows, { correct });
    return { ...result, warns: result.warning !== undefined };
  },
  r: `function(rows, correct) {
    counts <- do.call(rbind, rows)
    cell <- rep(seq_along(counts), counts)
    test <- chisq.test(row(counts)[cell], col(counts)[cell], correct = correct)
    c(test[c("statistic", "parameter", "p.value")], warns = any(test$expected < 5))
  }`,
  tolerance: {
    statistic: { relative: 1e-8, absolute: 1e-12 },
    parameter: 0,
    "p.value": 1e-8,
    warns: 0,
  },
});
