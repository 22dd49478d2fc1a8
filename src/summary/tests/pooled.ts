import { SummaError } from "../../core/errors.ts";
import { is } from "../../core/options.ts";
import { inEach, uniteNotes } from "../../data/imputations.ts";
import type { Groups } from "../../engine/source.ts";
import { type MeanDifference, meanDifference } from "../../stats/mean-difference.ts";
import { average, poolChiSquared, poolScalar, poolWald } from "../../stats/pool.ts";
import { checkSamples, checkSpread, pooledVariance } from "../../stats/sample-checks.ts";
import { smdFromMoments } from "../../stats/smd.ts";
import type { TestResult } from "../../stats/test-result.ts";
import { isContinuous } from "../variables/variable.ts";
import { Comparison, momentsOf, presentCounts } from "./comparison.ts";
import { UNCORRECTED_CHISQ_TEST } from "./counts.ts";
import { MARGINAL_MEANS } from "./marginal-means.ts";
import { ANCOVA } from "./means.ts";
import { firstTwo, type Procedure } from "./procedure.ts";
import { KRUSKAL_TEST } from "./ranks.ts";
import { waldResult } from "./wald.ts";

/** An estimate in one imputation, with the degrees of freedom of its standard error. */
type Estimated = Omit<MeanDifference, "deviation">;

/** An estimate by Rubin's rules, with its t test and interval. */
export function pooledEstimate(
  each: readonly Estimated[],
  confLevel: number,
): Omit<TestResult, "method"> {
  const pooled = poolScalar(
    each.map(({ estimate }) => estimate),
    each.map(({ standardError }) => standardError ** 2),
    average(each.map(({ df }) => df)),
  );
  return { ...waldResult(pooled, confLevel), parameter: pooled.df };
}

const ACTION = "compare";

/** The same comparison, of the groups of one imputation. */
function comparisonIn(groups: Groups, { variable, setup }: Comparison, uses: Procedure["uses"]) {
  const { name, type, holdsNumbers } = variable;
  const moments = momentsOf(groups, holdsNumbers ? [variable] : []);
  const ranks = groups.rank(holdsNumbers && uses === "ranks" ? [name] : []);
  const sizes = isContinuous(type)
    ? moments.get(name)!.map(({ count }) => count)
    : presentCounts(groups, name);
  return new Comparison(variable, { ...setup, groups }, sizes, {
    moments,
    ranks: new Map(ranks.map((sums) => [name, sums])),
  });
}

/** Analyses each imputation. All must have values in the same groups. */
function analyseEach<Result>(
  comparison: Comparison,
  analyse: (imputed: Comparison) => Result,
  uses?: Procedure["uses"],
): Result[] {
  return inEach(comparison.setup.groups.imputations!, (groups) => {
    const imputed = comparisonIn(groups, comparison, uses);
    if (imputed.comparedGroups.length === comparison.comparedGroups.length) return analyse(imputed);
    throw new SummaError(ACTION, "a group has no values, and it needs some in every imputation.");
  });
}

/** Each group's mean less the first's, with their covariance under a common variance. */
function contrastsOfMeans(imputed: Comparison) {
  const samples = imputed.moments();
  checkSamples(samples, 1, ACTION);
  const { variance, df } = pooledVariance(samples, ACTION);
  checkSpread(Math.sqrt(variance), samples, ACTION);
  const [first, ...others] = samples;
  const covariance = others.map(({ count }, j) =>
    Float64Array.from(others, (_, k) => variance / first.count + (j === k ? variance / count : 0))
  );
  return { values: others.map(({ mean }) => mean - first.mean), covariance, df };
}

const estimateOf = (result: TestResult): Estimated & Pick<TestResult, "method"> => ({
  estimate: result.estimate!,
  standardError: result["std.error"]!,
  df: result.parameter ?? Infinity,
  method: result.method,
});

