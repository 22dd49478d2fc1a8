import { countOf, show, SummaError } from "../../core/errors.ts";
import { is } from "../../core/options.ts";
import type { FrameInput } from "../../data/frame-types.ts";
import type { Matrix } from "../../stats/linear/matrix.ts";
import { quadraticForm } from "../../stats/linear/triangular.ts";
import { devianceWithout } from "../../stats/regression/held.ts";
import { sandwich } from "../../stats/regression/sandwich.ts";
import { concordance } from "../../stats/survival/cox-concordance.ts";
import { partialScore } from "../../stats/survival/cox-likelihood.ts";
import { arrange, type RiskSets } from "../../stats/survival/cox-risk-sets.ts";
import { type CoxSolution, solveCox } from "../../stats/survival/cox.ts";
import { riskSetsFromEntry } from "../../stats/survival/late-entry.ts";
import { separatingColumns } from "../../stats/survival/monotone-likelihood.ts";
import type { CoxMaximum } from "../../stats/survival/proportional-hazards.ts";
import { fitFamily, type ModelFamily } from "../define-fitter.ts";
import type { Design, DesignOptions } from "../design/design.ts";
import { readSubjects, tiedTimes } from "../design/intervals.ts";
import { isColumnName } from "../design/model-frame.ts";
import { HAZARD_RATIO } from "../fit/effects.ts";
import type { Fit } from "../fit/fit.ts";
import { compareNested, jointPValue, type Nested } from "../fit/inference.ts";
import type { FittedModel } from "../fitted-model.ts";
import { fewClustersNotes, loneClusterNotes } from "./cluster-notes.ts";
import { coxDiagnostics } from "./cox-diagnostics.ts";
import { coxEstimates } from "./cox-estimates.ts";
import { criteria } from "./linear-model.ts";
import { robustInWords } from "./robust.ts";

/**
 * The options of a Cox model.
 *
 * @example
 * ```ts
 * import type { CoxphOptions } from "@summa/tables";
 *
 * const options: CoxphOptions = { ties: "breslow", cluster: "hospital" };
 * ```
 */
export interface CoxphOptions extends DesignOptions {
  /** How events at one time are handled. The default is "efron". */
  readonly ties?: "efron" | "breslow";
  /** Sandwich standard errors. The default with `cluster`, or with weights that are not whole. */
  readonly robust?: boolean;
  /**
   * With `Surv(start, stop, event)`: the column that says whose interval each row is. Intervals that
   * overlap are then an error, and robust errors are clustered by subject. They are the default if
   * a subject has several events.
   */
  readonly id?: string;
}

/** The key under which a Cox fit holds its risk sets, for the tests of proportional hazards. */
export const COX_MAXIMUM = Symbol("Cox maximum");

/** A fit from `coxph`. `kept` says which columns of the design its maximum is of. */
interface CoxFit extends Fit {
  readonly [COX_MAXIMUM]: CoxMaximum & Pick<CoxSolution, "kept">;
}

/** Whether a fit came from `coxph`. */
export function isCoxFit(fit: Fit): fit is CoxFit {
  return COX_MAXIMUM in fit;
}

/** A solved model. `clusters` is in the order of the risk sets. */
interface Solved extends CoxSolution {
  readonly sets: RiskSets;
  readonly clusters?: Int32Array;
  readonly robust: boolean;
}

/** Throws unless a Cox model can be fitted to a design with that option. */
function checkDesign(
  { outcome, formula, weights, clusters, rows }: Design<"survival">,
  robust?: boolean,
): void {
  const refuse = (reason: string) => new SummaError(`fit ${show(formula)}`, reason);
  if (!outcome.event.includes(1)) {
    const found = `${show(outcome.name)} has no events in ${countOf(rows.length, "row")}`;
    throw refuse(`${found}, and a Cox model needs at least one.`);
  }
  if (weights?.some((weight) => !(weight > 0))) {
    throw refuse("some weights are not above 0, and a Cox model needs all to be.");
  }
  if (clusters && robust === false) {
    throw refuse("`robust` is false, and `cluster` needs robust standard errors.");
  }
  if (clusters?.every((code) => code === clusters[0])) {
    throw refuse("the rows are all in one cluster, and `cluster` needs at least two.");
  }
}

