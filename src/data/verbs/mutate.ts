import { countOf, show, SummaError } from "../../core/errors.ts";
import { refuseBeyond } from "../../core/limits.ts";
import {
  check,
  checkOptions,
  is,
  isIterable,
  refuseSelectors,
  type Rules,
} from "../../core/options.ts";
import { isSelection, type Selection } from "../../core/selection.ts";
import { type Column, lengthOf } from "../columns/column.ts";
import { gapTest } from "../columns/gaps.ts";
import { notesAbout, type Remark } from "../columns/notes.ts";
import type { RowGroups } from "../columns/ranks.ts";
import type { FrameOptions } from "../columns/value-options.ts";
import type { Contents } from "../columns/contents.ts";
import { FRAME_RULES, retyped } from "../input/draft.ts";
import { columnFrom } from "../input/to-column.ts";
import { calculation, scopeOf } from "./calculation.ts";
import { callbackValues, isMissingRule } from "./callbacks/run.ts";
import { refuseIdleOptions } from "./idle-options.ts";
import { groupsBy, pickedNames } from "./names.ts";
import { withColumn } from "./with-column.ts";

/**
 * The options of a frame's `mutate`.
 *
 * @example
 * ```ts
 * import { exampleTrial, type MutateOptions } from "@summa/tables";
 *
 * const options: MutateOptions<"arm" | "older"> = { by: "arm", labels: { older: "Above mean" } };
 * exampleTrial().mutate({ older: "age > mean(age)" }, options);
 * ```
 */
export interface MutateOptions<Name extends string = string> extends FrameOptions<Name> {
  /** The columns that make the groups of aggregates such as `mean`, and of `lag`. */
  readonly by?: Selection<Name>;
  /**
   * For callbacks: "propagate" gives a missing result wherever one reads a missing cell, and
   * "handled" says that they deal with `null` themselves.
   */
  readonly missing?: "propagate" | "handled";
}

/** A new column, with the columns that it was made from and the notes on how it was made. */
interface NewColumn {
  readonly column: Column;
  readonly sources: Iterable<string>;
  readonly notes: readonly Remark[];
}

const ACTION = "make columns";
const RULES: Rules<MutateOptions> = { ...FRAME_RULES, by: isSelection, missing: isMissingRule };
const IS_MAKER = {
  needs: "an expression, a function or an array",
  test: (maker: unknown) => is.text.test(maker) || is.function.test(maker) || isIterable(maker),
};

function fromExpression(contents: Contents, text: string, groups?: RowGroups): NewColumn {
  const { values, sources, notes } = calculation(text, scopeOf(contents, groups));
  const column = values("row");
  const isGap = gapTest(column);
  return { column, sources, notes: notes((row) => !isGap(row)) };
}

function fromCallback(
  contents: Contents,
  make: () => unknown,
  name: string,
  { missing }: MutateOptions,
): NewColumn {
  const { values, sources, notes } = callbackValues(contents, make, name, missing);
  const remarks: string[] = [];
  const column = columnFrom(values, name, remarks);
  return { column, sources, notes: [...notes, ...notesAbout(remarks)] };
}

function fromValues({ nrow }: Contents, values: unknown, name: string): NewColumn {
  const notes: string[] = [];
  const column = columnFrom(values, name, notes);
  if (lengthOf(column) === nrow) return { column, sources: [], notes: notesAbout(notes) };
  throw new SummaError(
    `make ${show(name)}`,
    `it has ${countOf(lengthOf(column), "value")}, and the frame has ${countOf(nrow, "row")}.`,
  );
}

/** Adds or replaces columns in turn, so that each maker can use the columns made before it. */
export function mutate(contents: Contents, makers: object, given: MutateOptions): Contents {
  check(ACTION, "the argument", makers, is.record);
  refuseSelectors(ACTION, "the name of a column", makers);
  const options = checkOptions(ACTION, given, RULES);
  refuseIdleOptions(ACTION, Object.values(makers), options);
  const { by = [], missing: _, ...columnOptions } = options;
  const keys = pickedNames(contents, by, "group by");
  const groups = groupsBy(contents, keys);
  let result = contents;
  for (const [name, maker] of Object.entries(makers)) {
    const action = `make ${show(name)}`;
    check(action, "it", maker, IS_MAKER);
    refuseBeyond("columns", result.columns.size + Number(!result.columns.has(name)), action);
    const { column, sources, notes } = typeof maker === "string"
      ? fromExpression(result, maker, groups)
      : typeof maker === "function"
      ? fromCallback(result, maker, name, options)
      : fromValues(result, maker, name);
    result = withColumn(result, name, column, new Set([...sources, ...keys]), notes);
  }
  return retyped(result, columnOptions);
}
