/** What the generalised linear families share: posing a model, and reading its solution. */
import { listOf, show, SummaError } from "../../core/errors.ts";
import { is, type Rules } from "../../core/options.ts";
import { FAMILIES, linkFor, type LinkName, LINKS } from "../../stats/regression/families.ts";
import { type GlmProblem, type GlmSolution, solveGlm } from "../../stats/regression/irls.ts";
import type { Design } from "../design/design.ts";
import { weightsOf } from "../design/weights.ts";
import {
  HAZARD_RATIO,
  ODDS_RATIO,
  RATE_RATIO,
  RELATIVE_RISK,
  RISK_DIFFERENCE,
} from "../fit/effects.ts";
import type { Effect, Fit } from "../fit/fit.ts";
import { collinearColumns, troubleNotes } from "../fit/trouble.ts";
import type { GlmOptions } from "./glm.ts";
import { readResponse, type RegressionDesign, trialsNotes } from "./response.ts";

/** The rules of the options that choose a distribution and a link. */
export const DISTRIBUTION_RULES: Rules<Pick<GlmOptions, "family" | "link">> = {
  family: is.oneOf(...Object.keys(FAMILIES), "gamma"),
  link: is.oneOf(...Object.keys(LINKS)),
};

/** Each distribution's links, the default first, with what a coefficient measures under it. */
const CHOICES: Readonly<Record<string, { readonly [Name in LinkName]?: Effect }>> = {
  gaussian: { identity: undefined, log: undefined, inverse: undefined },
  binomial: {
    logit: ODDS_RATIO,
    probit: undefined,
    cloglog: HAZARD_RATIO,
    log: RELATIVE_RISK,
    identity: RISK_DIFFERENCE,
  },
  poisson: { log: RATE_RATIO, identity: undefined, sqrt: undefined },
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

/** What the coefficients of a family and link measure. */
function effectOf(
  family: string,
  link: LinkName,
  { response, offset }: GlmProblem,
  isRobust: boolean,
): Effect | undefined {
  const distribution = family.replace("quasi", "");
  const isBinary = response.every((y) => y === 0 || y === 1);
  // With robust errors the family is only a way to fit a risk (Zou 2004). An offset makes it a rate.
  const isLinear = family === "gaussian" && link === "identity";
  const standsIn = isRobust && !offset && !isLinear;
  if (isBinary && (distribution === "binomial" || standsIn)) return CHOICES.binomial[link];
  // As in gtsummary, a quasi family's ratio has a name under its default link only.
  const isNamed = family === distribution || link === Object.keys(CHOICES[distribution])[0];
  return isNamed ? CHOICES[distribution][link] : undefined;
}

/**
 * The model that a design and the options describe, with what tables say about its outcome.
 * `isRobust` says that its standard errors will not rest on the family's variance.
 */
export function poseGlm(
  design: RegressionDesign,
  { family = "gaussian", link }: Pick<GlmOptions, "family" | "link">,
  isRobust: boolean,
): { problem: GlmProblem } & Pick<Fit, "effect" | "events" | "inverseLink"> & { notes: string[] } {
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
  const problem = {
    matrix,
    response,
    weights,
    offset,
    family: FAMILIES[name],
    link: linkFor(link, response),
  };
  return {
    problem,
    effect: effectOf(name, link, problem, isRobust),
    inverseLink: problem.link.mean,
    events: hasEvents ? response.map((y, i) => y * weights[i]) : undefined,
    notes: [...notes, ...name === "binomial" && !isRobust ? trialsNotes(design, response) : []],
  };
}

/**
 * Whether a mean lies on a bound of its family that the link reaches at a finite predictor. Only a
 * row whose outcome is on the bound can draw its mean there: the deviance of any other is infinite.
 */
function isOnBoundary(
  { family, link, weights, response }: GlmProblem,
  { predictor }: GlmSolution,
): boolean {
  return [0, 1].some((mean) => {
    const bound = link.predictor(mean);
    if (family.variance(mean) || !Number.isFinite(bound)) return false;
    const span = predictor.reduce((most, eta) => Math.max(most, Math.abs(eta - bound)), 0);
    return predictor.some((eta, i) =>
      weights[i] > 0 && response[i] === mean && Math.abs(eta - bound) <= 1e-6 * span
    );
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
  const collinear = collinearColumns(design, step.kept);
  const unconverged = converged ? [] : step.kept.filter((j) => !separating.includes(j));
  const lost = [...collinear, ...separating, ...unconverged];
  return {
    coefficients: coefficients.map((value, j) => lost.includes(j) ? NaN : value),
    notes: troubleNotes(design.terms, { collinear, separating, unconverged }),
  };
}