/** Weights that are not whole cannot be counts of people, which the model's own errors assume. */
function isRobustByDefault({ clusters, weights }: Design): boolean {
  return Boolean(clusters || weights?.some((weight) => !Number.isInteger(weight)));
}

/**
 * The design with the subjects of `id` as its clusters, wherever the errors will be robust: the
 * intervals of one subject are not independent rows.
 */
function clusteredBySubject(
  design: Design<"survival">,
  { id, robust }: CoxphOptions,
): Design<"survival"> {
  if (id === undefined) return design;
  const { codes, hasRecurrences } = readSubjects(
    design.source!.data,
    id,
    design.outcome,
    design.rows,
  );
  const isRobust = robust ?? (hasRecurrences || isRobustByDefault(design));
  return isRobust && !design.clusters ? { ...design, clusters: codes } : design;
}

/** What a methods section calls a Cox model. */
export function nameCox(
  { strata }: Design,
  { ties }: Pick<CoxphOptions, "ties">,
): Pick<Fit, "name" | "details"> {
  return {
    name: `${strata ? "stratified " : ""}Cox regression`,
    details: `${ties === "breslow" ? "Breslow" : "Efron"}’s method for ties`,
  };
}

/** broom's statistics. As in R, the sample size in BIC is the number of events. */
function glanceAt(solved: Solved, covariance: Matrix): Record<string, number> {
  const { sets, clusters, initial, final, kept } = solved;
  const [n, nevent] = [sets.order.length, sets.departed.length];
  const logLik = solved.converged ? final.logLik : NaN;
  const test = (name: string, statistic = NaN) => ({
    [`statistic.${name}`]: statistic,
    [`p.value.${name}`]: jointPValue(statistic, kept.length),
  });
  const varianceOf = (terms: Matrix) => {
    const identity = terms.map((_, j) => Float64Array.from(terms, (_, k) => Number(j === k)));
    return sandwich(identity, terms, clusters);
  };
  const wald = solved.settled.includes(false)
    ? NaN
    : quadraticForm(covariance, solved.coefficients) ?? NaN;
  const robustScore = solved.robust
    ? quadraticForm(varianceOf(initial.scoreResiduals()), initial.score)
    : NaN;
  const { estimate, influence } = concordance(sets, final.predictor);
  return {
    n,
    nevent,
    ...test("log", 2 * (logLik - initial.logLik)),
    ...test("sc", quadraticForm(initial.information, initial.score)),
    ...test("wald", wald),
    // R's summary rounds Wald's statistic to two decimals, but not its p-value.
    "statistic.wald": Number(wald.toFixed(2)),
    ...test("robust", robustScore),
    "r.squared": -Math.expm1(2 * (initial.logLik - logLik) / n),
    "r.squared.max": -Math.expm1(2 * initial.logLik / n),
    concordance: estimate,
    "std.error.concordance": Math.sqrt(varianceOf([influence])[0][0]),
    ...criteria(logLik, kept.length, nevent),
    nobs: n,
  };
}

/**
 * Fits Cox's proportional hazards model to a design without an intercept. Intervals are Wald's.
 * As in car's `Anova`, a term is tested by the likelihood ratio, but by Wald's test in a model with
 * strata or robust errors (Lin and Wei 1989).
 */
