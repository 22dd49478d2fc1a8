import { svycoxph } from "../../../src/models/families/svycoxph.ts";
import { pick } from "../data.ts";
import { defineSuite } from "../suite.ts";
import { BUILD_DESIGN_R, buildDesign, drawDesign } from "../survey-designs.ts";

const OUTCOMES = ["Surv(y, event)", "Surv(level, event)", "Surv(y / 2, y, event)"];
const TERMS = ["x", "x + factor(arm)", "x + strata(arm)"];
const CLOSE = { relative: 1e-5, absolute: 1e-9 };

export default defineSuite({
  cases: 105,
  packages: ["survey"],
  generate: (random, index) => ({
    design: drawDesign(random, index),
    formula: `${pick(random, OUTCOMES)} ~ ${pick(random, TERMS)}`,
  }),
  ours({ design, formula }) {
    const { coefficients } = svycoxph(formula, buildDesign(design));
    const errors = coefficients.map((row) => row["std.error"]);
    return { coefficients: coefficients.map(({ estimate }) => estimate), errors, refitted: errors };
  },
  r: `${BUILD_DESIGN_R}
  function(design, formula) {
    design <- build_design(design)
    # With replicates, survey finds the variables only if the formula is written out in the call.
    fit <- do.call(svycoxph, list(str2lang(formula), design))
    if (max(abs(coef(fit))) > 15) stop("a coefficient is infinite")
    # The same errors by their definition: coxph under each replicate's weights, on all the rows.
    refit <- function(weights, data) {
      weights <- pmax(weights / mean(weights), 1e-10)
      coef(do.call(coxph, list(str2lang(formula), data, weights, robust = FALSE)))
    }
    list(coefficients = coef(fit), errors = sqrt(diag(vcov(fit))),
      refitted = if (inherits(design, "svyrep.design")) SE(withReplicates(design, refit)),
      incomplete = length(fit$na.action))
  }`,
  tolerance: {
    coefficients: CLOSE,
    errors: (_input, _ours, { errors, refitted, incomplete }) =>
      incomplete[0] && refitted?.some((error, j) => Math.abs(+error / +errors[j] - 1) > 1e-5)
        ? { skip: "with incomplete rows, svycoxph's replicate errors are not those of R's refits" }
        : CLOSE,
    refitted: CLOSE,
  },
});
