import { countOf, show, SummaError } from "../../core/errors.ts";
import { limits } from "../../core/limits.ts";
import { levelText, type Value } from "../../core/values.ts";
import { type Matrix, type SlicedColumn, wholeColumn } from "../../stats/linear/matrix.ts";
import { inBlocks } from "../../stats/rows.ts";
import { tooLarge } from "../formula/expand.ts";
import type { Design, Term, TermRow } from "./design.ts";
import type { Predictor, PredictorValues } from "./predictors.ts";

/** A variable within a term. A factor there has a column for each level but the one `omitted`. */
interface Part {
  readonly predictor: Predictor;
  omitted?: number;
}

/** A variable within a column of the matrix, with the index of its level or of its own column. */
interface Cell {
  readonly predictor: Predictor;
  readonly index: number;
  readonly omitted?: number;
}

/** A model's terms, and the way from its variables' values to its matrix. */
export interface Coding {
  readonly terms: readonly Term[];
  columnsOf(
    rowCount: number,
    valuesOf: (predictor: Predictor) => PredictorValues,
    contrasts?: "sum",
  ): SlicedColumn[];
  /** The same columns, each made whole. */
  matrixOf(...given: Parameters<Coding["columnsOf"]>): Matrix;
}

/** The name of the intercept's term and column. */
export const INTERCEPT = "(Intercept)";

/** Gives each term its columns, with treatment contrasts. */
export function codeTerms(
  terms: readonly (readonly Predictor[])[],
  intercept: Design["intercept"],
): Coding {
  const coded = chooseCoding(terms, intercept !== "absent");
  if (intercept === "present") coded.unshift([]);
  checkSize(coded);
  const columns: Cell[][] = [];
  const columnsOf: Coding["columnsOf"] = (rowCount, valuesOf, contrasts) =>
    columns.map((cells) => columnOf(rowCount, cells, valuesOf, contrasts));
  return {
    terms: coded.map((parts) => {
      const rows = cellsOf(parts).map((cells): TermRow => (
        { ...termRowOf(cells), column: columns.push(cells) - 1 }
      ));
      if (parts.length === 1 && parts[0].omitted !== undefined) {
        const { predictor, omitted } = parts[0];
        rows.splice(omitted, 0, termRowOf([{ predictor, index: omitted }]));
      }
      return termOf(parts.map(({ predictor }) => predictor), rows);
    }),
    columnsOf,
    matrixOf: (...given) => columnsOf(...given).map(wholeColumn),
  };
}

/**
 * The rule of Chambers and Hastie (1992, 2.4.1): a factor loses its reference level if the rest of
 * its term lies within an earlier term. With no intercept, the first factor keeps all its levels.
 */
function chooseCoding(terms: readonly (readonly Predictor[])[], hasIntercept: boolean): Part[][] {
  const coded = terms.map((term, index) =>
    term.map((predictor): Part => {
      const { factor } = predictor;
      if (!factor) return { predictor };
      checkLevels(predictor.name, factor.levels);
      const rest = term.filter((other) => other !== predictor);
      const hasMargin = !rest.length ||
        terms.slice(0, index).some((earlier) => rest.every((other) => earlier.includes(other)));
      return { predictor, omitted: hasMargin ? factor.reference : undefined };
    })
  );
  const first = coded.flat().find(({ predictor }) => predictor.factor);
  if (first && !hasIntercept) first.omitted = undefined;
  return coded;
}

function checkLevels(name: string, levels: readonly Value[]): void {
  if (levels.length > 1) return;
  throw new SummaError(
    `use ${show(name)}`,
    `it has only the level ${show(levelText(levels[0]))} in the complete rows, ` +
      "and a factor needs at least two.",
  );
}

/** How many levels a factor has, or how many columns any other variable. */
function sizeOf({ factor, values }: Predictor): number {
  return "columns" in values ? values.columns.length : factor!.levels.length;
}

function widthOf({ predictor, omitted }: Part): number {
  return sizeOf(predictor) - Number(omitted !== undefined);
}

function checkSize(coded: readonly (readonly Part[])[]): void {
  const widths = coded.map((parts) => parts.reduce((width, part) => width * widthOf(part), 1));
  const count = widths.reduce((sum, width) => sum + width, 0);
  if (count <= limits().terms) return;
  const widest = Math.max(...widths);
  const name = coded[widths.lastIndexOf(widest)].map(({ predictor }) => predictor.name).join(":");
  throw tooLarge(name, ` This term has ${countOf(widest, "coefficient")}.`);
}

