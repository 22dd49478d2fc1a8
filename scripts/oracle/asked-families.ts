/** Seeded models of the families beyond `lm` and `glm`, here and in R, for the suites that ask them. */
import { type Random, randomNormal } from "../../src/core/random.ts";
import { emmeans } from "../../src/models/comparisons/emmeans.ts";
import { geeglm } from "../../src/models/families/geeglm.ts";
import { glmNb } from "../../src/models/families/glm-nb.ts";
import { glmer } from "../../src/models/families/mixed/glmer.ts";
import { lmer } from "../../src/models/families/mixed/lmer.ts";
import { multinom } from "../../src/models/families/multinom.ts";
import { polr } from "../../src/models/families/polr.ts";
import type { FittedModel } from "../../src/models/fitted-model.ts";
import { fieldsOf } from "./asked-models.ts";
import { drawInteger, drawSize, pick } from "./data.ts";
import { drawCount } from "./outcome-suite.ts";

const SIDES = ["g + x", "g * h + x", "h + x * g", "x + g + h"];
const RANDOM_PARTS = ["(1 | id)", "(x | id)", "(x || id)", "(1 | id/h)", "(1 | id) + (1 | site)"];
/** For each fitter: how it is estimated, its family, its link or its baseline. */
const VARIANTS = {
  lmer: ["REML", "REML", "ML"],
  glmer: ["binomial", "poisson"],
  geeglm: ["gaussian", "binomial", "poisson"],
  glmNb: ["log"],
  polr: ["logistic", "logistic", "probit", "cloglog", "loglog"],
  multinom: ["0", "1"],
} as const;

/** A model to fit. Its right side is `side` and then `clusters`. */
export interface FamilyModel {
  readonly fitter: keyof typeof VARIANTS;
  readonly variant: string;
  readonly side: string;
  readonly clusters: string;
  readonly data: Record<string, number[] | string[]>;
}

/** 70 to 160 rows in unequal clusters, with the unbalanced factors `g` and `h` and the weights `w`. */
export function drawFamilyModel(random: Random, fitter: FamilyModel["fitter"]): FamilyModel {
  const variant = pick(random, VARIANTS[fitter] as readonly string[]);
  const size = drawSize(random, { least: 70, most: 160 });
  const column = <Value>(draw: (row: number) => Value, length = size) =>
    Array.from({ length }, (_, row) => draw(row));
  const count = drawInteger(random, 8, 14);
  const id = column((i) => i < 3 * count ? i % count : Math.floor(count * random() ** 1.3))
    .sort((a, b) => a - b);
  const g = column((i) => "abc"[i < 36 ? i % 3 : Math.floor(3 * random() ** 1.4)]);
  const h = column((i) => (i < 36 ? i % 2 : random() < 0.4) ? "yes" : "no");
  const [x, site] = [column(() => 2 * random() - 0.7), column(() => drawInteger(random, 1, 5))];
  const [intercepts, slopes] = [0.7, 0.6].map((sd) =>
    column(() => sd * randomNormal(random), count)
  );
  const [slope, shift] = [random() - 0.5, random() - 0.5];
  const cuts = column((k) => 1.1 * k - 1, drawInteger(random, fitter === "polr" ? 2 : 1, 3));
  const y = column((i) => {
    const eta = intercepts[id[i]] + (slope + slopes[id[i]]) * x[i] + shift * Number(g[i] === "b");
    if (fitter === "lmer" || variant === "gaussian") return 10 + eta + randomNormal(random);
    if (fitter === "glmNb") {
      return drawCount(random, 4 * Math.exp(eta + 0.5 * randomNormal(random)));
    }
    if (variant === "poisson") return drawCount(random, 2 * Math.exp(eta));
    const latent = eta + Math.log(1 / random() - 1);
    return variant === "binomial" ? Number(latent > 0) : cuts.filter((cut) => cut < latent).length;
  });
  const isWeighted = fitter !== "glmer" && random() < 0.3;
  const w = column(() => isWeighted ? drawInteger(random, 1, 3) : 1);
  return {
    fitter,
    variant,
    side: pick(random, SIDES),
    clusters: fitter.endsWith("lmer") ? ` + ${pick(random, RANDOM_PARTS)}` : "",
    data: { y, x, g, h, id, site, w },
  };
}

/** The model, or one like it with another right side. */
export function fitFamilyModel(
  model: FamilyModel,
  side = model.side + model.clusters,
): FittedModel {
  const { fitter, variant, data } = model;
  const [formula, weights, family] = [`y ~ ${side}`, "w", variant as "binomial"];
  return {
    lmer: () => lmer(formula, data, { weights, reml: variant === "REML" }),
    glmer: () => glmer(formula, data, { family }),
    geeglm: () => geeglm(formula, data, { weights, family, id: "id", corstr: "exchangeable" }),
    glmNb: () => glmNb(formula, data, { weights }),
    polr: () => polr(formula, data, { weights, method: variant as "logistic" }),
    multinom: () => multinom(formula, data, { weights, baseline: Number(variant) }),
  }[fitter]();
}

