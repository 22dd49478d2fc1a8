import { dot, type Matrix } from "../linear/matrix.ts";
import { invertFactored, solveFactored, solveUpperTransposed } from "../linear/triangular.ts";
import { type Likelihood, partialLikelihood } from "./cox-likelihood.ts";
import type { RiskSets } from "./cox-risk-sets.ts";

/** R's rule for stopping: the relative change of the log likelihood. */
const TOLERANCE = 1e-9;
const MOST_STEPS = 70;
const MOST_HALVINGS = 30;
/**
 * The steps on a flat likelihood after which a coefficient that still moves is infinite. A row with
 * an outlying covariate makes it flat too: each step divides that row's pull by about e, and only
 * when the pull is spent do the other rows count.
 */
const MOST_FLAT_STEPS = 20;
/** A coefficient moves while its step changes some log hazard ratio by this much. */
const MOVING = 0.01;
/** Information below this share of its scale is lost in rounding. */
const NEGLIGIBLE = 1e-11;
/** The share of the usual information that stands in for a scale that has underflowed. */
const VANISHED = 1e-20;
/** The growth of a variance in one step that shows it to have no limit. */
const GROWING = 1.5;
/** The growth of a variance, from the usual one, that shows its information to be lost. */
const INFLATED = 1e6;
/** A column has outliers if most of its values lie within this share of its standard deviation. */
const BULK = 0.01;

/** A robust variance under this share of the one that the model implies is rounding error. */
const NOISE = 1e-12;

/** What Newton's method needs of a likelihood. */
export type Derivatives = Pick<
  Likelihood,
  "logLik" | "score" | "information" | "uncentredDiagonal"
>;

/** A maximum of the partial likelihood. All but `kept` are about the kept columns alone. */
export interface CoxSolution<At extends Derivatives = Likelihood> {
  /** The columns that are not collinear, within the risk sets, with those before them. */
  readonly kept: readonly number[];
  readonly coefficients: Float64Array;
  /** The inverse of the information. */
  readonly covariance: Matrix;
  /** The mean weight of an event, if rows have weights. The information grows with it. */
  readonly eventWeight?: number;
  /** Whether a coefficient came to rest. The others are infinite, unless `converged` is false. */
  readonly settled: readonly boolean[];
  readonly converged: boolean;
  /** At zero, and at the coefficients. */
  readonly initial: At;
  readonly final: At;
}

/** A Cholesky decomposition that passes over the columns with no information of their own. */
function factorIndependent({ information, uncentredDiagonal }: Derivatives) {
  const kept: number[] = [];
  const upper: Float64Array[] = [];
  information.forEach((column, j) => {
    const entries = new Float64Array(information.length).map((_, k) => column[kept[k]] ?? 0);
    const factor = solveUpperTransposed(upper, entries);
    const pivot = column[j] - dot(factor, factor);
    if (!(pivot > NEGLIGIBLE * uncentredDiagonal[j])) return;
    factor[kept.length] = Math.sqrt(pivot);
    upper.push(factor);
    kept.push(j);
  });
  return { kept, upper: upper.map((column) => column.slice(0, kept.length)) };
}

/** Whether most of a column's values, apart from its zeros, are smaller than `size`. */
function isMostlyWithin(column: Float64Array, size: number): boolean {
  let balance = 0;
  for (let i = 0; i < column.length; i++) {
    if (column[i]) balance += Math.abs(column[i]) < size ? 1 : -1;
  }
  return balance > 0;
}

/**
 * The Cholesky factor of the usual information, against which a loss of it is judged. It is the
 * factor at zero, with any column that has outliers scaled down towards its other values. At zero
 * an outlier holds nearly all of a column's information, and at the maximum it may hold none.
 */
function usualFactor(initialUpper: Matrix, x: Matrix, events: number): Matrix {
  return initialUpper.map((column, j) => {
    const deviation = Math.sqrt(dot(column, column) / events);
    let scale = 1;
    while (isMostlyWithin(x[j], BULK * scale * deviation)) scale /= 10;
    return column.map((value) => value * scale);
  });
}

/**
 * The Cholesky factor of the information, and the columns that have `lost` all of their own. That
 * happens far along an infinite direction. Such a pivot is raised to just above its rounding error,
 * so that the other coefficients can still be found. Undefined if the information is not finite.
 */
function factorInformation({ information, uncentredDiagonal }: Derivatives, usualUpper: Matrix) {
  const upper: Float64Array[] = [];
  const lost: number[] = [];
  for (const [j, column] of information.entries()) {
    const factor = solveUpperTransposed(upper, column.map((value, k) => k < j ? value : 0));
    const pivot = column[j] - dot(factor, factor);
    if (!Number.isFinite(pivot)) return undefined;
    const usual = dot(usualUpper[j], usualUpper[j]);
    const least = NEGLIGIBLE * Math.min(usual, Math.max(uncentredDiagonal[j], VANISHED * usual));
    if (pivot < Math.max(least, NEGLIGIBLE * usualUpper[j][j] ** 2)) lost.push(j);
    factor[j] = Math.sqrt(Math.max(pivot, least));
    upper.push(factor);
  }
  return { upper: upper as Matrix, lost };
}

