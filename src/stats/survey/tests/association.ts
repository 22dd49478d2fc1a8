/** Design-based tests that the rows and columns of a two-way table are independent. */
import { SummaError } from "../../../core/errors.ts";
import { pchisq } from "../../distributions/distributions.ts";
import { quadraticFormTail } from "../../distributions/quadratic-form.ts";
import { symmetricEigen } from "../../linear/eigen.ts";
import { dot, type Matrix } from "../../linear/matrix.ts";
import { cholesky, solveUpperTransposed } from "../../linear/triangular.ts";
import { rowsWhere, totalsBy } from "../../rows.ts";
import { sum } from "../../sum.ts";
import type { ResultWith } from "../../test-result.ts";
import { fResult } from "../../tests/oneway.ts";
import type { SurveyVariance } from "../variance.ts";
import { domainOf, levelsAt } from "./grouped.ts";
import { noVariance, remainingDf, SINGULAR, type SurveyTestResult, waldStatistic } from "./wald.ts";

const ACTION = "run the design-based test of association";
const RAO_SCOTT = "Pearson’s χ²: Rao & Scott adjustment";
const WALD = "Design-based Wald test of association";

/** Memory grows with the degrees of freedom times the rows, and time with their square. */
const MOST_DF = 500;
/** The time to find eigenvalues grows with the cube of their number. */
const MOST_EIGENVALUES = 100;

/** A weighted table of the complete rows. Its cells are numbered row by row. */
interface CrossTable {
  readonly domain: SurveyVariance;
  readonly cellOfRow: Int32Array;
  readonly width: number;
  readonly total: number;
  /** Each cell's share of the total, and each row's and column's. */
  readonly shares: Float64Array;
  readonly rowShares: Float64Array;
  readonly columnShares: Float64Array;
  /** The row and column of each cell outside the first of either. Each is one degree of freedom. */
  readonly free: readonly (readonly [number, number])[];
}

function crossTable(
  design: SurveyVariance,
  first: Int32Array,
  second: Int32Array,
  mostDf: number,
): CrossTable {
  const { weights } = design;
  const complete = rowsWhere(
    weights.length,
    (row) => first[row] >= 0 && second[row] >= 0 && weights[row] > 0,
  );
  const [rows, columns] = [levelsAt(first, complete), levelsAt(second, complete)];
  const [height, width] = [rows.count, columns.count];
  if (height < 2 || width < 2) {
    throw new SummaError(
      ACTION,
      `it needs counts in at least 2 rows and 2 columns, and they fill ${height} × ${width}.`,
    );
  }
  const df = (height - 1) * (width - 1);
  if (df > mostDf) {
    const found = `the ${height} × ${width} table has ${df} degrees of freedom`;
    throw new SummaError(ACTION, `${found}, and at most ${mostDf} can be tested.`);
  }
  const domain = domainOf(design, complete);
  const cellOfRow = new Int32Array(complete.length);
  for (let at = 0; at < complete.length; at++) {
    cellOfRow[at] = rows.codes[at] * width + columns.codes[at];
  }
  const totals = totalsBy(cellOfRow, height * width, domain.weights);
  const total = totals.reduce((a, b) => a + b);
  const shares = totals.map((cell) => cell / total);
  const cells = Int32Array.from(shares.keys());
  return {
    domain,
    cellOfRow,
    width,
    total,
    shares,
    rowShares: totalsBy(cells.map((cell) => Math.floor(cell / width)), height, shares),
    columnShares: totalsBy(cells.map((cell) => cell % width), width, shares),
    free: Array.from(
      { length: df },
      (_, at) => [1 + Math.floor(at / (width - 1)), 1 + at % (width - 1)],
    ),
  };
}

/**
 * The covariance of linear combinations of the cells' shares, or of their totals over the total.
 */
function covarianceOf(
  { domain, cellOfRow, total, shares }: CrossTable,
  combinations: Matrix,
  of: "shares" | "totals",
): number[][] {
  return domain.covariance({
    estimate(weights) {
      const totals = totalsBy(cellOfRow, shares.length, weights);
      const base = of === "shares" ? totals.reduce((a, b) => a + b) : total;
      return combinations.map((combination) => dot(combination, totals) / base);
    },
    influence: () =>
      combinations.map((combination) => {
        const centre = of === "shares" ? dot(combination, shares) : 0;
        const { weights } = domain;
        const column = new Float64Array(weights.length);
        for (let row = 0; row < weights.length; row++) {
          column[row] = weights[row] * (combination[cellOfRow[row]] - centre) / total;
        }
        return column;
      }),
  });
}

/**
 * A symmetric matrix whose eigenvalues are the generalised design effects for a sample of 1, with
 * its trace and Satterthwaite's degrees of freedom. It is similar to (CᵀP⁻¹C)⁻¹ CᵀP⁻¹VP⁻¹C, for
 * interaction contrasts C and shares P with covariance V (Rao and Scott 1984). As in R, P⁻¹ is 0
 * for an empty cell.
 */
