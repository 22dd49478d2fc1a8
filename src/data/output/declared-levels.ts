// Takes a column's declared levels off before it leaves summa, and puts them back when it returns.
import { show } from "../../core/errors.ts";
import { levelKey, type Value } from "../../core/values.ts";
import { dropUnusedLevels } from "../../stats/rows.ts";
import { categoriesOf } from "../columns/categories.ts";
import { type Column, lengthOf, MISSING, recode } from "../columns/column.ts";
import { firstValueRow, NO_ROW } from "../columns/gaps.ts";
import { isMissing } from "../columns/number-column.ts";
import { holdsTicks, optionsOf, tickColumn, tickedIn } from "../columns/ticks.ts";
import type { ColumnType } from "../columns/value-options.ts";
import { plainType } from "./plain-column.ts";

/** What is lost of a column when only its plain values go to a file or to Polars. */
export interface Shape {
  readonly type: ColumnType;
  /** Whether it is a tick-all-that-apply question. */
  readonly ticks?: boolean;
  /** The levels or options that were declared. */
  readonly levels?: readonly Value[];
  /** The options that occur, if they have several types and so are written as text. */
  readonly options?: readonly Value[];
}

/** What `withShape` needs to make a column again from its plain values. */
export function shapeOf(column: Column): Shape {
  const type = plainType(column);
  if (!holdsTicks(column)) {
    return column.kind === "declared" ? { type, levels: column.levels } : { type };
  }
  const options = optionsOf({ ...column, ticks: {} });
  const areMixed = type === "text" && options.some((option) => typeof option !== "string");
  return { type, ticks: true, levels: column.ticks.declared, ...areMixed && { options } };
}

function isEmpty(column: Column): boolean {
  return firstValueRow(column) === NO_ROW;
}

/** Whether a column has the type of a shape. With no values, or no tick, it has any type. */
function hasType(column: Column, { type, ticks = false }: Shape): boolean {
  if (isEmpty(column)) return true;
  if (holdsTicks(column) !== ticks) return false;
  return plainType(column) === type || (holdsTicks(column) && !optionsOf(column).length);
}

function withOptions(column: Column, name: string, { levels, options = [] }: Shape): Column {
  const byKey = new Map(options.map((option) => [levelKey(option), option]));
  const [codes, sets] = holdsTicks(column)
    ? [column.codes, column.levels]
    : [new Int32Array(lengthOf(column)).fill(MISSING), []];
  const typed = tickColumn(
    sets.map((set) => tickedIn(set).map((option) => byKey.get(levelKey(option)) ?? option)),
    name,
    isMissing,
  );
  return { ...typed, codes: recode(codes, typed.codes), ticks: levels ? { declared: levels } : {} };
}

/**
 * A column with the levels that it had. If they no longer cover its values, it is left as it is,
 * and `notes` says so.
 */
export function withShape(column: Column, name: string, shape: Shape, notes: string[]): Column {
  const { levels } = shape;
  if (!levels && !shape.ticks) return column;
  const withoutLevels = (cause: string) => {
    if (levels) notes.push(`${show(name)} no longer has its declared levels, because ${cause}.`);
    return column;
  };
  if (!hasType(column, shape)) return withoutLevels("its type has changed");
  const codeOf = new Map(levels?.map((level, code) => [levelKey(level), code]));
  const values = isEmpty(column)
    ? []
    : holdsTicks(column)
    ? optionsOf(column)
    : occurringLevels(column);
  const stray = levels && values.find((value) => !codeOf.has(levelKey(value)));
  if (stray !== undefined) return withoutLevels(`${show(stray)} is not among them`);
  if (shape.ticks) return withOptions(column, name, shape);
  const found = categoriesOf(column);
  const renumbered = Int32Array.from(found.levels, (it) => codeOf.get(levelKey(it)) ?? MISSING);
  return { kind: "declared", codes: recode(found.codes, renumbered), levels: levels! };
}

function occurringLevels(column: Column): readonly Value[] {
  const { codes, levels } = categoriesOf(column);
  return dropUnusedLevels(codes.slice(), levels).levels;
}
