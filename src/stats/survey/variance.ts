/** One or more estimates, described so that any design can give their sampling variance. */
export interface Estimator {
  /** The estimates under other weights, or NaN if there are none. Replicate designs call this. */
  estimate(weights: Float64Array): ArrayLike<number>;
  /**
   * For each estimate, each row's weight times the estimate's derivative by that weight:
   * w(x − mean) / Σw for a mean. Linearised designs call this.
   */
  influence(): readonly Float64Array[];
}

/**
 * The sampling design of a domain, which is some or all of a sample's rows. Every array that goes
 * in or comes out has one value for each row of the domain.
 */
export interface SurveyVariance {
  /** How variances are estimated. */
  readonly method: "linearisation" | "replication";
  /** The sampling weights, which must not be written to. */
  readonly weights: Float64Array;
  /**
   * As R's `degf`: the domain's first-stage clusters less its strata, or the rank of its replicate
   * weights less one.
   */
  degreesOfFreedom(): number;
  /** The covariance matrix of the estimates, as an array of rows. */
  covariance(estimator: Estimator): number[][];
  /** The domain of these rows. The rest of the sample still counts towards its variances. */
  subset(rows: Int32Array): SurveyVariance;
}

/** The matrix of Σ factor × a × b over each pair of columns a and b. */
export function crossProducts(columns: readonly Float64Array[], factors: Float64Array): number[][] {
  const products = columns.map(() => columns.map(() => 0));
  columns.forEach((first, i) => {
    for (let j = 0; j <= i; j++) {
      const second = columns[j];
      let sum = 0;
      for (let at = 0; at < factors.length; at++) sum += factors[at] * first[at] * second[at];
      products[i][j] = products[j][i] = sum;
    }
  });
  return products;
}
