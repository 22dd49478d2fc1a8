import { avgComparisons } from "../../../src/models/comparisons/avg-comparisons.ts";
import {
  askFamilyInR,
  drawFamilyModel,
  type FamilyModel,
  fitFamilyModel,
} from "../asked-families.ts";
import { type AskedModel, askInR, drawAskedModel, fieldsOf, fitAsked } from "../asked-models.ts";
import { pick } from "../data.ts";
import { atSameMaximum } from "../mixed-data.ts";
import { type Answer, defineSuite } from "../suite.ts";

/** Besides these, two cases in six are models of `lm` or `glm`. */
const FITTERS = ["lmer", "glmer", "polr", "multinom"] as const;

const isMixed = (model: FamilyModel | AskedModel) => "clusters" in model && model.clusters !== "";

function tolerance(
  input: { model: FamilyModel | AskedModel },
  ours: { logLik: number },
  theirs: Answer,
) {
  const least = Math.min(...theirs["std.error"].map(Number));
  return isMixed(input.model)
    ? atSameMaximum(1e-4 * least)(input, ours, theirs)
    : { relative: 1e-5, absolute: 1e-5 * least };
}

// A ratio is compared as its logarithm, on which scale its limits and test are found.
const COMPARE = `
    given <- list(fit, variables = variable, newdata = data, wts = wts, numderiv = "fdcenter",
      comparison = if (comparison == "ratio") "lnratioavg" else "difference")
    # At the default step, rounding shows in the errors of polr's small probabilities.
    if (inherits(fit, "polr")) given$numderiv <- list("fdcenter", eps = 1e-5)
    if (!randomEffects) given$re.form <- NA
    found <- as.data.frame(do.call(marginaleffects::avg_comparisons, given))
    if (length(found$group)) found <- found[order(as.character(found$group)), ]
    list(estimate = found$estimate, std.error = found$std.error, logLik = if (isS4(fit)) logLik(fit))`;
const PARAMETERS = ", variable, comparison, randomEffects";

export default defineSuite({
  cases: 309,
  packages: ["marginaleffects", "lme4", "MASS", "nnet"],
  generate(random, index) {
    const fitter = FITTERS[index % 6] as FamilyModel["fitter"] | undefined;
    const model = fitter ? drawFamilyModel(random, fitter) : drawAskedModel(random);
    return {
      model,
      // For the x of poly(x, 2), marginaleffects 0.32 gives 0, though R's predictions differ.
      variable: /\bx\b(?!,)/.test(model.side) ? pick(random, ["g", "g", "x"]) : "g",
      comparison: pick(random, ["difference", "ratio"]),
      randomEffects: !isMixed(model) || random() < 0.6,
    };
  },
  ours({ model, variable, comparison, randomEffects }) {
    const fitted = "fitter" in model ? fitFamilyModel(model) : fitAsked(model);
    const options = { comparison, ...isMixed(model) && { randomEffects } };
    const all = avgComparisons(fitted, variable, options).tidy();
    // Of a multinomial model with two levels, marginaleffects leaves the baseline out.
    const { probabilities, blocks } = fitted.fit;
    const isPair = probabilities?.levels.length === 2;
    const shown = all.filter(({ group }) =>
      !isPair || "equation" in blocks[0] && blocks[0].equation === String(group)
    );
    const rows = shown.map((row) =>
      comparison === "ratio"
        ? { estimate: Math.log(row.estimate), "std.error": row["std.error"] / row.estimate }
        : row
    );
    return { ...fieldsOf(rows, ["estimate", "std.error"]), logLik: fitted.glance().logLik };
  },
  r: `function(model, ...) do.call(
    if (length(model$fitter)) ${askFamilyInR(`wts <- "w"${COMPARE}`, PARAMETERS)}
    else ${askInR(`wts <- if (weighted) "w" else FALSE${COMPARE}`, PARAMETERS)},
    c(model, list(...)))`,
  tolerance: { estimate: tolerance, "std.error": tolerance },
});
