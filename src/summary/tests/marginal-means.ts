/** Differences between two groups that are read from a model of the variable. */
import { SummaError } from "../../core/errors.ts";
import { toArray } from "../../core/options.ts";
import { quoteName } from "../../data/expressions/expression.ts";
import { withLoaders } from "../../data/frame.ts";
import { withData } from "../../data/survey/design.ts";
import { buildDesign } from "../../models/design/build-design.ts";
import { GENERALISED } from "../../models/families/glm.ts";
import { LINEAR } from "../../models/families/lm.ts";
import { GENERALISED_MIXED } from "../../models/families/mixed/glmer.ts";
import { LINEAR_MIXED } from "../../models/families/mixed/lmer.ts";
import { surveyFit } from "../../models/families/svyglm.ts";
import { type ResolvedFit, resolveFit } from "../../models/fit/resolve-fit.ts";
import { inputsOf } from "../../models/questions/inputs.ts";
import { LinearPredictor } from "../../models/questions/linear-predictor.ts";
import { referenceGrid } from "../../models/questions/reference-grid.ts";
import { addMultiple } from "../../stats/linear/matrix.ts";
import { kenwardRoger } from "../../stats/mixed/kenward-roger.ts";
import type { TestResult } from "../../stats/test-result.ts";
import { isContinuous } from "../variables/variable.ts";
import type { Comparison } from "./comparison.ts";
import type { Procedure } from "./procedure.ts";
import { waldResult } from "./wald.ts";

const ACTION = "compare";

/** The first group's mean less the second's, with its derivative by each coefficient. */
interface Difference {
  readonly estimate: number;
  readonly gradient: Float64Array;
  readonly variance: number;
  readonly df: number;
}

/** Fits `variable ~ by + adjVars`, to a survey's design or with an intercept for each `group`. */
function fitModel(comparison: Comparison, family?: "binomial"): ResolvedFit {
  const { variable: { name, type }, setup: { groups, group, adjVars } } = comparison;
  if (type === "categorical") {
    throw new SummaError(ACTION, "it needs a continuous or dichotomous variable.");
  }
  const clusters = groups.weighting ? [] : toArray(group ?? []);
  const names = [name, groups.by!, ...adjVars, ...clusters];
  if (new Set(names).size < names.length) {
    throw new SummaError(
      ACTION,
      "the variable, `by`, `adjVars` and `group` must all be different columns.",
    );
  }
  const outcome = { kind: "number", values: comparison.values() } as const;
  const arms = { kind: "declared", ...comparison.factor(groups.by!) } as const;
  const data = withLoaders(groups.rows(), [
    [name, () => outcome],
    [groups.by!, () => arms],
  ]);
  const formula = `${quoteName(name)} ~ ${
    [...[groups.by!, ...adjVars].map(quoteName), ...clusters.map((id) => `(1 | ${quoteName(id)})`)]
      .join(" + ")
  }`;
  if (groups.weighting) {
    return resolveFit(surveyFit(formula, withData(groups.weighting.design, data), { family }));
  }
  // The families rather than their fitters, whose `FittedModel` would join every summary's bundle.
  const [linear, logistic] = clusters.length
    ? [LINEAR_MIXED, GENERALISED_MIXED]
    : [LINEAR, GENERALISED];
  const design = buildDesign(formula, data, family ? logistic : linear);
  return resolveFit(family ? logistic.fit(design, { family }) : linear.fit(design, {}));
}

/** The fit's own notes, such as that it is singular. */
function notesOf({ given }: ResolvedFit): string {
  return (given.notes ?? []).join(" ");
}

/**
 * The difference between the groups' marginal means. Probabilities are averaged over every
 * combination of the other factors, as emmeans does with `regrid = "response"`.
 */
function differenceOf(fit: ResolvedFit, family?: "binomial"): Difference {
  const inputs = inputsOf(ACTION, fit.design);
  const factors = family ? inputs.filter(({ levels }) => levels) : inputs.slice(0, 1);
  const cells = referenceGrid(ACTION, fit.design, inputs, factors);
  const linear = new LinearPredictor(fit);
  const gradient = new Float64Array(fit.design.matrix.length);
  let estimate = 0;
  for (const { levels: [group], row } of cells) {
    // Each of the two groups has half of the cells. The second group's mean is subtracted.
    const share = (group ? -2 : 2) / cells.length;
    const mean = family ? fit.given.inverseLink(linear.estimate(row)) : 0;
    estimate += share * mean;
    addMultiple(gradient, share * (family ? mean * (1 - mean) : 1), row);
  }
  // Taken from the coefficients, a small difference of large means loses no digits.
  const found = family ? { estimate, df: Infinity } : linear.combine(gradient);
  const variance = linear.variance(gradient);
  if (!Number.isNaN(found.estimate) && variance > 0 && found.df > 0) {
    return { estimate: found.estimate, df: found.df, gradient, variance };
  }
  throw new SummaError(
    ACTION,
    `its model does not determine the difference. ${notesOf(fit)}`.trim(),
  );
}

/** A linear mixed model's difference with Kenward and Roger's variance and df, as in emmeans. */
function withKenwardRoger({ design, given }: ResolvedFit, found: Difference): Difference {
  const [clusterVariance, residualVariance] = Array.from(
    given.blocks[1].estimates,
    (sd) => sd ** 2,
  );
  const adjusted = kenwardRoger(
    { matrix: design.matrix, clusters: design.random![0].codes, clusterVariance, residualVariance },
    found.gradient,
  );
  if (adjusted) return { ...found, ...adjusted };
  throw new SummaError(ACTION, "the variances within and between clusters cannot be told apart.");
}

function resultOf(fit: ResolvedFit, difference: Difference, confLevel: number) {
  const warning = notesOf(fit);
  return { ...waldResult(difference, confLevel), ...warning && { warning } };
}

function compareMarginalMeans(comparison: Comparison): TestResult {
  const { variable, setup: { adjVars, confLevel } } = comparison;
  const family = isContinuous(variable.type) ? undefined : "binomial";
  const fit = fitModel(comparison, family);
  const found = differenceOf(fit, family);
  const isLinearMixed = !family && fit.design.random?.length;
  return {
    ...resultOf(fit, isLinearMixed ? withKenwardRoger(fit, found) : found, confLevel),
    method: `Least-squares ${adjVars.length ? "adjusted " : ""}mean difference`,
  };
}

/** The difference of marginal means in a survey, by a logistic model if the variable is dichotomous. */
export const SURVEY_MARGINAL_MEANS: Procedure = {
  takes: "adjVars",
  estimates: "difference",
  run: compareMarginalMeans,
};

/**
 * The difference of marginal means of unweighted rows, with a random intercept if there is a
 * `group`.
 */
export const MARGINAL_MEANS: Procedure = {
  ...SURVEY_MARGINAL_MEANS,
  alsoTakes: "group",
  isClustered: true,
};

/** The group's coefficient in a linear mixed model. As in gtsummary, it has normal limits and no p. */
export const MIXED_ANCOVA: Procedure = {
  takes: "group",
  alsoTakes: "adjVars",
  isClustered: true,
  estimates: "difference",
  lacksP: true,
  run(comparison) {
    const { adjVars, confLevel } = comparison.setup;
    const fit = fitModel(comparison);
    const { "p.value": _, ...result } = resultOf(
      fit,
      { ...differenceOf(fit), df: Infinity },
      confLevel,
    );
    return {
      ...result,
      method: `${adjVars.length ? "ANCOVA" : "One-way ANOVA"} with random intercept`,
    };
  },
};
