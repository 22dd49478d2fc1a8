import { randomNormal } from "../../../src/core/random.ts";
import { ancova } from "../../../src/stats/tests/ancova.ts";
import { codeDrawer, drawConfLevel, drawEffect, drawSize, pick, valueDrawer } from "../data.ts";
import { defineSuite } from "../suite.ts";

/** A statistic near 0 is a small difference of large numbers, in R as well. */
const CLOSE = { relative: 1e-8, absolute: 1e-12 };

export default defineSuite({
  cases: 300,
  generate(random) {
    const code = codeDrawer(random, pick(random, [2, 2, 2, 3, 6]));
    const [value, effect] = [valueDrawer(random), drawEffect(random)];
    const rows = Array.from(
      { length: drawSize(random, { least: 4 }) },
      () => ({ group: code(), risk: randomNormal(random) }),
    );
    const covariates = Array.from({ length: pick(random, [0, 1, 1, 2, 4]) }, () => {
      const [number, level] = [valueDrawer(random), codeDrawer(random, 4)];
      return random() < 0.6 ? rows.map(({ risk }) => number(risk)) : rows.map(() => `L${level()}`);
    });
    return {
      y: rows.map(({ group, risk }) => value(effect * group + risk)),
      group: rows.map(({ group }) => `G${group}`),
      covariates: random() < 0.1 ? [...covariates, ...covariates] : covariates,
      confLevel: drawConfLevel(random),
    };
  },
  ours: ({ y, group, ...options }) => ancova(y, group, options),
  r: `function(y, group, covariates, confLevel) {
    names(covariates) <- if (length(covariates)) paste0("x", seq_along(covariates))
    data <- do.call(data.frame, c(list(y = y), covariates, list(group = group)))
    fit <- lm(y ~ ., data)
    own <- startsWith(names(coef(fit)), "group")
    if (anyNA(coef(fit)[own])) stop("the groups are aliased")
    if (sum(own) > 1) {
      row <- anova(fit)["group", ]
      return(list(statistic = row$F, parameter = row$Df, parameter2 = fit$df, p.value = row$Pr))
    }
    row <- coef(summary(fit))[names(coef(fit))[own], ]
    limits <- -confint(fit, level = confLevel)[own, ]
    list(estimate = -row[1], std.error = row[2], statistic = -row[3], parameter = fit$df,
      p.value = row[4], conf.low = limits[2], conf.high = limits[1])
  }`,
  tolerance: {
    estimate: CLOSE,
    "std.error": 1e-8,
    statistic: CLOSE,
    parameter: 0,
    parameter2: 0,
    "p.value": 1e-8,
    "conf.low": 1e-8,
    "conf.high": 1e-8,
  },
  mayRefuse: (_, reason) =>
    reason.includes("fits exactly") ? "an exact fit, where R tests rounding error" : undefined,
});
