/** What the suites of `addEffect` share. */
import type { Table } from "../../src/table/table.ts";

/** The fields of an effect that the suites compare. */
export const EFFECT_FIELDS = ["estimate", "conf.low", "conf.high", "p.value"];

/** Each field of a table's effects, by group. One that is missing is NaN. */
export function effectFields({ tableBody: [row] }: Table): Record<string, number[]> {
  const suffixes = Object.keys(row).flatMap((name) => /^estimate(.*)/.exec(name)?.[1] ?? []);
  return Object.fromEntries(
    EFFECT_FIELDS.map((field) => [field, suffixes.map((suffix) => Number(row[field + suffix]))]),
  );
}

/**
 * R functions. `fit_effects` fits `y` on the factor `trt` and the terms `adjust`, and gives each later
 * level's effect on its scale. Standardised ones are by the definition, differentiated numerically.
 */
export const EFFECTS_R = `
fit_effects <- function(fitter, measure, adjust, survey = FALSE) {
  averaged <- length(adjust) > 0 && measure %in% c("rd", "rr")
  family <- if (averaged || measure == "or") { if (survey) quasibinomial() else binomial() }
    else if (measure == "rr") quasipoisson() else gaussian()
  fit <- fitter(reformulate(c(adjust, "trt"), "y"), family)
  X <- model.matrix(fit)
  arms <- which(attr(X, "assign") == length(adjust) + 1)
  effects <- function(beta) {
    if (!averaged) return(unname(beta[arms]))
    risks <- sapply(c(0, beta[arms]), function(shift)
      weighted.mean(plogis(X[, -arms] %*% beta[-arms] + shift), fit$prior.weights))
    if (measure == "rr") risks <- log(risks)
    unname(risks[-1] - risks[1])
  }
  beta <- coef(fit)
  steps <- diag(1e-6 / apply(abs(X), 2, max))
  J <- rbind(apply(steps, 2, function(h) (effects(beta + h) - effects(beta - h)) / (2 * sum(h))))
  list(estimate = effects(beta), error = sqrt(diag(J %*% vcov(fit) %*% t(J))),
    df = fit$df.residual, effects = effects, fit = fit)
}
report <- function(measure, estimate, error, df, level) {
  back <- switch(measure, md = identity, rd = function(x) pmin(1, pmax(-1, x)), exp)
  margin <- qt((1 + level) / 2, df) * error
  list(estimate = back(estimate), conf.low = back(estimate - margin),
    conf.high = back(estimate + margin), p.value = 2 * pt(-abs(estimate / error), df))
}`;
