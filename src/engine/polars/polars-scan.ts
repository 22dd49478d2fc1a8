import { show, SummaError } from "../../core/errors.ts";
import { memoised } from "../../core/memoised.ts";
import { MILLISECONDS_PER_DAY } from "../../core/values.ts";
import type { DataFrame, Polars, PolarsExpression, Query } from "../../data/input/polars-types.ts";
import { enumOrder, MICROSECONDS, MICROSECONDS_PER_DAY } from "../../data/input/polars-values.ts";
import type { Field, Split } from "../remote/backend.ts";

/** Columns that were read in one scan, so that their rows line up. */
interface Scanned {
  readonly fields: ReadonlySet<Field>;
  /** Those columns, with each row's `group` under a split. */
  readonly within: (split: Split) => Promise<DataFrame>;
}

/** A query's rows, as arrays. */
export async function collectRows<Row extends unknown[] = number[]>(
  query: Query,
): Promise<Row[]> {
  const columns = (await query.collect()).getColumns().map((column) => column.toArray());
  return columns[0].map((_, row) => columns.map((column) => column[row]) as Row);
}

/** The columns of a LazyFrame that a table has asked about, held in Polars for its later steps. */
export class PolarsScan {
  readonly #positions: ReadonlyMap<string, number>;
  #scanned?: Scanned;

  constructor(
    private readonly polars: Polars,
    private readonly frame: Query,
    fields: readonly Field[],
  ) {
    this.#positions = new Map(fields.map(({ name }, position) => [name, position]));
  }

  /** What `rows` calls a column. Polars would read a name such as `^a$` or `*` as a pattern. */
  nameOf({ name }: Field): string {
    return `column ${this.#positions.get(name)}`;
  }

  /** Makes sure that one scan serves all these columns. */
  include(fields: readonly Field[]): Scanned {
    const known = this.#scanned;
    if (known && fields.every((field) => known.fields.has(field))) return known;
    // A query may give its rows in another order each time, so the known columns are read again.
    const all = new Set([...known?.fields ?? [], ...fields]);
    const read = this.#read([...all]);
    const within = memoised(async (split: Split) => this.#withGroup(await read, split));
    return this.#scanned = { fields: all, within };
  }

  /** Every row's `group`, which is null if it has none, and its `StoredValue`s. */
  async rows(fields: readonly Field[], split: Split): Promise<Query> {
    return (await this.include([...fields, ...split.by]).within(split)).lazy();
  }

  /**
   * The values that occur in an Enum, in the order of its categories. It scans that column again.
   */
  readonly enumOrder: (field: Field) => Promise<string[]> = memoised(async ({ name }) => {
    const values = this.polars.nth(this.#positions.get(name)!).unique();
    return enumOrder((await this.frame.select(values).collect()).getColumns()[0]);
  });

  async #read(fields: readonly Field[]): Promise<DataFrame> {
    const columns = fields.map((field) => this.#stored(field).alias(this.nameOf(field)));
    const data = await this.frame.select(...columns).collect();
    for (const field of fields.filter(({ type }) => /Int(64|128)|Decimal/.test(type))) {
      const [[largest]] = await collectRows(
        data.lazy().select(this.polars.col(this.nameOf(field)).abs().max()),
      );
      if (largest <= Number.MAX_SAFE_INTEGER) continue;
      throw new SummaError(
        `read ${show(field.name)}`,
        "it has a value that is too large for a number to hold exactly. " +
          "Convert the column to text or to numbers.",
      );
    }
    return data;
  }

  /** A column as `StoredValue`s. */
  #stored({ name, kind, type }: Field): PolarsExpression {
    const { Datetime, Float64, lit, nth, String } = this.polars;
    const column = nth(this.#positions.get(name)!);
    if (type === "Time") return column.dt.strftime("%H:%M:%S%.f");
    if (type === "Duration") {
      return column.cast(MICROSECONDS).toPhysical().cast(Float64).div(MICROSECONDS_PER_DAY);
    }
    if (kind === "text") return column.cast(String);
    if (type === "Date") return column.toPhysical().cast(Float64).mul(MILLISECONDS_PER_DAY);
    if (type === "Datetime") return column.cast(Datetime("ms")).toPhysical().cast(Float64);
    // By way of text, a value becomes the decimal that it stands for.
    const exact = type === "Float32" || type === "Decimal" ? column.cast(String) : column;
    return exact.cast(Float64).fillNan(lit(null));
  }

  async #withGroup(data: DataFrame, { by, groups }: Split): Promise<DataFrame> {
    const { col, DataFrame, Float64, Int32, lit, Series, String } = this.polars;
    if (!by.length) {
      const group = groups.findIndex((keys) => keys.length);
      return await data.lazy().withColumns(lit(group < 0 ? null : group).cast(Int32).alias("group"))
        .collect();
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
    // Only the keys are joined, so that no other column is copied.
    const joined = await data.lazy()
      .select(...by.map((field, index) => col(this.nameOf(field)).alias(on[index])))
      .join(keys.lazy(), { on, how: "left", nullsEqual: true, maintainOrder: "left" })
      .select(col("group")).collect();
    return data.hstack(joined.getColumns());
  }
}
