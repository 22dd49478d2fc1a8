/** When clustered standard errors cannot be trusted. */
import type { Matrix } from "../../stats/linear/matrix.ts";
import type { Design } from "../design/design.ts";
import type { Fit } from "../fit/fit.ts";
import { columnsOf } from "../fit/inference.ts";
import { nameColumns } from "../fit/trouble.ts";

/** From this many clusters on, an effect for each of them does no harm to the other errors. */
const MANY_CLUSTERS = 30;

/** Whether a column is 0 in all clusters but one, as a cluster's fixed effect is. */
function isOfOneCluster({ matrix, clusters, weights }: Design, column: number): boolean {
  let only: number | undefined;
  return matrix[column].every((x, i) =>
    !x || weights?.[i] === 0 || (only ??= clusters![i]) === clusters![i]
  );
}

/** A note if the clusters are so few that the covariance of the `kept` columns is singular. */
export function fewClustersNotes(design: Design, kept: readonly number[]): string[] {
  const { clusters, weights, intercept } = design;
  if (!clusters) return [];
  const groups = new Set(clusters.filter((_, i) => weights?.[i] !== 0)).size;
  const counted = groups < MANY_CLUSTERS ? kept : kept.filter((j) => !isOfOneCluster(design, j));
  if (groups > counted.length + Number(intercept === "implied")) return [];
  return [`Clustered errors may be far too small: the model has only ${groups} clusters.`];
}

/**
 * A note for each term with coefficients that rest on one cluster. The residuals of that cluster
 * cancel, so its own variation is missing from their errors.
 */
export function loneClusterNotes(design: Design, covariance: Matrix): Fit["termNotes"] {
  return design.clusters && design.terms.flatMap((term) => {
    const lone = columnsOf(term).filter((j) => covariance[j][j] > 0 && isOfOneCluster(design, j));
    if (!lone.length) return [];
    const text = `The clustered errors of ${nameColumns([term], lone)} are too small: ` +
      "each of these coefficients rests on one cluster. `include` can leave the term out of the table.";
    return [{ term: term.name, text }];
  });
}
