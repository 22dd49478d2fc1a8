import { SummaError } from "../../core/errors.ts";
import { checkOptions, is, type Rules } from "../../core/options.ts";
import { pnorm, qnorm } from "../distributions/distributions.ts";
import { exactCommonOdds } from "../fisher/stratified.ts";
import { twoByTwo } from "../fisher/two-by-two.ts";
import { quadraticForm } from "../linear/triangular.ts";
import { sum } from "../sum.ts";
import { toCountGrid, toItems } from "../test-input.ts";
import {
  type Alternative,
  DEFAULT_CONF_LEVEL,
  limitsFor,
  pValueFor,
  type ResultWith,
  tailArea,
  TEST_RULES,
  type TestResult,
} from "../test-result.ts";
import { chisqResult } from "./chisq.ts";

/**
 * The options of {@link mantelhaenTest}. All are for 2 × 2 tables.
 *
 * @example
 * ```ts
 * import { type MantelhaenOptions, mantelhaenTest } from "@summa/tables";
 *
 * const options: MantelhaenOptions = { exact: true, alternative: "greater" };
 * console.log(mantelhaenTest([[[3, 3], [0, 6]], [[6, 0], [2, 4]]], options));
 * ```
 */
export interface MantelhaenOptions {
  /** "less" says that the common odds ratio is under 1. Default: "two.sided". */
  readonly alternative?: Alternative;
  /** The level of the odds ratio's interval. Default: 0.95. */
  readonly confLevel?: number;
  /** Whether the chi-squared statistic is corrected for continuity. Default: true. */
  readonly correct?: boolean;
  /**
   * Whether the test, the odds ratio and its interval are exact, given the margins. Default: false.
   */
  readonly exact?: boolean;
}

type Stratum = readonly (readonly number[])[];

const ACTION = "run the Mantel-Haenszel test";
const RULES: Rules<MantelhaenOptions> = { ...TEST_RULES, correct: is.boolean, exact: is.boolean };

function marginsOf(table: Stratum) {
  const rows = table.map((row) => sum([...row]));
  const columns = (table[0] ?? []).map((_, j) => sum(table.map((row) => row[j])));
  return { rows, columns, total: sum(rows) };
}

/** Whether a table's margins leave its cells any freedom. Only then does it bear on the test. */
function isInformative(table: Stratum): boolean {
  const { rows, columns } = marginsOf(table);
  return [rows, columns].every((totals) => totals.filter(Boolean).length > 1);
}

/** A checked copy of the tables, without the rows and columns that are empty in all of them. */
function toStrata(tables: Iterable<Iterable<Iterable<number>>>): Stratum[] {
  const given = toItems(tables, "tables of counts", ACTION).map((one) => toCountGrid(one, ACTION));
  const shapes = given.map((table) => `${table.length} × ${table[0]?.length ?? 0}`);
  const odd = shapes.find((shape) => shape !== shapes[0]);
  if (odd) {
    const found = `the first table is ${shapes[0]} and another ${odd}`;
    throw new SummaError(ACTION, `${found}; all need the same shape.`);
  }
  if (!given.some(isInformative)) {
    throw new SummaError(
      ACTION,
      "it needs a table with counts in 2 rows and 2 columns, and has none.",
    );
  }
  const margins = given.map(marginsOf);
  const [rows, columns] = (["rows", "columns"] as const).map((side) =>
    [...margins[0][side].keys()].filter((at) => margins.some((margin) => margin[side][at]))
  );
  return given.map((table) => rows.map((i) => columns.map((j) => table[i][j])));
}

/**
 * The excess of each free cell over its expectation, summed over the strata, with the covariance
 * of these sums under independence.
 */
function excessOf(strata: readonly Stratum[]) {
  const cells = strata[0].slice(1).flatMap((row, i) => row.slice(1).map((_, j) => [i, j]));
  const excess = new Float64Array(cells.length);
  const covariance = cells.map(() => new Float64Array(cells.length));
  for (const table of strata.filter(isInformative)) {
    const { rows, columns, total } = marginsOf(table);
    const spread = (totals: number[], a: number, b: number) =>
      totals[a] * ((a === b ? total : 0) - totals[b]) / total;
    cells.forEach(([i, j], at) => {
      excess[at] += (table[i][j] * total - rows[i] * columns[j]) / total;
      cells.forEach(([k, l], other) => {
        covariance[at][other] += spread(rows, i, k) * spread(columns, j, l) / (total - 1);
      });
    });
  }
  return { excess, covariance };
}

