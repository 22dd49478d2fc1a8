import type { Matrix } from "../../stats/linear/matrix.ts";
import { columnsWithoutVariance, type CoxSolution } from "../../stats/survival/cox.ts";
import type { Design } from "../design/design.ts";
import { spreadCovariance } from "../fit/inference.ts";
import { collinearColumns, nameColumns, troubleNotes } from "../fit/trouble.ts";

/**
 * A maximum of a partial likelihood in all the columns of its design, with a note for each estimate
 * or variance that is NaN. `keptCovariance` is of the columns that were kept. Where it is robust it
 * may be mere rounding error, for the `cause` that the note then gives. `separating` names the
 * columns that are known to be infinite even if the fit did not converge.
 */
export function coxEstimates(
  design: Design,
  solution: Omit<CoxSolution, "initial" | "final"> & { readonly separating?: readonly number[] },
  keptCovariance: Matrix,
  cause = "the residuals cancel, as when every row has the event at the same time",
): { estimates: number[]; covariance: Matrix; withoutVariance: number[]; notes: string[] } {
  const { terms, matrix } = design;
  const { kept, settled, converged, coefficients, separating = [] } = solution;
  const unsettled = kept.filter((_, j) => !settled[j]);
  const isInfinite = (column: number) => converged || separating.includes(column);
  const covariance = spreadCovariance(keptCovariance, kept, matrix.length);
  const withoutVariance = columnsWithoutVariance(solution, keptCovariance);
  for (const j of withoutVariance) covariance[j][j] = NaN;
  const names = nameColumns(terms, withoutVariance);
  return {
    estimates: matrix.map((_, column) => {
      const j = kept.indexOf(column);
      return settled[j] ? coefficients[j] : NaN;
    }),
    covariance,
    withoutVariance,
    notes: [
      ...troubleNotes(terms, {
        collinear: collinearColumns(design, kept),
        separating: unsettled.filter(isInfinite),
        unconverged: unsettled.filter((column) => !isInfinite(column)),
      }),
      ...names ? [`There is no standard error for ${names}: ${cause}.`] : [],
    ],
  };
}
