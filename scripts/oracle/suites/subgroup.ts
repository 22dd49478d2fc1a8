import { randomNormal } from "../../../src/core/random.ts";
import { svydesign } from "../../../src/data/survey/svydesign.ts";
import { tblSubgroup } from "../../../src/kinds/subgroup/tbl-subgroup.ts";
import { coxph } from "../../../src/models/families/coxph.ts";
import { glm } from "../../../src/models/families/glm.ts";
import { lm } from "../../../src/models/families/lm.ts";
import { lmer } from "../../../src/models/families/mixed/lmer.ts";
import { svyglm } from "../../../src/models/families/svyglm.ts";
import { drawInteger, pick } from "../data.ts";
import { drawCount, ofError } from "../outcome-suite.ts";
import { defineSuite } from "../suite.ts";

const MODELS = {
  lm: "y ~ arm",
  logistic: "event ~ arm",
  poisson: "count ~ arm + offset(log(time))",
  cox: "Surv(time, event) ~ arm",
  stratified: "Surv(time, event) ~ arm + strata(h)",
  robust: "Surv(time, event) ~ arm + cluster(site)",
  survey: "event ~ arm",
  lmer: "y ~ arm + (1 | site)",
};
const KINDS = Object.keys(MODELS) as (keyof typeof MODELS)[];

export default defineSuite({
  cases: 160,
  packages: ["survival", "survey", "lme4"],
  generate(random, index) {
    const kind = KINDS[index % KINDS.length];
    const size = drawInteger(random, 150, 300);
    const column = <Value>(draw: (row: number) => Value) =>
      Array.from({ length: size }, (_, row) => draw(row));
    const arms = pick(random, [["a", "b"], ["a", "b"], ["a", "b", "c"]]);
    const arm = column(() => pick(random, arms));
    const g = column(() => random() < 0.05 ? null : pick(random, [1, 2, 3]));
    const h = column(() => pick(random, ["no", "yes"]));
    const x = column(() => random() < 0.03 ? null : randomNormal(random));
    const site = column((i) => i % 20);
    const eta = column((i) => Number(arm[i] === "b") * (g[i] === 2 ? 0.6 : -0.2) + 0.3 * x[i]!);
    const time = column((i) => Math.ceil(-20 * Math.log(1 - random()) / Math.exp(eta[i])));
    const data = {
      ...{ arm, g, h, x, site, time },
      y: column((i) => eta[i] + site[i] % 3 + randomNormal(random)),
      event: column((i) => Number(random() < 1 / (1 + Math.exp(-eta[i])))),
      count: column((i) => drawCount(random, 0.1 * time[i] * Math.exp(eta[i]))),
      w: column(() => 1 + 3 * random()),
    };
    const variable = pick(random, ["g", "h"]);
    // Within a level of h, R needs the formula that summa is to find for itself.
    const [covariates, withoutH] = pick(random, [["", ""], [" + x", " + x"], [" + h * x", " + x"]]);
    const formula = MODELS[kind] + covariates;
    const within = variable === "h" ? MODELS[kind] + withoutH : formula;
    return { kind, formula, within, variable, data };
  },
  ours({ kind, formula, variable, data }) {
    const shared = { treatment: "arm", include: variable as "g" | "h" };
    const table = kind === "survey"
      ? tblSubgroup(formula, svydesign(data, { ids: "site", weights: "w" }), {
        ...shared,
        method: svyglm,
        methodArgs: { family: "binomial" },
      })
      : kind === "logistic" || kind === "poisson"
      ? tblSubgroup(formula, data, {
        ...shared,
        method: glm,
        methodArgs: { family: kind === "poisson" ? kind : "binomial" },
      })
      : kind === "lmer"
      ? tblSubgroup(formula, data, { ...shared, method: lmer })
      : tblSubgroup(formula, data, { ...shared, method: kind === "lm" ? lm : coxph });
    const stats = (name: string) =>
      table.cards.filter(({ stat_name }) => stat_name === name).map(({ stat }) => Number(stat));
    return {
      estimate: stats("estimate"),
      "std.error": stats("std.error"),
      N: stats("N"),
      events: stats("n").length ? stats("n") : 0,
      interaction: stats("p.interaction"),
    };
  },
  r: `function(kind, formula, within, variable, data) {
    data <- as.data.frame(data)
    data$group <- factor(data[[variable]])
    design <- svydesign(~site, weights = ~w, data = data)
    tight <- glm.control(epsilon = 1e-12, maxit = 50)
    fit <- function(text, rows = rep(TRUE, nrow(data))) {
      formula <- as.formula(text)
      part <- data[rows, ]
      switch(kind, lm = lm(formula, part), lmer = suppressMessages(lmer(formula, part)),
        logistic = glm(formula, binomial, part, control = tight),
        poisson = glm(formula, poisson, part, control = tight),
        survey = svyglm(formula, design[rows, ], family = quasibinomial),
        coxph(formula, part))
    }
    estimates <- function(model) if (kind == "lmer") fixef(model) else coef(model)
    sets <- c(list(rep(TRUE, nrow(data))), lapply(levels(data$group), function(l) data$group %in% l))
    effects <- do.call(rbind, Map(function(text, rows) {
      model <- fit(text, rows)
      own <- grep("^arm", names(estimates(model)), value = TRUE)
      cbind(estimates(model)[own], sqrt(diag(as.matrix(vcov(model))))[own])
    }, c(formula, rep(within, nlevels(data$group))), sets))
    if (max(abs(effects[, 1])) > 8) stop("separation")
    used <- complete.cases(data[all.vars(as.formula(formula))]) * if (kind == "survey") data$w else 1
    total <- function(values) unlist(lapply(sets, function(rows) tapply(used * rows * values, data$arm, sum)))
    main <- if (variable == "h" && formula != within) "" else "+ group"
    product <- if (main == "") "+ arm:h" else "+ arm:group"
    small <- fit(paste(formula, main))
    large <- fit(paste(formula, main, product))
    b <- estimates(large)
    tested <- grep("^arm.*:", names(b), value = TRUE)
    chisq <- if (kind %in% c("robust", "survey")) {
      b[tested] %*% solve(vcov(large)[tested, tested], b[tested])
    } else if (kind == "lmer") {
      deviance(refitML(small)) - deviance(refitML(large))
    } else 2 * c(logLik(large) - logLik(small))
    list(estimate = unname(effects[, 1]), std.error = unname(effects[, 2]), N = unname(total(1)),
      events = if (kind %in% c("lm", "lmer")) 0 else
        unname(total(if (kind == "poisson") data$count else data$event)),
      interaction = if (kind == "lm") anova(small, large)[2, 6] else
        pchisq(c(chisq), length(tested), lower.tail = FALSE))
  }`,
  tolerance: {
    estimate: ofError(1e-4),
    "std.error": 1e-4,
    N: 1e-10,
    events: 1e-10,
    interaction: 1e-4,
  },
});
