import { listOf, show, SummaError } from "../core/errors.ts";
import { is, type Rules } from "../core/options.ts";
import { qnorm } from "../stats/distributions/distributions.ts";
import { findSeparation } from "../stats/regression/divergence.ts";
import { FAMILIES, LINKS } from "../stats/regression/families.ts";
import {
  type GlmProblem,
  type GlmSolution,
  solveGlm,
  workingResiduals,
} from "../stats/regression/irls.ts";
import { Profile } from "../stats/regression/profile.ts";
import type { Design, DesignOptions } from "./design.ts";
import type { Fit } from "./fit.ts";
import {
  interceptColumns,
  troubleNotes,
  waldEstimates,
  waldInterval,
  waldTest,
} from "./inference.ts";
import {
  aliasedColumns,
  compareNested,
  criteria,
  modelCovariance,
  noResidualNotes,
  weightsOf,
} from "./linear-model.ts";
import { LM_RULES } from "./lm.ts";
import { readResponse } from "./response.ts";
import { robustCovariance, robustInWords, robustType } from "./robust.ts";

/**
 * The options of a generalised linear model.
 *
 * @example
 * ```ts
 * import { glm, type GlmOptions } from "@summa/tables";
 *
 * const data = { dose: [1, 2, 3, 4, 5, 6, 7, 8], cured: [0, 0, 1, 0, 1, 0, 1, 1] };
 * const options: GlmOptions = { family: "binomial", link: "probit", confMethod: "wald" };
 * console.log(glm("cured ~ dose", data, options));
 * ```
 */
export interface GlmOptions extends DesignOptions {
  /** The distribution of the outcome. Default: "gaussian". */
  readonly family?:
    | "gaussian"
    | "binomial"
    | "poisson"
    | "Gamma"
    | "gamma"
    | "quasibinomial"
    | "quasipoisson";
  /** Default: the family's canonical link, as in R. */
  readonly link?: "logit" | "probit" | "cloglog" | "log" | "identity" | "inverse" | "sqrt";
  /** How intervals are found. Default: "profile", or "wald" with robust errors. */
  readonly confMethod?: "profile" | "wald";
  /** Sandwich standard errors. `true` is "HC3", or "HC0" with `cluster`, which implies it. */
  readonly robust?: boolean | "HC0" | "HC1" | "HC2" | "HC3";
}

/** What each option of a generalised linear model may be. */
export const GLM_RULES: Rules<GlmOptions> = {
  ...LM_RULES,
  family: is.oneOf(...Object.keys(FAMILIES), "gamma"),
  link: is.oneOf(...Object.keys(LINKS)),
  confMethod: is.oneOf("profile", "wald"),
};

type LinkName = keyof typeof LINKS;

/** Each distribution's links, the default first, with what exp(coefficient) is called under it. */
const CHOICES: Readonly<Record<string, { readonly [Name in LinkName]?: Fit["ratio"] }>> = {
  gaussian: { identity: undefined, log: undefined, inverse: undefined },
  binomial: { logit: "OR", probit: undefined, cloglog: "HR", log: "RR", identity: undefined },
  poisson: { log: "IRR", identity: undefined, sqrt: undefined },
  Gamma: { inverse: undefined, log: undefined, identity: undefined },
};

const COMMON_NAMES: Readonly<Record<string, string>> = {
  "gaussian identity": "linear regression",
  "binomial logit": "logistic regression",
  "binomial probit": "probit regression",
  "poisson log": "Poisson regression",
};

/** What a methods section calls the model of a family and link. */
export function nameGlm(
  { family = "gaussian", link }: Pick<GlmOptions, "family" | "link">,
): { name: string; details: string } {
  const distribution = family.replace("quasi", "").replace("gamma", "Gamma");
  const used = link ?? Object.keys(CHOICES[distribution])[0];
  return {
    name: COMMON_NAMES[`${family} ${used}`] ?? "generalised linear regression",
    details: `${family} family, ${used} link`,
  };
}

