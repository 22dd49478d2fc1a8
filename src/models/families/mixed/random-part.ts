/** What `lmer` and `glmer` share: checks of the random terms, and what a fit says of them. */
import { show, SummaError } from "../../../core/errors.ts";
import { inEnglish } from "../../../core/language/translate.ts";
import { inWords } from "../../../core/prose.ts";
import { leastSquares } from "../../../stats/linear/least-squares.ts";
import type { MixedSolution } from "../../../stats/mixed/linear.ts";
import type { Design, DesignOptions } from "../../design/design.ts";
import { rowsThatCount } from "../../design/weights.ts";
import { verdictOf } from "../../diagnostics/verdict.ts";
import type { Fit, ParameterBlock } from "../../fit/fit.ts";
import { spreadCovariance } from "../../fit/inference.ts";
import { criteria } from "../linear-model.ts";
import { randomPartOf } from "./predicted-effects.ts";

type RandomTerm = NonNullable<Design["random"]>[number];

/** Why a search may find no maximum, and what helps. */
export const NO_CONVERGENCE = "the fit did not converge. The data may not tell the variances " +
  "apart, or the clusters may fit the outcome exactly. Try fewer random terms.";

/** The error for a model that cannot be fitted. */
export function cannotFit({ formula }: Design, reason: string): SummaError {
  return new SummaError(`fit ${show(formula)}`, reason);
}

/** How many of a term's clusters have a row with weight. */
export function countClusters({ codes, clusterCount }: RandomTerm, { weights }: Design): number {
  return weights ? new Set(codes.filter((_, row) => weights[row])).size : clusterCount;
}

/** A design's random terms. Throws if it has none, or one whose variance cannot be estimated. */
export function randomTermsOf(design: Design, plainFitter: string): readonly RandomTerm[] {
  const { random = [], weights } = design;
  if (!random.length) {
    throw cannotFit(design, `it has no random term, such as (1 | id). ${plainFitter} needs none.`);
  }
  if (!design.matrix.some((column) => column.some((x, i) => x && weights?.[i] !== 0))) {
    throw cannotFit(design, "it needs an intercept, or a fixed term that is not 0 in all rows.");
  }
  for (const term of random) {
    const grouping = show(term.grouping);
    if (countClusters(term, design) < 2) {
      throw cannotFit(design, `${grouping} has 1 cluster, and a variance needs at least 2.`);
    }
    const alike = random.filter((other) => other.grouping === term.grouping);
    const { kept } = leastSquares(term.matrix, term.matrix[0], { weights });
    const names = alike.flatMap((other) => other.names);
    const spare = term.names.find((_, j) => !kept.includes(j)) ??
      names.find((name, j) => names.indexOf(name) < j);
    if (spare) {
      throw cannotFit(
        design,
        `the random effect ${show(spare)} of ${grouping} repeats or is collinear with the others.`,
      );
    }
  }
  return random;
}

/** The SD of each random effect, and the correlation of each two within a term. */
function componentsOf(terms: readonly RandomTerm[], { variances }: MixedSolution, scale: number) {
  return terms.flatMap(({ grouping, names }, index) => {
    const { covariance } = variances[index];
    const sds = covariance.map((column, j) => Math.sqrt(column[j]));
    return [
      ...names.map((name, j) => ({ name: `${grouping}: SD of ${name}`, value: sds[j] * scale })),
      ...names.flatMap((name, j) =>
        names.slice(0, j).map((other, k) => ({
          name: `${grouping}: correlation of ${other} and ${name}`,
          value: covariance[j][k] / (sds[j] * sds[k]),
        }))
      ),
    ];
  });
}

function varianceNotes(terms: readonly RandomTerm[], { variances, isFlat }: MixedSolution) {
  const notes = terms.flatMap(({ grouping, names }, index) => {
    if (!variances[index].isSingular) return [];
    const cause = names.length === 1
      ? `the variance of ${show(names[0])} between the clusters of ${
        show(grouping)
      } is estimated as 0`
      : `the random effects of ${show(grouping)} have a variance of 0 or are perfectly correlated`;
    return `The fit is singular: ${cause}.`;
  });
  const flat = "The data does not determine every variance: other values fit as well. " +
    "A grouping may repeat a fixed term or another grouping, or a slope may not vary within it.";
  return isFlat ? [...notes, flat] : notes;
}

/** What differs between the kinds of mixed model. */
interface MixedDetails extends Pick<DesignOptions, "reference"> {
  /** The degrees of freedom of each coefficient's t test. */
  readonly df?: Float64Array;
  /** The standard deviation of the residuals, if the model estimates one. */
  readonly residualSd?: number;
  /** The variance within a cluster, in the units of the solution's `variances`, if it is constant. */
  readonly withinVariance?: number;
  /** What `glance` calls −2 times the log-likelihood, if it has it. */
  readonly criterion?: "REMLcrit" | "deviance";
}

/** The parameters of a mixed model, with its statistics and the notes on its variances. */
export function describeMixed(
  design: Design,
  solution: MixedSolution,
  { df, residualSd, withinVariance, criterion, reference }: MixedDetails,
): Required<
  Pick<
    Fit,
    "blocks" | "covariance" | "residualDf" | "randomPart" | "notes" | "glance" | "diagnostics"
  >
> {
  const { coefficients, covariance, kept, variances, logLikelihood } = solution;
  const terms = design.random!;
  const count = rowsThatCount(design);
  const components = componentsOf(terms, solution, residualSd ?? 1);
  if (residualSd !== undefined) components.push({ name: "Residual SD", value: residualSd });
  const parameters = kept.length + components.length;
  const blocks: ParameterBlock[] = [{ kind: "coefficients", estimates: coefficients, df }, {
    kind: "variance components",
    label: "Random effects",
    names: components.map(({ name }) => name),
    estimates: components.map(({ value }) => value),
  }];
  const size = coefficients.length + components.length;
  const notes = varianceNotes(terms, solution);
  return {
    blocks,
    covariance: spreadCovariance(covariance, [...coefficients.keys()], size),
    residualDf: Math.max(0, count - parameters),
    randomPart: (data) => randomPartOf(design, reference, solution.clusterEffects(), data),
    notes,
    diagnostics: () => [{
      check: inEnglish("Singular fit"),
      ...verdictOf(
        notes.length > 0 &&
          "A variance is 0, a correlation is ±1, or the data do not determine one of them. Try fewer random terms.",
      ),
    }],
    glance() {
      const between = variances.reduce((sum, { meanVariance }) => sum + meanVariance, 0);
      const isSingle = terms.every(({ grouping }) => grouping === terms[0].grouping);
      return {
        nobs: count,
        ...residualSd !== undefined && { sigma: residualSd },
        ...criteria(logLikelihood, parameters, count),
        ...criterion && { [criterion]: -2 * logLikelihood },
        "df.residual": count - parameters,
        ...withinVariance !== undefined && { icc: between / (between + withinVariance) },
        ...Object.fromEntries(terms.map((term) => [
          isSingle ? "nclusters" : `nclusters.${term.grouping}`,
          countClusters(term, design),
        ])),
      };
    },
  };
}

/** The random terms as a methods sentence gives them: "random intercept and slope of week by id". */
export function randomInWords(terms: readonly RandomTerm[]): string {
  return terms.map(({ grouping, names }) => {
    const effects = names.map((name) => name === "(Intercept)" ? "intercept" : `slope of ${name}`);
    return `random ${inWords(effects)} by ${grouping}`;
  }).join("; ");
}
