import { aov, onewayTest } from "../../../src/stats/tests/oneway.ts";
import { drawGroups, drawInteger, pick } from "../data.ts";
import { defineSuite } from "../suite.ts";

export default defineSuite({
  cases: 450,
  generate: (random) => ({
    groups: drawGroups(random, drawInteger(random, 2, 6)),
    test: pick(random, ["welch", "pooled", "aov"]),
  }),
  ours: ({ groups, test }) =>
    test === "aov" ? aov(groups) : onewayTest(groups, { varEqual: test === "pooled" }),
  r: `function(groups, test) {
    data <- na.omit(data.frame(y = unlist(groups), g = rep(seq_along(groups), lengths(groups))))
    if (test == "aov") {
      rows <- summary(aov(y ~ factor(g), data))[[1]]
      return(list(
        statistic = c(rows[1, "F value"], NA)[1], p.value = rows[1, "Pr(>F)"],
        parameter = rows$Df[1], parameter2 = rows$Df[2]
      ))
    }
    with(oneway.test(y ~ g, data, var.equal = test == "pooled"), list(
      method = method, statistic = statistic, p.value = p.value,
      parameter = parameter[1], parameter2 = parameter[2]
    ))
  }`,
  tolerance: {
    method: 0,
    statistic: { relative: 1e-8, absolute: 1e-12 },
    parameter: 0,
    parameter2: 1e-8,
    "p.value": 1e-8,
  },
  mayRefuse: ({ groups }) =>
    groups.every((group) => new Set(group.filter((value) => value !== null)).size < 2)
      ? "every group is constant, and R divides by 0 or by rounding error"
      : undefined,
});
