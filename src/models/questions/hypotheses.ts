/**
 * The hypotheses of an ANOVA table as contrasts of the coefficients. Satterthwaite's degrees of
 * freedom depend on the rows in which a hypothesis is written, so these are the ones that lmerTest's
 * `show_tests` prints.
 */
import { isNumeric } from "../../data/columns/column.ts";
import { nameOf } from "../../data/expressions/expression.ts";
import { columnOf } from "../../data/frame.ts";
import { leastSquares } from "../../stats/linear/least-squares.ts";
import { type Matrix, multiply } from "../../stats/linear/matrix.ts";
import { expressIn } from "../../stats/linear/span.ts";
import type { Design, Term } from "../design/design.ts";
import { ignoredColumns } from "../fit/inference.ts";
import { roleOf } from "../formula/functions.ts";
import { readFormula } from "../formula/read-formula.ts";

/** Whether a variable of a design enters as one plain number, and not as levels or through a basis. */
function isCovariate({ formula, terms, source }: Design, name: string): boolean {
  if (!source) return false;
  const { variables } = readFormula(formula, source.data.names, { takesRandom: true });
  if (variables.some((part) => nameOf(part) === name && roleOf(part) === "basis")) return false;
  const main = terms.find((term) => term.name === name);
  if (main) return main.type === "continuous";
  const { role, columns } = source.variables.find((variable) => variable.name === name)!;
  return role !== "factor" && columns.every((column) => isNumeric(columnOf(source.data, column)));
}

/**
 * The columns that lmerTest's type II test of a term ignores. Unlike car, it takes an interaction to
 * contain the term only if it adds no covariate: `g:x` contains the covariate `x`, but not `g`.
 */
export function containingColumns(design: Design, term: Term): number[] {
  const alike = design.terms.filter(({ factors }) =>
    factors.every((name) => term.factors.includes(name) || !isCovariate(design, name))
  );
  return ignoredColumns(alike, term, "II");
}

/** The hypothesis that each `tested` coefficient, among `size` in all, is 0. */
export function eachIsZero(tested: readonly number[], size: number): Matrix {
  return tested.map((j) => new Float64Array(size).fill(1, j, j + 1));
}

/**
 * The hypothesis that the `tested` columns add nothing, by least squares, to all but the `ignored`
 * ones: their rows in the triangular factor of the matrix, scaled to a diagonal of 1.
 */
export function addsNothing(
  matrix: Matrix,
  tested: readonly number[],
  ignored: readonly number[],
): Matrix {
  const later = [...tested, ...ignored];
  const order = [...[...matrix.keys()].filter((j) => !later.includes(j)), ...later];
  const { upper } = leastSquares(order.map((j) => matrix[j]), matrix[0]);
  return tested.map((j) => {
    const row = order.indexOf(j);
    return Float64Array.from(matrix, (_, k) => {
      const column = order.indexOf(k);
      return column < row ? 0 : upper[column]?.[row] / upper[row]?.[row];
    });
  });
}

/**
 * A hypothesis rewritten in rows that each have a 1 for one `tested` coefficient, and 0 for the
 * others.
 */
export function solvedFor(contrasts: Matrix, tested: readonly number[]): Matrix {
  const own = contrasts.map((contrast) => Float64Array.from(tested, (j) => contrast[j]));
  const shares = expressIn(own, eachIsZero([...tested.keys()], tested.length));
  return shares.every((row) => row !== undefined)
    ? shares.map((row) => multiply(contrasts, row))
    : contrasts;
}
