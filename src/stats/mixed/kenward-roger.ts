import { dot, type Matrix, multiply } from "../linear/matrix.ts";
import { cholesky, invertFactored } from "../linear/triangular.ts";
import { countCodes, totalsBy } from "../rows.ts";
import { basisOf, contrastInBasis } from "./basis.ts";

/** A linear model with a random intercept, and its two variances as REML estimates them. */
export interface RandomInterceptModel {
  readonly matrix: Matrix;
  /** Each row's cluster, numbered from 0 without gaps. */
  readonly clusters: Int32Array;
  readonly clusterVariance: number;
  readonly residualVariance: number;
}

/**
 * The covariance V of the rows and its derivatives share their eigenvectors: the mean of each
 * cluster, and the contrasts within it. So any product of them is a function of the size of the
 * cluster, where 0 stands for the contrasts.
 */
type Spectrum = (size: number) => number;

/** For any such product A, its trace and XᵀAX. */
function formsOf(matrix: Matrix, clusters: Int32Array) {
  const sizes = totalsBy(clusters, countCodes(clusters), new Float64Array(clusters.length).fill(1));
  const sums = matrix.map((column) => totalsBy(clusters, sizes.length, column));
  const centred = matrix.map((column, j) =>
    column.map((x, row) => x - sums[j][clusters[row]] / sizes[clusters[row]])
  );
  const within = centred.map((a) => Float64Array.from(centred, (b) => dot(a, b)));
  return {
    trace: (of: Spectrum) =>
      sizes.reduce((total, size) => total + of(size) + (size - 1) * of(0), 0),
    form: (of: Spectrum): Matrix =>
      sums.map((a, j) => {
        const scaled = a.map((sum, cluster) => sum * of(sizes[cluster]) / sizes[cluster]);
        return within[j].map((product, k) => product * of(0) + dot(scaled, sums[k]));
      }),
  };
}

const times = (a: Matrix, b: Matrix): Matrix => b.map((column) => multiply(a, column));

const traceOfProduct = (a: Matrix, b: Matrix): number =>
  times(a, b).reduce((total, column, at) => total + column[at], 0);

function inverse(matrix: Matrix): Matrix | undefined {
  const upper = cholesky(matrix);
  return upper && invertFactored(upper);
}

/**
 * Kenward and Roger's (1997) variance of one combination of the coefficients, which allows for the
 * estimated variances, and its degrees of freedom. Undefined if the two cannot be told apart.
 */
export function kenwardRoger(
  { matrix, clusters, clusterVariance, residualVariance }: RandomInterceptModel,
  contrast: Float64Array,
): { variance: number; df: number } | undefined {
  const basis = basisOf(matrix);
  const inBasis = contrastInBasis(basis, contrast);
  const { trace, form } = formsOf(basis.columns, clusters);
  const precision: Spectrum = (size) => 1 / (1 + size * clusterVariance / residualVariance);
  // V⁻¹ times the derivative of V by each of the two variances.
  const slopes: Spectrum[] = [(size) => size * precision(size), precision];

  // Φ, P and Q are named as in the paper.
  const phi = inverse(form(precision));
  if (!phi) return undefined;
  const p = slopes.map((slope) => form((size) => slope(size) * precision(size)));
  const q = slopes.map((a) =>
    slopes.map((b) => form((size) => a(size) * b(size) * precision(size)))
  );
  const ofVariances = inverse(
    slopes.map((a, i) =>
      Float64Array.from(
        slopes,
        (b, j) =>
          (trace((size) => a(size) * b(size)) - 2 * traceOfProduct(phi, q[i][j]) +
            traceOfProduct(times(phi, p[i]), times(phi, p[j]))) / 2,
      )
    ),
  );
  if (!ofVariances) return undefined;

  const shares = multiply(phi, inBasis);
  const plain = dot(shares, inBasis);
  const pulls = p.map((one) => multiply(one, shares));
  let [bias, spread] = [0, 0];
  ofVariances.forEach((column, i) =>
    column.forEach((weight, j) => {
      bias += weight *
        (dot(shares, multiply(q[i][j], shares)) - dot(pulls[i], multiply(phi, pulls[j])));
      spread += weight * dot(shares, pulls[i]) * dot(shares, pulls[j]);
    })
  );
  return { variance: (plain + 2 * bias) * residualVariance, df: 2 * plain ** 2 / spread };
}
