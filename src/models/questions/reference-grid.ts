import { refuseBeyond } from "../../core/limits.ts";
import { type Column, gather, type NumericColumn } from "../../data/columns/column.ts";
import type { Design } from "../design/design.ts";
import { columnsOf } from "../fit/inference.ts";
import { sourceOf } from "./requirements.ts";
import { encodeWith, type Input } from "./inputs.ts";

/** One combination of levels, with the rows of the design matrix that have it averaged. */
export interface GridCell {
  /** The index of its level, for each factor that is kept apart. */
  readonly levels: readonly number[];
  readonly row: Float64Array;
  offset: number;
}

/** The value at which a covariate is held. */
function meanOf({ column }: Input): number {
  const known = (column as NumericColumn).values.filter((value) => !Number.isNaN(value));
  return known.reduce((sum, value) => sum + value, 0) / known.length;
}

function sizeOf(factors: readonly Input[]): number {
  return factors.reduce((size, { levels }) => size * levels!.length, 1);
}

/** The level of one of the factors in a combination of them all. The first changes fastest. */
function levelIn(combination: number, factors: readonly Input[], at: number): number {
  return Math.floor(combination / sizeOf(factors.slice(0, at))) % factors[at].levels!.length;
}

/**
 * Every combination of some factors. Other factors are at their first level, covariates at their
 * mean.
 */
function encodeGrid(
  action: string,
  design: Design,
  held: ReadonlyMap<Input, number>,
  varied: readonly Input[],
) {
  const size = sizeOf(varied);
  refuseBeyond("cells", size, action);
  const columns = [...held].map(([input, value]): [string, Column] => {
    const { name, column, levels } = input;
    if (!levels) {
      return [name, { ...column as NumericColumn, values: new Float64Array(size).fill(value) }];
    }
    const at = varied.indexOf(input);
    const rows = new Int32Array(size).map((_, i) =>
      levels[at < 0 ? 0 : levelIn(i, varied, at)].row
    );
    return [name, gather(column, rows)];
  });
  return encodeWith(action, design, new Int32Array(size), columns);
}

/**
 * For each combination of the `kept` factors, the row of the design matrix that weighs the levels of
 * other factors equally and holds covariates at their means (Searle, Speed and Milliken 1980). A
 * term is averaged over its own factors alone, so the grid of all factors is never written out.
 */
export function referenceGrid(
  action: string,
  design: Design,
  inputs: readonly Input[],
  kept: readonly Input[],
): GridCell[] {
  const { variables } = sourceOf(action, design);
  const held = new Map(inputs.map((input) => [input, input.levels ? NaN : meanOf(input)]));
  refuseBeyond("cells", sizeOf(kept), action);
  const cells = Array.from({ length: sizeOf(kept) }, (_, i): GridCell => ({
    levels: kept.map((_, at) => levelIn(i, kept, at)),
    row: new Float64Array(design.matrix.length),
    offset: 0,
  }));
  const gridOver = (used: typeof variables) => {
    const averaged = inputs.filter((input) =>
      input.levels && !kept.includes(input) &&
      used.some(({ columns }) => columns.includes(input.name))
    );
    return encodeGrid(action, design, held, [...kept, ...averaged]);
  };
  const average = (values: Float64Array, cell: number) => {
    let sum = 0;
    for (let i = cell; i < values.length; i += cells.length) sum += values[i];
    return sum / (values.length / cells.length);
  };
  for (const term of design.terms) {
    const { matrix } = gridOver(variables.filter(({ name }) => term.factors.includes(name)));
    for (const j of columnsOf(term)) {
      cells.forEach(({ row }, at) => row[j] = average(matrix[j], at));
    }
  }
  if (design.offset) {
    const { offset } = gridOver(variables.filter(({ role }) => role === "offset"));
    cells.forEach((cell, at) => cell.offset = average(offset!, at));
  }
  return cells;
}
