/** The `robust` and `cluster` options of `lm` and `glm`, with the factors of R's sandwich package. */
import { SummaError } from "../../core/errors.ts";
import { is, type Rule } from "../../core/options.ts";
import {
  type LeastSquares,
  leverages,
  unscaledCovariance,
} from "../../stats/linear/least-squares.ts";
import type { Matrix } from "../../stats/linear/matrix.ts";
import { sandwich } from "../../stats/regression/sandwich.ts";
import type { Design } from "../design/design.ts";
import { countRows } from "../design/weights.ts";
import { spreadCovariance } from "../fit/inference.ts";
import { nameColumns } from "../fit/trouble.ts";
import { fewClustersNotes } from "./cluster-notes.ts";

type RobustType = "HC0" | "HC1" | "HC2" | "HC3";

/** What the `robust` option may be. */
export const ROBUST_RULE: Rule = is.oneOf(true, false, "HC0", "HC1", "HC2", "HC3");

/** The estimator that the options ask for, if any. `clustered` is the default with clusters. */
export function robustType(
  { clusters }: Design,
  robust: boolean | RobustType | undefined,
  clustered: RobustType,
): RobustType | undefined {
  if (typeof robust !== "string") return clusters ? clustered : robust ? "HC3" : undefined;
  if (clusters && (robust === "HC2" || robust === "HC3")) {
    throw new SummaError(
      "compute clustered errors",
      `\`robust\` is "${robust}", and with \`cluster\` it must be "HC0" or "HC1".`,
    );
  }
  return robust;
}

/** A note if `robust` is false beside clusters, which overrule it. */
export function overruledNotes({ clusters }: Design, robust?: boolean | RobustType): string[] {
  if (!clusters || robust !== false) return [];
  return [
    "`robust` is false, but `cluster` makes the standard errors cluster-robust. " +
    "For the model’s own, leave out `cluster`.",
  ];
}

/**
 * The sandwich of the `kept` columns, with NaN and a note where a clustered variance is only what
 * rounding and the stopping rule leave of 0.
 */
export function checkedSandwich(
  { terms }: Design,
  { bread, scores, kept }: { bread: Matrix; scores: Matrix; kept: readonly number[] },
  clusters?: Int32Array,
): { covariance: Matrix; notes: string[] } {
  const covariance = sandwich(bread, scores, clusters);
  if (!clusters) return { covariance, notes: [] };
  const unclustered = sandwich(bread, scores);
  const lost = [...bread.keys()].filter((j) => covariance[j][j] < 1e-8 * unclustered[j][j]);
  if (!lost.length) return { covariance, notes: [] };
  return {
    covariance: covariance.map((column, j) =>
      column.map((value, i) => lost.includes(i) || lost.includes(j) ? NaN : value)
    ),
    notes: [
      `There is no clustered error for ${nameColumns(terms, lost.map((j) => kept[j]))}: ` +
      "the residuals cancel within each cluster, as when the clusters are the levels compared.",
    ],
  };
}

/**
 * The sandwich covariance of all columns, from a regression's (working) weights and residuals.
 * HC1 has the factor n/(n − k), and HC2 and HC3 divide squared residuals by 1 − h and its square
 * (MacKinnon and White 1985). G clusters give the factor G/(G − 1), and (n − 1)/(n − k) for HC1.
 */
export function robustCovariance(
  design: Design,
  solved: LeastSquares,
  weights: Float64Array,
  residuals: Float64Array,
  type: RobustType,
): { covariance: Matrix; notes: string[] } {
  const { matrix, clusters } = design;
  const columns = solved.kept.map((j) => matrix[j]);
  const count = countRows(weights);
  const notes: string[] = [];
  let factor = type === "HC1" ? (count - (clusters ? 1 : 0)) / (count - columns.length) : 1;
  if (clusters) {
    const groups = new Set(clusters.filter((_, i) => weights[i] > 0)).size;
    if (groups < 2) {
      throw new SummaError("compute clustered errors", "there is 1 cluster, and 2 are needed.");
    }
    factor *= groups / (groups - 1);
    notes.push(...fewClustersNotes(design, solved.kept));
  }
  let pulls = residuals.map((residual, i) => weights[i] * residual);
  if (count <= columns.length) {
    factor = NaN;
    notes.push("There are no robust standard errors: the model has as many coefficients as rows.");
  } else if (type === "HC2" || type === "HC3") {
    const hat = leverages(columns, solved.upper, weights);
    pulls = pulls.map((pull, i) => pull / (type === "HC2" ? Math.sqrt(1 - hat[i]) : 1 - hat[i]));
    if (hat.some((leverage) => leverage > 1 - 1e-10)) {
      factor = NaN;
      notes.push(
        `There are no ${type} standard errors: a row is fitted exactly, as the only one of a ` +
          `level is. Use \`robust: "HC1"\`.`,
      );
    }
  }
  const scores = columns.map((column) => column.map((x, i) => x * pulls[i]));
  const bread = unscaledCovariance(solved);
  const checked = checkedSandwich(design, { bread, scores, kept: solved.kept }, clusters);
  notes.push(...checked.notes);
  const scaled = checked.covariance.map((column) => column.map((value) => value * factor));
  return { covariance: spreadCovariance(scaled, solved.kept, matrix.length), notes };
}

/** What a methods section calls such errors: "cluster-robust (HC1)". */
export function robustInWords({ clusters }: Design, type: string): string {
  return `${clusters ? "cluster-" : ""}robust (${type})`;
}
