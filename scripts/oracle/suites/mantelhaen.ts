import { mantelhaenTest } from "../../../src/stats/tests/mantelhaen.ts";
import { drawAlternative, drawConfLevel, drawInteger, drawTable, pick } from "../data.ts";
import { defineSuite } from "../suite.ts";

const CLOSE = { relative: 1e-9, absolute: 1e-13 };

export default defineSuite({
  cases: 400,
  generate(random, index) {
    const [height, width] = index % 3 === 2
      ? [drawInteger(random, 3, 4), drawInteger(random, 2, 4)]
      : [2, 2];
    const rows = { least: height > 2 ? 30 : 2, most: pick(random, [40, 400]) };
    const tables = Array.from(
      { length: drawInteger(random, 2, 8) },
      () => drawTable(random, height, width, rows),
    );
    if (height > 2) return { tables, options: {} };
    return {
      tables,
      options: {
        alternative: drawAlternative(random),
        confLevel: drawConfLevel(random),
        ...index % 3 ? { exact: true } : { correct: random() < 0.5 },
      },
    };
  },
  ours({ tables, options }) {
    const result = mantelhaenTest(tables, options);
    const { estimate, parameter, "conf.low": low, "conf.high": high } = result;
    return { ...result, others: [parameter, estimate, low, high].filter((x) => x !== undefined) };
  },
  // mantelhaen.test finds its exact roots to about 1e-4 only, so their equations are solved again.
  r: `function(tables, options) {
    x <- simplify2array(lapply(tables, function(table) do.call(rbind, table) + 0))
    names(options) <- sub("confLevel", "conf.level", names(options))
    test <- do.call(mantelhaen.test, c(list(x), options))
    odds <- c(test$estimate, test$conf.int)
    if (is.nan(test$p.value) || anyNA(odds[1])) stop("no stratum is informative")
    if (isTRUE(options$exact)) {
      d <- 0
      for (k in seq_len(dim(x)[3])) {
        n <- sum(x[1, , k])
        logs <- outer(d, dhyper(0:n, sum(x[, 1, k]), sum(x[, 2, k]), n, log = TRUE), "+")
        d <- tapply(logs, row(logs) + col(logs),
          function(l) if (max(l) == -Inf) -Inf else max(l) + log(sum(exp(l - max(l)))))
      }
      if (sum(is.finite(d)) < 2) stop("no stratum is informative")
      excess <- seq_along(d) - 1 - test$statistic
      refine <- function(rough, value) {
        if (rough == 0 || rough == Inf) return(rough)
        gap <- function(t) weighted.mean(value, exp(d + t * excess - max(d + t * excess)))
        exp(uniroot(gap, log(rough) + c(-0.1, 0.1), extendInt = "yes", tol = 1e-14)$root)
      }
      alpha <- (1 - options$conf.level) / if (options$alternative == "two.sided") 2 else 1
      odds <- c(refine(odds[1], excess), refine(odds[2], (excess >= 0) - alpha),
        refine(odds[3], (excess <= 0) - alpha))
    } else if (anyNA(odds)) odds <- odds[1]
    list(statistic = unname(test$statistic), p.value = test$p.value,
      others = unname(c(test$parameter, odds)))
  }`,
  tolerance: { statistic: CLOSE, "p.value": { relative: 1e-9, absolute: 1e-300 }, others: CLOSE },
});
