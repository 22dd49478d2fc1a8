import { countOf, show, SummaError } from "../../core/errors.ts";
import { isLevel } from "../../core/summary-settings.ts";
import { levelText, type Value } from "../../core/values.ts";
import type { FrameInput } from "../../data/frame-types.ts";
import { sandwich } from "../../stats/regression/sandwich.ts";
import { arrange } from "../../stats/survival/cox-risk-sets.ts";
import { solveCox } from "../../stats/survival/cox.ts";
import { subdistributionScores, subdistributionSets } from "../../stats/survival/fine-gray.ts";
import { tieNearTimes } from "../../stats/survival/near-ties.ts";
import { censoringNotes, findCause, splitEvents } from "../design/causes.ts";
import { fitFamily, type ModelFamily } from "../define-fitter.ts";
import type { Design, DesignOptions } from "../design/design.ts";
import type { Effect, Fit } from "../fit/fit.ts";
import type { FittedModel } from "../fitted-model.ts";
import { untestedHazards } from "./cox-diagnostics.ts";
import { coxEstimates } from "./cox-estimates.ts";

/**
 * The options of `crr`.
 *
 * @example
 * ```ts
 * import type { CrrOptions } from "@summa/tables";
 *
 * const options: CrrOptions = { failcode: "relapse", reference: { grade: "II" } };
 * ```
 */
export interface CrrOptions extends Pick<DesignOptions, "reference"> {
  /** The cause to model, as a value of the status. Default: the first. */
  readonly failcode?: Value;
}

const SUBDISTRIBUTION_HAZARD_RATIO: Effect = Object.freeze({
  abbreviation: "SHR",
  name: "Subdistribution Hazard Ratio",
  scale: "ratio",
});

/** The weights make the likelihood a pseudo-likelihood, so errors are robust and tests are Wald's. */
function fitFineGray(design: Design<"survival">, { failcode }: CrrOptions): Fit {
  const { outcome, formula, rows } = design;
  const status = outcome.status!;
  const cause = failcode === undefined ? 0 : findCause(status.causes, failcode, "failcode");
  const { event, competing } = splitEvents(status, cause);
  if (!event.includes(1)) {
    const found = `the cause ${show(status.causes[cause])} has no events`;
    throw new SummaError(
      `fit ${show(formula)}`,
      `${found} in ${countOf(rows.length, "row")}, and needs at least one.`,
    );
  }
  const sets = subdistributionSets({ time: tieNearTimes(outcome.time), event, competing });
  const x = design.matrix.map((column) => arrange(sets, column));
  const solution = solveCox(sets, x);
  const { kept, converged, initial, final } = solution;
  const scores = subdistributionScores(sets, kept.map((j) => x[j]), solution);
  const covariance = sandwich(solution.covariance, scores);
  const found = coxEstimates(design, solution, covariance);
  const nevent = sets.departed.length;
  const logLik = converged ? final.logLik : NaN;
  return {
    design,
    name: "Fine–Gray regression",
    details: `the subdistribution hazard of cause ${levelText(status.causes[cause])}`,
    blocks: [{ kind: "coefficients", estimates: found.estimates }],
    covariance: found.covariance,
    residualDf: nevent - kept.length,
    inverseLink: Math.exp,
    effect: SUBDISTRIBUTION_HAZARD_RATIO,
    standardErrors: "robust (sandwich)",
    diagnostics: () => untestedHazards("Compare the groups’ curves from `cuminc`."),
    events: event,
    glance: () => ({
      converged: Number(converged),
      logLik,
      nobs: rows.length,
      df: kept.length,
      statistic: 2 * (logLik - initial.logLik),
      nevent,
    }),
    notes: [...censoringNotes(outcome), ...found.notes],
  };
}

const FINE_GRAY: ModelFamily<"survival", Pick<CrrOptions, "failcode">> = {
  outcome: "survival",
  intercept: "implied",
  takes: ["status"],
  options: { failcode: isLevel },
  fit: fitFineGray,
};

/**
 * Fits Fine and Gray's model of the cumulative incidence of one of several competing events, as
 * `crr` of R's tidycmprsk. In `Surv(time, status)`, a status of 0, or its first level, is censoring.
 *
 * @example
 * ```ts
 * import { crr, exampleTrial } from "@summa/tables";
 *
 * const data = exampleTrial().mutate({ status: "death * ifelse(stage == 'T1', 2, 1)" });
 * console.log(crr("Surv(months, status) ~ arm + age", data, { failcode: 1 }));
 * ```
 */
export function crr(formula: string, data: FrameInput, options: CrrOptions = {}): FittedModel {
  return fitFamily(FINE_GRAY, "fit the Fine–Gray model", formula, data, options);
}
