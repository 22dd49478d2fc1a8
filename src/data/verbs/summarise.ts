import { show, SummaError } from "../../core/errors.ts";
import { refuseBeyond } from "../../core/limits.ts";
import { check, checkOptions, is, refuseSelectors } from "../../core/options.ts";
import { isSelection, type Selection } from "../../core/selection.ts";
import { type Contents, hasLostRows, reshaped, subset } from "../columns/contents.ts";
import { withHeirs, withoutRowNumbers } from "../columns/notes.ts";
import type { Operand } from "../expressions/operand.ts";
import { calculation, scopeOf } from "./calculation.ts";
import { groupsBy, pickedNames } from "./names.ts";
import { keepColumns } from "./select.ts";
import { withColumn } from "./with-column.ts";

/**
 * The options of a frame's `summarise`.
 *
 * @example
 * ```ts
 * import { exampleTrial, type SummariseOptions } from "@summa/tables";
 *
 * const options: SummariseOptions<"arm"> = { by: "arm" };
 * exampleTrial().summarise({ age: "mean(age)" }, options);
 * ```
 */
export interface SummariseOptions<By extends Selection = Selection> {
  /** The columns whose combinations are the groups. Without it, all rows are one group. */
  readonly by?: By;
}

/**
 * A stand-in for a column, which holds a join's note on repeated rows until a count takes it over.
 * The keys must not hold it, since each group appears once in the result.
 */
const COPIES = "\0copies";
const ACTION = "summarise the rows";

/** A row for each group, with its keys and the value of each expression. */
export function summarise(
  contents: Contents,
  expressions: Readonly<Record<string, string>>,
  options: SummariseOptions,
): Contents {
  check(ACTION, "the argument", expressions, is.record);
  refuseSelectors(ACTION, "the name of a column", expressions);
  const { by = [] } = checkOptions(ACTION, options, { by: isSelection });
  const keys = pickedNames(contents, by, "group by");
  const groups = groupsBy(contents, keys);
  const rows = scopeOf(contents, groups);
  const per = groups ? "group" : "frame";
  const made = new Map<string, Operand>();
  // Routine notes are about rows that the result no longer has.
  const notes = withHeirs(
    contents.notes.filter(({ isRoutine }) => !isRoutine),
    (name, { origins }) => origins && keys.includes(name) ? [COPIES] : [name],
  ).map(withoutRowNumbers);
  const keyed = { ...keepColumns(contents, keys), notes, exclusions: [] };
  let result = subset(keyed, groups?.firstRows ?? Int32Array.of(0));
  for (const [name, text] of Object.entries(expressions)) {
    const action = `make ${show(name)}`;
    check(action, "it", text, { ...is.text, needs: 'an expression, such as "mean(age)"' });
    refuseBeyond("columns", result.columns.size + 1, action);
    if (keys.includes(name)) throw new SummaError(action, "the groups have a column of that name.");
    // As in dplyr, a summary can use those before it, and hides a column of its own name.
    const read = (source: string) => made.get(source) ?? rows.read(source);
    const summary = calculation(text, { ...rows, names: [...rows.names, ...made.keys()], read });
    if (summary.per === "row") {
      throw new SummaError(
        action,
        `${show(text)} has a value for each row, and a summary needs one for each group. ` +
          "Put it in an aggregate such as mean() or first(), or use `mutate`.",
      );
    }
    const column = summary.values(per);
    made.set(name, { column, per });
    // A count reads no column, yet it counts every copy that a join made.
    const sources = new Set([...summary.sources.size ? summary.sources : [COPIES], ...keys]);
    result = withColumn(
      result,
      name,
      column,
      sources,
      summary.notes().map(({ text }) => ({ text })),
    );
  }
  const notesLeft = withHeirs(result.notes, (name) => result.columns.has(name) ? [name] : []);
  const summarised = { ...result, notes: notesLeft };
  return reshaped(summarised, "summarise", contents.nrow, hasLostRows(contents));
}

/** The number of rows, `n`, in each combination of some columns. */
export function count(contents: Contents, names: readonly unknown[]): Contents {
  const by = pickedNames(contents, names, "count by");
  if (by.includes("n")) {
    throw new SummaError('count by "n"', "the count takes that name. Rename the column first.");
  }
  return summarise(contents, { n: "n()" }, { by });
}
