import { messageOf, SummaError } from "../../core/errors.ts";
import { loadPackage } from "../../core/runtime/packages.ts";
import { countLevels } from "../../data/columns/categories.ts";
import { durationNote, timeNote } from "../../data/input/library-values.ts";
import type { LazyFrame, Polars, PolarsExpression, Query } from "../../data/input/polars-types.ts";
import { polarsType } from "../../data/input/polars-values.ts";
import { columnFrom } from "../../data/input/to-column.ts";
import type { Span } from "../../stats/histogram.ts";
import type { Moments } from "../../stats/moments.ts";
import { type RankSums, tieTerm } from "../../stats/ranks.ts";
import {
  type Backend,
  type Cuts,
  type Extent,
  type Field,
  type Grouped,
  type JointTally,
  type Place,
  PROBED_ROWS,
  type Split,
  type StoredValue,
  type Tally,
} from "../remote/backend.ts";
import { collectRows, PolarsScan } from "./polars-scan.ts";

/** Numbers that agree to 15 digits are one level. No level covers this many different doubles. */
const MOST_VALUES_OF_A_LEVEL = 100;
/** A character that JavaScript's `trim` keeps, in the syntax of Polars. */
const NOT_BLANK = String.raw`[[^\s\x{FEFF}]\x{85}]`;

function kindOf(type: string): Field["kind"] {
  if (/^(U?Int\d+|Float\d+|Decimal|Duration|Null)$/.test(type)) return "number";
  if (/^(String|Categorical|Enum|Time)$/.test(type)) return "text";
  if (/^(Date|Datetime)$/.test(type)) return "date";
  return type === "Bool" ? "boolean" : undefined;
}

function fieldOf(name: string, type: string): Field {
  const note = type === "Duration"
    ? durationNote(name)
    : type === "Time"
    ? timeNote(name)
    : undefined;
  return { name, type, kind: kindOf(type), note };
}

/** Runs a step in Polars, which finds some faults as a query is built and others as it runs. */
async function run<Result>(step: () => Promise<Result>): Promise<Result> {
  try {
    return await step();
  } catch (cause) {
    if (cause instanceof SummaError) throw cause;
    throw new SummaError("query the LazyFrame", messageOf(cause), { cause });
  }
}

/** Polars wants a different name for each result. */
function numbered(results: PolarsExpression[]): PolarsExpression[] {
  return results.map((result, index) => result.alias(`result ${index}`));
}

/** Aggregates columns without their leaving Polars. */
class PolarsBackend implements Backend {
  readonly #frame: Query;
  // Both are set by `schema`, which is asked first.
  #polars!: Polars;
  #scan!: PolarsScan;

  constructor(frame: Query) {
    this.#frame = frame;
  }

