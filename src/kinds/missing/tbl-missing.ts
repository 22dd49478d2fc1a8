import { SummaError, unknownColumn } from "../../core/errors.ts";
import { refuseBeyond } from "../../core/limits.ts";
import { checkOptions, is, type Rules } from "../../core/options.ts";
import { dataScope, isSelection, select, type Selection } from "../../core/selection.ts";
import { everything } from "../../core/selectors.ts";
import { activeTheme } from "../../core/theme/active.ts";
import { categoriesOf } from "../../data/columns/categories.ts";
import { type Column, copyOf } from "../../data/columns/column.ts";
import { gapTest } from "../../data/columns/gaps.ts";
import { membership, rowsOf } from "../../data/columns/grouping.ts";
import { frameFacts } from "../../data/frame-facts.ts";
import type { ColumnName, FrameInput } from "../../data/frame-types.ts";
import { columnOf, type Frame, frame, notesOn } from "../../data/frame.ts";
import { codesAt } from "../../stats/rows.ts";
import { leftOutNote } from "../../summary/plan/plan.ts";
import { annotate } from "../../table/modify/annotate.ts";
import { Table } from "../../table/table.ts";
import { assembleMissing } from "./assemble.ts";
import { countPatterns, MISSING_ACTION } from "./patterns.ts";

/**
 * The options of `tblMissing`.
 *
 * @example
 * ```ts
 * import { exampleTrial, type MissingOptions, tblMissing } from "@summa/tables";
 *
 * const options: MissingOptions<"arm"> = { by: "arm", maxPatterns: 3 };
 * tblMissing(exampleTrial(), options);
 * ```
 */
export interface MissingOptions<Name extends string = string> {
  /** The columns to look at, in order. Default: all but `by`. */
  include?: Selection<Name>;
  /** A column whose groups are counted apart, beside the overall counts. */
  by?: Name;
  /** How many of the commonest patterns get a row. The others share one. Default: 10. */
  maxPatterns?: number;
}

const RULES: Rules<MissingOptions> = {
  include: isSelection,
  by: is.text,
  maxPatterns: is.either(is.wholeNumber(1), is.oneOf(Infinity)),
};

/** The rows that are in a group, and the group of each of them. Without `by`, all are in one. */
function groupRows(data: Frame, by: string | undefined) {
  if (by !== undefined && !data.names.includes(by)) throw unknownColumn("group by", by, data.names);
  const { codes, levels } = by === undefined
    ? { codes: new Int32Array(data.nrow), levels: [""] }
    : categoriesOf(columnOf(data, by));
  refuseBeyond("groups", levels.length, MISSING_ACTION, "Group by a column with fewer values.");
  const { sizes } = membership(codes, levels.length);
  const rows = rowsOf({ codes, sizes });
  return { rows, groups: { codes: codesAt(codes, rows), sizes }, levels: levels.map(copyOf) };
}

function maskOf(column: Column, rows: Int32Array): Uint8Array {
  const [isGap, mask] = [gapTest(column), new Uint8Array(rows.length)];
  for (let at = 0; at < rows.length; at++) if (isGap(rows[at])) mask[at] = 1;
  return mask;
}

/**
 * Counts the rows by which of their values are missing, with the commonest pattern first. In `cards`
 * and `inlineText`, a pattern's `variable` is its missing columns, such as "age, marker", or else
 * "complete" or "other".
 *
 * @example
 * ```ts
 * import { exampleTrial, tblMissing } from "@summa/tables";
 *
 * console.log(tblMissing(exampleTrial(), { by: "arm" }));
 * ```
 */
export function tblMissing<Input extends FrameInput>(
  data: Input,
  options: MissingOptions<NoInfer<ColumnName<Input>>> = {},
): Table {
  const { include = everything(), by, maxPatterns = 10 } = checkOptions(
    MISSING_ACTION,
    options as MissingOptions,
    RULES,
  );
  const source = frame<FrameInput>(data);
  const { rows, groups, levels } = groupRows(source, by);
  const candidates = source.names.filter((name) => name !== by).map((name) => ({ name }));
  const names = select(include, dataScope("look for gaps in", candidates, frameFacts(source)));
  if (!names.length) throw new SummaError(MISSING_ACTION, "there is no column to look at.");
  if (!rows.length) {
    const reason = source.nrow ? "`by` is missing in every row." : "the data has no rows.";
    throw new SummaError(MISSING_ACTION, reason);
  }
  const masks = names.map((name) => maskOf(columnOf(source, name), rows));
  const state = assembleMissing({
    columns: names.map((name, index) => (
      { name, label: source.label(name), hasGaps: masks[index].includes(1) }
    )),
    patterns: countPatterns(masks, groups, maxPatterns),
    sizes: groups.sizes,
    ...by !== undefined && { by: { name: by, levels } },
  }, activeTheme());
  const notes = notesOn(source, by === undefined ? names : [...names, by]);
  if (rows.length < source.nrow) notes.push(leftOutNote(by!, source.nrow - rows.length));
  return new Table(annotate(state, { notes }), undefined);
}
