import { fisherTest } from "../../../src/stats/fisher/fisher-test.ts";
import { drawInteger, drawTable, pick } from "../data.ts";
import { defineSuite } from "../suite.ts";

export default defineSuite({
  cases: 400,
  generate(random) {
    const [height, width] = [drawInteger(random, 3, 8), pick(random, [2, 2, 3, 3, 4, 5])];
    const most = Math.round(2400 / (height * width));
    return { table: drawTable(random, height, width, { least: 8, most }) };
  },
  // A simulated value has no place here: it disagrees wherever R is exact.
  ours: ({ table }) => fisherTest(table, { confInt: false, replicates: 1 }),
  r: `function(table) {
    x <- do.call(rbind, table)
    list(p.value = fisher.test(x[rowSums(x) > 0, colSums(x) > 0, drop = FALSE])$p.value)
  }`,
  tolerance: { "p.value": 1e-8 },
});