/** The columns of a term. The levels of its first variable change fastest. */
function cellsOf(parts: readonly Part[]): Cell[][] {
  return parts.reduce<Cell[][]>((columns, { predictor, omitted }) => {
    return [...Array(sizeOf(predictor)).keys()]
      .filter((index) => index !== omitted)
      .flatMap((index) => columns.map((cells) => [...cells, { predictor, index, omitted }]));
  }, [[]]);
}

/** A column of the matrix. That of a plain number is the variable's own array. */
function columnOf(
  rowCount: number,
  cells: readonly Cell[],
  valuesOf: (predictor: Predictor) => PredictorValues,
  contrasts?: "sum",
): SlicedColumn {
  const [first] = cells;
  if (!first) return { length: rowCount, write: (target) => target.fill(1) };
  const sole = cells.length === 1 && valuesOf(first.predictor);
  if (sole && "columns" in sole) return sole.columns[first.index];
  if (sole && !contrasts) {
    const write = (target: Float64Array, start: number) => {
      const codes = sole.codes.subarray(start);
      inBlocks(target.length, (from, to) => markLevel(target, codes, first.index, from, to));
    };
    return { length: rowCount, write };
  }
  const column = new Float64Array(rowCount).fill(1);
  for (const { predictor, index, omitted } of cells) {
    const values = valuesOf(predictor);
    if ("columns" in values) multiplyBy(column, values.columns[index]);
    else if (contrasts === "sum") {
      values.codes.forEach((code, row) => column[row] *= code === omitted ? -1 : +(code === index));
    } else keepLevel(column, values.codes, index);
  }
  if (cells.length > 1 && !column.every(Number.isFinite)) {
    throw new SummaError(
      `use ${show(termRowOf(cells).name)}`,
      "the product is too large for a number.",
    );
  }
  return column;
}

function markLevel(
  column: Float64Array,
  codes: Int32Array,
  level: number,
  from: number,
  to: number,
) {
  // 1 where the code is the level, and else 0. A comparison would be a branch that the processor
  // cannot predict, and so slower.
  for (let row = from; row < to; row++) column[row] = ((codes[row] ^ level) - 1) >>> 31;
}

function keepLevel(column: Float64Array | Uint8Array, codes: Int32Array, level: number): void {
  for (let row = 0; row < column.length; row++) if (codes[row] !== level) column[row] = 0;
}

function multiplyBy(column: Float64Array, values: Float64Array): void {
  for (let row = 0; row < column.length; row++) column[row] *= values[row];
}

function termRowOf(cells: readonly Cell[]): TermRow {
  if (!cells.length) return { name: INTERCEPT, label: INTERCEPT };
  const texts = cells.map(({ predictor, index }) => {
    const { quotedName, label, factor } = predictor;
    if (factor) {
      const level = levelText(factor.levels[index]);
      return { name: quotedName + level, label: level };
    }
    if (sizeOf(predictor) === 1) return { name: quotedName, label };
    return { name: quotedName + (index + 1), label: label + (index + 1) };
  });
  const name = texts.map(({ name }) => name).join(":");
  const label = texts.map(({ label }) => label).join(" * ");
  const factors = cells.flatMap(({ predictor: { values }, index }) =>
    "codes" in values ? [{ codes: values.codes, level: index }] : []
  );
  if (!factors.length) return { name, label };
  const members = () => {
    const flags = new Uint8Array(factors[0].codes.length).fill(1);
    for (const { codes, level } of factors) keepLevel(flags, codes, level);
    return flags;
  };
  return { name, label, members };
}

function termOf(predictors: readonly Predictor[], rows: readonly TermRow[]): Term {
  const factors = predictors.map(({ name }) => name);
  if (!factors.length) {
    return { name: INTERCEPT, label: INTERCEPT, type: "intercept", factors, rows };
  }
  const label = predictors.map(({ label }) => label).join(" * ");
  return { name: factors.join(":"), label, type: typeOf(predictors), factors, rows };
}

function typeOf([first, second]: readonly Predictor[]): Term["type"] {
  if (second) return "interaction";
  if (!first.factor) return "continuous";
  return first.factor.levels.length === 2 ? "dichotomous" : "categorical";
}
