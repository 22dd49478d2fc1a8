# The differences, or the Walsh averages, whose median is the Hodges-Lehmann estimate.
pairwise <- function(x, y, paired, mu) {
  if (!is.null(y) && !paired) return(c(outer(na.omit(x), na.omit(y), "-")))
  values <- na.omit(if (paired) x - y else x)
  values <- values[values != mu]
  averages <- outer(values, values, "+") / 2
  averages[upper.tri(averages, diag = TRUE)]
}

function(x, y = NULL, paired = FALSE, mu, confInt, confLevel, ...) {
  test <- wilcox.test(x, y, paired = paired, mu = mu, conf.int = confInt, conf.level = confLevel, ...)
  answer <- list(
    method = sub("(rank sum test) with continuity correction", "\\1", test$method),
    statistic = test$statistic,
    p.value = test$p.value
  )
  if (!confInt || is.na(test$p.value)) return(answer)
  values <- pairwise(x, y, paired, mu)
  ranks <- c(floor((length(values) + 1) / 2), ceiling((length(values) + 1) / 2))
  middle <- sort(values, partial = unique(ranks))[ranks]
  level <- attr(test$conf.int, "conf.level")
  c(answer, list(
    estimate = test$estimate, median = mean(middle), flat = diff(middle),
    conf.low = test$conf.int[1], conf.high = test$conf.int[2],
    level = level, warns = level < confLevel - 1e-9
  ))
}