/** The model that a design and the options describe, with what tables say about its outcome. */
export function poseGlm(
  design: Design,
  { family = "gaussian", link }: Pick<GlmOptions, "family" | "link">,
): { problem: GlmProblem } & Pick<Fit, "ratio" | "events" | "notes"> {
  const name = family === "gamma" ? "Gamma" : family;
  const distribution = name.replace("quasi", "");
  const links = Object.keys(CHOICES[distribution]) as LinkName[];
  link ??= links[0];
  if (!links.includes(link)) {
    throw new SummaError(
      `fit ${show(design.formula)}`,
      `\`link\` is "${link}", and the ${family} family needs one of ${listOf(links.map(show))}.`,
    );
  }
  const { response, notes } = readResponse(design, name);
  const { weights } = weightsOf(design);
  const { matrix, offset } = design;
  const hasEvents = distribution === "binomial" || distribution === "poisson";
  return {
    problem: { matrix, response, weights, offset, family: FAMILIES[name], link: LINKS[link] },
    // As in gtsummary, a quasi family's ratio has a name under its default link only.
    ratio: name === distribution || link === links[0] ? CHOICES[distribution][link] : undefined,
    events: hasEvents ? response.map((y, i) => y * weights[i]) : undefined,
    notes,
  };
}

/** Whether a mean lies on a bound of its family that the link reaches at a finite predictor. */
function isOnBoundary({ family, link, weights }: GlmProblem, { predictor }: GlmSolution): boolean {
  if (family.variance(0) > 0 || link === LINKS.inverse) return false;
  const bounds = [0, 1].filter((mean) => !family.variance(mean) && !link.limits?.includes(mean));
  return bounds.map(link.predictor).some((bound) => {
    const span = predictor.reduce((most, eta) => Math.max(most, Math.abs(eta - bound)), 0);
    return predictor.some((eta, i) => weights[i] > 0 && Math.abs(eta - bound) <= 1e-6 * span);
  });
}

/** The note for a fit that ends on such a bound, if it does. */
export function boundaryNotes(
  design: Design,
  problem: GlmProblem,
  solution: GlmSolution,
): string[] {
  if (!isOnBoundary(problem, solution)) return [];
  return [
    `A fitted mean of ${show(design.outcome.name)} is at the edge of what its family ` +
    "allows, so the estimates are rough, and their intervals and tests do not hold.",
  ];
}

/** The solution of a design's problem. Throws if there is none. */
export function solveOrRefuse({ formula, outcome }: Design, problem: GlmProblem): GlmSolution {
  const solution = solveGlm(problem);
  if (solution) return solution;
  throw new SummaError(
    `fit ${show(formula)}`,
    `no coefficients were found that give every row a possible mean of ` +
      `${show(outcome.name)}. Another link may fit.`,
  );
}

/** The coefficients, with NaN and a note for those that are collinear, separate or diverge. */
export function estimable(
  design: Design,
  { step, converged, coefficients }: GlmSolution,
  separating: readonly number[] = [],
): { coefficients: Float64Array; notes: string[] } {
  const collinear = aliasedColumns(design, step);
  const unconverged = converged ? [] : step.kept.filter((j) => !separating.includes(j));
  const lost = [...collinear, ...separating, ...unconverged];
  return {
    coefficients: coefficients.map((value, j) => lost.includes(j) ? NaN : value),
    notes: troubleNotes(design.terms, { collinear, separating, unconverged }),
  };
}

/** Profile limits, each found once. Rows that are predicted perfectly are left out by `weights`. */
function profileIntervals(
  problem: GlmProblem,
  solution: GlmSolution,
  dispersion: number,
  weights?: Float64Array,
): Fit["interval"] {
  let profile: Profile | undefined;
  const found = new Map<string, readonly [number, number]>();
  return (column, confLevel) => {
    if (!profile) {
      const finite = weights ? { ...problem, weights } : problem;
      profile = new Profile(finite, weights && solveGlm(finite) || solution, dispersion);
    }
    const key = `${column} ${confLevel}`;
    const z = qnorm((1 - confLevel) / 2);
    const limits = found.get(key) ?? [profile.limit(column, z), profile.limit(column, -z)];
    found.set(key, limits);
    return limits;
  };
}

