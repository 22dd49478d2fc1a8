import { show, SummaError } from "../../core/errors.ts";
import { check, checkOptions, is, type Rules } from "../../core/options.ts";
import type { FrameInput } from "../../data/frame-types.ts";
import { frame } from "../../data/frame.ts";
import { Imputations } from "../../data/imputations.ts";
import { findSeparation } from "../../stats/regression/divergence.ts";
import {
  type CorrelationName,
  type GeeFailure,
  largestCluster,
  solveGee,
} from "../../stats/regression/gee.ts";
import type { GlmProblem, GlmSolution } from "../../stats/regression/irls.ts";
import { codesAt } from "../../stats/rows.ts";
import { fitFamily, type ModelFamily } from "../define-fitter.ts";
import { DESIGN_RULES } from "../design/build-design.ts";
import type { Design, DesignOptions } from "../design/design.ts";
import { isColumnName } from "../design/model-frame.ts";
import type { Fit } from "../fit/fit.ts";
import { spreadCovariance } from "../fit/inference.ts";
import { collinearColumns, nameColumns, troubleNotes } from "../fit/trouble.ts";
import type { FittedModel } from "../fitted-model.ts";
import { fewClustersNotes, loneClusterNotes } from "./cluster-notes.ts";
import { DISTRIBUTION_RULES, nameGlm, poseGlm, solveOrRefuse } from "./glm-problem.ts";
import type { GlmOptions } from "./glm.ts";
import { noResidualNotes } from "./linear-model.ts";
import { arrangePanel, readWaves, type Waves } from "./panel.ts";
import { REGRESSION_NEEDS, type RegressionDesign } from "./response.ts";
import { checkedSandwich } from "./robust.ts";

/**
 * The options of a model by generalised estimating equations.
 *
 * @example
 * ```ts
 * import { geeglm, type GeeglmOptions } from "@summa/tables";
 *
 * const data = {
 *   patient: [1, 1, 1, 2, 2, 2, 3, 3, 3, 4, 4, 4],
 *   week: [0, 1, 2, 0, 1, 2, 0, 1, 2, 0, 1, 2],
 *   pain: [7, 6, 3, 5, 5, 4, 8, 5, 5, 6, 3, 4],
 * };
 * const options: GeeglmOptions = { id: "patient", corstr: "ar1", waves: "week" };
 * console.log(geeglm("pain ~ week", data, options));
 * ```
 */
export interface GeeglmOptions
  extends Omit<DesignOptions, "cluster">, Pick<GlmOptions, "family" | "link"> {
  /** The column that names each row's cluster. A cluster's rows need not be next to each other. */
  readonly id: string;
  /** The working correlation within a cluster. Default: "independence". */
  readonly corstr?: "independence" | "exchangeable" | "ar1";
  /** For "ar1": the column of visits, whose distinct values are one step apart. Default: row order. */
  readonly waves?: string;
}

type OwnOptions = Pick<GeeglmOptions, "family" | "link" | "corstr">;

const ACTION = "fit the estimating equations";
const CORRELATIONS: Readonly<Record<CorrelationName, string>> = {
  independence: "independent",
  exchangeable: "exchangeable",
  ar1: "AR(1)",
};
const { weights, offset, reference } = DESIGN_RULES;
const OWN_RULES = { ...DISTRIBUTION_RULES, corstr: is.oneOf(...Object.keys(CORRELATIONS)) };
const RULES: Rules<GeeglmOptions> = {
  weights,
  offset,
  reference,
  ...OWN_RULES,
  id: isColumnName,
  waves: isColumnName,
};

const FAILURES: Readonly<Record<GeeFailure, string>> = {
  unconverged: "it did not converge",
  "impossible correlation": "the estimate of the working correlation is outside its possible range",
};

/** Why the equations cannot be solved from the fit that ignores the clusters, if that is so. */
function obstacleIn(design: Design, problem: GlmProblem, start: GlmSolution): string | undefined {
  const separating = findSeparation(problem, start)?.columns;
  if (separating) {
    return "the outcome is perfectly predicted in some rows (separation), so the equations have " +
      `no solution for ${nameColumns(design.terms, separating)}.`;
  }
  if (!start.converged) return "it did not converge.";
  const df = design.rows.length - start.step.kept.length;
  if (noResidualNotes(design, start.step, df).length) {
    return `it fits ${show(design.outcome.name)} exactly, which leaves no residuals to correlate.`;
  }
}