function rangeOf(column: Float64Array): number {
  let [least, most] = [Infinity, -Infinity];
  for (let i = 0; i < column.length; i++) {
    least = Math.min(least, column[i]);
    most = Math.max(most, column[i]);
  }
  return most - least;
}

/**
 * The columns that have an estimate, but whose variance in the `robust` covariance is only rounding
 * error. It is judged against the model's own variance, times the mean weight of an event, so that
 * the unit of the weights does not matter.
 */
export function columnsWithoutVariance(
  { kept, settled, covariance, eventWeight = 1 }: Omit<CoxSolution, "initial" | "final">,
  robust: Matrix,
): number[] {
  if (robust === covariance) return [];
  const floor = (j: number) => NOISE * eventWeight * covariance[j][j];
  return kept.filter((_, j) => settled[j] && !(robust[j][j] > floor(j)));
}

/** Maximises Cox's partial likelihood. The columns come from `arrange`. */
export function solveCox(sets: RiskSets, x: Matrix): CoxSolution {
  const events = sets.eventWeights.reduce((sum, weight) => sum + weight, 0);
  const solution = maximiseFromZero(
    (columns, beta) => partialLikelihood(sets, columns, beta),
    x,
    events,
  );
  return { ...solution, eventWeight: events / sets.departed.length };
}

/**
 * Maximises a partial or conditional likelihood by Newton's method from zero, halving a step that
 * does not climb. `events` is the events' total weight. Where the likelihood is monotone (Bryson
 * and Johnson 1981) it goes flat while the steps keep their length, which tells the infinite
 * coefficients.
 *
 * The steps are those of `maximise`, but the end is not. This stops where R's `coxph` does, to give
 * its digits, unless a step still moves some row's hazard. By R's rule alone, `maximise` would stop
 * short when a covariate has an outlier. A search that fails still gives the settled coefficients.
 */
export function maximiseFromZero<At extends Derivatives>(
  likelihood: (x: Matrix, beta: Float64Array) => At,
  x: Matrix,
  events: number,
): CoxSolution<At> {
  let coefficients = new Float64Array(x.length);
  const initial = likelihood(x, coefficients);
  const { kept, upper: initialUpper } = factorIndependent(initial);
  if (kept.length < x.length) {
    const solution = maximiseFromZero(likelihood, kept.map((j) => x[j]), events);
    return { ...solution, kept: solution.kept.map((j) => kept[j]) };
  }

  const ranges = x.map(rangeOf);
  const usualUpper = usualFactor(initialUpper, x, events);
  // With tiny weights the whole log likelihood is far below 1.
  const floor = Math.min(1, events);
  let final = initial;
  const size = () => Math.max(floor, Math.abs(final.logLik));
  let factor = { upper: initialUpper as Matrix, lost: [] as number[] };
  let lastFactor = factor;
  let step = solveFactored(factor.upper, final.score);
  const isMoving = (j: number) => !(Math.abs(step[j]) * ranges[j] < MOVING);

  /** Takes as much of the step as climbs. Returns the relative gain, or NaN if none does. */
  function climb(): number {
    for (let halvings = 0; halvings <= MOST_HALVINGS; halvings++) {
      const trial = coefficients.map((value, j) => value + step[j] / 2 ** halvings);
      const next = likelihood(x, trial);
      const gain = (next.logLik - final.logLik) / size();
      const nextFactor = Number.isFinite(gain) && gain >= -TOLERANCE &&
        factorInformation(next, usualUpper);
      if (!nextFactor) continue;
      [coefficients, final, lastFactor, factor] = [trial, next, factor, nextFactor];
      step = solveFactored(factor.upper, final.score);
      return gain;
    }
    return NaN;
  }

  let flatSteps = 0;
  for (let steps = 0; steps < MOST_STEPS && flatSteps < MOST_FLAT_STEPS; steps++) {
    const gain = climb();
    if (Number.isNaN(gain)) break;
    flatSteps = gain <= TOLERANCE ? flatSteps + 1 : 0;
    if (flatSteps && !kept.some(isMoving)) break;
  }

  const covariance = invertFactored(factor.upper);
  // A coefficient can also stand still because an infinite one has taken away the rows it needs.
  const [earlier, growth] = factor.lost.length
    ? [usualUpper, INFLATED]
    : [lastFactor.upper, GROWING];
  const isDetermined = invertFactored(earlier).map((old, j) =>
    !factor.lost.includes(j) && covariance[j][j] < growth * old[j]
  );
  // A step that had to be cut short also gains little, so the gain that is still to come counts.
  const converged = dot(step, final.score) < 1e3 * TOLERANCE * size();
  const settled = kept.map((j) =>
    !isMoving(j) &&
    isDetermined[j] &&
    (converged || step[j] ** 2 < TOLERANCE ** 2 * covariance[j][j])
  );
  return { kept, coefficients, covariance, settled, converged, initial, final };
}
