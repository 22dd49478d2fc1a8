import { listOf, show, SummaError } from "../../core/errors.ts";
import { check, checkOptions, is, type Rules } from "../../core/options.ts";
import { isSelection, type Selection } from "../../core/selection.ts";
import { type Column, gather } from "../columns/column.ts";
import { routineNotes } from "../columns/notes.ts";
import { partOf, stackColumns, stackNotes } from "../columns/stack.ts";
import { type Contents, loaderOf, reshaped } from "../columns/contents.ts";
import { followNotes, loaderOfRows, refuseExplosion } from "./reshaping.ts";
import { pickedNames } from "./names.ts";

/**
 * The options of a frame's `pivotLonger`.
 *
 * @example
 * ```ts
 * import type { PivotLongerOptions } from "@summa/tables";
 *
 * const options: PivotLongerOptions = { namesTo: "visit", valuesTo: "score" };
 * ```
 */
export interface PivotLongerOptions<
  NamesTo extends string = string,
  ValuesTo extends string = string,
> {
  /** The new column that says which column each value came from. Default: "name". */
  readonly namesTo?: NamesTo;
  /** The new column of the values. Default: "value". */
  readonly valuesTo?: ValuesTo;
}

const ACTION = "pivot longer";
const RULES: Rules<PivotLongerOptions> = { namesTo: is.text, valuesTo: is.text };

function checkNewNames(kept: readonly string[], namesTo: string, valuesTo: string): void {
  if (namesTo === valuesTo) {
    throw new SummaError(ACTION, `\`namesTo\` and \`valuesTo\` are both ${show(namesTo)}.`);
  }
  for (const [option, name] of Object.entries({ namesTo, valuesTo })) {
    if (!kept.includes(name)) continue;
    throw new SummaError(
      ACTION,
      `the data has a column ${show(name)} already. Give \`${option}\` another name.`,
    );
  }
}

/**
 * For each row of the result: the row and the column that its value comes from, and that value's
 * place in the columns put end to end.
 */
function longRows(nrow: number, width: number) {
  const [rows, codes, places] = [0, 1, 2].map(() => new Int32Array(nrow * width));
  for (let row = 0, at = 0; row < nrow; row++) {
    for (let code = 0; code < width; code++, at++) {
      rows[at] = row;
      codes[at] = code;
      places[at] = code * nrow + row;
    }
  }
  return { rows, codes, places };
}

/** A row for each value of the selected columns, with the other columns repeated. */
export function pivotLonger(
  contents: Contents,
  selection: Selection,
  options: PivotLongerOptions,
): Contents {
  check(ACTION, "the columns", selection, isSelection);
  const { namesTo = "name", valuesTo = "value" } = checkOptions(ACTION, options, RULES);
  const pivoted = new Set(pickedNames(contents, selection, "pivot"));
  const levels = [...pivoted];
  const kept = [...contents.columns.keys()].filter((name) => !pivoted.has(name));
  if (!pivoted.size) {
    const known = listOf(kept.map(show));
    throw new SummaError(ACTION, `no column was selected. The columns are ${known}.`);
  }
  checkNewNames(kept, namesTo, valuesTo);
  const nrow = contents.nrow * pivoted.size;
  const advice =
    "Each column that is not pivoted is repeated, so `drop` those that are not needed.";
  refuseExplosion(ACTION, [contents], { nrow, ncol: kept.length + 2 }, advice);

  const parts = levels.map((name) => partOf(show(name), loaderOf(contents, name)()));
  const stacked = stackColumns(parts, `put the columns together in ${show(valuesTo)}`);
  const { rows, codes, places } = longRows(contents.nrow, pivoted.size);
  const names: Column = { kind: "declared", codes, levels };
  const values = gather(stacked, places);
  const columns = new Map(kept.map((name) => [name, loaderOfRows(loaderOf(contents, name), rows)]))
    .set(namesTo, () => names)
    .set(valuesTo, () => values);

  const labels = new Map([...contents.labels].filter(([name]) => !pivoted.has(name)));
  const [label, ...otherLabels] = new Set(levels.map((name) => contents.labels.get(name)));
  if (label !== undefined && !otherLabels.length) labels.set(valuesTo, label);
  const labelsLost = `${show(valuesTo)} has no label, as the columns in it had different ones. ` +
    `${show(namesTo)} holds their names, which \`recode\` can change.`;
  const notes = [
    ...followNotes(
      contents,
      (name, note) => !pivoted.has(name) ? [name] : note.isAboutLevels ? [] : [valuesTo],
    ),
    ...stackNotes(parts, values, valuesTo),
    ...routineNotes(otherLabels.length ? [labelsLost] : []),
  ];
  return reshaped({ ...contents, columns, nrow, labels, notes }, "pivotLonger", contents.nrow);
}
