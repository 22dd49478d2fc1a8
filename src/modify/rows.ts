import { show, suggest, SummaError } from "../core/errors.ts";
import { check, checkOptions, is, toArray } from "../core/options.ts";
import { isSelection, type Selection } from "../core/selection.ts";
import { everything } from "../core/selectors.ts";
import { isLevel } from "../core/summary-settings.ts";
import { levelText } from "../core/values.ts";
import { newRow } from "../model/blank.ts";
import { INDENT, styleAt } from "../model/cells.ts";
import type { Model, Row } from "../model/model.ts";
import { findColumn } from "./columns.ts";
import type { RemoveRowTypeOptions } from "./options.ts";
import { pickVariables, restyle } from "./targets.ts";

/** The `row_type` of the row that heads a group of variables. */
export const GROUP_ROW = "variable_group";

/** Cuts an array wherever `continues` is false of an item and the run before it. */
export function runsOf<Item>(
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

/** The rows of each variable. A variable that a stack shows twice is two sections. */
export function sectionsOf(rows: readonly Row[]): Row[][] {
  const isLabel = ({ values }: Row) => values.row_type === "label";
  return runsOf(
    rows,
    (row, run) =>
      row.values.variable === run[0].values.variable && row.heading === run[0].heading &&
      !(isLabel(row) && run.some(isLabel)),
  );
}

const ROW_RULES = {
  variables: isSelection,
  type: is.oneOf("header", "reference", "missing", "level", "all"),
  levelValue: is.oneOrMany(isLevel),
};

/** Removes one type of row from some variables. */
export function removeRowType(model: Model, given: RemoveRowTypeOptions): Model {
  const {
    variables = everything(),
    levelValue,
    type = levelValue === undefined ? "header" : "level",
  } = checkOptions("call removeRowType()", given, ROW_RULES);
  const names = new Set(pickVariables(model, variables));
  const sections = sectionsOf(model.rows).filter(([{ values }]) => names.has(values.variable));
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
  return { ...model, rows: model.rows.filter((row) => !removed.has(row)) };
}

/** The headers that a row stands under, from the outermost. A group's row is under its own. */
export const pathOf = ({ group }: Row): string[] => JSON.parse(group ?? "[]");

/** Whether a row is, or stands under, a group's row. */
export function isUnder(row: Row, top: Row): boolean {
  const path = pathOf(row);
  return row.heading === top.heading && pathOf(top).every((name, depth) => name === path[depth]);
}

/** The rows that a new group gathers: its variables', and those of groups that lie inside it. */
function membersOf(rows: readonly Row[], names: ReadonlySet<string>): Set<Row["values"]> {
  const plain = rows.filter(({ values }) => values.row_type !== GROUP_ROW);
  const isChosen = ({ values }: Row) => names.has(values.variable);
  const isMember = (row: Row) => {
    if (row.values.row_type !== GROUP_ROW) return isChosen(row);
    const under = plain.filter((other) => isUnder(other, row));
    return under.length > 0 && under.every(isChosen);
  };
  return new Set(rows.filter(isMember).map(({ values }) => values));
}

/** Puts a row over some variables, gathers them under it, and indents them. */
export function addVariableGroupHeader(
  model: Model,
  header: string,
  given: { variables: Selection; indent?: number },
): Model {
  const action = "call addVariableGroupHeader()";
  check(action, "the header", header, is.text);
  const { variables, indent = INDENT } = checkOptions(action, given, {
    variables: isSelection,
    indent: is.wholeNumber(0, 100),
  });
  check(action, "`variables`", variables, isSelection);
  const names = new Set(pickVariables(model, variables));
  if (!names.size) throw new SummaError(action, "`variables` picks none of the table's.");
  const chosen = membersOf(model.rows, names);
  const isMember = (values: Row["values"]) => chosen.has(values);
  const indented = restyle(
    model,
    ["label"],
    isMember,
    (style) => ({ indent: (style.indent ?? 0) + indent }),
  );

  const rows = runsOf(indented.rows, (row, [first]) => row.heading === first.heading).flatMap(
    (part) => {
      const start = part.findIndex(({ values }) => isMember(values));
      if (start < 0) return part;
      const top = newRow(JSON.stringify([GROUP_ROW, header]), {
        variable: header,
        row_type: GROUP_ROW,
        label: header,
      });
      const others = part.filter(({ values }) => !isMember(values));
      const groupsOver = (row: Row) =>
        others.filter((other) => other.values.row_type === GROUP_ROW && isUnder(row, other));
      const outer = groupsOver(part[start]);
      const path = [...outer.map(({ values }) => values.label), header];
      const indentOf = (row: Row) => styleAt(row, findColumn(model, "label")!).indent ?? 0;
      const styles = new Map(
        outer.slice(-1).map((row) => ["label", { indent: indentOf(row) + indent }]),
      );
      const members = part.filter(({ values }) => isMember(values)).map((row) => (
        { ...row, group: JSON.stringify([...path, ...pathOf(row).slice(groupsOver(row).length)]) }
      ));
      const placed = { ...top, styles, heading: part[0].heading, group: JSON.stringify(path) };
      return others.toSpliced(start, 0, placed, ...members);
    },
  );
  return { ...model, rows };
}
