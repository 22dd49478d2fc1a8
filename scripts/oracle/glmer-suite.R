# The R side of suites/glmer.ts: lme4's fit, and a check of it that uses none of lme4's numerics.

# lme4's deviance is only as smooth as its conditional modes are exact, and it stops with an error
# where rounding keeps it from a tolerance. So this takes the least tolerance that it can reach.
fit_tightly <- function(formula, data, family, start = NULL) {
  for (tolerance in c(1e-15, 1e-14, 1e-13)) {
    control <- glmerControl("bobyqa", optCtrl = list(rhoend = 1e-8), tolPwrss = tolerance,
      nAGQ0initStep = FALSE)
    fit <- try(silent = TRUE,
      do.call(glmer, list(as.formula(formula), data, family, control, start, weights = data$w)))
    if (!inherits(fit, "try-error")) return(fit)
  }
  stop(attr(fit, "condition"))
}

# Laplace's deviance of a fit's model as a function of c(theta, beta), by dense algebra.
laplace_deviance <- function(fit) {
  part <- getME(fit, c("X", "Zt", "y", "offset", "Lambdat", "Lind", "theta", "u"))
  family <- family(fit)
  trials <- weights(fit)
  is_theta <- seq_along(part$theta)
  zt <- as.matrix(part$Zt)
  places <- part$Lambdat
  places@x <- as.double(part$Lind)
  places <- as.matrix(places)
  function(point) {
    a <- array(c(0, point)[places + 1], dim(places)) %*% zt
    fixed <- drop(part$X %*% point[-is_theta]) + part$offset
    u <- as.vector(part$u)
    for (step in 1:50) {
      mu <- family$linkinv(fixed + drop(u %*% a))
      precision <- diag(length(u)) + crossprod(sqrt(trials * family$variance(mu)) * t(a))
      move <- drop(solve(precision, a %*% (trials * (part$y - mu)) - u))
      if (max(abs(move)) < 1e-11) break
      u <- u + move
    }
    sum(family$dev.resids(part$y, mu, trials)) + sum(u^2) + c(determinant(precision)$modulus)
  }
}

# The estimates one Newton step from lme4's, and their errors, by central differences of that deviance.
direct_fit <- function(fit, h = 1e-3) {
  deviance <- laplace_deviance(fit)
  point <- c(getME(fit, "theta"), fixef(fit))
  steps <- diag(h, length(point))
  centre <- deviance(point)
  bend <- function(step) (deviance(point + step) - 2 * centre + deviance(point - step)) / h^2
  slope <- apply(steps / 10, 2, function(step) deviance(point + step) - deviance(point - step))
  hessian <- diag(apply(steps, 2, bend))
  for (j in seq_along(point)) for (k in seq_len(j - 1)) {
    both <- bend(steps[, j] + steps[, k])
    hessian[j, k] <- hessian[k, j] <- (both - hessian[j, j] - hessian[k, k]) / 2
  }
  # A singular fit can leave a direction of theta flat.
  inverse <- MASS::ginv(hessian, 1e-7)
  is_beta <- -seq_along(getME(fit, "theta"))
  list(estimate = (point - inverse %*% slope / (h / 5))[is_beta],
    error = sqrt(2 * diag(inverse)[is_beta]))
}

function(formula, data, family) suppressMessages({
  data <- as.data.frame(data)
  fit <- fit_tightly(formula, data, family)
  if (isSingular(fit)) {
    # lme4 can stall on a bound, so it starts once more from smaller variances.
    start <- list(theta = 0.3 * (getME(fit, "lower") == 0))
    again <- fit_tightly(formula, data, family, start)
    if (logLik(again) > logLik(fit) + 1e-5) fit <- again
  }
  direct <- direct_fit(fit)
  list(estimate = fixef(fit), error = sqrt(diag(as.matrix(vcov(fit)))),
    directEstimate = direct$estimate, directError = direct$error,
    sd = sort(with(as.data.frame(VarCorr(fit)), sdcor[is.na(var2)])),
    logLik = logLik(fit), AIC = AIC(fit))
})
