/**
 * The random part of a linear predictor, ZΛu, in the notation of Bates, Mächler, Bolker and Walker
 * (2015). u is standard normal, and Λ repeats a lower triangle of parameters θ for each cluster.
 * No model changes when a column of a triangle changes its sign, so a variance of 0 is no boundary.
 */
import { addMultiple, dot, type Matrix } from "../linear/matrix.ts";
import {
  entryAt,
  factorPattern,
  factorSparse,
  invertSparse,
  solveSparse,
  type SparsePattern,
} from "../linear/sparse-cholesky.ts";
import { basisOf } from "./basis.ts";

/** Some correlated effects that each cluster of a grouping has. */
export interface RandomTerm {
  /** Each row's cluster, from 0. */
  readonly codes: Int32Array;
  readonly clusterCount: number;
  /** What each effect multiplies: a column of ones for an intercept. None may be aliased. */
  readonly matrix: Matrix;
}

/** One effect of a term: its value in each row, and that row's index into u. */
interface Effect {
  readonly values: Float64Array;
  readonly indices: Int32Array;
  /** Its index into u for the first cluster, the step to the next, and the end. */
  readonly first: number;
  readonly stride: number;
  readonly end: number;
}

/** I + ΛᵀZᵀWZΛ, factored: the precision of u given the outcomes. */
export interface Precision {
  readonly logDeterminant: number;
  solve(vector: Float64Array): Float64Array;
  /** The variance of each row's ZΛu given the outcomes, and the log determinant's slopes in θ. */
  sensitivity(): { rowVariances: Float64Array; slopes: Float64Array };
}

/** As lme4's `isSingular`: an SD below this, relative to the residual one, counts as 0. */
const SINGULAR = 1e-4;

/** Z and Λ of some terms, with the sparse pattern that all their precisions share. */
export class RandomEffects {
  /** The length of u. */
  readonly size: number;
  /** The θ of independent effects with an SD of 1. */
  readonly start: Float64Array;
  readonly #effects: Effect[] = [];
  /** For each θ: its term, and the effects of its row and its column in Λ. */
  readonly #cells: { term: number; row: number; column: number }[] = [];
  readonly #terms: { firstEffect: number; contrasts: Matrix }[] = [];
  readonly #pattern: SparsePattern;
  /** For each two effects, the entry of the precision that each row adds to. */
  readonly #pairs: { a: number; b: number; entries: Int32Array }[];

  constructor(terms: readonly RandomTerm[]) {
    // With the most clusters first, nested terms fill in nothing, and crossed ones only the last.
    const order = [...terms.keys()].sort((a, b) => terms[b].clusterCount - terms[a].clusterCount);
    let size = 0;
    for (const term of order) {
      const { codes, clusterCount, matrix } = terms[term];
      const { columns, contrasts } = basisOf(matrix);
      const [firstEffect, stride] = [this.#effects.length, columns.length];
      const end = size + stride * clusterCount;
      columns.forEach((values, at) => {
        const first = size + at;
        const indices = codes.map((code) => first + code * stride);
        const row = this.#effects.push({ values, indices, first, stride, end }) - 1;
        for (let column = firstEffect; column <= row; column++) {
          this.#cells.push({ term, row, column });
        }
      });
      this.#terms[term] = { firstEffect, contrasts };
      size = end;
    }
    this.size = size;
    this.start = Float64Array.from(this.#cells, ({ row, column }) => Number(row === column));

    const indices = this.#effects.map((effect) => effect.indices);
    const pairs = indices.flatMap((_, a) => indices.slice(0, a + 1).map((_, b) => ({ a, b })));
    const below = Array.from({ length: size }, () => new Set<number>());
    for (const { a, b } of pairs) {
      if (a !== b) indices[b].forEach((index, row) => below[index].add(indices[a][row]));
    }
    const pattern = this.#pattern = factorPattern(below);
    this.#pairs = pairs.map(({ a, b }) => (
      { a, b, entries: indices[b].map((index, row) => entryAt(pattern, index, indices[a][row])) }
    ));
  }

  /** Adds Zb to a value for each row, and returns those. */
  addToRows(b: Float64Array, rows: Float64Array): Float64Array {
    for (const { values, indices } of this.#effects) {
      for (let i = 0; i < rows.length; i++) rows[i] += values[i] * b[indices[i]];
    }
    return rows;
  }

  /** Zᵀ times a value for each row, or ZᵀW if there are weights. */
  sumByCluster(rows: Float64Array, weights?: Float64Array): Float64Array {
    const sums = new Float64Array(this.size);
    for (const { values, indices } of this.#effects) {
      for (let i = 0; i < rows.length; i++) {
        sums[indices[i]] += values[i] * rows[i] * (weights ? weights[i] : 1);
      }
    }
    return sums;
  }

