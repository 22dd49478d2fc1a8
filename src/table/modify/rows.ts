import { show, suggest, SummaError } from "../../core/errors.ts";
import { checkOptions, is, toArray } from "../../core/options.ts";
import { isSelection } from "../../core/selection.ts";
import { everything } from "../../core/selectors.ts";
import { isLevel } from "../../core/summary-settings.ts";
import { levelText } from "../../core/values.ts";
import type { Row, TableState } from "../state/state.ts";
import type { RemoveRowTypeOptions } from "./options.ts";
import { withRowsKept } from "./remarks.ts";
import { pickVariables } from "./targets.ts";

/**
 * Splits an array into runs. An item joins the current run if `continues` is true, and starts a new
 * one otherwise.
 */
export function stretchesOf<Item>(
  items: readonly Item[],
  continues: (item: Item, run: readonly Item[]) => boolean,
): Item[][] {
  const runs: Item[][] = [];
  for (const item of items) {
    if (runs.length && continues(item, runs.at(-1)!)) runs.at(-1)!.push(item);
    else runs.push([item]);
  }
  return runs;
}

/** Whether two rows are of one part of a stack: under the same heading, and of the same stratum. */
export function inSamePart(one: Row, other: Row): boolean {
  return one.heading === other.heading && one.stratum === other.stratum;
}

/** The rows of each variable. A variable that a stack shows twice is two sections. */
export function sectionsOf(rows: readonly Row[]): Row[][] {
  const isLabel = ({ values }: Row) => values.row_type === "label";
  return stretchesOf(
    rows,
    (row, run) =>
      row.values.variable === run[0].values.variable && inSamePart(row, run[0]) &&
      !(isLabel(row) && run.some(isLabel)),
  );
}

const ROW_RULES = {
  variables: isSelection,
  type: is.oneOf("header", "reference", "missing", "level", "all"),
  levelValue: is.oneOrMany(isLevel),
};

/** Removes one type of row from some variables. */
export function removeRowType(state: TableState, given: RemoveRowTypeOptions): TableState {
  const {
    variables = everything(),
    levelValue,
    type = levelValue === undefined ? "header" : "level",
  } = checkOptions("call removeRowType()", given, ROW_RULES);
  const names = new Set(pickVariables(state, variables));
  const sections = sectionsOf(state.rows).filter(([{ values }]) => names.has(values.variable));
  const isLevelRow = ({ values }: Row) => values.row_type === "level";
  const labels = levelValue === undefined ? undefined : toArray(levelValue).map(levelText);
  const known = sections.flat().filter(isLevelRow).map(({ values }) => values.label);
  const unknown = labels?.find((label) => !known.includes(label));
  if (unknown !== undefined) {
    throw new SummaError(
      `remove the level ${show(unknown)}`,
      `there is no such row. ${suggest(unknown, known, "levels")}`,
    );
  }
  const matches = (row: Row, section: readonly Row[]) => ({
    header: row.values.row_type === "label" && section.some(isLevelRow),
    reference: row.values.reference_row === true,
    missing: row.values.row_type === "missing",
    level: isLevelRow(row) && (labels?.includes(row.values.label) ?? true),
    all: true,
  }[type]);
  const removed = new Set(
    sections.flatMap((section) => section.filter((row) => matches(row, section))),
  );
  return withRowsKept(state, state.rows.filter((row) => !removed.has(row)));
}