  async schema(): Promise<{ fields: Field[]; nrow: number }> {
    this.#polars = await loadPackage<Polars>("nodejs-polars");
    return await run(async () => {
      const columns = (await this.#frame.head(0).collect()).getColumns();
      const fields = columns.map((series) => fieldOf(series.name, polarsType(series)));
      this.#scan = new PolarsScan(this.#polars, this.#frame, fields);
      const [[nrow]] = await collectRows(this.#frame.select(this.#polars.len()));
      return { fields, nrow };
    });
  }

  async orderOf(field: Field): Promise<string[] | undefined> {
    return field.type === "Enum" ? await run(() => this.#scan.enumOrder(field)) : undefined;
  }

  distinct(columns: readonly Grouped[], limit: number): Promise<number[]> {
    const enough = Math.min((limit + 1) * MOST_VALUES_OF_A_LEVEL, 2 ** 31);
    return this.#askEach(columns, async (rows, value, { field }) => {
      const present = this.#inGroups(rows).filter(value.isNotNull());
      if (field.kind === "text") {
        const texts = present.select(value.unique()).filter(value.str.contains(NOT_BLANK));
        const few = (await collectRows<[StoredValue]>(texts.head(enough))).flat();
        if (few.length < enough) return countLevels(columnFrom(few, field.name), limit);
        return (await collectRows(texts.select(this.#polars.len())))[0][0];
      }
      const countIn = async (rows: Query) => {
        const values = await collectRows(rows.select(value.unique()).head(enough));
        return countLevels(columnFrom(values.flat(), field.name), limit);
      };
      const probed = await countIn(this.#inGroups(rows.head(PROBED_ROWS)));
      return probed > limit ? probed : await countIn(present);
    });
  }

  count(columns: readonly Grouped[]): Promise<Tally[][]> {
    return this.#askEach(columns, async (rows) => {
      const counts = rows.groupBy(["group", "value"]).agg(this.#polars.len());
      return (await collectRows<[number | null, StoredValue, number]>(counts))
        .map(([group, value, count]) => ({ group, value, count }));
    });
  }

  countJointly(fields: readonly Field[], split: Split, limit: number): Promise<JointTally[]> {
    return run(async () => {
      const counts = this.#inGroups(await this.#scan.rows(fields, split))
        .groupBy(["group", ...fields.map((field) => this.#scan.nameOf(field))]).agg(
          this.#polars.len(),
        );
      const rows = await collectRows<[number, ...StoredValue[]]>(
        counts.head(Math.min(limit + 1, 2 ** 31)),
      );
      return rows.map(([group, ...rest]) => (
        { group, values: rest.slice(0, -1), count: Number(rest.at(-1)) }
      ));
    });
  }

  extents(columns: readonly Grouped[]): Promise<Extent[][]> {
    return this.#askEach(columns, async (rows, value, { split }) => {
      const aggregates = [value.count(), value.isInfinite().sum(), value.min(), value.max()];
      return (await this.#byGroup(rows, split, aggregates))
        .map(([present = 0, infinite = 0, least = NaN, greatest = NaN]) => (
          { present, infinite, least, greatest }
        ));
    });
  }

  /** The corrected two-pass algorithm, as in memory. */
  moments(columns: readonly Grouped[]): Promise<Moments[][]> {
    return this.#askEach(columns, async (rows, value, { split }) => {
      const deviation = value.sub(value.mean());
      const sums = [value, deviation, deviation.mul(deviation)].map((term) => term.sum());
      return (await this.#byGroup(rows, split, [value.count(), ...sums]))
        .map(([count = 0, sum = 0, drift = 0, squares = 0]) => ({
          count,
          sum,
          mean: sum / count,
          variance: count < 2 ? NaN : Math.max(0, squares - drift * drift / count) / (count - 1),
        }));
    });
  }

  async select(places: readonly Place[]): Promise<number[]> {
    const byColumn = Map.groupBy(places, ({ column }) => column);
    const found = new Map<Place, number>();
    await this.#askEach([...byColumn.keys()], async (rows, value, column) => {
      for (const [group, own] of Map.groupBy(byColumn.get(column)!, ({ group }) => group)) {
        const members = group === null
          ? this.#inGroups(rows)
          : rows.filter(this.#polars.col("group").eq(group));
        const picked = value.dropNulls().sort().gather(own.map(({ position }) => position));
        const values = await collectRows(members.select(picked));
        own.forEach((place, index) => found.set(place, values[index][0]));
      }
    });
    return places.map((place) => found.get(place)!);
  }

  rank(columns: readonly Grouped[]): Promise<RankSums[]> {
    const { col, len } = this.#polars;
    return this.#askEach(columns, async (rows, value, { split }) => {
      const present = this.#inGroups(rows).filter(value.isNotNull());
      const ranks = present.select(col("group"), value.rank());
      const groups = await this.#byGroup(ranks, split, [value.count(), value.sum()]);
      // Grouping only the values that repeat is far quicker where most are different.
      const repeats = present.select(value.sort()).filter(value.eq(value.shift(1)));
      const ties = await collectRows(
        repeats.groupBy(["value"]).agg(len().alias("repeats")).groupBy(["repeats"]).agg(len()),
      );
      return {
        sizes: groups.map(([size = 0]) => size),
        sums: groups.map(([, sum = 0]) => sum),
        ties: ties.reduce((total, [repeats, sets]) => total + sets * tieTerm(repeats + 1), 0),
      };
    });
  }

  spans(columns: readonly Grouped[]): Promise<(Span | undefined)[]> {
    return this.#askEach(columns, async (rows, value) => {
      const facts = [value.count(), value.min(), value.max(), value.neq(value.floor()).sum()];
      const [count, low, high, fractions] = await this.#ofFinite(rows, value, facts);
      return count ? { low, high, areWhole: !fractions } : undefined;
    });
  }

  countFrom(cuts: readonly Cuts[]): Promise<number[][][]> {
    const pointsOf = new Map(cuts.map(({ column, points }) => [column, points]));
    return this.#askEach(cuts.map(({ column }) => column), async (rows, value, column) => {
      const counts = pointsOf.get(column)!.map((point) => value.gtEq(point).sum());
      const found = await this.#byGroup(rows.filter(value.isFinite()), column.split, counts);
      return found.map((ofGroup) => counts.map((_, at) => ofGroup[at] ?? 0));
    });
  }

  /**
   * Calls `ask` with each column's rows, as `group` and `value`. One at a time, to spare memory.
   */
  #askEach<Answer>(
    columns: readonly Grouped[],
    ask: (rows: Query, value: PolarsExpression, column: Grouped) => Promise<Answer>,
  ): Promise<Answer[]> {
    const { col, lit } = this.#polars;
    return run(async () => {
      this.#scan.include(columns.flatMap(({ field, split }) => [field, ...split.by]));
      const answers = [];
      for (const column of columns) {
        const rows = await this.#scan.rows([column.field], column.split);
        const stored = col(this.#scan.nameOf(column.field));
        const value = (column.logged ? stored.log().fillNan(lit(null)) : stored).alias("value");
        answers.push(await ask(rows.select(col("group"), value), col("value"), column));
      }
      return answers;
    });
  }

  /** Aggregates of the finite values of all groups together. */
  async #ofFinite(
    rows: Query,
    value: PolarsExpression,
    aggregates: PolarsExpression[],
  ): Promise<number[]> {
    const finite = this.#inGroups(rows).filter(value.isFinite());
    return (await collectRows(finite.select(...numbered(aggregates))))[0];
  }

  #inGroups(rows: Query): Query {
    return rows.filter(this.#polars.col("group").isNotNull());
  }

  /** Each group's aggregates. Those that it has no values for are `undefined`. */
  async #byGroup(rows: Query, { groups }: Split, aggregates: PolarsExpression[]) {
    const query = this.#inGroups(rows).groupBy(["group"]).agg(...numbered(aggregates));
    const found = groups.map((): (number | undefined)[] => []);
    for (const [group, ...results] of await collectRows<[number, ...(number | null)[]]>(query)) {
      found[group] = results.map((result) => result ?? undefined);
    }
    return found;
  }
}

/** The backend that summarises a LazyFrame inside Polars. */
export function polarsBackend(frame: LazyFrame): Backend {
  return new PolarsBackend(frame as unknown as Query);
}
