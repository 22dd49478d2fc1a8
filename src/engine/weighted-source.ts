import { SummaError } from "../core/errors.ts";
import { indexOfLevel, type Value } from "../core/values.ts";
import { type Categories, categoriesOf } from "../data/columns/categories.ts";
import { MISSING } from "../data/columns/column.ts";
import { membership, rowsOf } from "../data/columns/grouping.ts";
import { numericValues } from "../data/columns/numbers.ts";
import { columnOf, type Frame } from "../data/frame.ts";
import { subDesign, type SurveyDesign, varianceOf } from "../data/survey/design.ts";
import type { RankSums } from "../stats/ranks.ts";
import { rowsWhere, valuesAt } from "../stats/rows.ts";
import {
  type Domain,
  indicatorOf,
  weightedCounts,
  weightedMoments,
} from "../stats/survey/estimates.ts";
import { weightedQuantiles } from "../stats/survey/quantiles.ts";
import type { SurveyVariance } from "../stats/survey/variance.ts";
import { memorySource } from "./memory-source.ts";
import type {
  Counts,
  Describe,
  Description,
  Groups,
  Margin,
  Profile,
  Source,
  Weighting,
} from "./source.ts";

/** The rows of one group, as a subpopulation. */
interface Part {
  readonly rows: Int32Array;
  readonly variance: SurveyVariance;
}

/**
 * The total weight of the rows that pass a test. It adds them in their order, so that two totals of
 * the same rows are exactly equal.
 */
function weightWhere(weights: Float64Array, test: (row: number) => boolean): number {
  return weights.reduce((total, weight, row) => test(row) ? total + weight : total, 0);
}

class WeightedGroups implements Groups, Weighting {
  readonly unweighted: Groups;
  readonly levels: readonly Value[];
  readonly sizes: readonly number[];
  readonly total: number;
  readonly #codes: Int32Array;
  readonly #parts: readonly Part[];

  /** `design` is the subpopulation without the `leftOut` rows. */
  constructor(
    readonly design: SurveyDesign,
    readonly by: string | undefined,
    readonly leftOut: number,
  ) {
    const variance = varianceOf(design);
    this.unweighted = memorySource(design.data).groupBy(by);
    this.levels = this.unweighted.levels;
    this.#codes = by === undefined ? new Int32Array(design.nrow) : this.#categories(by).codes;
    const members = membership(this.#codes, this.unweighted.sizes.length);
    this.#parts = members.sizes.map((size, group) => {
      const rows = rowsOf(members, group);
      return { rows, variance: size === design.nrow ? variance : variance.subset(rows) };
    });
    this.sizes = this.#parts.map(({ variance }) => weightWhere(variance.weights, () => true));
    this.total = this.sizes.reduce((total, size) => total + size, 0);
  }

  get weighting(): Weighting {
    return this;
  }

  pooled(): Groups {
    return this.by === undefined ? this : new WeightedGroups(this.design, undefined, this.leftOut);
  }

  profile(variables: readonly string[], levelLimit: number): Profile[] {
    return this.unweighted.profile(variables, levelLimit);
  }

  describe(requests: readonly Describe[]): Description[][] {
    return requests.map(({ variable, probabilities, moments, logMoments }) =>
      this.#parts.map((_, group) => {
        const { values, variance: { weights } } = this.numbersIn(variable, group);
        return {
          present: weightWhere(weights, (row) => !Number.isNaN(values[row])),
          missing: weightWhere(weights, (row) => Number.isNaN(values[row])),
          infinite: values.reduce(
            (count, value) => count + Number(Math.abs(value) === Infinity),
            0,
          ),
          moments: moments ? weightedMoments(values, weights) : undefined,
          logMoments: logMoments ? weightedMoments(values.map(Math.log), weights) : undefined,
          quantiles: probabilities.length ? weightedQuantiles(values, weights, probabilities) : [],
        };
      })
    );
  }

  count(variables: readonly string[]): Counts[] {
    return variables.map((name) => {
      const { codes, levels } = this.#categories(name);
      const byGroup = this.#parts.map(({ rows, variance }) =>
        weightedCounts(rows.map((row) => codes[row] - MISSING), levels.length + 1, variance.weights)
      );
      const [missing, ...counts] = Array.from(
        { length: levels.length + 1 },
        (_, level) => byGroup.map((totals) => totals[level]),
      );
      return { levels, counts, missing };
    });
  }

  rank(variables: readonly string[]): RankSums[] {
    if (!variables.length) return [];
    throw new SummaError("add up ranks", "the rows have weights, which such sums would ignore.");
  }

  rows(group?: number): Frame {
    return this.unweighted.rows(group);
  }

  numbersIn(variable: string, group: number): Domain {
    const { rows, variance } = this.#parts[group];
    return {
      values: valuesAt(numericValues(columnOf(this.design.data, variable), variable), rows),
      variance,
    };
  }

  shareIn(variable: string, level: Value, group: number, margin: Margin): Domain {
    const { codes, levels } = this.#categories(variable);
    const hasLevel = indicatorOf(codes, indexOfLevel(levels, level));
    if (margin === "column") {
      const { rows, variance } = this.#parts[group];
      return { values: valuesAt(hasLevel, rows), variance };
    }
    const values = hasLevel.map((has, row) =>
      margin === "row" && !has ? NaN : has * Number(this.#codes[row] === group)
    );
    return { values, variance: varianceOf(this.design) };
  }

  #categories(name: string): Categories {
    return categoriesOf(columnOf(this.design.data, name));
  }
}

function groupBy(design: SurveyDesign, by: string | undefined): Groups {
  const codes = by === undefined ? undefined : categoriesOf(columnOf(design.data, by)).codes;
  if (!codes?.includes(MISSING)) return new WeightedGroups(design, by, 0);
  const kept = rowsWhere(design.nrow, (row) => codes[row] !== MISSING);
  return new WeightedGroups(subDesign(design, kept), by, design.nrow - kept.length);
}

/** A survey design as a source, whose sizes and counts are sums of weights. */
export function weightedSource(design: SurveyDesign): Source {
  return { ...memorySource(design.data), groupBy: (by) => groupBy(design, by) };
}
