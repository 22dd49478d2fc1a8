import { show, SummaError } from "../../core/errors.ts";
import { inEnglish } from "../../core/language/translate.ts";
import { check, checkOptions, is, type Rules } from "../../core/options.ts";
import { isSelection, type Selection } from "../../core/selection.ts";
import { type Codes, inBlocks } from "../../stats/rows.ts";
import { valueAt } from "../columns/column.ts";
import { firstValueRow, NO_ROW } from "../columns/gaps.ts";
import { notesAbout, type Remark } from "../columns/notes.ts";
import { chosenBy, type Contents, withExclusion } from "../columns/contents.ts";
import { operandTruths } from "../expressions/operand.ts";
import { calculation, scopeOf } from "./calculation.ts";
import { callbackRows, isMissingRule } from "./callbacks/run.ts";
import { groupsBy, pickedNames } from "./names.ts";
import { refuseIdleOptions } from "./idle-options.ts";

/**
 * The options of a frame's `filter`.
 *
 * @example
 * ```ts
 * import { exampleTrial, type FilterOptions } from "@summa/tables";
 *
 * const options: FilterOptions<"arm"> = { by: "arm", reason: "Younger than their arm's median" };
 * exampleTrial().filter("age >= median(age)", options);
 * ```
 */
export interface FilterOptions<Name extends string = string> {
  /** The columns that make the groups of an expression's aggregates. */
  readonly by?: Selection<Name>;
  /** Why the other rows go, such as "Under 18". The frame's `exclusions` record it. */
  readonly reason?: string;
  /**
   * For a callback: "propagate" drops each row in which it reads a missing cell, and "handled" says
   * that it deals with `null` itself.
   */
  readonly missing?: "propagate" | "handled";
}

/** The rows that passed a test. */
interface Passed {
  readonly rows: Int32Array;
  /** The others that failed for a missing value. */
  readonly gaps: Int32Array;
  readonly sources: ReadonlySet<string>;
  readonly notes: readonly Remark[];
}

const ACTION = "filter the rows";
const RULES: Rules<FilterOptions> = { by: isSelection, reason: is.text, missing: isMissingRule };

function trueRows(truths: Codes): Pick<Passed, "rows" | "gaps"> {
  const rows = new Int32Array(truths.length);
  const tally = Int32Array.of(0, 0);
  inBlocks(truths.length, (from, to) => {
    let [kept, missing] = tally;
    // Without branches, which the processor could not predict: a failed row is written over.
    for (let row = from; row < to; row++) {
      rows[kept] = row;
      kept += +(truths[row] === 1);
      missing += +(truths[row] < 0);
    }
    tally.set([kept, missing]);
  });
  const gaps = new Int32Array(tally[1]);
  for (let row = 0, found = 0; found < gaps.length; row++) if (truths[row] < 0) gaps[found++] = row;
  return { rows: rows.subarray(0, tally[0]), gaps };
}

function expressionRows(contents: Contents, text: string, by: readonly string[]): Passed {
  const test = calculation(text, scopeOf(contents, groupsBy(contents, by)));
  const column = test.values("row");
  const known = column.kind === "boolean" ? NO_ROW : firstValueRow(column);
  if (known !== NO_ROW) {
    throw new SummaError(
      ACTION,
      `${show(text)} must be TRUE or FALSE, and gives ${show(valueAt(column, known))}. ` +
        "Compare it with a value, as in x == 1.",
    );
  }
  const truths = operandTruths(column, text);
  const notes = test.notes((row) => truths[row] === 1);
  return { ...trueRows(truths), sources: new Set([...test.sources, ...by]), notes };
}

/** The rows in which an expression or a callback is true, and their numbers. */
export function filter(
  contents: Contents,
  test: unknown,
  given: FilterOptions,
): { kept: Contents; rows: Int32Array } {
  check(ACTION, "the test", test, is.either({ ...is.text, needs: "an expression" }, is.function));
  const options = checkOptions(ACTION, given, RULES);
  refuseIdleOptions(ACTION, [test], options);
  const isText = typeof test === "string";
  const { rows, gaps, sources, notes } = isText
    ? expressionRows(contents, test, pickedNames(contents, options.by ?? [], "group by"))
    : callbackRows(contents, test as () => unknown, options.missing);
  const reason = options.reason ??
    (isText ? inEnglish("Not ({test})", { test: test.trim() }) : inEnglish("Did not pass a test"));
  const kept = withExclusion(chosenBy(contents, sources), rows, reason, gaps);
  const own = notesAbout(notes.map(({ text }) => text))
    .map((note) => rows.length ? note : { ...note, explainsNoRows: true });
  return { kept: { ...kept, notes: [...kept.notes, ...own] }, rows };
}
