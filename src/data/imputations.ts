import { countOf, listOf, show, SummaError, unknownColumn } from "../core/errors.ts";
import { checkOptions, is } from "../core/options.ts";
import { recover } from "../core/recover.ts";
import { levelText } from "../core/values.ts";
import { rowsWhere } from "../stats/rows.ts";
import { categoriesOf } from "./columns/categories.ts";
import type { Column } from "./columns/column.ts";
import { lazily } from "./columns/contents.ts";
import { gapTest } from "./columns/gaps.ts";
import { membership, rowsOf } from "./columns/grouping.ts";
import { partOf, stackColumns } from "./columns/stack.ts";
import type { ColumnName, FrameInput } from "./frame-types.ts";
import { columnOf, Frame, frame, takeRows, withNote } from "./frame.ts";
import { REFUSAL } from "./input/refusals.ts";

const ACTION = "combine the imputations";
const KINDS: Readonly<Record<Column["kind"], string>> = {
  number: "numbers",
  date: "dates",
  text: "text",
  boolean: "booleans",
  declared: "declared levels",
};

/**
 * Several completed copies of one data set. `tblSummary`, `tblUvregression`, `lm`, `glm` and
 * `coxph` analyse each and pool the results. Make one with `imputations`.
 *
 * @example
 * ```ts
 * import { type Imputations, imputations } from "@summa/tables";
 *
 * const imputed: Imputations = imputations([{ age: [47, 52] }, { age: [47, 58] }]);
 * console.log(imputed.m, imputed.frames[1].column("age")); // 2 [47, 58]
 * ```
 */
export class Imputations<Name extends string = string> {
  /** The number of imputations. */
  readonly m: number;
  /** The completed data sets, in order. */
  readonly frames: readonly Frame<Name>[];

  static {
    Object.defineProperty(this.prototype, REFUSAL, { value: needsOneDataSet });
  }

  /** Not for users, who call `imputations`. */
  constructor(frames: readonly Frame<Name>[]) {
    checkAlike(frames);
    this.m = frames.length;
    this.frames = Object.freeze([...frames]);
    Object.freeze(this);
  }
}

function needsOneDataSet(): SummaError {
  return new SummaError(
    "read the data",
    "it holds several imputations, and one data set is needed here. Only `tblSummary` without " +
      "weights, `tblUvregression` and the fitters of models, such as `glm`, pool over imputations.",
  );
}

function checkAlike(frames: readonly Frame[]): void {
  if (frames.length < 2) {
    const found = countOf(frames.length, "imputation");
    throw new SummaError(ACTION, `the data holds ${found}, and pooling needs at least 2.`);
  }
  const [first] = frames;
  frames.forEach((other, index) => {
    const differ = (own: string, firsts: string) =>
      new SummaError(ACTION, `imputation ${index + 1} ${own}, and imputation 1 ${firsts}.`);
    const beyond = (a: Frame, b: Frame) =>
      listOf(a.names.filter((name) => !b.names.includes(name)).map(show));
    const [lacking, extra] = [beyond(first, other), beyond(other, first)];
    if (lacking) throw differ(`lacks ${lacking}`, "does not");
    if (extra) throw differ(`has ${extra}`, "does not");
    if (other.nrow !== first.nrow) {
      throw differ(`has ${countOf(other.nrow, "row")}`, `has ${countOf(first.nrow, "row")}`);
    }
    for (const name of first.names) {
      const [own, firsts] = [other, first].map((data) => KINDS[columnOf(data, name).kind]);
      if (own !== firsts) throw differ(`has ${own} in ${show(name)}`, `has ${firsts}`);
    }
  });
}

/**
 * All imputations end to end, from which to take each column's levels. It has each person `m`
 * times, so no inference may rest on it.
 */
export function stackOf({ frames, m }: Imputations): Frame {
  const [first] = frames;
  const stacked = (name: string) =>
    stackColumns(
      frames.map((data, index) => partOf(`imputation ${index + 1}`, columnOf(data, name))),
      `${ACTION} of ${show(name)}`,
    );
  return new Frame({
    nrow: first.nrow * m,
    columns: new Map(first.names.map((name) => [name, lazily(() => stacked(name))])),
    labels: new Map(first.names.map((name) => [name, first.label(name)])),
    notes: [],
  });
}

