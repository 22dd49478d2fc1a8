function(formula, data, options) {
  columns <- lapply(options[names(options) %in% c("weights", "cluster")], as.name)
  arguments <- list(as.formula(formula), data = as.data.frame(data), model = TRUE)
  fit <- do.call(coxph, c(arguments, modifyList(options, columns)))
  likelihoodRatios <- function(type) sapply(seq_along(fit$assign), function(term) {
    x <- model.matrix(fit)
    without <- function(terms) coxph(fit$y ~ offset(data$z) + cbind(0, x[, !seq_len(ncol(x)) %in%
      unlist(fit$assign[terms]), drop = FALSE]), weights = fit$weights, ties = fit$method)
    parts <- strsplit(names(fit$assign), ":")
    contains <- sapply(parts, function(other) all(parts[[term]] %in% other))
    above <- if (type == "II") setdiff(which(contains), term)
    gain <- without(above)$loglik[2] - without(c(above, term))$loglik[2]
    pchisq(2 * gain, length(fit$assign[[term]]), lower.tail = FALSE)
  })
  test <- function(type) {
    # Anova loses the offset when it refits.
    if (grepl("offset", formula) && is.null(fit$naive.var) && !grepl("strata", formula)) {
      return(likelihoodRatios(type))
    }
    table <- suppressMessages(suppressWarnings(Anova(fit, type = type)))
    table[!grepl("strata", rownames(table)), ncol(table)]
  }
  statistics <- as.list(glance(fit))
  # Later versions of broom give the number of events here.
  statistics$nobs <- fit$n
  c(list(coefficients = coef(fit), errors = sqrt(diag(vcov(fit))), typeII = test("II"),
    typeIII = test("III"), robustScore = max(0, statistics$statistic.robust, na.rm = TRUE)),
    statistics[!grepl("robust", names(statistics))])
}
