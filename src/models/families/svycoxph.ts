import { countOf, show, SummaError } from "../../core/errors.ts";
import { checkOptions, type Rules } from "../../core/options.ts";
import { type SurveyDesign, varianceOf } from "../../data/survey/design.ts";
import { type Matrix, multiply } from "../../stats/linear/matrix.ts";
import { quadraticForm } from "../../stats/linear/triangular.ts";
import { codesAt, rowsWhere, valuesAt } from "../../stats/rows.ts";
import type { SurveyVariance } from "../../stats/survey/variance.ts";
import { arrange } from "../../stats/survival/cox-risk-sets.ts";
import { solveCox } from "../../stats/survival/cox.ts";
import { riskSetsFromEntry } from "../../stats/survival/late-entry.ts";
import { separatingColumns } from "../../stats/survival/monotone-likelihood.ts";
import { buildDesign, DESIGN_RULES } from "../design/build-design.ts";
import type { Design } from "../design/design.ts";
import { readSubjects, tiedTimes } from "../design/intervals.ts";
import { isColumnName } from "../design/model-frame.ts";
import { HAZARD_RATIO } from "../fit/effects.ts";
import type { Fit } from "../fit/fit.ts";
import { jointPValue } from "../fit/inference.ts";
import { FittedModel } from "../fitted-model.ts";
import { untestedHazards } from "./cox-diagnostics.ts";
import { coxEstimates } from "./cox-estimates.ts";
import { COX, type CoxphOptions, nameCox } from "./coxph.ts";
import { checkSurveyDesign, failedReplicateNotes, inDomain } from "./survey-model.ts";

/**
 * The options of `svycoxph`. The weights and clusters are the design's.
 *
 * @example
 * ```ts
 * import type { SvycoxphOptions } from "@summa/tables";
 *
 * const options: SvycoxphOptions = { ties: "breslow", reference: { grade: "II" } };
 * ```
 */
export interface SvycoxphOptions extends Pick<CoxphOptions, "ties" | "offset" | "reference"> {
  /**
   * For Surv(start, stop, event): the column that says whose interval a row is. Intervals that
   * overlap are then an error. The standard errors are still those of the design's `ids`.
   */
  readonly id?: string;
}

const ACTION = "fit the survey Cox model";
const { offset, reference } = DESIGN_RULES;
const RULES: Rules<SvycoxphOptions> = {
  ties: COX.options!.ties,
  offset,
  reference,
  id: isColumnName,
};

/** The relative weight of a row that a replicate leaves out. As in R, it still counts as a tie. */
const TRACE = 1e-10;

/** Solves a design for any columns and weights, in the `rows` of it that have a sampling weight. */
function solverOf(
  design: Design<"survival">,
  rows: Int32Array,
  { ties = "efron" }: SvycoxphOptions,
) {
  const { time, start } = tiedTimes(design.outcome);
  const sample = {
    time: valuesAt(time, rows),
    start: start && valuesAt(start, rows),
    event: Uint8Array.from(rows, (row) => design.outcome.event[row]),
    strata: design.strata && codesAt(design.strata, rows),
    offset: design.offset && valuesAt(design.offset, rows),
  };
  return (columns: Matrix, given: Float64Array) => {
    const mean = given.reduce((sum, weight) => sum + weight) / rows.length;
    const weights = valuesAt(given, rows).map((weight) => weight / mean || TRACE);
    const sets = riskSetsFromEntry({ ...sample, weights }, ties);
    const x = columns.map((column) => arrange(sets, valuesAt(column, rows)));
    return { ...solveCox(sets, x), sets, x };
  };
}

