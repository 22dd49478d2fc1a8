import type { Column } from "../columns/column.ts";
import type { RowGroups } from "../columns/ranks.ts";
import type { Calculated } from "./arithmetic.ts";
import type { Doubt } from "./doubts.ts";
import type { Call, Expression } from "./expression.ts";
import type { Extent, Operand } from "./operand.ts";

/** What operators and functions can ask of the evaluator. A "place" is an index into an operand. */
export interface Evaluation {
  /** In a formula, a date is a number of days wherever a number is needed. */
  readonly inFormula: boolean;
  /** Notes on slips that concern no particular rows, such as a comparison with an absent level. */
  readonly notes: string[];
  readonly groups: RowGroups;
  /** What an aggregate has one value for: each group or, without groups, the whole frame. */
  readonly perGroup: Extent;
  /** The value of a part of the expression. */
  operand(expression: Expression): Operand;
  /** How many values an operand of an extent has. */
  lengthOf(per: Extent): number;
  /** An operand's values, repeated to fill a finer extent. */
  spread(operand: Operand, to: Extent): Column;
  /** Two operands at one extent, except that a single value stays single. */
  paired(left: Operand, right: Operand): { a: Column; b: Column; per: Extent };
  /** A function that gives, for a row of the data, the index of its value in such an operand. */
  placeFinder(per: Extent): (row: number) => number;
  /** Records a doubt about some places. */
  doubt(
    about: Pick<Doubt, "kind" | "name" | "per">,
    places: readonly number[],
    describe: (place: number) => string,
  ): void;
  /**
   * Does some `work` whose result only some rows use, and keeps its doubts about those rows only.
   */
  onlyIn<Result>(isUsed: (row: number) => boolean, work: () => Result): Result;
  /** Calculated numbers as an operand, with a doubt about their faults. */
  checked(
    name: string,
    per: Extent,
    calculated: Calculated,
    describe: (a: number, b: number) => string,
  ): Operand;
}

/** A function that an expression can call. */
export interface ExpressionFunction {
  readonly evaluate: (call: Call, evaluation: Evaluation) => Operand;
}

/** Functions under R's names. */
export type FunctionTable = Readonly<Record<string, ExpressionFunction>>;
