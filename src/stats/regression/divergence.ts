/** Finds the coefficients of a generalised linear model that have no finite best value. */
import { leastSquares } from "../linear/least-squares.ts";
import { dot, type Matrix, multiply, multiplyTransposed } from "../linear/matrix.ts";
import { condenseRows } from "../linear/qr.ts";
import { solveFactored } from "../linear/triangular.ts";
import { type GlmProblem, type GlmSolution, scoreFactors, scoringStep } from "./irls.ts";

/** The coefficients that have no finite estimate, and the rows that cause it. */
export interface Separation {
  /** The columns whose coefficients the other rows do not determine. */
  readonly columns: readonly number[];
  /** The problem's weights, with 0 for each row that is predicted perfectly. */
  readonly weights: Float64Array;
}

/** A row is suspect if one more step moves it this far, or if its mean is this near its outcome. */
const MOVING = 1e-3;
const SATURATED = 1e-8;
/** The share of a quantity below which it is rounding error. */
const NOISE = 1e-7;

/** The columns that take part in a linear dependence among the rows with weight. */
function undeterminedColumns(matrix: Matrix, weights: Float64Array): number[] {
  const small = condenseRows(matrix, weights);
  const lengths = small.map((column) => Math.sqrt(dot(column, column)));
  const { kept } = leastSquares(small, small[0]);
  const found = new Set<number>();
  small.forEach((column, aliased) => {
    if (kept.includes(aliased)) return;
    found.add(aliased);
    leastSquares(small, column).coefficients.forEach((share, j) => {
      if (Math.abs(share) * lengths[j] > NOISE * lengths[aliased]) found.add(j);
    });
  });
  return [...found].sort((a, b) => a - b);
}

/**
 * The suspect rows that some direction moves towards their outcomes while it moves no other row.
 * The direction is what is left of `change`, a vector Xb, after its fit to the other rows.
 */
function separatedRows(
  matrix: Matrix,
  weights: Float64Array,
  sides: Float64Array,
  suspects: readonly number[],
  change: Float64Array,
): readonly number[] {
  while (suspects.length) {
    const others = weights.map(Math.sign);
    for (const row of suspects) others[row] = 0;
    const { kept, coefficients } = leastSquares(matrix, change, { weights: others });
    if (kept.length === matrix.length) return [];
    const fitted = multiply(matrix, coefficients);
    const moved = suspects.filter((i) =>
      sides[i] * (change[i] - fitted[i]) > NOISE * (1 + Math.abs(change[i]))
    );
    if (moved.length === suspects.length) break;
    suspects = moved;
  }
  return suspects;
}

/**
 * Whether no row can be suspect, as in most fits. The next step is taken with the last one's
 * decomposition, which is quick and gives it to within a few times.
 */
function isAtRest(problem: GlmProblem, solution: GlmSolution, matrix: Matrix): boolean {
  const { means, step: { upper }, converged } = solution;
  if (!converged) return false;
  const scratch = scoreFactors(problem, solution, new Float64Array(means.length));
  const moves = multiply(
    matrix,
    solveFactored(upper, multiplyTransposed(matrix, scratch)),
    scratch,
  );
  for (let i = 0; i < means.length; i++) {
    const isSaturated = Math.abs(means[i]) < SATURATED || Math.abs(means[i] - 1) < SATURATED;
    if (isSaturated || !(Math.abs(moves[i]) < MOVING / 100)) return false;
  }
  return true;
}

/**
 * Complete or quasi-complete separation (Albert and Anderson 1984), and its like for counts: a
 * direction of the coefficients along which the likelihood rises for ever. The last step and the
 * coefficients themselves are tried as that direction and checked row by row, so an estimate that
 * is merely large is not mistaken for one.
 */
export function findSeparation(problem: GlmProblem, solution: GlmSolution): Separation | undefined {
  const { response, weights, link: { limits } } = problem;
  const { kept } = solution.step;
  if (!limits || !kept.length) return undefined;
  const matrix = kept.map((j) => problem.matrix[j]);
  if (isAtRest(problem, solution, matrix)) return undefined;
  const sides = response.map((y, i) => !weights[i] ? 0 : y <= limits[0] ? -1 : +(y >= limits[1]));
  if (!sides.some(Boolean)) return undefined;

  const reached = multiply(problem.matrix, solution.coefficients);
  const { coefficients } = scoringStep({ ...problem, matrix }, solution).step;
  const step = multiply(matrix, coefficients).map((value, i) => value - reached[i]);
  const suspects: number[] = [];
  sides.forEach((side, i) => {
    const isSaturated = Math.abs(solution.means[i] - Math.max(side, 0)) < SATURATED;
    if (side && (side * step[i] > MOVING || isSaturated)) suspects.push(i);
  });
  const rows = [step, reached].flatMap((change) =>
    separatedRows(matrix, weights, sides, suspects, change)
  );
  if (!rows.length) return undefined;
  const rest = weights.slice();
  for (const row of rows) rest[row] = 0;
  return {
    columns: undeterminedColumns(matrix, rest.map(Math.sign)).map((k) => kept[k]),
    weights: rest,
  };
}
