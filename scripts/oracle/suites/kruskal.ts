import { kruskalTest } from "../../../src/stats/tests/kruskal.ts";
import { drawGroups, drawInteger } from "../data.ts";
import { defineSuite } from "../suite.ts";

export default defineSuite({
  cases: 400,
  generate: (random) => ({ groups: drawGroups(random, drawInteger(random, 2, 7)) }),
  ours: ({ groups }) => kruskalTest(groups),
  r: `function(groups) kruskal.test(unlist(groups), rep(seq_along(groups), lengths(groups)))`,
  tolerance: {
    method: 0,
    // R subtracts 3 (n + 1) from a number as large, which costs a small statistic its digits.
    statistic: { relative: 1e-8, absolute: 1e-11 },
    parameter: 0,
    "p.value": 1e-8,
  },
});