function fitCox(design: Design<"survival">, options: CoxphOptions): CoxFit {
  const { terms, strata, weights, offset } = design;
  const { event } = design.outcome;
  checkDesign(design, options.robust);
  const robust = options.robust ?? isRobustByDefault(design);
  const sample = { ...tiedTimes(design.outcome), event, strata, weights, offset };
  const sets = riskSetsFromEntry(sample, options.ties ?? "efron");
  const clusters = design.clusters && sets.order.map((row) => design.clusters![row]);
  const x = design.matrix.map((column) => arrange(sets, column));
  const solution = solveCox(sets, x);
  const { kept } = solution;

  const keptCovariance = robust
    ? sandwich(solution.covariance, solution.final.scoreResiduals(), clusters)
    : solution.covariance;
  const { estimates: coefficients, covariance, notes } = coxEstimates(
    design,
    { ...solution, separating: separatingColumns(sets, x, solution) },
    keptCovariance,
  );

  function at(trial: Float64Array) {
    const { logLik, score } = partialScore(sets, x, trial);
    return { deviance: -2 * logLik, score };
  }

  function refitWithout(dropped: readonly number[]): Nested {
    // Dropping a column can free one that was collinear, which only a whole fit finds.
    const deviance = dropped.length && !coefficients.some(Number.isNaN)
      ? devianceWithout({ inverse: solution.covariance, at }, solution.coefficients, dropped)
      : undefined;
    if (deviance !== undefined) return { rank: x.length - dropped.length, deviance };
    const fit = dropped.length
      ? solveCox(sets, x.filter((_, j) => !dropped.includes(j)))
      : solution;
    return { rank: fit.kept.length, deviance: fit.converged ? -2 * fit.final.logLik : NaN };
  }

  function expectedEvents(): Float64Array {
    const byRow = new Float64Array(event.length).fill(NaN);
    if (!solution.converged) return byRow;
    const { sums } = partialScore(sets, kept.map((j) => x[j]), solution.coefficients);
    const cumulative = sums.whileAtRisk(sums.hazards);
    sets.order.forEach((row, i) => byRow[row] = sums.risks[i] * cumulative[i] / sets.weights[i]);
    return byRow;
  }

  let glance: Record<string, number> | undefined;
  const maximum = {
    sample,
    sets,
    kept,
    x: kept.map((j) => x[j]),
    coefficients: solution.coefficients,
  };
  return {
    [COX_MAXIMUM]: maximum,
    design,
    ...nameCox(design, options),
    blocks: [{ kind: "coefficients", estimates: coefficients }],
    covariance,
    // The information of a partial likelihood is in its events, not its rows.
    residualDf: event.reduce((sum, happened) => sum + happened, 0) - kept.length,
    inverseLink: Math.exp,
    expectedEvents,
    effect: HAZARD_RATIO,
    standardErrors: robust ? robustInWords(design, "sandwich") : undefined,
    termTests: robust || strata
      ? undefined
      : { name: "likelihood-ratio", pValue: compareNested(terms, refitWithout) },
    events: design.weights?.map((weight, row) => weight * event[row]) ?? event,
    glance: () => glance ??= glanceAt({ ...solution, sets, clusters, robust }, keptCovariance),
    diagnostics: () => coxDiagnostics(design, maximum, coefficients),
    termNotes: loneClusterNotes(design, covariance),
    notes: [...fewClustersNotes(design, kept), ...notes],
  };
}

/** Cox's model, in which the baseline hazard takes the place of an intercept. */
export const COX: ModelFamily<"survival", Omit<CoxphOptions, keyof DesignOptions>> = {
  outcome: "survival",
  intercept: "implied",
  takes: ["weights", "offset", "cluster", "strata", "start"],
  options: { ties: is.oneOf("efron", "breslow"), robust: is.boolean, id: isColumnName },
  fit: (design, options) => fitCox(clusteredBySubject(design, options), options),
};

/**
 * Fits Cox's proportional hazards model by partial likelihood, as `coxph` of R's survival.
 *
 * @example
 * ```ts
 * import { coxph, exampleTrial } from "@summa/tables";
 *
 * console.log(coxph("Surv(months, death) ~ arm + age + strata(sex)", exampleTrial()));
 * ```
 */
export function coxph(formula: string, data: FrameInput, options: CoxphOptions = {}): FittedModel {
  return fitFamily(COX, "fit the Cox model", formula, data, options);
}