/** A test with a chi-squared statistic, pooled by D2. */
function pooledChiSquared({ run, allLevels, uses }: Procedure): Procedure {
  return {
    manyGroups: true,
    allLevels,
    pooledBy: "D2",
    run(comparison) {
      const each = analyseEach(comparison, (imputed) => run(imputed, {}), uses);
      const [{ parameter, method }] = each;
      if (each.some((result) => result.parameter !== parameter)) {
        throw new SummaError(ACTION, "a level occurs in only some imputations. Merge rare levels.");
      }
      const [warning] = uniteNotes(each.map(({ warning }) => warning ? [warning] : []));
      return {
        ...poolChiSquared(each.map(({ statistic }) => statistic!), parameter!),
        method,
        ...warning && { warning },
      };
    },
  };
}

/** The difference in means, pooled over imputations. */
export const POOLED_T_TEST: Procedure = {
  estimates: "difference",
  pooledBy: "Rubin’s rules",
  args: { varEqual: is.boolean },
  run(comparison, { varEqual }) {
    const each = analyseEach(comparison, (imputed) => {
      const [first, second] = imputed.moments();
      return meanDifference(first, second, Boolean(varEqual), ACTION);
    });
    const method = varEqual ? "Two Sample t-test" : "Welch Two Sample t-test";
    return { ...pooledEstimate(each, comparison.setup.confLevel), method };
  },
};

/** Kruskal and Wallis's test, pooled over imputations. */
export const POOLED_KRUSKAL_TEST: Procedure = pooledChiSquared(KRUSKAL_TEST);

/**
 * The rank sum test, pooled. With two groups, Kruskal and Wallis's statistic is the square of
 * Wilcoxon's z.
 */
export const POOLED_RANK_SUM_TEST: Procedure = {
  pooledBy: "D2",
  run: (comparison) => ({
    ...POOLED_KRUSKAL_TEST.run(comparison, {}),
    method: "Wilcoxon rank sum test",
  }),
};

/** Pearson's chi-squared test, pooled over imputations. */
export const POOLED_CHISQ_TEST: Procedure = pooledChiSquared(UNCORRECTED_CHISQ_TEST);

/** The one-way analysis of variance, pooled over imputations. */
export const POOLED_ANOVA: Procedure = {
  manyGroups: true,
  pooledBy: "D1",
  run(comparison) {
    const each = analyseEach(comparison, contrastsOfMeans);
    return { ...poolWald(each, average(each.map(({ df }) => df))), method: "One-way ANOVA" };
  },
};

/** A model's difference between two groups, pooled by Rubin's rules. */
function pooledDifference({ manyGroups: _, run, ...procedure }: Procedure): Procedure {
  return {
    ...procedure,
    pooledBy: "Rubin’s rules",
    run(comparison) {
      const each = analyseEach(comparison, (imputed) => run(imputed, {}));
      const [warning] = uniteNotes(each.map(({ warning }) => warning ? [warning] : []));
      return {
        ...pooledEstimate(each.map(estimateOf), comparison.setup.confLevel),
        method: each[0].method,
        ...warning && { warning },
      };
    },
  };
}

/** The adjusted difference in means, pooled over imputations. */
export const POOLED_ANCOVA: Procedure = pooledDifference(ANCOVA);

/** The difference of marginal means, pooled over imputations. */
export const POOLED_MARGINAL_MEANS: Procedure = pooledDifference(MARGINAL_MEANS);

/** The standardised mean difference, pooled over imputations. */
export const POOLED_SMD: Procedure = {
  estimates: "effect size",
  pooledBy: "Rubin’s rules",
  run(comparison) {
    if (comparison.variable.type === "categorical") {
      throw new SummaError(
        ACTION,
        "the difference of a categorical variable has no sign, so it is not pooled.",
      );
    }
    const each = analyseEach(
      comparison,
      (imputed) => estimateOf(smdFromMoments(...firstTwo(imputed.moments()), {})),
    );
    const { statistic: _, parameter: _df, "p.value": _p, ...pooled } = pooledEstimate(
      each,
      comparison.setup.confLevel,
    );
    return { ...pooled, method: each[0].method };
  },
};
