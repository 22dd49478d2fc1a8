/** Which columns a correlation table or a scale takes, and the numbers that they stand for. */
import { countOf, listOf, show, SummaError } from "../../core/errors.ts";
import { is, toArray } from "../../core/options.ts";
import { dataScope, type Scope, select, type Selection } from "../../core/selection.ts";
import { everything } from "../../core/selectors.ts";
import { levelText } from "../../core/values.ts";
import { type Column, isNumeric } from "../../data/columns/column.ts";
import { numericValues } from "../../data/columns/numbers.ts";
import { holdsTicks } from "../../data/columns/ticks.ts";
import { frameFacts } from "../../data/frame-facts.ts";
import { columnOf, type Frame, notesOn } from "../../data/frame.ts";
import { type Moments, moments } from "../../stats/moments.ts";
import { isNegligible } from "../../stats/sample-checks.ts";
import { toNumbers } from "../../stats/test-input.ts";
import { rowsWhere, valuesAt } from "../../stats/rows.ts";
import type { MethodFact } from "../../table/state/state.ts";

/** A column as numbers. */
export interface Scored {
  readonly name: string;
  readonly label: string;
  /** NaN is missing. Not to be written to. */
  readonly values: Float64Array;
  /** The score of each level, if it has levels. */
  readonly scale?: readonly number[];
}

/** The chosen columns, with what a table must say of how they were chosen and scored. */
export interface Scores {
  readonly variables: readonly Scored[];
  readonly rowCount: number;
  readonly notes: readonly string[];
  readonly methods: readonly MethodFact[];
}

/** The rule of the option `use`. */
export const isUse = is.oneOf("pairwise", "complete");

/** What a column that has no numbers of its own holds, and how it can be given some. */
const OBSTACLES = {
  text: ["text", "declare the order of its levels with `frame(data, { levels })`"],
  date: ["dates", "make numbers of them with `mutate`, such as the days since another date"],
  ticks: ["several answers in a row", "make a yes/no column of an option with `mutate`"],
  ordered: ["categories", "name it in `include` to score its levels 1, 2, 3… in their order"],
} as const;

function obstacleIn(column: Column): keyof typeof OBSTACLES | undefined {
  if (holdsTicks(column)) return "ticks";
  if (column.kind === "text" || column.kind === "date") return column.kind;
  const hasNumbers = isNumeric(column) ||
    column.levels.every((level) => typeof level === "number" || typeof level === "boolean");
  return hasNumbers ? undefined : "ordered";
}

/** The scope of `include`. For selectors, every column of numbers is continuous. */
export function columnScope(verb: string, data: Frame): Scope {
  const candidates = data.names.map((name) => ({
    name,
    // Read on demand, since a reader may load a column only when it is used.
    get type() {
      const { kind } = columnOf(data, name);
      return kind === "number" ? "continuous" : kind === "boolean" ? "dichotomous" : "categorical";
    },
  }));
  return dataScope(verb, candidates, frameFacts(data));
}

function score(data: Frame, name: string): Scored {
  const [column, label] = [columnOf(data, name), data.label(name)];
  if (isNumeric(column)) return { name, label, values: column.values };
  const scale = column.levels.map(obstacleIn(column) ? (_, code) => code + 1 : Number);
  return { name, label, scale, values: numericValues({ ...column, levels: scale }, name) };
}

/** Says which variables were scored by the order of their levels, once for each set of levels. */
function describeOrders(data: Frame, names: readonly string[]): Pick<Scores, "notes" | "methods"> {
  const ordered = names.flatMap((name) => {
    const column = columnOf(data, name);
    if (isNumeric(column) || !obstacleIn(column)) return [];
    const scores = column.levels.map((level, code) => `${show(levelText(level))} = ${code + 1}`);
    return { name, scores: listOf(scores) };
  });
  const notes = [...Map.groupBy(ordered, ({ scores }) => scores)].map(([scores, alike]) =>
    `The levels of ${listOf(alike.map(({ name }) => show(name)))} were scored in order: ${scores}.`
  );
  const methods = ordered.map(({ name }): MethodFact => ({
    topic: "statistics",
    text: "The levels of {variables} were scored in order, from 1.",
    variables: [data.label(name)],
  }));
  return { notes, methods };
}

/**
 * The columns of `include` as numbers. Booleans are 0 and 1. Declared levels that are not numbers
 * are scored by their order, but only if `include` picks them, since they may have no order. Any
 * other column is an error if it is named, and else is left out with a note.
 */
export function chooseScores(action: string, data: Frame, include?: Selection): Scores {
  const names: string[] = [];
  const leftOut = new Map<keyof typeof OBSTACLES, string[]>();
  for (const name of select(include ?? everything(), columnScope("correlate", data))) {
    const obstacle = obstacleIn(columnOf(data, name));
    if (!obstacle || (obstacle === "ordered" && include !== undefined)) names.push(name);
    else if (toArray(include).includes(name)) {
      const [holds, remedy] = OBSTACLES[obstacle];
      throw new SummaError(action, `${show(name)} holds ${holds}. Leave it out, or ${remedy}.`);
    } else leftOut.set(obstacle, [...leftOut.get(obstacle) ?? [], name]);
  }
  const omissions = [...leftOut].map(([obstacle, names]) => {
    const [holds, remedy] = OBSTACLES[obstacle];
    return `Left out for holding ${holds}: ${listOf(names.map(show))}. To use a column, ${remedy}.`;
  });
  if (names.length < 2) {
    const reason = `it needs at least 2 columns of numbers, and has ${names.length}.`;
    throw new SummaError(action, [reason, ...omissions].join(" "));
  }
  const { notes, methods } = describeOrders(data, names);
  return {
    variables: names.map((name) => score(data, name)),
    rowCount: data.nrow,
    notes: [...notesOn(data, names), ...omissions, ...notes],
    methods,
  };
}

/** The scores in the rows that `use` keeps, with a word on the missing values if there are any. */
export function inRowsUsed(scores: Scores, use: "pairwise" | "complete"): Scores {
  const gapped = scores.variables.filter(({ values }) => values.includes(NaN));
  if (!gapped.length) return scores;
  const text = use === "pairwise"
    ? "Each pair of variables used all the observations that had both (pairwise deletion)."
    : "Observations that lacked any of the variables were left out (listwise deletion).";
  const methods = [...scores.methods, { topic: "missing" as const, text }];
  if (use === "pairwise") return { ...scores, methods };
  const rows = rowsWhere(
    scores.rowCount,
    (row) => gapped.every(({ values }) => !Number.isNaN(values[row])),
  );
  const note = `Left out for a missing value in ${listOf(gapped.map(({ name }) => show(name)))}: ${
    countOf(scores.rowCount - rows.length, "row")
  }.`;
  return {
    variables: scores.variables.map((one) => ({ ...one, values: valuesAt(one.values, rows) })),
    rowCount: rows.length,
    notes: [...scores.notes, note],
    methods,
  };
}

/** The moments of a variable's values, without the missing ones. */
export function momentsOf({ values }: Scored): Moments {
  return moments(toNumbers(values, "describe the variable"));
}

/** Why a variable with these moments can be correlated with no other, if that is so. */
export function faultOf(sample: Moments, { ranked = false } = {}): string | undefined {
  if (sample.count < 2) return `it has ${sample.count ? "only 1 value" : "no values"}`;
  if (!Number.isFinite(sample.variance)) return ranked ? undefined : "it has infinite values";
  const isConstant = ranked ? !sample.variance : isNegligible(Math.sqrt(sample.variance), [sample]);
  return isConstant ? "it is constant" : undefined;
}
