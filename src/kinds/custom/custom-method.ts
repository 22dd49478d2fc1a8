import { messageOf, show, SummaError } from "../../core/errors.ts";
import { isPlainObject } from "../../core/options.ts";
import { recover } from "../../core/recover.ts";
import { assign, dataScope, type PerVariable } from "../../core/selection.ts";
import { tokensOf, unknownToken } from "../../core/template.ts";
import { indexOfLevel, levelText, type Value } from "../../core/values.ts";
import { categoriesOf } from "../../data/columns/categories.ts";
import { isNumeric, MISSING } from "../../data/columns/column.ts";
import { membership, rowsOf } from "../../data/columns/grouping.ts";
import { columnOf, type Frame, takeRows } from "../../data/frame.ts";
import type { Groups } from "../../engine/source.ts";
import type { Method, Summary } from "../../summary/plan/plan.ts";
import { contextOf } from "../../summary/variables/context.ts";
import { MISSING_TOKENS, missingStatistics } from "../../summary/variables/tokens.ts";
import { isContinuous, type Variable } from "../../summary/variables/variable.ts";
import type { Statistics } from "../../table/state/state.ts";
import type { StatFn } from "./options.ts";

/** The rows in which a variable has a value or, if one is given, that level. */
function rowsWith(data: Frame, name: string, level?: Value): Frame {
  const column = columnOf(data, name);
  if (level === undefined && isNumeric(column)) {
    return takeRows(
      data,
      rowsOf(membership(Int32Array.from(column.values, (x) => Number.isNaN(x) ? MISSING : 0), 1)),
    );
  }
  const { codes, levels } = categoriesOf(column);
  const code = level === undefined ? undefined : indexOfLevel(levels, level);
  return takeRows(
    data,
    code === -1 ? new Int32Array() : rowsOf(membership(codes, levels.length), code),
  );
}

/** The record that a user's function returned, as statistics. `null` and `undefined` become NaN. */
function checkedStatistics(
  returned: unknown,
  tokens: readonly string[],
  action: string,
): Statistics["values"] {
  if (!isPlainObject(returned)) {
    throw new SummaError(action, `its function must return a record, and gave ${show(returned)}.`);
  }
  const lacking = tokens.find((token) => !Object.hasOwn(returned, token));
  if (lacking !== undefined) {
    throw unknownToken(action, lacking, [...Object.keys(returned), ...MISSING_TOKENS]);
  }
  return Object.fromEntries(
    Object.entries(returned).flatMap(([token, given]) => {
      const value = typeof given === "boolean" || given instanceof Date
        ? levelText(given)
        : given ?? NaN;
      if (typeof value === "number" || typeof value === "string") return [[token, value]];
      if (!tokens.includes(token)) return [];
      throw new SummaError(action, `{${token}} must be a number or text, and is ${show(value)}.`);
    }),
  );
}

function summariseVariable(
  variable: Variable,
  statFn: StatFn,
  groups: Groups,
  parts: readonly Frame[],
): Summary {
  const { name, type, templates, value } = variable;
  const action = `summarise ${show(name)}`;
  const tokens = tokensOf(...templates).filter((token) => !MISSING_TOKENS.includes(token));
  const gaps = Object.fromEntries(tokens.map((token) => [token, NaN]));
  const notes: string[] = [];
  const failures: unknown[] = [];
  let calls = 0;

  const compute = (data: Frame, group: number, level?: Value) => {
    const place = [level, groups.levels[group]].flatMap((part) =>
      part === undefined ? [] : [show(levelText(part))]
    ).join(" in ");
    const gap = (reason: string) => {
      notes.push(`${show(name)} has a gap${place && ` at ${place}`}: ${reason}`);
      return gaps;
    };
    if (!data.nrow) return gap("there are no rows.");
    const context = { ...contextOf(variable, groups), data, statDisplay: templates.join("; ") };
    calls++;
    const call = recover(() => ({ returned: statFn(context) }), (_, error) => ({ error }), {
      callsUserCode: true,
    });
    if ("error" in call) {
      failures.push(call.error);
      return gap(messageOf(call.error));
    }
    const values = checkedStatistics(call.returned, tokens, action);
    const open = tokens.find((token) => Number.isNaN(values[token]));
    if (open !== undefined) gap(`{${open}} has no value.`);
    return values;
  };

  const whole = parts.map((part, group) => {
    const present = rowsWith(part, name);
    return {
      ...isContinuous(type) && compute(present, group),
      ...missingStatistics(part.nrow, part.nrow - present.nrow),
    };
  });
  const shown = isContinuous(type)
    ? []
    : value === undefined
    ? groups.count([name])[0].levels
    : [value];
  const levels = shown.map((level) => {
    const cells = parts.map((part) => rowsWith(part, name, level));
    const frequency = cells.reduce((sum, { nrow }) => sum + nrow, 0);
    return { level, frequency, byGroup: cells.map((data, group) => compute(data, group, level)) };
  });
  // Some cells may be too small for a statistic, but a function that always throws is broken.
  if (calls && failures.length === calls) {
    throw new SummaError(action, `its function failed: ${messageOf(failures[0])}`, {
      cause: failures[0],
    });
  }
  return { whole, levels, notes };
}

/** Statistics from a user's functions, called for each cell. */
export function customMethod(statFns: PerVariable<StatFn>, columns: readonly string[]): Method {
  return {
    // A function's tokens are known only once it has run.
    checkToken: () => undefined,
    isCustom: true,
    testCaveat: "The tests compare the variables' own values, not the statistics that are shown.",
    summarise({ variables, groups }) {
      const functions = assign(statFns, dataScope("summarise", variables, columns));
      const parts = groups.sizes.map((_, group) => groups.rows(group));
      return variables.map((variable) => {
        const statFn = functions.get(variable.name);
        if (!statFn) {
          throw new SummaError(
            `summarise ${show(variable.name)}`,
            "`statFns` has no function for it.",
          );
        }
        return summariseVariable(variable, statFn, groups, parts);
      });
    },
  };
}