/** Cox's model by pseudo-likelihood with design-based errors (Binder 1992). As in R, tests are z. */
function fitSurveyCox(
  unweighted: Design<"survival">,
  sample: SurveyVariance,
  options: SvycoxphOptions,
): Fit {
  const { formula, outcome, matrix } = unweighted;
  const { design, domain } = inDomain(unweighted, sample);
  const { weights } = domain;
  const rows = rowsWhere(weights.length, (row) => weights[row]);
  const nevent = rows.filter((row) => outcome.event[row]).length;
  if (!nevent) {
    throw new SummaError(
      `fit ${show(formula)}`,
      `${show(outcome.name)} has no events, and a Cox model needs at least one.`,
    );
  }
  const solve = solverOf(design, rows, options);
  const solution = solve(matrix, weights);
  const { kept, coefficients, settled, sets, x } = solution;

  let failures = 0;
  const covariance = domain.covariance({
    estimate(own) {
      if (own === weights) return coefficients;
      const refit = solve(kept.map((j) => matrix[j]), own);
      const isWhole = refit.kept.length === kept.length;
      if (isWhole && settled.every((was, j) => !was || refit.settled[j])) return refit.coefficients;
      failures++;
      return coefficients.map(() => NaN);
    },
    influence() {
      const scores = solution.final.scoreResiduals();
      return solution.covariance.map((column) => {
        const influence = new Float64Array(weights.length);
        multiply(scores, column).forEach((value, i) => influence[rows[sets.order[i]]] = value);
        return influence;
      });
    },
  }).map((row) => Float64Array.from(row));
  const cause =
    "the design gives no variance, as when a level, or every row in use, lies in one cluster";
  const { withoutVariance: unknown, ...found } = coxEstimates(
    design,
    { ...solution, separating: separatingColumns(sets, x, solution) },
    covariance,
    cause,
  );

  const df = Math.max(0, domain.degreesOfFreedom() + 1 - kept.length);
  const isTestable = !settled.includes(false) && !unknown.length;
  const wald = isTestable ? quadraticForm(covariance, coefficients) ?? NaN : NaN;
  const notes = [
    ...found.notes,
    ...failedReplicateNotes(failures),
    !df && unknown.length < kept.length && "The standard errors may be far too small: the " +
      `design has only ${countOf(domain.degreesOfFreedom(), "degree")} of freedom for ` +
      `${countOf(kept.length, "coefficient")}.`,
  ];
  return {
    design,
    ...nameCox(design, options),
    blocks: [{ kind: "coefficients", estimates: found.estimates }],
    covariance: found.covariance,
    residualDf: df,
    inverseLink: Math.exp,
    effect: HAZARD_RATIO,
    standardErrors: "design-based",
    diagnostics: () =>
      untestedHazards("`coxZph` tests the same terms in `coxph` with the weights."),
    events: weights.map((weight, row) => weight * outcome.event[row]),
    glance: () => ({
      n: rows.length,
      nevent,
      "statistic.wald": wald,
      "p.value.wald": jointPValue(wald, kept.length),
      "df.residual": df,
      nobs: rows.length,
    }),
    notes: notes.filter((note) => note !== false),
  };
}

/**
 * Fits Cox's proportional hazards model to a complex sample, with design-based standard errors, as
 * `svycoxph` of R's survey. Rows with missing values are left out as a subpopulation.
 *
 * @example
 * ```ts
 * import { exampleTrial, svycoxph, svydesign } from "@summa/tables";
 *
 * const design = svydesign(exampleTrial(), { strata: "stage" });
 * console.log(svycoxph("Surv(months, death) ~ arm + age", design));
 * ```
 */
export function svycoxph(
  formula: string,
  design: SurveyDesign,
  options: SvycoxphOptions = {},
): FittedModel {
  checkSurveyDesign(ACTION, design);
  const given = checkOptions(ACTION, options, RULES);
  const unweighted = buildDesign(formula, design.data, COX, given);
  if (given.id !== undefined) {
    readSubjects(design.data, given.id, unweighted.outcome, unweighted.rows);
  }
  return new FittedModel(fitSurveyCox(unweighted, varianceOf(design), given));
}