  /** Λ times a vector, or Λᵀ. */
  scale(theta: Float64Array, vector: Float64Array, form?: "transposed"): Float64Array {
    const product = new Float64Array(this.size);
    this.#cells.forEach(({ row, column }, k) => {
      const { first, stride, end } = this.#effects[form ? column : row];
      const shift = form ? row - column : column - row;
      for (let at = first; at < end; at += stride) product[at] += theta[k] * vector[at + shift];
    });
    return product;
  }

  /** The slopes in θ of aᵀΛb. */
  slopes(a: Float64Array, b: Float64Array): Float64Array {
    return Float64Array.from(this.#cells, ({ row, column }) => {
      const { first, stride, end } = this.#effects[row];
      let sum = 0;
      for (let at = first; at < end; at += stride) sum += a[at] * b[at + column - row];
      return sum;
    });
  }

  /** The precision at some θ, as a function of the rows' weights. */
  precisionAt(theta: Float64Array): (weights: Float64Array) => Precision {
    const pattern = this.#pattern;
    const scaled = this.#effects.map(({ values }) => new Float64Array(values.length));
    this.#cells.forEach(({ row, column }, k) => {
      addMultiple(scaled[column], theta[k], this.#effects[row].values);
    });
    return (weights) => {
      const factor = new Float64Array(pattern.rows.length);
      for (let j = 0; j < this.size; j++) factor[pattern.starts[j]] = 1;
      for (const { a, b, entries } of this.#pairs) {
        const [x, y] = [scaled[a], scaled[b]];
        for (let i = 0; i < entries.length; i++) factor[entries[i]] += weights[i] * x[i] * y[i];
      }
      return {
        logDeterminant: factorSparse(pattern, factor),
        solve: (vector) => solveSparse(pattern, factor, vector),
        sensitivity: () => this.#sensitivity(invertSparse(pattern, factor), scaled, weights),
      };
    };
  }

  #sensitivity(inverse: Float64Array, scaled: Matrix, weights: Float64Array) {
    // The inverse times each row of ZΛ, at that row's own effects.
    const solved = scaled.map(({ length }) => new Float64Array(length));
    for (const { a, b, entries } of this.#pairs) {
      for (const [to, from] of a === b ? [[a, a]] : [[a, b], [b, a]]) {
        const [sums, x] = [solved[to], scaled[from]];
        for (let i = 0; i < entries.length; i++) sums[i] += inverse[entries[i]] * x[i];
      }
    }
    const rowVariances = new Float64Array(weights.length);
    solved.forEach((sums, a) => {
      for (let i = 0; i < sums.length; i++) {
        rowVariances[i] += sums[i] * scaled[a][i];
        sums[i] *= weights[i];
      }
    });
    const slopes = Float64Array.from(
      this.#cells,
      ({ row, column }) => 2 * dot(this.#effects[row].values, solved[column]),
    );
    return { rowVariances, slopes };
  }

  /** Λu by term: for each column of its matrix, the effect of each cluster. */
  byCluster(theta: Float64Array, mode: Float64Array): Matrix[] {
    const scaled = this.scale(theta, mode);
    return this.#terms.map(({ firstEffect, contrasts }) => {
      const { first, stride, end } = this.#effects[firstEffect];
      return contrasts.map((contrast) =>
        new Float64Array((end - first) / stride).map((_, cluster) =>
          contrast.reduce((sum, share, k) => sum + share * scaled[first + cluster * stride + k], 0)
        )
      );
    });
  }

  /** What some θ says of each term, in units of the residual SD. */
  describe(theta: Float64Array): TermVariance[] {
    return this.#terms.map(({ firstEffect, contrasts }, index) => {
      const triangle = contrasts.map(({ length }) => new Float64Array(length));
      this.#cells.forEach(({ term, row, column }, k) => {
        if (term !== index) return;
        triangle[column - firstEffect][row - firstEffect] = theta[k];
      });
      const isSingular = triangle.some((column, j) => Math.abs(column[j]) < SINGULAR);
      const kept = triangle.filter((column) => Math.hypot(...column) >= SINGULAR);
      const loadings = contrasts.map((row) => Float64Array.from(kept, (one) => dot(row, one)));
      return {
        covariance: loadings.map((a) => Float64Array.from(loadings, (b) => dot(a, b))),
        meanVariance: kept.reduce((sum, column) => sum + dot(column, column), 0),
        isSingular,
      };
    });
  }
}

/** The estimated distribution of a term's effects. */
export interface TermVariance {
  readonly covariance: Matrix;
  /** The variance that it adds to a row's linear predictor, averaged over the rows. */
  readonly meanVariance: number;
  /** Whether a variance is 0, or one effect is a combination of the others. */
  readonly isSingular: boolean;
}
