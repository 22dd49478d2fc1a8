import { jonckheereTest } from "../../../src/stats/tests/trend.ts";
import { drawGroups, drawInteger, pick } from "../data.ts";
import { defineSuite } from "../suite.ts";

// The test is that of Kendall's tau between the values and the numbers of their groups.
export default defineSuite({
  cases: 300,
  generate: (random) => ({
    groups: drawGroups(random, drawInteger(random, 2, 6), { least: 3, most: 1500 }),
    alternative: pick(random, ["two.sided", "increasing", "decreasing"]),
  }),
  ours: ({ groups, alternative }) => jonckheereTest(groups, { alternative }),
  r: `function(groups, alternative) {
    x <- as.numeric(unlist(groups))
    g <- rep(seq_along(groups), lengths(groups))[!is.na(x)]
    x <- x[!is.na(x)]
    side <- c(two.sided = "two.sided", increasing = "greater", decreasing = "less")[[alternative]]
    p <- cor.test(x, g, side, method = "kendall", exact = FALSE)$p.value
    stopifnot(length(x) > 2, !is.na(p))
    list(p.value = p, statistic = sum(outer(g, g, "<") * (outer(x, x, "<") + outer(x, x, "==") / 2)))
  }`,
  tolerance: { statistic: 0, "p.value": 1e-8 },
});
