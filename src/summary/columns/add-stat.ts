import { countOf, listOf, messageOf, show, SummaError } from "../../core/errors.ts";
import { translate } from "../../core/language/translate.ts";
import { check, checkOptions, is, isPlainObject } from "../../core/options.ts";
import { bold } from "../../core/rich-text.ts";
import { assign, isPerVariable, type PerVariable } from "../../core/selection.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import { frame } from "../../data/frame.ts";
import { annotate } from "../../table/modify/annotate.ts";
import { cellValue } from "../../table/modify/body.ts";
import { addColumns, dropColumns, findColumn, refuseTwice } from "../../table/modify/columns.ts";
import { isMergedIn } from "../../table/modify/merges.ts";
import { isPValueColumn, pValueFormat } from "../../table/modify/p-values.ts";
import { heading, newColumn } from "../../table/state/cells.ts";
import type { Row, TableColumn, TableState } from "../../table/state/state.ts";
import type { Table } from "../../table/table.ts";
import { type Plan, scopeOf, type Summary } from "../plan/plan.ts";
import { orderedLevels, slotsOf } from "../plan/slots.ts";
import { contextOf } from "../variables/context.ts";
import type { Variable } from "../variables/variable.ts";
import type { AddStatFn, AddStatOptions } from "./add-stat-options.ts";
import { isStatColumn } from "./stat-columns.ts";

const ACTION = "call addStat()";
const RULES = { location: isPerVariable(is.oneOf("label", "level", "missing")) };
/** The hidden columns that say what each row is. */
const STRUCTURAL = ["variable", "var_type", "var_label", "row_type"];

/** A function's result as a record for each row. A bare value goes in the column `unnamed`. */
function toRecords(returned: unknown, unnamed: string, action: string): Record<string, unknown>[] {
  const isList = (value: unknown): value is Iterable<unknown> =>
    Array.isArray(value) || ArrayBuffer.isView(value);
  if (isList(returned)) {
    return [...returned].map((item) => isPlainObject(item) ? item : { [unnamed]: item });
  }
  if (!isPlainObject(returned)) return [{ [unnamed]: returned }];
  const columns = Object.entries(returned).map(([name, values]) =>
    [name, isList(values) ? [...values] : [values]] as const
  );
  const [length = 1, other] = new Set(columns.map(([, values]) => values.length));
  if (other !== undefined) {
    const found = columns.map(([name, values]) => `${values.length} for ${show(name)}`);
    const reason = `its columns need the same number of results, and its function gave ${
      listOf(found)
    }.`;
    throw new SummaError(action, reason);
  }
  return Array.from(
    { length },
    (_, row) => Object.fromEntries(columns.map(([name, values]) => [name, values[row]])),
  );
}

function callForVariable(
  fn: AddStatFn,
  variable: Variable,
  summary: Summary,
  plan: Plan,
  tbl: Table,
): unknown {
  const context = contextOf(variable, plan.groups);
  // Results go to the rows in order, so `data.levels(variable)` must be in that order too.
  const levels = orderedLevels(variable, summary).map(({ level }) => level);
  const reordered = variable.type === "categorical" && variable.byFrequency;
  const data = reordered
    ? frame(context.data, { levels: { [variable.name]: levels } })
    : context.data;
  try {
    return fn({ ...context, data, tbl });
  } catch (cause) {
    throw new SummaError(
      `add a statistic to ${show(variable.name)}`,
      `its function failed: ${messageOf(cause)}`,
      { cause },
    );
  }
}

function columnFor(name: string, theme: ThemeElements): TableColumn {
  if (!isPValueColumn(name)) return newColumn(name, { hidden: false });
  const header = heading(bold(translate(theme, name.startsWith("p") ? "p-value" : "q-value")));
  return newColumn(name, { header, style: { format: pValueFormat(theme) } });
}

/** Adds columns from a user's functions, each called once for its variable. */
export function addStat(
  state: TableState,
  plan: Plan,
  fns: PerVariable<AddStatFn>,
  given: AddStatOptions,
  tbl: Table,
): TableState {
  check(ACTION, "the first argument", fns, isPerVariable(is.function));
  const scope = scopeOf(plan, "add a statistic to");
  const functions = assign(fns, scope);
  const locations = assign(checkOptions(ACTION, given, RULES).location, scope);
  const unnamed = `add_stat_${
    1 + Math.max(
      0,
      ...state.columns.map(({ name }) => Number(name.match(/^add_stat_(\d+)$/)?.[1] ?? 0)),
    )
  }`;

  const byRow = new Map(plan.variables.flatMap((variable, index) => {
    const [fn, location = "label"] = [functions.get(variable.name), locations.get(variable.name)];
    const slots = slotsOf(variable, plan.summaries[index], plan).filter(({ rowType }) =>
      rowType === location
    );
    if (!fn || !slots.length) return [];
    const action = `add a statistic to ${show(variable.name)}`;
    const records = toRecords(
      callForVariable(fn, variable, plan.summaries[index], plan, tbl),
      unnamed,
      action,
    );
    if (records.length !== slots.length) {
      throw new SummaError(
        action,
        `it has ${countOf(slots.length, `${location} row`)}, and its function gave ${
          countOf(records.length, "result")
        }.`,
      );
    }
    const cellsOf = (record: object) =>
      new Map(
        Object.entries(record).map(([name, value]) => [name, cellValue(value, name, action)]),
      );
    return slots.map(({ key }, at) => [key, cellsOf(records[at])] as const);
  }));

  const names = [...new Set([...byRow.values()].flatMap((cells) => [...cells.keys()]))];
  // A new column may replace a hidden one that a test left, but not one that is in use.
  for (const name of names) {
    const isInUse = STRUCTURAL.includes(name) || isStatColumn(name) || isPValueColumn(name) ||
      isMergedIn(state, name);
    if (isInUse || !findColumn(state, name)?.hidden) refuseTwice(state, name, "addStat");
  }
  const added = names.map((name) => ({
    column: columnFor(name, state.theme),
    cell: ({ key }: Row) => ({ value: byRow.get(key)?.get(name) }),
  }));
  const text = "User-defined functions gave the values of {variables}.";
  return annotate(addColumns(dropColumns(state, names), added), {
    methods: names.length ? [{ topic: "tests", text, variables: names.map(show) }] : [],
  });
}
