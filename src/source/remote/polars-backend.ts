import { messageOf, show, SummaError } from "../../core/errors.ts";
import { loadPackage } from "../../core/packages.ts";
import { MILLISECONDS_PER_DAY } from "../../core/values.ts";
import type { Span } from "../../stats/histogram.ts";
import type { Moments } from "../../stats/moments.ts";
import { type RankSums, tieTerm } from "../../stats/ranks.ts";
import { countLevels } from "../categories.ts";
import { columnFrom } from "../to-column.ts";
import type {
  Backend,
  Cuts,
  Extent,
  Field,
  Grouped,
  JointTally,
  Place,
  Split,
  Stored,
  Tally,
} from "./backend.ts";
import type { Expression, LazyFrame, Polars, Query } from "./polars-types.ts";

/** Numbers that agree to 15 digits are one level, and fewer doubles than this can do so. */
const MOST_VALUES_OF_A_LEVEL = 100;
/** A character that JavaScript's `trim` keeps, in the syntax of Polars. */
const NOT_BLANK = String.raw`[[^\s\x{FEFF}]\x{85}]`;

function kindOf(type: string): Field["kind"] {
  if (/^(U?Int\d+|Float\d+|Decimal|Null)$/.test(type)) return "number";
  if (/^(String|Categorical|Enum)$/.test(type)) return "text";
  if (/^(Date|Datetime)$/.test(type)) return "date";
  return type === "Bool" ? "boolean" : undefined;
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

async function rowsOf<Row extends unknown[] = number[]>(query: Query): Promise<Row[]> {
  const columns = (await query.collect()).getColumns().map((column) => column.toArray());
  return columns[0].map((_, row) => columns.map((column) => column[row]) as Row);
}

const nameOf = (index: number) => `result ${index}`;

/** Polars wants a different name for each result. */
function numbered(results: Expression[]): Expression[] {
  return results.map((result, index) => result.alias(nameOf(index)));
}

/** Each batch scans its columns once, and aggregates them without their leaving Polars. */
class PolarsBackend implements Backend {
  readonly #frame: Query;
  // Both are set by `schema`, which is asked first.
  #polars!: Polars;
  #positions!: ReadonlyMap<string, number>;

  constructor(frame: Query) {
    this.#frame = frame;
  }

  async schema(): Promise<{ fields: Field[]; nrow: number }> {
    this.#polars = await loadPackage<Polars>("nodejs-polars");
    return await run(async () => {
      const columns = (await this.#frame.head(0).collect()).getColumns();
      const fields = columns.map(({ name, dtype: { variant } }) => (
        { name, type: variant, kind: kindOf(variant) }
      ));
      this.#positions = new Map(fields.map(({ name }, position) => [name, position]));
      const [[nrow]] = await rowsOf(this.#frame.select(this.#polars.len()));
      return { fields, nrow };
    });
  }

  distinct(columns: readonly Grouped[], limit: number): Promise<number[]> {
    const enough = Math.min((limit + 1) * MOST_VALUES_OF_A_LEVEL, 2 ** 31);
    return this.#forEach(columns, async (rows, value, { field }) => {
      const isText = field.kind === "text";
      const filled = isText ? value.filter(value.str.contains(NOT_BLANK)) : value.dropNulls();
      const distinct = this.#inGroups(rows).select(filled.unique());
      const values = (await rowsOf<[Stored]>(distinct.head(enough))).flat();
      if (!isText || values.length < enough) {
        return countLevels(columnFrom(values, field.name), limit);
      }
      return (await rowsOf(distinct.select(this.#polars.len())))[0][0];
    });
  }

  count(columns: readonly Grouped[]): Promise<Tally[][]> {
    return this.#forEach(columns, async (rows) => {
      const counts = rows.groupBy(["group", "value"]).agg(this.#polars.len());
      return (await rowsOf<[number | null, Stored, number]>(counts))
        .map(([group, value, count]) => ({ group, value, count }));
    });
  }

  countJointly(fields: readonly Field[], split: Split, limit: number): Promise<JointTally[]> {
    return run(async () => {
      const counts = this.#inGroups(this.#scan(fields, split))
        .groupBy(["group", ...fields.map((_, index) => nameOf(index))]).agg(this.#polars.len());
      const rows = await rowsOf<[number, ...Stored[]]>(counts.head(Math.min(limit + 1, 2 ** 31)));
      return rows.map(([group, ...rest]) => (
        { group, values: rest.slice(0, -1), count: Number(rest.at(-1)) }
      ));
    });
  }

  extents(columns: readonly Grouped[]): Promise<Extent[][]> {
    return this.#forEach(columns, async (rows, value, { split }) => {
      const aggregates = [value.count(), value.isInfinite().sum(), value.min(), value.max()];
      return (await this.#byGroup(rows, split, aggregates))
        .map(([present = 0, infinite = 0, least = NaN, greatest = NaN]) => (
          { present, infinite, least, greatest }
        ));
    });
  }

  /** The corrected two-pass algorithm, as in memory. */
  moments(columns: readonly Grouped[]): Promise<Moments[][]> {
    return this.#forEach(columns, async (rows, value, { split }) => {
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
    await this.#forEach([...byColumn.keys()], async (rows, value, column) => {
      for (const [group, own] of Map.groupBy(byColumn.get(column)!, ({ group }) => group)) {
        const members = group === null
          ? this.#inGroups(rows)
          : rows.filter(this.#polars.col("group").eq(group));
        const picked = value.dropNulls().sort().gather(own.map(({ position }) => position));
        const values = await rowsOf(members.select(picked));
        own.forEach((place, index) => found.set(place, values[index][0]));
      }
    });
    return places.map((place) => found.get(place)!);
  }

  rank(columns: readonly Grouped[]): Promise<RankSums[]> {
    const { col, len } = this.#polars;
    return this.#forEach(columns, async (rows, value, { split }) => {
      const present = this.#inGroups(rows).filter(value.isNotNull());
      const ranks = present.select(col("group"), value.rank());
      const groups = await this.#byGroup(ranks, split, [value.count(), value.sum()]);
      const ties = await rowsOf(
        present.groupBy(["value"]).agg(len().alias("size")).groupBy(["size"]).agg(len()),
      );
      return {
        sizes: groups.map(([size = 0]) => size),
        sums: groups.map(([, sum = 0]) => sum),
        ties: ties.reduce((total, [size, sets]) => total + sets * tieTerm(size), 0),
      };
    });
  }

  spans(columns: readonly Grouped[]): Promise<(Span | undefined)[]> {
    return this.#forEach(columns, async (rows, value) => {
      const facts = [value.count(), value.min(), value.max(), value.neq(value.floor()).sum()];
      const [count, low, high, fractions] = await this.#ofFinite(rows, value, facts);
      return count ? { low, high, areWhole: !fractions } : undefined;
    });
  }

  countFrom(cuts: readonly Cuts[]): Promise<number[][]> {
    const pointsOf = new Map(cuts.map(({ column, points }) => [column, points]));
    return this.#forEach(
      cuts.map(({ column }) => column),
      (rows, value, column) =>
        this.#ofFinite(rows, value, pointsOf.get(column)!.map((point) => value.gtEq(point).sum())),
    );
  }

  /** A column as `Stored` values. It goes by position, as Polars reads some names as patterns. */
  #stored({ name, kind, type }: Field): Expression {
    const { Datetime, Float64, lit, nth, String } = this.#polars;
    const column = nth(this.#positions.get(name)!);
    if (kind === "text") return column.cast(String);
    if (type === "Date") return column.toPhysical().cast(Float64).mul(MILLISECONDS_PER_DAY);
    if (type === "Datetime") return column.cast(Datetime("ms")).toPhysical().cast(Float64);
    // By way of text, a value becomes the decimal that it stands for.
    const exact = type === "Float32" || type === "Decimal" ? column.cast(String) : column;
    return exact.cast(Float64).fillNan(lit(null));
  }

  /** The numbered columns, and `group`. */
  #scan(fields: readonly Field[], { by, groups }: Split): Query {
    const { DataFrame, Float64, Int32, lit, Series, String } = this.#polars;
    const columns = numbered(fields.map((field) => this.#stored(field)));
    if (!by.length) {
      const group = groups.findIndex((keys) => keys.length);
      return this.#frame.select(
        ...columns,
        lit(group < 0 ? null : group).cast(Int32).alias("group"),
      );
    }
    const on = by.map((_, index) => `key ${index}`);
    const keys = DataFrame([
      ...by.map(({ kind }, index) =>
        Series(
          on[index],
          groups.flat().map((key) => key[index]),
          kind === "text" ? String : Float64,
        )
      ),
      Series("group", groups.flatMap((keys, group) => keys.map(() => group)), Int32),
    ]);
    return this.#frame.select(
      ...columns,
      ...by.map((field, index) => this.#stored(field).alias(on[index])),
    )
      .join(keys.lazy(), { on, how: "left", nullsEqual: true });
  }

  /** Scans once for each split, and asks of each column's rows, which have a `group` and a `value`. */
  #forEach<Answer>(
    columns: readonly Grouped[],
    ask: (rows: Query, value: Expression, column: Grouped) => Promise<Answer>,
  ): Promise<Answer[]> {
    const { col, nth } = this.#polars;
    return run(async () => {
      const answers = new Map<Grouped, Answer>();
      for (const [split, own] of Map.groupBy(columns, ({ split }) => split)) {
        const scanned = await this.#scan(own.map(({ field }) => field), split).collect();
        await Promise.all(own.map(async (column, index) => {
          const rows = scanned.lazy().select(col("group"), nth(index).alias("value"));
          await refuseRounded(rows, col("value"), column.field);
          answers.set(column, await ask(rows, col("value"), column));
        }));
      }
      return columns.map((column) => answers.get(column)!);
    });
  }

  /** Aggregates of the finite values of all groups together. */
  async #ofFinite(rows: Query, value: Expression, aggregates: Expression[]): Promise<number[]> {
    const finite = this.#inGroups(rows).filter(value.isFinite());
    return (await rowsOf(finite.select(...numbered(aggregates))))[0];
  }

  #inGroups(rows: Query): Query {
    return rows.filter(this.#polars.col("group").isNotNull());
  }

  /** Each group's aggregates. Those that it has no values for are `undefined`. */
  async #byGroup(rows: Query, { groups }: Split, aggregates: Expression[]) {
    const query = this.#inGroups(rows).groupBy(["group"]).agg(...numbered(aggregates));
    const found = groups.map((): (number | undefined)[] => []);
    for (const [group, ...results] of await rowsOf<[number, ...(number | null)[]]>(query)) {
      found[group] = results.map((result) => result ?? undefined);
    }
    return found;
  }
}

async function refuseRounded(rows: Query, value: Expression, { name, type }: Field): Promise<void> {
  if (!/Int(64|128)/.test(type)) return;
  const [[largest]] = await rowsOf(rows.select(value.abs().max()));
  if (largest <= Number.MAX_SAFE_INTEGER) return;
  throw new SummaError(
    `read ${show(name)}`,
    "it has a value that is too large for a number to hold exactly. " +
      "Convert the column to text or to numbers.",
  );
}

/** The backend that summarises a LazyFrame inside Polars. */
export function polarsBackend(frame: LazyFrame): Backend {
  return new PolarsBackend(frame as unknown as Query);
}
