import type { Value } from "../core/values.ts";
import type { Frame } from "./frame.ts";
import type { Imputations } from "./imputations.ts";
import type { ArrowTable, PolarsFrame } from "./input/libraries.ts";
import type { LazyFrame } from "./input/polars-types.ts";

/**
 * What `frame` and every builder take: records, an object of columns, rows under a header row, a
 * Polars `DataFrame`, an Arrow table or a `Frame`. Only `object` admits columns typed by an
 * interface, so the shape is checked when the data is read.
 *
 * @example
 * ```ts
 * import type { FrameInput } from "@summa/tables";
 *
 * const inputs: FrameInput[] = [[{ age: 47 }], { age: [47] }, [["age"], ["47"]]];
 * ```
 */
export type FrameInput = object;

/**
 * The keys of any member of a union of records, as text.
 *
 * @internal
 */
type Keys<Row> = Row extends unknown ? `${Exclude<keyof Row, symbol>}` : never;

/**
 * `Name`, or any text where the type of the data names no column.
 *
 * @internal
 */
type OrString<Name> = [Name] extends [never] ? string : Name;

/**
 * The names of the columns where the type of the data tells them, else `string`.
 *
 * @example
 * ```ts
 * import type { ColumnName } from "@summa/tables";
 *
 * const name: ColumnName<{ age: number; trt: string }[]> = "trt";
 * ```
 */
export type ColumnName<Input> =
  & string
  & OrString<
    Input extends Frame<infer Name> | Imputations<infer Name> ? Name
      : Input extends
        | { location: "remote" }
        | PolarsFrame
        | LazyFrame
        | ArrowTable
        | ReadonlyMap<unknown, unknown> ? string
      : Input extends Iterable<infer Row>
        ? Row extends readonly unknown[] ? string : string extends keyof Row ? string : Keys<Row>
      : string extends keyof Input ? string
      : Keys<Input>
  >;

/**
 * The type in which a frame returns a value that was given as `Given`.
 *
 * @internal
 */
export type Stored<Given> = Given extends null | undefined ? null
  : Given extends bigint ? number
  : Given extends Value ? Given
  : Given extends readonly unknown[] ? Given
  : Given extends object ? Date
  : Value | null;

type GivenRow<Input> = Input extends PolarsFrame | ArrowTable ? unknown
  : Input extends Iterable<infer Row> ? Row extends readonly unknown[] ? unknown : Row
  : { [Name in keyof Input]: Input[Name] extends Iterable<infer Given> ? Given : unknown };

// Input that is all text gets its types when it is read, so its own type says nothing.
type StoredRow<Row> = [Row[keyof Row]] extends [string | undefined] ? unknown
  : { [Name in keyof Row]-?: Stored<Row[Name]> };

/**
 * The types of a row's values, as far as the type of the data tells them.
 *
 * @internal
 */
export type KnownTypes<Input> = Input extends Frame<string, infer Known> ? Known
  : StoredRow<GivenRow<Input>>;

/**
 * The types of the values of a file whose rows are said to be of the type `Row`.
 *
 * @internal
 */
export type DeclaredTypes<Row> = [keyof Row] extends [never] ? unknown
  : {
    [Name in keyof Row]-?:
      | Stored<Row[Name]>
      | (undefined extends Row[Name] ? null : never);
  };

/**
 * What a reader gives for rows of the type `Row`. Without one, any name and any value may occur.
 *
 * @internal
 */
export type FrameOf<Row> = Frame<ColumnName<Row[]>, DeclaredTypes<Row>>;

/**
 * Intersected with a function's options so that the type of `levels` is inferred, for `Labelled`.
 * It then resolves to `unknown`, so the options are checked as they would be without it.
 *
 * @internal
 */
export type InferLevels<Levels> = [Levels] extends [never] ? { readonly levels?: Levels } : unknown;

/**
 * The names of the columns whose codes the option `levels` replaces by labels.
 *
 * @internal
 */
type LabelledName<Levels> = {
  [Name in keyof Levels]-?: [Extract<Levels[Name], readonly unknown[]>] extends [never] ? Name
    : never;
}[keyof Levels];

/**
 * The types of a row's values once the option `levels` has replaced codes by labels.
 *
 * @internal
 */
export type Labelled<Known, Levels> = [LabelledName<Levels> & keyof Known] extends [never] ? Known
  : {
    [Name in keyof Known]: Name extends LabelledName<Levels> ? AsLabels<Known[Name]> : Known[Name];
  };

/**
 * A coded value's type once it is labelled.
 *
 * @internal
 */
type AsLabels<Code> = Code extends null ? null
  : Code extends readonly unknown[] ? string[]
  : string;

/**
 * One row of a frame, with `null` for a missing value. A column whose type is not in `Known` has
 * the type `Otherwise`.
 *
 * @example
 * ```ts
 * import { type DataRow, frame } from "@summa/tables";
 *
 * const rows: DataRow<"age">[] = frame({ age: [47, null] }).rows();
 * ```
 */
export type DataRow<Name extends string = string, Known = unknown, Otherwise = Value | null> = {
  readonly [Column in Name]: Column extends keyof Known ? Known[Column] : Otherwise;
};

/**
 * A row as a callback gets it. A value of unknown type is typed `never`, which TypeScript lets
 * into every comparison and sum, so that `row.age > 50` compiles for a CSV file.
 *
 * @internal
 */
export type CallbackRow<Name extends string, Known> = DataRow<Name, Known, never>;
