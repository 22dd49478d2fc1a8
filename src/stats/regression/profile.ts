/** Profile-likelihood limits for the coefficients of a generalised linear model. */
import type { HeldFit, Surface } from "./held.ts";
import { type GlmPoint, type GlmProblem, type GlmSolution, solveGlm, surfaceOf } from "./irls.ts";
import { profileLimit } from "./profile-limit.ts";

/** The profile of a fit's deviance along each of its kept columns. */
export class LikelihoodProfile {
  readonly #problem: GlmProblem;
  readonly #kept: readonly number[];
  readonly #surface: Surface;
  readonly #dispersion: number;
  readonly #best: Pick<GlmPoint, "coefficients" | "deviance">;

  constructor(problem: GlmProblem, solution: GlmSolution, dispersion: number) {
    this.#kept = solution.step.kept;
    this.#problem = { ...problem, matrix: this.#kept.map((j) => problem.matrix[j]) };
    this.#surface = surfaceOf(problem, solution);
    this.#dispersion = dispersion;
    const coefficients = Float64Array.from(this.#kept, (j) => solution.coefficients[j]);
    this.#best = { coefficients, deviance: this.#surface.at(coefficients).deviance };
  }

  /** The {@link profileLimit} of a column of the problem. */
  limit(column: number, target: number): number {
    const k = this.#kept.indexOf(column);
    if (k < 0) return NaN;
    return profileLimit(
      {
        surface: this.#surface,
        best: this.#best,
        dispersion: this.#dispersion,
        refitInFull: (held, start) => this.#refitInFull(held, start),
      },
      k,
      target,
    );
  }

  /** A full fit with the held column in the offset. */
  #refitInFull(k: number, start: Float64Array): HeldFit | undefined {
    const { matrix, offset } = this.#problem;
    const fit = solveGlm({
      ...this.#problem,
      matrix: matrix.filter((_, j) => j !== k),
      offset: matrix[k].map((x, i) => start[k] * x + (offset?.[i] ?? 0)),
    }, start.filter((_, j) => j !== k));
    if (!fit?.converged) return undefined;
    const coefficients = Float64Array.from([...fit.coefficients].toSpliced(k, 0, start[k]));
    const { score, deviance } = this.#surface.at(coefficients);
    return { coefficients, deviance, pulls: score.slice(k, k + 1) };
  }
}
