import { tblSvysummary } from "../../../src/kinds/summary/tbl-svysummary.ts";
import { pick } from "../data.ts";
import { EFFECT_FIELDS, effectFields, EFFECTS_R } from "../effect-suite.ts";
import { defineSuite } from "../suite.ts";
import { BUILD_DESIGN_R, buildDesign, drawDesign } from "../survey-designs.ts";

export default defineSuite({
  cases: 160,
  packages: ["survey"],
  generate(random, index) {
    const measure = pick(random, ["rd", "rr", "or", "md"]);
    return {
      design: drawDesign(random, index),
      measure,
      outcome: measure === "md" ? "y" : "event",
      by: pick(random, ["arm", "group"]),
      adjVars: pick(random, [[], ["x"]]),
    };
  },
  ours({ design, outcome, by, ...options }) {
    const type = outcome === "y" ? "continuous" : "dichotomous";
    const table = tblSvysummary(buildDesign(design), { by, include: outcome, type });
    return effectFields(table.addEffect(options));
  },
  r: `${BUILD_DESIGN_R}
  ${EFFECTS_R}
  function(design, measure, outcome, by, adjVars) {
    design <- build_design(design)
    adjust <- unlist(adjVars)
    design <- design[complete.cases(design$variables[c(outcome, by, adjust)]), ]
    design$variables$y <- design$variables[[outcome]]
    design$variables$trt <- factor(design$variables[[by]])
    if (measure != "md" && any(with(design$variables, tapply(y, trt, mean)) %in% 0:1)) stop("a zero cell")
    replicates <- inherits(design, "svyrep.design")
    found <- fit_effects(function(formula, family) do.call(svyglm,
      c(list(formula, design, family = family), if (replicates) list(return.replicates = TRUE))),
      measure, adjust, TRUE)
    if (found$df < 1) stop("no degrees of freedom")
    # Each replicate gives its own effect, with no delta method.
    if (replicates) {
      each <- matrix(apply(found$fit$replicates, 1, found$effects), ncol = length(found$estimate), byrow = TRUE)
      found$error <- sqrt(diag(svrVar(each, design$scale, design$rscales, mse = design$mse, coef = found$estimate)))
    }
    with(found, report(measure, estimate, error, df, 0.95))
  }`,
  tolerance: Object.fromEntries(
    EFFECT_FIELDS.map((field) => [field, { relative: 1e-5, absolute: 1e-8 }]),
  ),
});
