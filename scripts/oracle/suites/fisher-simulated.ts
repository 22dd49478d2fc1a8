import { fisherTest } from "../../../src/stats/fisher/fisher-test.ts";
import { drawInteger, drawTable } from "../data.ts";
import { defineSuite } from "../suite.ts";

const REPLICATES = 10_000;
const STANDARD_ERRORS = 4;

export default defineSuite({
  cases: 60,
  generate: (random) => ({
    table: drawTable(random, drawInteger(random, 3, 12), drawInteger(random, 2, 6), { least: 30 }),
  }),
  ours: ({ table }) => fisherTest(table, { simulatePValue: true, replicates: REPLICATES }),
  r: `function(table) {
    x <- do.call(rbind, table)
    x <- x[rowSums(x) > 0, colSums(x) > 0, drop = FALSE]
    set.seed(1)
    list(p.value = fisher.test(x, simulate.p.value = TRUE, B = ${REPLICATES})$p.value)
  }`,
  tolerance: {
    "p.value": (_, ours, theirs) => {
      const p = (ours["p.value"] + Number(theirs["p.value"][0])) / 2;
      return { absolute: STANDARD_ERRORS * Math.sqrt(2 * p * (1 - p) / REPLICATES) + 1e-8 };
    },
  },
});
