import { show, SummaError } from "../../core/errors.ts";
import { own } from "../../core/options.ts";
import type { ExpressionFunction } from "../../data/expressions/evaluation.ts";
import {
  argumentsOf,
  type Call,
  type Expression,
  inputsOf,
  nameOf,
} from "../../data/expressions/expression.ts";
import { ROW_FUNCTIONS } from "../../data/expressions/functions/tables.ts";
import {
  type Basis,
  learnNaturalSpline,
  learnPolynomial,
  learnRestrictedSpline,
  learnScale,
} from "./bases.ts";

/** The part that a function plays in a formula, if it does more than give each row a value. */
export type Role = "survival" | "offset" | "strata" | "cluster" | "basis";

/** A function that a formula can call. */
export interface FormulaFunction extends ExpressionFunction {
  readonly role?: Role;
  /** Of a function with a role: the expressions that it takes from the data. */
  inputs?(call: Call): Expression[];
  /** Of a basis: chooses its columns from the known values of its input. */
  learn?(call: Call, values: Float64Array): Basis;
}

const AS_A_TERM = "it must be a term of its own, on the right side.";

/** A function that has no value of its own, and so is refused inside another expression. */
function special(role: Role, inputs: (call: Call) => Expression[], place = AS_A_TERM) {
  const evaluate = (call: Call): never => {
    throw new SummaError(`use ${show(nameOf(call))}`, place);
  };
  return { role, inputs, evaluate };
}

const oneInput = (call: Call) => inputsOf(call, ["x"]);
const anyInputs = (call: Call) =>
  inputsOf(call, call.inputs.map((_, at) => at ? `x${at + 1}` : "x"));

/** A function that makes columns of its argument `x`, and takes these others. */
function basis(
  learn: NonNullable<FormulaFunction["learn"]>,
  required: string[],
  optional: string[] = [],
) {
  return {
    ...special("basis", (call) => [argumentsOf(call, ["x", ...required], optional).x]),
    learn,
  };
}

/** Every function that a formula can call. An entry is all that a new one needs. */
export const FORMULA_FUNCTIONS: Readonly<Record<string, FormulaFunction>> = {
  ...ROW_FUNCTIONS,
  Surv: special(
    "survival",
    (call) =>
      inputsOf(call, call.inputs.length > 2 ? ["time", "time2", "event"] : ["time", "event"]),
    "Surv() must be the whole outcome, in coxph or survfit or another survival model.",
  ),
  offset: special("offset", oneInput),
  strata: special("strata", anyInputs),
  cluster: special("cluster", oneInput),
  poly: basis(learnPolynomial, ["degree"]),
  ns: basis(learnNaturalSpline, [], ["df", "knots"]),
  rcs: basis(learnRestrictedSpline, [], ["knots"]),
  scale: basis(learnScale, []),
};

/** The role of the function that an expression calls, if it has one. */
export function roleOf(expression: Expression): Role | undefined {
  return expression.kind === "call" ? own(FORMULA_FUNCTIONS, expression.name)?.role : undefined;
}

/**
 * What has to be evaluated for a part of a formula: its function's inputs, or else the part itself.
 */
export function partsToEvaluate(expression: Expression): Expression[] {
  if (expression.kind !== "call") return [expression];
  return own(FORMULA_FUNCTIONS, expression.name)?.inputs?.(expression) ?? [expression];
}
