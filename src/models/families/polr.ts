import { listOf, show, SummaError } from "../../core/errors.ts";
import { is } from "../../core/options.ts";
import { levelText } from "../../core/values.ts";
import type { FrameInput } from "../../data/frame-types.ts";
import { maximise } from "../../stats/regression/newton.ts";
import { type LatentName, LATENTS, ordinalLikelihood } from "../../stats/regression/ordinal.ts";
import { profileLimit } from "../../stats/regression/profile-limit.ts";
import { fitFamily, type ModelFamily } from "../define-fitter.ts";
import type { Design, DesignOptions } from "../design/design.ts";
import { ODDS_RATIO } from "../fit/effects.ts";
import type { Fit } from "../fit/fit.ts";
import { collinearColumns, troubleNotes } from "../fit/trouble.ts";
import type { LevelsModel } from "../fitted-model.ts";
import { type LevelsSolution, solveLevels, spreadMaximum, weightedLevels } from "./levels-model.ts";
import { PROFILE_RULE, profileIntervals, refusePooledProfile } from "./profile-intervals.ts";
import { checkProportionalOdds } from "./proportional-odds.ts";

/**
 * The options of a model of an ordered outcome.
 *
 * @example
 * ```ts
 * import { exampleTrial, polr, type PolrOptions } from "@summa/tables";
 *
 * const trial = exampleTrial().recode({ grade: { I: "Low", II: "Middle", III: "High" } });
 * const options: PolrOptions = { method: "probit", confMethod: "wald" };
 * console.log(polr("grade ~ arm + age", trial, options));
 * ```
 */
export interface PolrOptions extends Omit<DesignOptions, "cluster"> {
  /** The link. Default: "logistic", which gives proportional odds. */
  readonly method?: "logistic" | "probit" | "cloglog" | "loglog";
  /** How intervals are found. Default: "profile". */
  readonly confMethod?: "profile" | "wald";
}

const NAMES: Readonly<Record<LatentName, string>> = {
  logistic: "proportional-odds logistic regression",
  probit: "ordinal probit regression",
  cloglog: "ordinal complementary log-log regression",
  loglog: "ordinal log-log regression",
};

const LEVEL_COUNTS = { least: 3, most: 500, advice: "`glm` fits two levels, and `lm` a number." };

/** Throws if the outcome is text in no order. `factor()` sorts text too, so its order gets a note. */
function orderNotes({ formula, outcome }: Design<"levels">): string[] {
  const { name, levels, isAlphabetical } = outcome;
  if (isAlphabetical) {
    throw new SummaError(
      `fit ${show(formula)}`,
      `the outcome ${show(name)} is text in no declared order (${listOf(levels.map(show))}), ` +
        "and an ordinal model needs one. Declare it, lowest first, with " +
        `frame(data, { levels: { ${show(name)}: […] } }). \`multinom\` needs no order.`,
    );
  }
  if (!/\bfactor\(/.test(name) || typeof levels[0] !== "string") return [];
  return [`The levels of ${show(name)} are taken in the order ${levels.map(show).join(" < ")}.`];
}

/** The value of parameter `k` at which the signed root of the rise in deviance is `target`. */
function limitOf({ likelihood, maximum }: LevelsSolution, k: number, target: number): number {
  function refitInFull(held: number, start: Float64Array) {
    const fit = maximise(likelihood, start, held);
    const pulls = fit?.score.slice(held, held + 1);
    return fit && pulls && { coefficients: fit.parameters, deviance: fit.deviance, pulls };
  }
  const surface = { inverse: maximum.covariance, at: likelihood.at };
  const best = { coefficients: maximum.parameters, deviance: maximum.deviance };
  return profileLimit({ surface, best, dispersion: 1, refitInFull }, k, target);
}

function fitOrdinal(design: Design<"levels">, options: PolrOptions): Fit {
  const { method = "logistic", confMethod = "profile" } = options;
  const { levels, codes, weights, notes } = weightedLevels(design, LEVEL_COUNTS);
  const order = orderNotes(design);
  const solution = solveLevels(
    design,
    (matrix) =>
      ordinalLikelihood(
        { matrix, codes, levelCount: levels.length, weights },
        method,
        design.offset,
      ),
  );
  const { kept, maximum, residualDf, termTests, glance } = solution;
  const width = design.matrix.length;
  const labels = levels.map(levelText);
  const names = labels.slice(1).map((label, k) => `${labels[k]}|${label}`);
  const places = [...kept, ...names.map((_, k) => width + k)];
  const { estimates, covariance, separating } = spreadMaximum(
    maximum,
    places,
    width + names.length,
  );
  const collinear = collinearColumns(design, kept);
  const lost = listOf(names.filter((_, k) => separating.includes(width + k)).map(show));

  return {
    design,
    name: NAMES[method],
    details: `in the order ${labels.join(", ")}`,
    blocks: [
      { kind: "coefficients", estimates: estimates.slice(0, width) },
      { kind: "thresholds", label: "Thresholds", names, estimates: estimates.slice(width) },
    ],
    covariance,
    residualDf,
    // No one mean belongs to a predictor: it gives relative odds, or a shift of the latent variable.
    inverseLink: method === "logistic" ? Math.exp : (predictor) => predictor,
    probabilities: {
      levels,
      at([predictor], thresholds) {
        const below = thresholds.map((threshold) => LATENTS[method].below(threshold - predictor));
        return levels.map((_, k) => (below[k] ?? 1) - (k ? below[k - 1] : 0));
      },
    },
    effect: method === "logistic" ? ODDS_RATIO : undefined,
    intervals: confMethod === "wald"
      ? undefined
      : profileIntervals((j, target) => limitOf(solution, places.indexOf(j), target)),
    termTests,
    glance,
    diagnostics() {
      const matrix = kept.map((j) => design.matrix[j]);
      const problem = { matrix, codes, levelCount: levels.length, weights };
      return checkProportionalOdds(problem, method, maximum.deviance, design.offset);
    },
    notes: [
      ...order,
      ...notes,
      ...troubleNotes(design.terms, { collinear, separating }),
      ...lost ? [`Separation leaves no estimate of the thresholds at ${lost}.`] : [],
    ],
  };
}

const ORDINAL: ModelFamily<"levels", Omit<PolrOptions, keyof DesignOptions>> = {
  outcome: "levels",
  intercept: "implied",
  takes: ["weights", "offset"],
  options: { method: is.oneOf(...Object.keys(NAMES)), confMethod: PROFILE_RULE },
  fit: fitOrdinal,
};

/**
 * Fits a proportional-odds model to an ordered outcome, as MASS's `polr`. An odds ratio above 1
 * favours the higher levels. The outcome must be numbers, or have declared levels.
 *
 * @example
 * ```ts
 * import { exampleTrial, frame, polr, tblRegression } from "@summa/tables";
 *
 * const trial = frame(exampleTrial(), { levels: { grade: ["I", "II", "III"] } });
 * tblRegression(polr("grade ~ arm + age", trial), { exponentiate: true });
 * ```
 */
export function polr(formula: string, data: FrameInput, options: PolrOptions = {}): LevelsModel {
  refusePooledProfile(formula, data, options);
  return fitFamily(ORDINAL, "fit the ordinal model", formula, data, options) as LevelsModel;
}