/** The marginal means of `g` and their contrasts, as R's `marginsOf` gives them. */
export function marginsOf(model: FittedModel, type: "link" | "response"): Record<string, number[]> {
  const means = emmeans(model, "g", { type });
  const found = fieldsOf([...means.tidy(), ...means.contrasts().tidy()], ["estimate", "std.error"]);
  return { means: found.estimate, meanErrors: found["std.error"] };
}

/** An R function whose `body` has the model as `fit`, and `fitTo(side)` for others. All converge tightly. */
export function askFamilyInR(body: string, parameters = ""): string {
  return `function(fitter, variant, side, clusters, data${parameters}) suppressMessages({
    data <- as.data.frame(data, stringsAsFactors = TRUE)
    if (fitter %in% c("polr", "multinom")) data$y <- factor(data$y)
    if (fitter == "multinom") data$y <- relevel(data$y, variant)
    fitTo <- function(side, reml = variant == "REML", errors = TRUE) {
      given <- list(formula = as.formula(paste("y ~", side)), data = data, weights = data$w)
      by <- function(f, ...) do.call(f, c(given, list(...)))
      # lme4 can stall on a bound, so it starts once more from smaller variances.
      twice <- function(...) {
        first <- by(...)
        second <- by(..., start = list(theta = 0.3 * (lme4::getME(first, "lower") == 0)))
        if (logLik(second) > logLik(first) + 1e-7) second else first
      }
      switch(fitter,
        lmer = twice(lme4::lmer, REML = reml,
          control = lme4::lmerControl("bobyqa", optCtrl = list(rhoend = 1e-10), calc.derivs = FALSE)),
        glmer = {
          control <- lme4::glmerControl("bobyqa", optCtrl = list(rhoend = 1e-7), tolPwrss = 1e-13)
          found <- by(lme4::glmer, family = variant, control = control)
          # lme4's Hessian magnifies the noise of its deviance, so it is taken by wider differences.
          deviance <- by(lme4::glmer, family = variant, control = control, devFunOnly = TRUE)
          best <- c(lme4::getME(found, "theta"), lme4::fixef(found))
          hessian <- function(step) optimHess(best, deviance, control = list(ndeps = step + 0 * best))
          if (errors) found@optinfo$derivs$Hessian <- (4 * hessian(0.004) - hessian(0.008)) / 3
          found
        },
        geeglm = by("geeglm", family = variant, id = data$id, corstr = "exchangeable",
          control = geese.control(epsilon = 1e-12, maxit = 200)),
        glmNb = by("glm.nb", control = glm.control(epsilon = 1e-13, maxit = 100)),
        multinom = by("multinom", Hess = TRUE, trace = FALSE, reltol = 1e-16, abstol = 0, maxit = 5000),
        polr = {
          control <- list(reltol = 1e-16, maxit = 2000)
          rough <- by("polr", method = variant, control = control)
          start <- c(coef(rough), rough$zeta)
          by("polr", method = variant, start = start, Hess = TRUE,
            control = c(control, list(ndeps = rep(1e-5, length(start)))))
        })
    }
    marginsOf <- function(fit, type, ...) {
      grid <- emmeans::emmeans(fit, "g", data = data, type = type, ...)
      tables <- list(summary(grid), summary(pairs(grid)))
      list(means = unlist(lapply(tables, function(table) table[[attr(table, "estName")]])),
        meanErrors = unlist(lapply(tables, function(table) table$SE)))
    }
    fit <- fitTo(paste(side, clusters))
    estimates <- if (isS4(fit)) lme4::fixef(fit) else coef(fit)
    if (fitter != "lmer" && variant != "gaussian" && max(abs(estimates)) > 7) stop("separation")
    ${body}
  })`;
}

/** A mixed model's predictions and residuals in its first rows, as `CLUSTERED_PREDICTIONS` has them. */
export function clusteredPredictions(model: FittedModel, { data }: FamilyModel) {
  const moved = Object.entries(data).map(([name, values]) => [name, values.slice(-2)]);
  const rows = { ...Object.fromEntries(moved), x: [2, -1] };
  return {
    predictions: [
      ...model.predict().slice(0, 2),
      ...model.predict(rows),
      ...model.predict(rows, { randomEffects: false }),
    ],
    residuals: (["response", "link", "pearson", "deviance"] as const)
      .flatMap((type) => model.residuals({ type }).slice(0, 2)),
    logLik: model.glance().logLik,
  };
}

/** R code for the same of `fit`. */
export const CLUSTERED_PREDICTIONS = `local({
  rows <- transform(tail(data, 2), x = c(2, -1))
  at <- function(...) predict(fit, rows, type = "response", ...)
  types <- c("response", if (fitter == "glmer") "working" else "response", "pearson", "deviance")
  list(predictions = c(fitted(fit)[1:2], at(), at(re.form = NA)), logLik = logLik(fit),
    residuals = sapply(types, function(type) residuals(fit, type)[1:2]))
})`;
