import { listOf, show, SummaError } from "../../core/errors.ts";
import { isLevel } from "../../core/summary-settings.ts";
import { levelText, type Value } from "../../core/values.ts";
import type { FrameInput } from "../../data/frame-types.ts";
import { multinomialLikelihood } from "../../stats/regression/multinomial.ts";
import { fitFamily, type ModelFamily } from "../define-fitter.ts";
import type { Design, DesignOptions } from "../design/design.ts";
import { ODDS_RATIO } from "../fit/effects.ts";
import type { Fit } from "../fit/fit.ts";
import { collinearColumns, troubleNotes } from "../fit/trouble.ts";
import type { LevelsModel } from "../fitted-model.ts";
import { solveLevels, spreadMaximum, weightedLevels } from "./levels-model.ts";

/**
 * The options of a multinomial model.
 *
 * @example
 * ```ts
 * import { exampleTrial, multinom, type MultinomOptions } from "@summa/tables";
 *
 * const options: MultinomOptions = { baseline: "III" };
 * console.log(multinom("grade ~ arm + age", exampleTrial(), options));
 * ```
 */
export interface MultinomOptions extends Pick<DesignOptions, "weights" | "reference"> {
  /** The level of the outcome with which the others are compared. Default: its first. */
  readonly baseline?: Value;
}

const LEVEL_COUNTS = { least: 2, most: 50, advice: "It is a model of categories." };

function findBaseline(design: Design, levels: readonly Value[], baseline?: Value): number {
  const at = baseline === undefined ? 0 : levels.map(levelText).indexOf(levelText(baseline));
  if (at >= 0) return at;
  throw new SummaError(
    `fit ${show(design.formula)}`,
    `\`baseline\` is ${show(baseline)}, and must be a level of ${show(design.outcome.name)} ` +
      `that has rows: ${listOf(levels.map(show))}.`,
  );
}

function fitMultinomial(design: Design<"levels">, options: MultinomOptions): Fit {
  const { terms, outcome } = design;
  const { levels, codes: inOrder, weights, notes } = weightedLevels(design, LEVEL_COUNTS);
  const baseline = findBaseline(design, levels, options.baseline);
  const others = levels.toSpliced(baseline, 1);
  const codes = inOrder.map((code) => code === baseline ? 0 : code + Number(code < baseline));
  const { kept, maximum, residualDf, termTests, glance } = solveLevels(
    design,
    (matrix) => multinomialLikelihood({ matrix, codes, levelCount: levels.length, weights }),
  );
  const width = design.matrix.length;
  const places = others.flatMap((_, k) => kept.map((j) => k * width + j));
  const { estimates, covariance, separating } = spreadMaximum(
    maximum,
    places,
    others.length * width,
  );
  const collinear = collinearColumns(design, kept);
  const separationNotes = others.flatMap((level, k) =>
    troubleNotes(terms, { separating: separating.map((j) => j - k * width) })
      .map((note) => `Outcome ${show(level)}: ${note}`)
  );

  return {
    design,
    name: "multinomial logistic regression",
    details: `each level against ${levelText(levels[baseline])}`,
    blocks: others.map((level, k) => ({
      kind: "coefficients",
      equation: levelText(level),
      estimates: estimates.slice(k * width, (k + 1) * width),
    })),
    covariance,
    residualDf,
    // The odds of an equation's level against the baseline.
    inverseLink: Math.exp,
    probabilities: {
      levels,
      at(predictors) {
        // Relative to the highest, so that no odds overflow.
        const highest = Math.max(0, ...predictors);
        const odds = [...predictors].toSpliced(baseline, 0, 0).map((x) => Math.exp(x - highest));
        const total = odds.reduce((sum, value) => sum + value);
        return odds.map((value) => value / total);
      },
    },
    effect: ODDS_RATIO,
    termTests,
    glance,
    notes: [
      // The table has no row for the baseline, so one that nobody chose must be named.
      ...options.baseline !== undefined ? [] : [
        `Each level of ${show(outcome.name)} is compared with ${show(levels[0])}. ` +
        "`baseline` can name another.",
      ],
      ...notes,
      ...troubleNotes(terms, { collinear }),
      ...separationNotes,
    ],
  };
}

const MULTINOMIAL: ModelFamily<"levels", Pick<MultinomOptions, "baseline">> = {
  outcome: "levels",
  takes: ["weights"],
  options: { baseline: isLevel },
  fit: fitMultinomial,
};

/**
 * Fits a multinomial logistic model to an outcome of unordered levels, as nnet's `multinom`. Each
 * level has a block of odds ratios against the baseline.
 *
 * @example
 * ```ts
 * import { exampleTrial, multinom, tblRegression } from "@summa/tables";
 *
 * tblRegression(multinom("grade ~ arm + age", exampleTrial()), { exponentiate: true });
 * ```
 */
export function multinom(
  formula: string,
  data: FrameInput,
  options: MultinomOptions = {},
): LevelsModel {
  return fitFamily(MULTINOMIAL, "fit the multinomial model", formula, data, options) as LevelsModel;
}
