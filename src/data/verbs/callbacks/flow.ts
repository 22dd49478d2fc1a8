// What is known of the values in a callback's source, without running it.
import type { FunctionNode } from "./syntax/nodes.ts";

/** How a callback uses one column. */
export interface Use {
  /** It tests for `null`, or gives a default. */
  isTested: boolean;
  /** It asks whether the cell is truthy, which tests for `null` if the column has no 0 or false. */
  isTruthTested: boolean;
  /** The results, truthy or falsy, that it may give only because the cell is missing. */
  readonly suspectResults: Set<boolean>;
  readonly comparisons: Comparison[];
}

/** One comparison of a cell. With neither `constant` nor `column`, the other side is not known. */
export interface Comparison {
  readonly operator: string;
  readonly constant?: unknown;
  readonly column?: Use;
  /** Whether the other side is a variable from outside the callback. */
  readonly isWithOuter?: boolean;
}

/** The variables in sight. Inner scopes share the bindings, so that they see assignments. */
export type Scope = Map<string, { flow: Flow }>;

/** What an expression may give. An array stands for all its elements. */
export interface Flow {
  /** The columns of which it may be a cell, as it was read. */
  readonly cells: readonly Use[];
  /** The columns in which a missing cell pushes it towards true, as in `row.age < 18`. */
  readonly trueForGap: readonly Use[];
  /** Those in which a missing cell pushes it towards false, as in `row.sex === "Male"`. */
  readonly falseForGap: readonly Use[];
  /** The functions written in the callback that it may be. */
  readonly functions: readonly { readonly node: FunctionNode; readonly scope: Scope }[];
  /** All the values that it may have, if the source writes them out. */
  readonly constants?: readonly unknown[];
  readonly isRow?: boolean;
  readonly isArray?: boolean;
  /** Whether it is a variable from outside the callback, or a property of one. */
  readonly isOuter?: boolean;
}

/** A value that has nothing of the row in it. */
export const UNKNOWN: Flow = { cells: [], trueForGap: [], falseForGap: [], functions: [] };

/** A value that is written out. */
export function constant(value: unknown): Flow {
  return { ...UNKNOWN, constants: [value] };
}

/** A value that may be any of some others. */
export function anyOf(flows: readonly Flow[]): Flow {
  const all = <Item>(pick: (flow: Flow) => readonly Item[]) => [...new Set(flows.flatMap(pick))];
  const areConstant = flows.length > 0 && flows.every((flow) => flow.constants);
  return {
    cells: all((flow) => flow.cells),
    trueForGap: all((flow) => flow.trueForGap),
    falseForGap: all((flow) => flow.falseForGap),
    functions: all((flow) => flow.functions),
    constants: areConstant ? all((flow) => flow.constants!) : undefined,
    isRow: flows.some((flow) => flow.isRow),
    isArray: flows.some((flow) => flow.isArray),
  };
}

/** Records that a value is tested for `null`. */
export function markTested({ cells }: Flow): void {
  for (const use of cells) use.isTested = true;
}

/** A value taken as true or false, where a missing cell is false. */
export function asCondition(flow: Flow): Flow {
  if (flow.isArray) return flow;
  for (const use of flow.cells) use.isTruthTested = true;
  return { ...flow, cells: [], falseForGap: [...flow.falseForGap, ...flow.cells] };
}

/** The value of `!flow`. */
export function negated(flow: Flow): Flow {
  const { trueForGap, falseForGap, constants } = asCondition(flow);
  return {
    ...UNKNOWN,
    trueForGap: falseForGap,
    falseForGap: trueForGap,
    constants: constants?.map((value) => !value),
  };
}

/** What each comparison gives for `null` and a constant. JavaScript orders `null` as 0. */
const WITH_NULL: Readonly<Record<string, (other: number) => boolean>> = {
  "===": () => false,
  "==": () => false,
  "!==": () => true,
  "!=": () => true,
  "<": (other) => 0 < other,
  "<=": (other) => 0 <= other,
  ">": (other) => 0 > other,
  ">=": (other) => 0 >= other,
};
const MIRRORED: Readonly<Record<string, string>> = { "<": ">", "<=": ">=", ">": "<", ">=": "<=" };

/** Whether an operator compares. */
export function isComparison(operator: string): boolean {
  return Object.hasOwn(WITH_NULL, operator);
}

/** Whether a comparison asks for equality or inequality, rather than for order. */
export function isEquality(operator: string): boolean {
  return !Object.hasOwn(MIRRORED, operator);
}

/** Records a comparison on the cells of both sides, and returns its value. */
export function compared(left: Flow, operator: string, right: Flow): Flow {
  return anyOf([
    comparedCells(left, operator, right),
    comparedCells(right, MIRRORED[operator] ?? operator, left),
  ]);
}

function comparedCells(side: Flow, operator: string, other: Flow): Flow {
  const { constants } = other;
  // `=== undefined` is no test: a missing cell is `null`.
  const findsNull = (value: unknown) =>
    value === null || (value === undefined && operator.length === 2);
  if (isEquality(operator) && constants?.some(findsNull)) markTested(side);
  const comparisons: Comparison[] = constants
    ? constants.filter((value) => value !== null && value !== undefined)
      .map((constant) => ({ operator, constant }))
    : other.cells.length
    ? other.cells.map((column) => ({ operator, column }))
    : [{ operator, isWithOuter: other.isOuter }];
  for (const use of side.cells) use.comparisons.push(...comparisons);
  // Two missing cells are equal, and order depends on the other side.
  const outcomes = constants?.map((value) => WITH_NULL[operator](Number(value))) ??
    (isEquality(operator) && !other.cells.length ? [WITH_NULL[operator](NaN)] : [true, false]);
  return {
    ...UNKNOWN,
    trueForGap: outcomes.includes(true) ? side.cells : [],
    falseForGap: outcomes.includes(false) ? side.cells : [],
  };
}
