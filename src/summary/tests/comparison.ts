import { countOf, listOf, show, SummaError } from "../../core/errors.ts";
import { indexOfLevel, levelText, MILLISECONDS_PER_DAY } from "../../core/values.ts";
import { categoriesOf } from "../../data/columns/categories.ts";
import { isNumeric } from "../../data/columns/column.ts";
import { membership, splitByGroup } from "../../data/columns/grouping.ts";
import { numericValues } from "../../data/columns/numbers.ts";
import { columnOf } from "../../data/frame.ts";
import type { Groups } from "../../engine/source.ts";
import type { Moments } from "../../stats/moments.ts";
import { ranksOfCounts, type RankSums } from "../../stats/ranks.ts";
import type { Variable } from "../variables/variable.ts";

/** Aggregates that the source gave for many variables at once, by variable. */
export interface Aggregates {
  readonly moments: ReadonlyMap<string, readonly Moments[]>;
  readonly ranks: ReadonlyMap<string, RankSums>;
}

/** What all the comparisons of one call share. */
export interface Setup {
  readonly groups: Groups;
  /** The column that names the subject or cluster of each row. */
  readonly group?: string;
  readonly adjVars: readonly string[];
  readonly confLevel: number;
  /** Whether an estimate is wanted, and not only a p-value. */
  readonly estimates: boolean;
}

/** The moments of `count` values of which `ones` are 1 and the rest 0. */
function indicatorMoments(ones: number, count: number): Moments {
  return {
    count,
    sum: ones,
    mean: ones / count,
    variance: ones * (count - ones) / count / (count - 1),
  };
}

/** One variable across the groups in which it has values, in each form that a test can need. */
export class Comparison {
  readonly #aggregates: Aggregates;
  readonly #present: readonly number[];
  /** Dates are compared in days. */
  readonly #unit: number;

  /** `sizes` is how many values the variable has in each group. */
  constructor(
    readonly variable: Variable,
    readonly setup: Setup,
    sizes: readonly number[],
    aggregates: Aggregates,
  ) {
    this.#aggregates = aggregates;
    this.#present = sizes.flatMap((size, group) => size ? [group] : []);
    this.#unit = variable.kind === "date" ? MILLISECONDS_PER_DAY : 1;
  }

  /** Throws unless there are values in two groups or, if `orMore`, in at least two. */
  requireGroups(orMore: boolean): void {
    const { by, levels, sizes } = this.setup.groups;
    const found = this.#present.length;
    if (found === 2 || (orMore && found > 2)) return;
    const names = found
      ? ` (${listOf(this.#present.map((group) => levelText(levels[group])))})`
      : "";
    const has = found === sizes.filter(Boolean).length
      ? `${show(by)} has ${found}`
      : `it has values in ${countOf(found, "group")}`;
    throw new SummaError(
      "compare",
      `it needs ${orMore ? "at least " : ""}2 groups, and ${has}${names}.`,
    );
  }

  /** The items of the groups in which the variable has values. */
  #kept<Item>(byGroup: readonly Item[]): Item[] {
    return this.#present.map((group) => byGroup[group]);
  }

  /** The variable's counts, by level and then by group. */
  counts(): number[][] {
    return this.setup.groups.count([this.variable.name])[0].counts.map((row) => this.#kept(row));
  }

  /** How many in each group have the level that a dichotomous variable shows, and of how many. */
  successes(): { successes: number[]; totals: number[] } {
    const { name, value } = this.variable;
    if (value === undefined) throw new SummaError("compare", "it needs a dichotomous variable.");
    const [{ levels }] = this.setup.groups.count([name]);
    const totals = this.#kept(presentCounts(this.setup.groups, name));
    return { successes: this.counts()[indexOfLevel(levels, value)] ?? totals.map(() => 0), totals };
  }

  /**
   * Each group's moments. For a dichotomous variable they are of its 0/1 indicator of the level
   * shown.
   */
  moments(): Moments[] {
    if (this.variable.value !== undefined) {
      const { successes, totals } = this.successes();
      return successes.map((ones, group) => indicatorMoments(ones, totals[group]));
    }
    const unit = this.#unit;
    return this.#kept(this.#aggregate(this.#aggregates.moments)).map((
      { count, sum, mean, variance },
    ) => (
      { count, sum: sum / unit, mean: mean / unit, variance: variance / unit ** 2 }
    ));
  }

  /** As `counts`, if the levels have an order: no before yes, or as they were declared. */
  orderedCounts(): number[][] | undefined {
    const { value, kind, holdsNumbers } = this.variable;
    if (value !== undefined) {
      const { successes, totals } = this.successes();
      return [totals.map((total, group) => total - successes[group]), successes];
    }
    return kind === "declared" && !holdsNumbers ? this.counts() : undefined;
  }

  /**
   * Each group's rank sum, of the numbers that `moments` uses or of declared levels in their order.
   */
  ranks(): RankSums {
    const counts = this.orderedCounts();
    if (counts) return ranksOfCounts(counts);
    const { sizes, sums, ties } = this.#aggregate(this.#aggregates.ranks);
    return { sizes: this.#kept(sizes), sums: this.#kept(sums), ties };
  }

  #aggregate<Item>(byVariable: ReadonlyMap<string, Item>): Item {
    const found = byVariable.get(this.variable.name);
    if (!found) throw new SummaError("compare", "it needs numbers, and the variable holds text.");
    return found;
  }

  /** A number for each row, as `moments` counts them. NaN is missing. */
  values(): Float64Array {
    const { name, value } = this.variable;
    const column = columnOf(this.setup.groups.rows(), name);
    if (value === undefined) {
      return numericValues(column, name).map((number) => number / this.#unit);
    }
    const { codes, levels } = categoriesOf(column);
    const shown = indexOfLevel(levels, value);
    return Float64Array.from(codes, (code) => code < 0 ? NaN : Number(code === shown));
  }

  /** The `values` of each group, without the missing ones. */
  samples(): Float64Array[] {
    const { codes, levels } = this.factor(this.setup.groups.by!);
    return this.#kept(splitByGroup(this.values(), membership(codes, levels.length)));
  }

  /** A column as the levels of a factor. */
  factor(name: string): ReturnType<typeof categoriesOf> {
    return categoriesOf(columnOf(this.setup.groups.rows(), name));
  }

  /** A column as a model takes it: numbers, or a factor. */
  term(name: string): Float64Array | ReturnType<typeof categoriesOf> {
    const column = columnOf(this.setup.groups.rows(), name);
    return isNumeric(column) ? column.values : categoriesOf(column);
  }

  /** The groups that are compared, as indices of `by`'s levels. */
  get comparedGroups(): readonly number[] {
    return this.#present;
  }
}

/** How many values, not counting missing ones, a variable with levels has in each group. */
export function presentCounts(groups: Groups, name: string): number[] {
  const [{ missing }] = groups.count([name]);
  return groups.sizes.map((size, group) => size - missing[group]);
}

/** Each variable's moments by group, asked for in one batch. */
export function momentsOf(groups: Groups, variables: readonly Variable[]): Map<string, Moments[]> {
  const answers = groups.describe(
    variables.map(({ name }) => ({
      variable: name,
      probabilities: [],
      quantileType: 2,
      moments: true,
    })),
  );
  return new Map(
    variables.map(({ name }, index) => [name, answers[index].map(({ moments }) => moments!)]),
  );
}