function splitLong(data: Frame, by: string): Frame[] {
  if (!data.names.includes(by)) throw unknownColumn("split the imputations by", by, data.names);
  const { codes, levels } = categoriesOf(columnOf(data, by));
  if (codes.some((code) => code < 0)) {
    throw new SummaError(ACTION, `${show(by)} is missing in some rows, and each row needs one.`);
  }
  const members = membership(codes, levels.length);
  // mice numbers the rows in ".id", and calls the incomplete data imputation 0.
  const rest = data.select(data.names.filter((name) => name !== by && name !== ".id"));
  const partAt = (code: number) =>
    members.sizes[code] ? [takeRows(rest, rowsOf(members, code))] : [];
  const zero = levels.findIndex((level) => levelText(level) === "0");
  const frames = levels.flatMap((_, code) => code === zero ? [] : partAt(code));
  const [leftOut] = zero < 0 ? [] : partAt(zero);
  if (!leftOut || !frames.length || countGaps(leftOut) > countGaps(frames[0])) return frames;
  const note = "Imputation 0 was left out as the incomplete data, but it has no more missing " +
    `values than the next. If it is an imputation, add 1 to ${show(by)}.`;
  return frames.map((part) => withNote(part, note));
}

function countGaps(data: Frame): number {
  return data.names.reduce(
    (count, name) => count + rowsWhere(data.nrow, gapTest(columnOf(data, name))).length,
    0,
  );
}

/**
 * Combines at least two completed copies of a data set, which have the same columns, kinds of
 * values and number of rows.
 *
 * @example
 * ```ts
 * import { imputations, tblSummary } from "@summa/tables";
 *
 * tblSummary(imputations([{ smokes: [true, false, true] }, { smokes: [true, false, false] }]));
 * ```
 */
export function imputations<Input extends FrameInput>(
  frames: readonly Input[],
): Imputations<ColumnName<Input>>;
/**
 * Splits long data by the column that numbers the imputations. Imputation 0, which in R's mice is
 * the incomplete data, is left out, and so are the columns `by` and ".id".
 *
 * @example
 * ```ts
 * import { imputations } from "@summa/tables";
 *
 * const long = { ".imp": [0, 0, 1, 1, 2, 2], age: [47, null, 47, 52, 47, 58] };
 * console.log(imputations(long, { by: ".imp" }).m); // 2
 * ```
 */
export function imputations<Input extends FrameInput>(
  data: Input,
  options: { by: NoInfer<ColumnName<Input>> },
): Imputations<ColumnName<Input>>;
export function imputations(data: FrameInput, options: { by?: string } = {}): Imputations {
  const { by } = checkOptions(ACTION, options, { by: is.text });
  if (by !== undefined) return new Imputations(splitLong(frame(data), by));
  const hint = "For long data, name the column that numbers the imputations in `by`.";
  if (!Array.isArray(data)) {
    throw new SummaError(ACTION, `it needs an array of data sets, and got ${show(data)}. ${hint}`);
  }
  return new Imputations(Array.from(data, (input, index) => {
    try {
      return frame(input);
    } catch (error) {
      if (!(error instanceof SummaError)) throw error;
      throw new SummaError(`read imputation ${index + 1}`, `${error.reason} ${hint}`);
    }
  }));
}

/**
 * Does some work on each imputation. If it fails in only some, the error names the first of them.
 */
export function inEach<Item, Result>(
  items: readonly Item[],
  work: (item: Item) => Result,
): Result[] {
  const failures: [number: number, error: SummaError][] = [];
  const results = items.flatMap((item, index) => {
    return recover(() => [work(item)], (_, error) => {
      failures.push([index + 1, error as SummaError]);
      return [];
    });
  });
  if (!failures.length) return results;
  const [[number, error]] = failures;
  if (!results.length) throw error;
  throw new SummaError("pool the imputations", `in imputation ${number}, ${error.reason}`);
}

/**
 * The notes of all imputations, once each. A note that only some have starts with their numbers.
 */
export function uniteNotes(byImputation: readonly (readonly string[])[]): string[] {
  return [...new Set(byImputation.flat())].map((note) => {
    const where = byImputation.flatMap((notes, index) => notes.includes(note) ? index + 1 : []);
    if (where.length === byImputation.length) return note;
    return `Imputation${where.length > 1 ? "s" : ""} ${listOf(where)}: ${note}`;
  });
}