function fitGee(
  design: RegressionDesign,
  options: OwnOptions,
  waves?: Waves,
): Fit {
  const { corstr = "independence" } = options;
  const { matrix, terms } = design;
  const clusters = design.clusters!;
  const refuse = (reason: string) => new SummaError(`fit ${show(design.formula)}`, reason);
  const { problem, notes, ...meaning } = poseGlm(design, options, true);
  const panel = arrangePanel(design, clusters, waves);
  const [clusterCount, largest] = [panel.starts.length - 1, largestCluster(panel)];
  if (clusterCount < 2) throw refuse("`id` gives 1 cluster, and at least 2 are needed.");
  if (largest < 2 && corstr !== "independence") {
    throw refuse("every cluster of `id` has one row, and a correlation needs some with two.");
  }
  const start = solveOrRefuse(design, problem);
  const obstacle = obstacleIn(design, problem, start);
  if (obstacle) throw refuse(obstacle);
  const { kept } = start.step;
  const solution = solveGee(
    { ...problem, matrix: kept.map((j) => matrix[j]) },
    panel,
    corstr,
    Float64Array.from(kept, (j) => start.coefficients[j]),
  );
  if (typeof solution === "string") {
    const advice = corstr === "independence" ? "" : ' `corstr: "independence"` is valid too.';
    throw refuse(`${FAILURES[solution]}.${advice}`);
  }
  const errors = checkedSandwich(design, { ...solution, kept }, codesAt(clusters, panel.rows));
  const spread = spreadCovariance(errors.covariance, kept, matrix.length);
  const residualDf = panel.rows.length - kept.length;
  notes.push(...errors.notes);
  if (corstr === "ar1" && !waves) {
    notes.push("The rows of a cluster are taken as successive visits. `waves` can name the visit.");
  }

  return {
    design,
    name: "generalised estimating equations",
    details: `${nameGlm(options).details}, ${CORRELATIONS[corstr]} working correlation`,
    ...meaning,
    blocks: [{
      kind: "coefficients",
      estimates: matrix.map((_, j) => solution.coefficients[kept.indexOf(j)] ?? NaN),
    }],
    covariance: spread,
    residualDf,
    standardErrors: "cluster-robust (sandwich)",
    notes: [
      ...notes,
      ...troubleNotes(terms, { collinear: collinearColumns(design, start.step.kept) }),
      ...fewClustersNotes(design, kept),
    ],
    termNotes: loneClusterNotes(design, spread),
    glance: () => ({
      "df.residual": residualDf,
      nclusters: clusterCount,
      "max.cluster.size": largest,
      ...corstr !== "independence" && { alpha: solution.alpha },
      gamma: solution.dispersion,
      nobs: panel.rows.length,
    }),
  };
}

/**
 * Fits a population-averaged model to clustered rows by generalised estimating equations, as
 * geepack's `geeglm`. Its standard errors hold even if the working correlation is wrong.
 *
 * @example
 * ```ts
 * import { geeglm, tblRegression } from "@summa/tables";
 *
 * const data = {
 *   patient: [1, 1, 1, 2, 2, 2, 3, 3, 3, 4, 4, 4],
 *   week: [0, 1, 2, 0, 1, 2, 0, 1, 2, 0, 1, 2],
 *   pain: [7, 6, 3, 5, 5, 4, 8, 5, 5, 6, 3, 4],
 * };
 * tblRegression(geeglm("pain ~ week", data, { id: "patient", corstr: "exchangeable" }))
 *   .addGlanceTable({ include: ["nobs", "nclusters"] });
 * ```
 */
export function geeglm(formula: string, data: FrameInput, options?: GeeglmOptions): FittedModel {
  const { id, waves: wavesName, ...others } = checkOptions<Partial<GeeglmOptions>>(
    ACTION,
    options ?? {},
    RULES,
  );
  check(ACTION, "`id`", id, isColumnName);
  if (wavesName !== undefined && others.corstr !== "ar1") {
    throw new SummaError(
      ACTION,
      '`waves` orders a cluster\'s rows, which only `corstr: "ar1"` uses.',
    );
  }
  const source = data instanceof Imputations ? data : frame(data);
  const waves = wavesName === undefined
    ? undefined
    : readWaves(wavesName, source instanceof Imputations ? source.frames : [source]);
  const family: ModelFamily<"numbers" | "levels", OwnOptions> = {
    ...REGRESSION_NEEDS,
    options: OWN_RULES,
    fit: (design, given) => fitGee(design, given, waves),
  };
  return fitFamily(family, ACTION, formula, source, { ...others, cluster: id });
}
