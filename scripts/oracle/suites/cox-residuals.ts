import { coxph } from "../../../src/models/families/coxph.ts";
import { pick } from "../data.ts";
import { defineSuite } from "../suite.ts";
import { drawSurvival } from "../survival-data.ts";

const TOLERANCE = { relative: 1e-6, absolute: 1e-8 };

export default defineSuite({
  cases: 120,
  packages: ["survival"],
  generate: (random) => ({
    data: drawSurvival(random, 30),
    formula: `Surv(${pick(random, ["", "start, "])}time, event) ~ ` +
      pick(random, ["1", "x", "x + g", "x * h"]) +
      pick(random, ["", " + strata(site)", " + offset(w)"]),
    ties: pick(random, ["efron", "efron", "breslow"]),
    weights: pick(random, [undefined, undefined, "count", "w"]),
  }),
  ours({ data, formula, ties, weights }) {
    const model = coxph(formula, data, { ties, weights });
    return {
      martingale: model.residuals().slice(0, 15),
      deviance: model.residuals({ type: "deviance" }).slice(0, 15),
    };
  },
  r: `function(data, formula, ties, weights = NULL) {
    fit <- do.call(coxph, c(list(as.formula(formula), as.data.frame(data), ties = ties, eps = 1e-11),
      if (length(weights)) list(weights = as.name(weights))))
    list(martingale = residuals(fit)[1:15], deviance = residuals(fit, "deviance")[1:15])
  }`,
  tolerance: { martingale: TOLERANCE, deviance: TOLERANCE },
});
