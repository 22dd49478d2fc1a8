import { randomNormal } from "../../../src/core/random.ts";
import { coxph } from "../../../src/models/families/coxph.ts";
import { glm } from "../../../src/models/families/glm.ts";
import { polr } from "../../../src/models/families/polr.ts";
import type { FittedModel } from "../../../src/models/fitted-model.ts";
import { pick } from "../data.ts";
import { drawCount, drawPredictors } from "../outcome-suite.ts";
import { defineSuite } from "../suite.ts";

const CLOSE = { relative: 1e-6, absolute: 1e-9 };
const KINDS = ["gaussian", "binomial", "poisson", "ordinal", "cox"] as const;

export default defineSuite({
  cases: 200,
  packages: ["car", "survival", "ordinal", "emmeans", "splines"],
  generate(random, index) {
    const { columns, predictor } = drawPredictors(random);
    const kind = KINDS[index % KINDS.length];
    const latent = (eta: number) => eta + Math.log(1 / random() - 1);
    const y = predictor.map(
      {
        gaussian: (eta: number) => eta + randomNormal(random),
        binomial: (eta: number) => Number(latent(eta) > 0),
        poisson: (eta: number) => drawCount(random, Math.exp(1 + eta + random())),
        ordinal: (eta: number) => Math.max(-1, Math.min(1, Math.round(latent(eta) / 1.5))),
        cox: (eta: number) => -Math.log(random()) / Math.exp(eta),
      }[kind],
    );
    const event = y.map(() => Number(random() < 0.8));
    const side = pick(random, ["x + g", "x + z + h", "ns(x, 2) + z", "ns(x, 3) + g + h"]);
    return { kind, side, data: { ...columns, y, event } };
  },
  ours({ kind, side, data }) {
    const model: FittedModel = kind === "cox"
      ? coxph(`Surv(y, event) ~ ${side}`, data)
      : kind === "ordinal"
      ? polr(`y ~ ${side}`, data, { weights: "w" })
      : glm(`y ~ ${side}`, data, { family: kind, weights: "w" });
    const rows = model.check().tidy();
    const found = (check: string) => rows.find((row) => row.check.startsWith(check));
    const test = found("Proportional") ?? found("Overdispersion");
    const ends = (options: { reference?: number }) => {
      const points = model.plot("x", { range: [-0.5, 0.8], ...options }).tidy();
      return [points[0], points.at(-1)!].flatMap((
        p,
      ) => [p.estimate, p["conf.low"], p["conf.high"]]);
    };
    return {
      vif: found("Collinearity")!.value,
      cook: found("Influential")?.value ?? [],
      test: test ? [test.value ?? NaN, test["p.value"] ?? NaN] : [],
      means: kind === "cox" || kind === "ordinal" ? [] : ends({}),
      effects: ends({ reference: 0.1 }),
    };
  },
  // R keeps the weights of its last step, so Cook's distance is of a fit started at the maximum.
  r: `function(kind, side, data) {
    data <- as.data.frame(data)
    formula <- as.formula(paste(switch(kind, cox = "Surv(y, event)", ordinal = "factor(y)", "y"), "~", side))
    cook <- test <- means <- numeric()
    if (kind == "cox") {
      fit <- coxph(formula, data, eps = 1e-11, model = TRUE)
      steps <- residuals(fit, "dfbeta")
      cook <- max(rowSums((steps %*% solve(vcov(fit))) * steps)) / ncol(steps)
      test <- cox.zph(fit)$table["GLOBAL", c(1, 3)]
    } else if (kind == "ordinal") {
      fit <- clm(formula, data = data, weights = w)
      free <- suppressWarnings(clm(factor(y) ~ 1, nominal = formula[-2], data = data, weights = w))
      if (free$convergence$code != 0) stop("no maximum with a slope for each threshold")
      statistic <- 2 * (free$logLik - fit$logLik)
      test <- c(statistic, pchisq(statistic, free$edf - fit$edf, lower.tail = FALSE))
    } else {
      fit <- glm(formula, kind, data, weights = w)
      cook <- max(cooks.distance(update(fit, start = coef(fit))))
      pearson <- sum(residuals(fit, "pearson")^2)
      if (kind == "poisson") test <- c(pearson / fit$df.residual, pchisq(pearson, fit$df.residual, lower.tail = FALSE))
      means <- c(t(summary(emmeans(fit, "x", at = list(x = c(-0.5, 0.8)), data = data), type = "response")[c(2, 5, 6)]))
    }
    if (max(abs(coef(fit))) > 12) stop("separation")
    grid <- emmeans(fit, "x", at = list(x = c(0.1, -0.5, 0.8)), data = data)
    effects <- c(t(confint(contrast(grid, "trt.vs.ctrl"), adjust = "none")[c(2, 5, 6)]))
    inflation <- suppressWarnings(vif(if (kind != "ordinal") fit else
      MASS::polr(formula, data, weights = w, Hess = TRUE, start = c(fit$beta, fit$alpha),
        control = list(ndeps = rep(1e-5, fit$edf)))))
    list(vif = if (is.matrix(inflation)) max(inflation[, 3]^2) else max(inflation), cook = cook,
      test = test, means = means, effects = if (kind == "gaussian") effects else exp(effects))
  }`,
  tolerance: { vif: CLOSE, cook: CLOSE, test: CLOSE, means: CLOSE, effects: CLOSE },
});
