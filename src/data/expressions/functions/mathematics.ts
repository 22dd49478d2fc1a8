import { type BinaryFunction, eachPair } from "../arithmetic.ts";
import type { Evaluation, ExpressionFunction, FunctionTable } from "../evaluation.ts";
import {
  argumentsOf,
  type Call,
  type Expression,
  flagOf,
  listedInputs,
  nameOf,
} from "../expression.ts";
import { logic } from "../logic.ts";
import { type Operand, operandTimes, operandTruths } from "../operand.ts";
import { compared, numbersFor } from "../operators.ts";

/** Applies a function of one number, or of two, in each place. */
function applied(
  call: Call,
  [first, second]: readonly [Expression, Expression?],
  calculate: BinaryFunction,
  evaluation: Evaluation,
): Operand {
  const name = nameOf(call);
  const left = evaluation.operand(first);
  const { a, b, per } = evaluation.paired(left, second ? evaluation.operand(second) : left);
  const [x, y] = [a, b].map((side) => numbersFor(side, name, evaluation));
  const describe = (x: number, y: number) => `${call.name}(${second ? `${x}, ${y}` : x})`;
  return evaluation.checked(name, per, eachPair(calculate, x, y), describe);
}

function ofNumber(calculate: (value: number) => number): ExpressionFunction {
  return {
    evaluate: (call, evaluation) =>
      applied(call, [argumentsOf(call, ["x"]).x], calculate, evaluation),
  };
}

/** A function whose second argument, `option`, is `otherwise` unless it is given. */
function withOption(
  option: string,
  otherwise: number,
  calculate: BinaryFunction,
): ExpressionFunction {
  return {
    evaluate(call, evaluation) {
      const given = argumentsOf(call, ["x"], [option]);
      const chosen: BinaryFunction = given[option] ? calculate : (x) => calculate(x, otherwise);
      return applied(call, [given.x, given[option]], chosen, evaluation);
    },
  };
}

function logarithm(value: number, base: number): number {
  if (base === 10) return Math.log10(value);
  return base === 2 ? Math.log2(value) : Math.log(value) / Math.log(base);
}

/** The nearer of the two numbers with these decimals around `value`. A tie goes to the even one. */
function rounded(value: number, digits: number): number {
  const places = Math.round(digits);
  const power = 10 ** Math.abs(places);
  const size = Math.abs(value);
  const scaled = places < 0 ? size / power : size * power;
  if (Number.isNaN(places)) return NaN;
  if (!(scaled < 1e15)) return value;
  const [below, above] = [Math.floor(scaled), Math.ceil(scaled)]
    .map((whole) => places >= 0 ? whole / power : whole && whole * power);
  const excess = (size - below) - (above - size);
  const isDown = excess < 0 || excess === 0 && Math.floor(scaled) % 2 === 0;
  // Adding 0 turns -0 into 0.
  return Math.sign(value) * (isDown ? below : above) + 0;
}

/** `pmin` or `pmax`, of numbers or of dates. */
function rowwiseExtreme(extreme: BinaryFunction): ExpressionFunction {
  const ofKnown: BinaryFunction = (x, y) =>
    Number.isNaN(x) ? y : Number.isNaN(y) ? x : extreme(x, y);
  return {
    evaluate(call, evaluation) {
      const name = nameOf(call);
      const { listed, option } = listedInputs(call, "na.rm");
      const calculate = flagOf(call, option, false) ? ofKnown : extreme;
      const operands = listed.map((input) => evaluation.operand(input));
      const kind = operands.some(({ column }) => column.kind === "date") ? "date" : "number";
      return operands.reduce((left, right) => {
        const { a, b, per } = evaluation.paired(left, right);
        const [x, y] = [a, b].map((side) =>
          kind === "date" ? operandTimes(side, name) : numbersFor(side, name, evaluation)
        );
        return { column: { kind, values: eachPair(calculate, x, y).values }, per };
      });
    },
  };
}

const BETWEEN: ExpressionFunction = {
  evaluate(call, evaluation) {
    const name = nameOf(call);
    const { x, left, right } = argumentsOf(call, ["x", "left", "right"]);
    const value = evaluation.operand(x);
    const { a, b, per } = evaluation.paired(
      compared(">=", value, evaluation.operand(left), name, evaluation),
      compared("<=", value, evaluation.operand(right), name, evaluation),
    );
    return { column: logic("&", operandTruths(a, name), operandTruths(b, name)), per };
  },
};

/** The functions of numbers. */
export const MATHEMATICS: FunctionTable = {
  log: withOption("base", Math.E, logarithm),
  log2: ofNumber(Math.log2),
  log10: ofNumber(Math.log10),
  log1p: ofNumber(Math.log1p),
  exp: ofNumber(Math.exp),
  sqrt: ofNumber(Math.sqrt),
  abs: ofNumber(Math.abs),
  round: withOption("digits", 0, rounded),
  floor: ofNumber(Math.floor),
  ceiling: ofNumber((value) => Math.ceil(value) + 0),
  pmin: rowwiseExtreme(Math.min),
  pmax: rowwiseExtreme(Math.max),
  between: BETWEEN,
};