function logLikelihood(problem: GlmProblem, solution: GlmSolution, count: number): number {
  const { family: { logLikelihood: ofRow }, response, weights } = problem;
  if (!ofRow) return NaN;
  const totals = { deviance: solution.deviance, count, weight: weights.reduce((a, b) => a + b) };
  return weights.reduce(
    (sum, weight, i) => weight ? sum + ofRow(response[i], solution.means[i], weight, totals) : sum,
    0,
  );
}

/**
 * A generalised linear model by maximum (quasi-)likelihood, as R's `glm`, with profile-likelihood
 * intervals and likelihood-ratio tests. A free dispersion is Pearson's statistic over its df.
 */
export function fitGlm(design: Design, options: GlmOptions = {}): Fit {
  const { formula, matrix, terms } = design;
  const robust = robustType(design, options.robust, "HC0");
  if (robust && options.confMethod === "profile") {
    throw new SummaError(
      `fit ${show(formula)}`,
      '`confMethod` is "profile", and robust or clustered errors need "wald".',
    );
  }
  const { problem, ratio, events, notes } = poseGlm(design, options);
  const solution = solveOrRefuse(design, problem);
  const { step, workingWeights, deviance } = solution;
  const { hasDispersion } = problem.family;
  const { count } = weightsOf(design);
  const df = count - step.kept.length;
  const residuals = workingResiduals(problem, solution);
  const exact = hasDispersion ? noResidualNotes(design, step, df) : [];
  const pearson = residuals.reduce((sum, r, i) => sum + workingWeights[i] * r * r, 0);
  const dispersion = !hasDispersion ? 1 : exact.length ? NaN : pearson / df;
  const errors = robust && !exact.length
    ? robustCovariance(design, step, workingWeights, residuals, robust)
    : { covariance: modelCovariance(step, dispersion), notes: exact };

  const separation = findSeparation(problem, solution);
  const { coefficients, notes: trouble } = estimable(design, solution, separation?.columns);
  const { covariance } = errors;
  const waldDf = hasDispersion && !robust ? df : Infinity;
  const estimates = waldEstimates(coefficients, covariance, waldDf);
  const profiled = profileIntervals(problem, solution, dispersion, separation?.weights);

  function refit(columns: readonly number[]): { rank: number; deviance: number } {
    const nested = columns.length === matrix.length
      ? solution
      : solveGlm({ ...problem, matrix: columns.map((j) => matrix[j]) });
    return {
      rank: nested?.step.kept.length ?? 0,
      deviance: nested?.converged ? nested.deviance : NaN,
    };
  }

  return {
    design,
    method: {
      ...nameGlm(options),
      errors: robust && robustInWords(design, robust),
      intervals: robust || options.confMethod === "wald" ? "Wald" : "profile-likelihood",
      termTests: robust ? "Wald" : "likelihood-ratio",
    },
    ratio,
    events,
    estimates,
    covariance,
    notes: [
      ...design.notes,
      ...notes,
      ...trouble,
      ...errors.notes,
      ...boundaryNotes(design, problem, solution),
    ],
    interval: (column, confLevel) =>
      robust || options.confMethod === "wald" || !(estimates[column]["std.error"] > 0)
        ? waldInterval(estimates[column], confLevel)
        : profiled(column, confLevel),
    testTerm(term, type) {
      if (robust) return waldTest({ design, estimates, covariance }, term, type);
      return compareNested(design, term, type, (columns) => {
        const nested = refit(columns);
        return { rank: nested.rank, deviance: nested.deviance / dispersion };
      });
    },
    glance() {
      const intercept = interceptColumns(terms);
      const isKnown = solution.converged && !exact.length;
      const logLik = isKnown ? logLikelihood(problem, solution, count) : NaN;
      return {
        "null.deviance": refit(intercept).deviance,
        "df.null": count - intercept.length,
        ...criteria(logLik, step.kept.length + Number(hasDispersion), count),
        deviance: solution.converged ? deviance : NaN,
        "df.residual": df,
        nobs: count,
      };
    },
  };
}