function designEffects(table: CrossTable): { effects: Matrix; trace: number; effectiveDf: number } {
  const { shares, width, free } = table;
  const contrasts = free.map(([row, column]) => {
    const contrast = new Float64Array(shares.length);
    contrast[0] = contrast[row * width + column] = 1;
    contrast[column] = contrast[row * width] = -1;
    return contrast;
  });
  const scaled = contrasts.map((contrast) =>
    contrast.map((sign, cell) => shares[cell] ? sign / shares[cell] : 0)
  );
  const simple = scaled.map((a) => Float64Array.from(contrasts, (b) => dot(a, b)));
  const upper = cholesky(simple, SINGULAR);
  if (!upper) throw new SummaError(ACTION, "too many cells of the table are empty.");
  const half = covarianceOf(table, scaled, "shares")
    .map((column) => solveUpperTransposed(upper, Float64Array.from(column)));
  const effects = half.map((_, row) =>
    solveUpperTransposed(upper, Float64Array.from(half, (column) => column[row]))
  );
  const trace = sum(effects.map((column, at) => column[at]));
  if (!(trace > SINGULAR ** 2)) throw noVariance(ACTION);
  const squares = sum(effects.map((column) => dot(column, column)));
  return { effects, trace, effectiveDf: trace ** 2 / squares };
}

/** Pearson's statistic for a sample of 1. */
function meanSquareContingency({ shares, rowShares, columnShares, width }: CrossTable): number {
  return shares.reduce((total, share, cell) => {
    const expected = rowShares[Math.floor(cell / width)] * columnShares[cell % width];
    return total + (share - expected) ** 2 / expected;
  }, 0);
}

/** Wald's statistic for the free cells' totals less those that independence predicts. */
function waldOfResiduals(table: CrossTable): number {
  const { shares, rowShares, columnShares, width, free } = table;
  const residuals = Float64Array.from(
    free,
    ([row, column]) => shares[row * width + column] - rowShares[row] * columnShares[column],
  );
  const gradients = free.map(([row, column]) =>
    shares.map((_, cell) =>
      (Number(Math.floor(cell / width) === row) - rowShares[row]) *
      (Number(cell % width === column) - columnShares[column])
    )
  );
  const covariance = covarianceOf(table, gradients, "totals");
  if (!covariance.every((row, at) => row[at] > SINGULAR ** 2)) throw noVariance(ACTION);
  return waldStatistic(residuals, covariance, ACTION);
}

/**
 * Tests the association of two sets of codes, in which a negative one is missing, as R's
 * `svychisq`. "F" is Rao and Scott's (1984) second-order correction of Pearson's statistic. "Chisq"
 * gives that statistic uncorrected, with the p-value of their first-order correction. "Wald" is the
 * test of Koch, Freeman and Freeman (1975), and "adjWald" has Thomas and Rao's (1987) degrees of
 * freedom. As in R, the design's degrees of freedom and size count the rows with missing values
 * too.
 */
export function svyChisqTest(
  design: SurveyVariance,
  rows: Int32Array,
  columns: Int32Array,
  statistic: "F" | "Chisq" | "Wald" | "adjWald" = "F",
): SurveyTestResult {
  const table = crossTable(design, rows, columns, MOST_DF);
  const df = table.free.length;
  const designDf = remainingDf(design, 0, ACTION);
  if (statistic === "Wald" || statistic === "adjWald") {
    const denominator = statistic === "Wald" ? designDf : remainingDf(design, df - 1, ACTION);
    return fResult(waldOfResiduals(table) / df * denominator / designDf, df, denominator, WALD);
  }
  const { trace, effectiveDf } = designEffects(table);
  const contingency = meanSquareContingency(table);
  if (statistic === "F") {
    return fResult(contingency / trace, effectiveDf, effectiveDf * designDf, RAO_SCOTT);
  }
  return {
    statistic: design.weights.length * contingency,
    parameter: df,
    "p.value": pchisq(contingency * df / trace, df, { upper: true }),
    method: RAO_SCOTT,
  };
}

/**
 * Refers Pearson's statistic to its asymptotic distribution, a sum of chi-squared variables
 * weighted by the design effects: as `svychisq` does with "lincom" or "saddlepoint". As there, only
 * a linearised design allows for the degrees of freedom of its variance.
 */
export function svyQuadraticFormTest(
  design: SurveyVariance,
  rows: Int32Array,
  columns: Int32Array,
  tail: "exact" | "saddlepoint",
): ResultWith<"statistic" | "p.value"> {
  const table = crossTable(design, rows, columns, MOST_EIGENVALUES);
  const designDf = remainingDf(design, 0, ACTION);
  const { effects, effectiveDf } = designEffects(table);
  const weights = symmetricEigen(effects).map(({ value }) => Math.max(0, value));
  const contingency = meanSquareContingency(table);
  const df = design.method === "linearisation" ? effectiveDf * designDf : Infinity;
  return {
    statistic: design.weights.length * contingency,
    "p.value": quadraticFormTail(contingency, weights, df, tail),
    method: `Pearson’s χ²: ${
      tail === "exact" ? "asymptotic exact distribution" : "saddlepoint approximation"
    }`,
  };
}
