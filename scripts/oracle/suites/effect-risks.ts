import { tblSummary } from "../../../src/kinds/summary/tbl-summary.ts";
import { drawConfLevel, drawSize, pick } from "../data.ts";
import { EFFECT_FIELDS, effectFields } from "../effect-suite.ts";
import { defineSuite } from "../suite.ts";

export default defineSuite({
  cases: 450,
  generate(random) {
    const N = [0, 1].map(() => drawSize(random, { least: 1, most: 3000 }));
    return {
      N,
      n: N.map((size) =>
        Math.round(size * pick(random, [0, 1, random() ** 4, random(), random()]))
      ),
      measure: pick(random, ["rd", "rr", "or"]),
      confMethod: pick(random, ["wald", "wald", "score"]),
      confLevel: drawConfLevel(random),
    };
  },
  ours({ n, N, ...options }) {
    const g = N.flatMap((size, group) => new Array(size).fill(group));
    const y = N.flatMap((size, group) => Array.from({ length: size }, (_, row) => row < n[group]));
    const table = tblSummary({ g, y }, { by: "g", type: "dichotomous" });
    return effectFields(table.addEffect({ ...options, reference: 1 }));
  },
  // Wald's are from glm. The score method is by its definition, with each likelihood maximised anew.
  r: `function(n, N, measure, confMethod, confLevel) {
    link <- switch(measure, rd = identity, rr = log, or = qlogis)
    inverse <- switch(measure, rd = identity, rr = exp, or = plogis)
    back <- if (measure == "rd") function(x) min(1, max(-1, x)) else exp
    p <- n / N
    estimate <- link(p[1]) - link(p[2])
    if (is.nan(estimate)) stop("the ratio is 0/0")
    z <- qnorm((1 + confLevel) / 2)
    if (confMethod == "wald" && all(p > 0, p < 1)) {
      family <- binomial(switch(measure, rd = "identity", rr = "log", or = "logit"))
      fit <- glm(cbind(n, N - n) ~ c(1, 0), family, start = c(link(p[2]), estimate))
      limits <- unname(confint.default(fit, level = confLevel)[2, ])
      test <- coef(summary(fit))[2, 4]
    } else {
      score <- function(effect) {
        risks <- function(p0) pmin(1, pmax(0, c(inverse(link(p0) + effect), p0)))
        ends <- pmin(1, pmax(0, inverse(link(0:1) - effect)))
        for (step in 1:100) {
          q <- risks(mean(ends))
          rise <- switch(measure, rd = 1, rr = q, or = q * (1 - q)) *
            (ifelse(n > 0, n / q, 0) - ifelse(n < N, (N - n) / (1 - q), 0))
          ends[if (isTRUE(sum(rise) > 0)) 1 else 2] <- mean(ends)
        }
        v <- q * (1 - q) / N
        sqrt(1 - 1 / sum(N)) * switch(measure,
          rd = (p[1] - p[2] - effect) / sqrt(sum(v)),
          rr = (p[1] - exp(effect) * p[2]) / sqrt(v[1] + exp(2 * effect) * v[2]),
          or = (n[1] - N[1] * q[1]) * sqrt(sum(1 / (N^2 * v))))
      }
      reach <- if (measure == "rd") 1 else 20
      limits <- sapply(c(-1, 1), function(side) {
        if (side * estimate >= reach) return(estimate)
        ends <- c(max(-reach, side * estimate), reach)
        for (step in 1:55) ends[if (-side * score(side * mean(ends)) < z) 1 else 2] <- mean(ends)
        side * mean(ends)
      })
      pearson <- suppressWarnings(prop.test(n, N, correct = FALSE))$statistic
      test <- pchisq(unname(pearson) * (1 - 1 / sum(N)), 1, lower.tail = FALSE)
    }
    list(estimate = back(estimate), conf.low = back(limits[1]), conf.high = back(limits[2]),
      p.value = test)
  }`,
  tolerance: Object.fromEntries(
    EFFECT_FIELDS.map((field) => [field, { relative: 1e-8, absolute: 1e-14 }]),
  ),
});
