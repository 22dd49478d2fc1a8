import { randomNormal } from "../../../src/core/random.ts";
import { tblSummary } from "../../../src/kinds/summary/tbl-summary.ts";
import { drawConfLevel, pick } from "../data.ts";
import { drawClustered } from "../mixed-data.ts";
import { defineSuite } from "../suite.ts";

const MODELS = ["lm", "glm", "lmer", "glmer", "ancova_lme4"] as const;
const FIELDS = ["estimate", "std.error", "conf.low", "conf.high", "p.value"];

/** Lme4 stops its search early, and takes glmer's curvature by differences. */
const TOLERANCES = { lm: 1e-9, glm: 1e-6, lmer: 1e-4, ancova_lme4: 1e-4, glmer: 2e-3 };

export default defineSuite({
  cases: 200,
  packages: ["emmeans", "lme4", "pbkrtest"],
  generate(random, index) {
    const { columns, predictor } = drawClustered(random, index, { least: 120, most: 500 });
    const model = MODELS[index % MODELS.length];
    const y = predictor.map((mean) =>
      model.startsWith("g")
        ? Number(mean / 2 + randomNormal(random) > 0)
        : mean + randomNormal(random)
    );
    const site = columns.h.map((code) => "nse"[code % 3]);
    return {
      data: { ...columns, y, site, sex: y.map(() => Number(random() < 0.4)) },
      model,
      levels: pick(random, [["a", "b"], ["c", "a"]]),
      adjVars: pick(random, [[], ["x"], ["z", "site"], ["x", "site", "sex"]]),
      confLevel: drawConfLevel(random),
    };
  },
  ours({ data, model, ...options }) {
    const [row] = tblSummary(data, { by: "arm", include: "y" }).addDifference({
      ...options,
      test: model === "ancova_lme4" ? model : "emmeans",
      group: model.endsWith("lm") ? undefined : "g",
    }).tableBody;
    return Object.fromEntries(FIELDS.map((field) => [field, Number(row[field])]));
  },
  r: `function(data, model, levels, adjVars, confLevel) {
    data <- transform(as.data.frame(data), arm = factor(arm, levels))
    data <- na.omit(data[c("y", "arm", "g", unlist(adjVars))])
    formula <- reformulate(c("arm", unlist(adjVars), if (!endsWith(model, "lm")) "(1 | g)"), "y")
    fit <- switch(model,
      lm = lm(formula, data), glm = glm(formula, binomial, data),
      glmer = glmer(formula, data, binomial, glmerControl("bobyqa", tolPwrss = 1e-12)),
      lme4::lmer(formula, data, control = lmerControl("bobyqa"))
    )
    if (model == "ancova_lme4") {
      limits <- -confint(fit, names(fixef(fit))[2], confLevel, "Wald")
      return(list(estimate = -fixef(fit)[2], std.error = sqrt(vcov(fit)[2, 2]), conf.low = limits[2], conf.high = limits[1]))
    }
    grid <- if (startsWith(model, "g")) emmeans(fit, "arm", data = data, regrid = "response")
      else emmeans(fit, "arm", data = data)
    found <- summary(pairs(grid), infer = TRUE, level = confLevel)
    setNames(as.list(found[c(2, 3, 5, 6, 8)]), c("estimate", "std.error", "conf.low", "conf.high", "p.value"))
  }`,
  tolerance: Object.fromEntries(FIELDS.map((field) => [
    field,
    ({ model }: { model: typeof MODELS[number] }) => ({
      relative: TOLERANCES[model],
      absolute: TOLERANCES[model] / 10,
    }),
  ])),
});
