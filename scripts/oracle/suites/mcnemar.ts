import { mcnemarTest } from "../../../src/stats/tests/mcnemar.ts";
import { drawTable, pick } from "../data.ts";
import { defineSuite } from "../suite.ts";

export default defineSuite({
  cases: 300,
  generate(random) {
    const levels = pick(random, [2, 2, 3, 4]);
    return { rows: drawTable(random, levels, levels), correct: random() < 0.5 };
  },
  ours: ({ rows, correct }) => mcnemarTest(rows, { correct }),
  r: `function(rows, correct) {
    counts <- do.call(rbind, rows)
    used <- rowSums(counts) + colSums(counts) > 0
    test <- mcnemar.test(counts[used, used, drop = FALSE], correct = correct)
    test[c("statistic", "parameter", "p.value")]
  }`,
  tolerance: { statistic: 1e-8, parameter: 0, "p.value": 1e-8 },
});
