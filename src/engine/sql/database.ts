import { messageOf, show, SummaError } from "../../core/errors.ts";
import { LAST_TIME } from "../../data/columns/dates.ts";
import type { Field, Grouped, QueryOptions, Split, StoredValue } from "../remote/backend.ts";
import { type Declared, type Dialect, quoteIdentifier, type Result } from "./dialects.ts";

const ACTION = "query the database";

const INTEGER = /^(u?(tiny|small|big|huge)int|u?integer)$/i;
const FLOAT32 = /^(float|real)$/i;
const FLOAT64 = /^double( precision)?$/i;
const DECIMAL = /^(decimal|numeric)(\([\d, ]+\))?$/i;
/** Up to 15 digits, one division gives the nearest double. */
const SHORT_DECIMAL = /^decimal\((\d|1[0-5]),/i;

const KINDS: readonly (readonly [Field["kind"], ...RegExp[]])[] = [
  ["number", INTEGER, FLOAT32, FLOAT64, DECIMAL],
  ["boolean", /^boolean$/i],
  ["date", /^(date|timestamp(_[mn]?s|\(\d+\))?( with(out)? time zone)?)$/i],
  [
    "text",
    /^(varchar|char|character( varying)?|text|citext|name|uuid|enum|"null"|unknown)(\(.*\))?$/is,
    /^varchar collate /i,
  ],
];

/** A column with the kind of values that its type holds. */
export function fieldOf({ name, type }: Declared): Field {
  const [kind] = KINDS.find(([, ...patterns]) => patterns.some((it) => it.test(type))) ?? [];
  return { name, type, kind };
}

/** A number as any driver gives it: a number, a bigint, text, or an object that prints as one. */
export function numberOf(value: unknown): number {
  if (value === null) return NaN;
  if (typeof value === "number") return value;
  const text = String(value).replace(/^(-?)inf$/i, "$1Infinity");
  const number = Number(text);
  if (text && (!Number.isNaN(number) || /^-?nan$/i.test(text))) return number;
  throw new SummaError(
    ACTION,
    `\`query\` gave ${show(value)} for a number. It must give each column under its own name.`,
  );
}

/**
 * A value of a column, as a number. Throws for an integer or decimal beyond 2⁵³, which would round.
 */
export function valueOf({ name, type }: Field, value: unknown): number {
  const number = numberOf(value);
  const isLarge = Number.isFinite(number) && Math.abs(number) > Number.MAX_SAFE_INTEGER;
  if (!isLarge || !(INTEGER.test(type) || DECIMAL.test(type))) return number;
  throw new SummaError(
    `read ${show(name)}`,
    "it holds a value that is too large for a number to hold exactly. " +
      "Cast the column to text or to a double.",
  );
}

/** One combination of the `by` columns' values, and the group that it belongs to. */
interface Member {
  readonly key: readonly StoredValue[];
  readonly group: number;
}

/** One table or query of a database: how to spell its values, and how to ask about them. */
export class Database {
  #roundsFloats = false;

  /** `from` is what follows FROM, and calls the rows `s`. */
  constructor(
    readonly dialect: Dialect,
    readonly from: string,
    private readonly query: (sql: string, queryOptions: QueryOptions) => unknown,
  ) {}

  /** Counts the rows, and learns how the connection prints floats. Call it before other queries. */
  async open(queryOptions: QueryOptions): Promise<number> {
    const { floatDigits } = this.dialect;
    const setting = floatDigits ? `, ${floatDigits.areRounded} AS rounded` : "";
    const [row] = await this.run(`SELECT count(*) AS n${setting} FROM ${this.from}`, queryOptions);
    this.#roundsFloats = Number(row?.rounded) === 1;
    return numberOf(row?.n);
  }

  async run(statement: string, queryOptions: QueryOptions): Promise<Result[]> {
    queryOptions.signal?.throwIfAborted();
    const sql = this.#roundsFloats ? this.dialect.floatDigits!.inFull(statement) : statement;
    let rows: unknown;
    try {
      rows = await this.query(sql, queryOptions);
    } catch (cause) {
      queryOptions.signal?.throwIfAborted();
      throw new SummaError(ACTION, messageOf(cause), { cause });
    }
    const isRecord = (row: unknown) => typeof row === "object" && row && !Array.isArray(row);
    if (Array.isArray(rows) && rows.every(isRecord)) return rows;
    throw new SummaError(
      ACTION,
      `\`query\` must give an array with a record for each row, and gave ${
        Array.isArray(rows) ? "rows of another kind" : show(rows)
      }.`,
    );
  }

  /**
   * The records of a query for each item, from as few statements as the dialect allows. Each query
   * selects `index`, its item's number, as `c`.
   */
  async runEach<Item>(
    items: readonly Item[],
    select: (item: Item, index: number) => string,
    queryOptions: QueryOptions,
  ): Promise<Result[][]> {
    const queries = items.map((item, index) => `(${select(item, index)})`);
    const results = items.map((): Result[] => []);
    while (queries.length) {
      const statement = queries.splice(0, this.dialect.columnsAtOnce).join("\nUNION ALL\n");
      for (const row of await this.run(statement, queryOptions)) results[numberOf(row.c)].push(row);
    }
    return results;
  }

  /** A double. It is cast from text, as a bare literal would be read as a decimal. */
  number(value: number): string {
    return `CAST('${value}' AS ${this.dialect.double})`;
  }

  /** A column as text or as doubles, with NULL for NaN and for an infinite date. */
  value({ name, kind, type }: Field): string {
    const { dialect } = this;
    const column = `s.${quoteIdentifier(name)}`;
    const double = (sql: string) => `CAST(${sql} AS ${dialect.double})`;
    if (kind === "text") return dialect.exactText(column, type);
    if (kind === "date") {
      const time = double(dialect.milliseconds(column, type));
      return `CASE WHEN abs(${time}) <= ${this.number(LAST_TIME)} THEN ${time} END`;
    }
    if (kind === "boolean") return double(`CAST(${column} AS INTEGER)`);
    if (INTEGER.test(type) || SHORT_DECIMAL.test(type)) return double(column);
    // By way of its text, a 32-bit 2.35 stays 2.35, and a long decimal is rounded only once.
    const number = double(FLOAT64.test(type) ? column : `CAST(${column} AS ${dialect.text})`);
    // Adding 0 makes one value of 0 and -0.
    return `CASE WHEN NOT (${dialect.isNan(number)}) THEN ${number} + 0 END`;
  }

  /** What follows FROM for every row's group `g`, which is NULL if it has none, and value `x`. */
  rows({ field, split, logged }: Grouped): string {
    const value = this.value(field);
    const x = logged ? `ln(CASE WHEN ${value} > 0 THEN ${value} END)` : value;
    return `(SELECT ${this.group(split)} AS g, ${x} AS x FROM ${this.from}) AS r`;
  }

  /**
   * A FROM clause like that of `rows`, for the rows with a group and a value. It ends in a WHERE
   * clause.
   */
  present(column: Grouped): string {
    return `${this.rows(column)} WHERE g IS NOT NULL AND x IS NOT NULL`;
  }

  /** A FROM clause like that of `present`, for the rows whose value is finite. */
  finite(column: Grouped): string {
    return `${this.present(column)} AND abs(x) < ${this.number(Infinity)}`;
  }

  /** A row's group, or NULL. */
  group({ by, groups }: Split): string {
    const members = groups.flatMap((keys, group) => keys.map((key) => ({ key, group })));
    return members.length ? this.#choose(by, members, 0) : "CAST(NULL AS INTEGER)";
  }

  /** The group of a row whose values before `depth` are those that all `members` share. */
  #choose(by: readonly Field[], members: readonly Member[], depth: number): string {
    if (depth === by.length) return String(members[0].group);
    const value = `(${this.value(by[depth])})`;
    const byValue = Map.groupBy(members, ({ key }) => key[depth]);
    const cases = [...byValue].flatMap(([stored, own]) => {
      if (stored === null) return [];
      const literal = typeof stored === "string" ? this.dialect.quote(stored) : this.number(stored);
      return `WHEN ${literal} THEN ${this.#choose(by, own, depth + 1)}`;
    });
    const known = cases.length ? `CASE ${value} ${cases.join(" ")} END` : "NULL";
    const missing = byValue.get(null);
    return missing
      ? `CASE WHEN ${value} IS NULL THEN ${this.#choose(by, missing, depth + 1)} ELSE ${known} END`
      : known;
  }
}
