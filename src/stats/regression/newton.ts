/** Maximises a concave log-likelihood, and finds the parameters that have no finite best value. */
import { dot, type Matrix } from "../linear/matrix.ts";
import { cholesky, invertFactored, solveFactored } from "../linear/triangular.ts";
import type { Scored } from "./held.ts";

/** A log-likelihood that is concave in its parameters. */
export interface ConcaveLikelihood {
  /** Parameters at which no row's outcome is nearly certain. */
  readonly start: Float64Array;
  /** The deviance is not finite where the parameters are impossible. */
  at(parameters: Float64Array): Scored & { information(): Matrix };
}

/** Where the steps ended. `covariance` and `undetermined` count the free parameters only. */
export interface Maximum extends Scored {
  readonly parameters: Float64Array;
  readonly covariance: Matrix;
  /** The parameters that run off, or that rest only on rows which are predicted perfectly. */
  readonly undetermined: readonly number[];
}

const MOST_STEPS = 100;
/** Where hardly any information is left, a step can be too long by many powers of ten. */
const MOST_HALVINGS = 200;
/** One last step follows when a step promises less than this share of the starting deviance. */
const TOLERANCE = 1e-12;
/** A looser tolerance for late in a search that needs the ridge, whose steps creep to infinity. */
const CREEPING_TOLERANCE = 1e-8;
/** A pivot below this share of its diagonal entry is mostly rounding error. */
const LEAST_PIVOT = 1e-12;
/**
 * The shares of the starting information that are added, in turn, if the information is singular.
 */
const RIDGES = [1e-11, 1e-10, 1e-9, 1e-8];
/** The growth of a variance in the last step that shows it to have no limit. */
const GROWING = 1.2;
/** The growth of a variance, from the start, that under separation shows its rows to be lost. */
const INFLATED = 1e6;

/** Factors the information with the least ridge that outweighs its rounding error. */
function factorWithRidge(information: Matrix, initial: Matrix): Matrix | undefined {
  for (const ridge of RIDGES) {
    const upper = cholesky(
      information.map((column, j) => column.map((v, i) => v + ridge * initial[j][i])),
    );
    if (upper) return upper;
  }
}

/**
 * Newton's method, halving a step that does not climb. Under separation (Albert and Anderson 1984)
 * the likelihood goes flat while each step multiplies some variances by about e, which tells an
 * infinite estimate from a large one. The parameter `held` stays as it is in `from`. Undefined if
 * the steps do not converge.
 *
 * This is the optimiser for any new likelihood that is concave and has an exact information matrix.
 * `solveGlm`, `maximiseFromZero` and `minimise` each say why they cannot use it.
 */
export function maximise(
  likelihood: ConcaveLikelihood,
  from: Float64Array = likelihood.start,
  held?: number,
): Maximum | undefined {
  const free = [...from.keys()].filter((j) => j !== held);
  const freeEntries = (vector: Float64Array) => Float64Array.from(free, (j) => vector[j]);
  const freePart = (matrix: Matrix) => free.map((j) => freeEntries(matrix[j]));
  const origin = likelihood.at(likelihood.start);
  const initial = freePart(origin.information());
  const initialUpper = cholesky(initial, LEAST_PIVOT);
  if (!initialUpper) return undefined;
  const negligible = TOLERANCE * origin.deviance;

  let parameters = from;
  let point = from === likelihood.start ? origin : likelihood.at(from);
  let beforeLastStep: Matrix | undefined;
  for (let steps = 0; steps < MOST_STEPS && Number.isFinite(point.deviance); steps++) {
    const information = point === origin ? initial : freePart(point.information());
    const intact = cholesky(information, LEAST_PIVOT);
    const upper = intact ?? factorWithRidge(information, initial);
    if (!upper) return undefined;
    if (beforeLastStep) {
      const covariance = invertFactored(upper);
      const [before, atStart] = [beforeLastStep, initialUpper].map(invertFactored);
      const isGrowing = (j: number) => covariance[j][j] > GROWING * before[j][j];
      const all = [...free.keys()];
      const isSeparated = !intact || all.some(isGrowing);
      const undetermined = all.filter((j) =>
        isGrowing(j) || isSeparated && covariance[j][j] > INFLATED * atStart[j][j]
      );
      return { parameters, deviance: point.deviance, score: point.score, covariance, undetermined };
    }
    const score = freeEntries(point.score);
    const step = solveFactored(upper, score);
    const isCreeping = !intact && steps > MOST_STEPS / 2;
    const enough = isCreeping ? CREEPING_TOLERANCE * origin.deviance : negligible;
    if (dot(step, score) <= enough) beforeLastStep = upper;
    const [base, ceiling] = [parameters, point.deviance + 100 * negligible];
    for (let halvings = 0; !halvings || !(point.deviance <= ceiling); halvings++) {
      if (halvings === MOST_HALVINGS) return undefined;
      parameters = base.slice();
      for (const [at, j] of free.entries()) parameters[j] += step[at] / 2 ** halvings;
      point = likelihood.at(parameters);
    }
  }
}