/** Mantel and Haenszel's odds ratio, with the limits of Robins, Breslow and Greenland (1986). */
function commonOdds(
  strata: readonly Stratum[],
  alternative: Alternative,
  confLevel: number,
): Partial<TestResult> {
  const terms = strata.filter(isInformative).map(([[a, b], [c, d]]) => {
    const total = a + b + c + d;
    return { r: a * d / total, s: b * c / total, p: (a + d) / total, q: (b + c) / total };
  });
  const [R, S] = [sum(terms.map(({ r }) => r)), sum(terms.map(({ s }) => s))];
  const estimate = R / S;
  if (!R || !S) {
    const warning = `An odds ratio of ${R ? "∞" : 0} has no interval, except with \`exact: true\`.`;
    return { estimate, warning };
  }
  const variance = sum(terms.map(({ r, s, p, q }) => (p / R + q / S) * (r / R + s / S) / 2));
  const z = qnorm(tailArea(alternative, confLevel), { upper: true });
  const factor = Math.exp(z * Math.sqrt(variance));
  return {
    estimate,
    ...limitsFor(alternative, estimate / factor, estimate * factor, [0, Infinity]),
  };
}

/** The test of general association (Landis, Heyman and Koch 1978). */
function generalTest(strata: readonly Stratum[], options: MantelhaenOptions) {
  const [unusable] = Object.entries(options).find(([, value]) => value && value !== "two.sided") ??
    [];
  if (unusable) {
    const shape = `${strata[0].length} × ${strata[0][0].length}`;
    throw new SummaError(ACTION, `\`${unusable}\` is for 2 × 2 tables, and these are ${shape}.`);
  }
  const { excess, covariance } = excessOf(strata);
  const statistic = quadraticForm(covariance, excess, 1e-12);
  if (statistic === undefined) {
    throw new SummaError(
      ACTION,
      "some rows or columns never meet the others within a stratum. Merge rare levels.",
    );
  }
  return chisqResult(statistic, excess.length, "Cochran-Mantel-Haenszel test");
}

/**
 * The Cochran-Mantel-Haenszel test that rows and columns are independent within each stratum, as
 * R's `mantelhaen.test`. `tables` has a table of counts for each stratum, all of one shape. Tables
 * of 2 × 2 also get their common odds ratio and its interval. Rows and columns that are empty in
 * all strata are left out.
 *
 * @example
 * ```ts
 * import { mantelhaenTest } from "@summa/tables";
 *
 * const bySite = [[[11, 25], [10, 27]], [[16, 4], [22, 10]], [[14, 5], [7, 12]]];
 * const result = mantelhaenTest(bySite);
 * console.log(result.estimate, result["conf.low"], result["conf.high"], result["p.value"]);
 * ```
 */
export function mantelhaenTest(
  tables: Iterable<Iterable<Iterable<number>>>,
  options: MantelhaenOptions = {},
): ResultWith<"statistic" | "p.value"> {
  const given = checkOptions(ACTION, options, RULES);
  const strata = toStrata(tables);
  if (strata[0].length > 2 || strata[0][0].length > 2) return generalTest(strata, given);

  const { alternative = "two.sided", confLevel = DEFAULT_CONF_LEVEL, exact, correct = !exact } =
    given;
  if (exact) {
    if (correct) throw new SummaError(ACTION, "an exact test has no use for `correct`.");
    return {
      ...exactCommonOdds(strata.map(twoByTwo), alternative, confLevel),
      method: "Exact conditional test of independence in 2 × 2 × k tables",
    };
  }
  const { excess: [excess], covariance: [[variance]] } = excessOf(strata);
  const correction = correct && Math.abs(excess) >= 0.5 ? 0.5 : 0;
  const z = (excess - Math.sign(excess) * correction) / Math.sqrt(variance);
  return {
    ...commonOdds(strata, alternative, confLevel),
    statistic: z * z,
    parameter: 1,
    "p.value": pValueFor(alternative, pnorm(z), pnorm(-z)),
    method: `Mantel-Haenszel chi-squared test ${
      correction ? "with" : "without"
    } continuity correction`,
  };
}
