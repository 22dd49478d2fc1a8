import { fisherTest } from "../../../src/stats/fisher/fisher-test.ts";
import { drawAlternative, drawConfLevel, drawTable } from "../data.ts";
import { defineSuite } from "../suite.ts";

export default defineSuite({
  cases: 300,
  generate: (random, index) => ({
    // One table in 30 has counts up to a million, near enough to independence for a p-value.
    table: index % 30 === 29
      ? [1, 2].map((row) => [1, 3].map((column) => Math.round(row * column * 2e5 + 2e4 * random())))
      : drawTable(random, 2, 2, { least: 4 }),
    alternative: drawAlternative(random),
    confLevel: drawConfLevel(random),
  }),
  ours: ({ table, ...options }) => fisherTest(table, options),
  // fisher.test finds its roots to about 1e-4 only, so their equations are solved again, from dhyper.
  r: `function(table, alternative, confLevel) {
    x <- do.call(rbind, table)
    if (any(rowSums(x) == 0, colSums(x) == 0)) stop("a row or a column is empty")
    test <- fisher.test(x, alternative = alternative, conf.level = confLevel)
    m <- sum(x[, 1]); n <- sum(x[, 2]); k <- sum(x[1, ]); a <- x[1, 1]
    counts <- max(0, k - n, a - 2e4):min(k, m, a + 2e4)
    central <- dhyper(counts, m, n, k, log = TRUE)
    refine <- function(rough, value) {
      if (rough == 0 || rough == Inf) return(rough)
      gap <- function(t) {
        w <- central + t * (counts - a)
        weighted.mean(value, exp(w - max(w)))
      }
      exp(uniroot(gap, log(rough) + c(-0.1, 0.1), extendInt = "yes", tol = 1e-14)$root)
    }
    alpha <- (1 - confLevel) / if (alternative == "two.sided") 2 else 1
    list(p.value = test$p.value, estimate = refine(test$estimate, counts - a),
      conf.low = refine(test$conf.int[1], (counts >= a) - alpha),
      conf.high = refine(test$conf.int[2], (counts <= a) - alpha))
  }`,
  tolerance: {
    "p.value": { relative: 1e-10, absolute: 1e-300 },
    estimate: 1e-10,
    "conf.low": 1e-10,
    "conf.high": 1e-10,
  },
});
