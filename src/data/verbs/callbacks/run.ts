import { show } from "../../../core/errors.ts";
import { is, type Rule } from "../../../core/options.ts";
import { notesAbout, type Remark } from "../../columns/notes.ts";
import { isMissing } from "../../columns/number-column.ts";
import type { Contents } from "../../columns/contents.ts";
import { fieldsOf } from "./fields.ts";
import { comparisonNotes, GapTally, type Wording } from "./notes.ts";
import { WatchedRows } from "./rows.ts";
import { usesOf } from "./source.ts";
import { parseCallback } from "./syntax/parse.ts";

/**
 * What becomes of a row in which a callback reads a missing cell. "propagate" makes the result
 * missing, and "handled" says that the callback deals with `null` itself.
 */
type MissingRule = "propagate" | "handled";

/** The rule of the option `missing`. */
export const isMissingRule: Rule = is.oneOf("propagate", "handled");

type Callback<Row> = (row: Row, index: number) => unknown;

/** What is known of a callback once it has run. */
interface Observed {
  /** The columns that it read. */
  readonly sources: ReadonlySet<string>;
  /** Why its results may be wrong. */
  readonly notes: Remark[];
}

/** What differs between `mutate` and `filter`. */
interface CallbackVerb extends Wording {
  /** What an unknown column was wanted for. */
  readonly verb: string;
  /**
   * Stores a row's result. Returns whether the callback read a missing cell and still gave a value,
   * or kept the row.
   */
  readonly take: (result: unknown, index: number, hasReadGap: boolean) => boolean;
  /**
   * Whether the results look like those of a comparison that is never true: all alike, or no row
   * kept.
   */
  readonly tellsNoRowsApart: () => boolean;
}

/** The values of the new column `name`, one for each row. */
export function callbackValues<Row>(
  contents: Contents,
  callback: Callback<Row>,
  name: string,
  missing?: MissingRule,
): Observed & { values: unknown[] } {
  const values = new Array<unknown>(contents.nrow);
  const observed = run(contents, callback, missing, {
    verb: `make ${show(name)} from`,
    subject: `The callback for ${show(name)}`,
    did: "gave a value in",
    remedy: "make such results missing",
    example: "after - before",
    take(result, index, hasReadGap) {
      values[index] = result;
      return hasReadGap && isValue(result);
    },
    tellsNoRowsApart() {
      const given = values.filter(isValue);
      return given.length > 1 && given.every((value) => value === given[0] && value !== true);
    },
  });
  return { values, ...observed };
}

/** The rows that pass a test. `gaps` are the others in which it read a missing cell. */
export function callbackRows<Row>(
  contents: Contents,
  callback: Callback<Row>,
  missing?: MissingRule,
): Observed & { rows: Int32Array; gaps: Int32Array } {
  const rows = new Int32Array(contents.nrow);
  let kept = 0;
  const gaps: number[] = [];
  const observed = run(contents, callback, missing, {
    verb: "filter by",
    subject: "The callback of a filter",
    did: "kept",
    remedy: "drop such rows",
    example: "age < 50",
    take(result, index, hasReadGap) {
      if (result) rows[kept++] = index;
      else if (hasReadGap) gaps.push(index);
      return hasReadGap && Boolean(result);
    },
    tellsNoRowsApart: () => kept === 0,
  });
  return { rows: rows.slice(0, kept), gaps: Int32Array.from(gaps), ...observed };
}

function isValue(result: unknown): boolean {
  return !isMissing(result instanceof Date ? result.getTime() : result);
}

/** Calls the callback once for each row, in order. */
function run<Row>(
  contents: Contents,
  callback: Callback<Row>,
  missing: MissingRule | undefined,
  caller: CallbackVerb,
): Observed {
  const syntax = parseCallback(Function.prototype.toString.call(callback));
  const rows = new WatchedRows(contents, caller.verb, syntax && fieldsOf(syntax));
  const uses = usesOf(syntax);
  const tally = new GapTally(uses, (name) => contents.columns.get(name)!());
  const propagates = missing === "propagate";
  for (let index = 0; index < contents.nrow; index++) {
    let result: unknown;
    try {
      result = callback(rows.next() as Row, index);
    } catch (error) {
      // `row.name.trim()` throws where the name is missing.
      if (!propagates || !rows.hasReadGap || error === rows.refusal) throw error;
    }
    if (propagates && rows.hasReadGap) result = null;
    const ignoresGap = caller.take(result, index, rows.hasReadGap);
    if (ignoresGap && !missing) tally.add(index, rows.gaps(), Boolean(result));
  }
  const read = new Map(rows.read.map(({ name, load }) => [name, load()]));
  return {
    sources: new Set(read.keys()),
    notes: [
      ...tally.notes(caller),
      ...notesAbout(comparisonNotes(uses, read, caller, caller.tellsNoRowsApart)),
    ],
  };
}
