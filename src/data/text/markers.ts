// What the option `na` makes missing, in text and in values that have a type.
import { isPlainObject, own, toArray } from "../../core/options.ts";
import { levelText, type Value } from "../../core/values.ts";
import { type Column, isNumeric, MISSING, recode } from "../columns/column.ts";
import { textColumn } from "../columns/dictionary.ts";
import { holdsTicks, mapOptions } from "../columns/ticks.ts";
import type { ValueOptions } from "../columns/value-options.ts";
import { type DecimalMark, parseNumber, splitUnit } from "./numbers.ts";

type Listed = string | number | readonly (string | number)[];

/** Excel's errors in English, German and French. SPSS exports a missing number as the first. */
const SHEET_ERRORS = ["#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?"]
  .concat("#NV", "#WERT!", "#BEZUG!", "#ZAHL!", "#NUL!", "#VALEUR!", "#NOMBRE!", "#NOM?");
/** Markers that get a note. A sign may as well be a result: a dipstick reads -, +1 or +2. */
export const NOTED_MARKERS = [".", "-", ":", "..", ...SHEET_ERRORS];
/** What is missing among numbers, dates and booleans. Among text, only "NA" is. */
const USUAL_MARKERS = new Set(
  ["NA", "N/A", "#N/A", "NaN", "NULL", ...NOTED_MARKERS].map((marker) => marker.toLowerCase()),
);

/** Whether a trimmed text means missing among numbers, unless the option `na` says otherwise. */
export function isUsualMarker(text: string): boolean {
  return USUAL_MARKERS.has(text.toLowerCase());
}

/** What means missing in one column. */
export class Markers {
  /** The texts that were listed, trimmed. */
  readonly texts: ReadonlySet<string>;
  /** The numbers that were listed, which match however they are written. */
  readonly numbers: ReadonlySet<number>;
  /** The listed numbers, and the numbers that listed texts such as "-99" spell. */
  readonly allNumbers: ReadonlySet<number>;

  /** With `replacesUsual`, texts such as "NA" are missing only if they are listed. */
  constructor(listed: Listed, readonly replacesUsual = false) {
    const all = toArray(listed);
    const texts = all.filter((one) => typeof one === "string").map((one) => one.trim().normalize());
    this.texts = new Set(texts);
    this.numbers = new Set(all.filter((one) => typeof one === "number"));
    const spelt = texts.flatMap((text) => parseNumber(text, ".") ?? []);
    this.allNumbers = new Set([...this.numbers, ...spelt]);
  }

  /** Whether nothing was listed. */
  get isEmpty(): boolean {
    return !this.texts.size && !this.numbers.size;
  }

  /** Whether a trimmed text is listed. `mark` says which number a text such as 9.999 is. */
  hasText(text: string, mark: DecimalMark = "."): boolean {
    if (this.texts.has(text)) return true;
    if (!this.numbers.size) return false;
    const { figure } = splitUnit(text);
    const number = parseNumber(figure, mark) ?? parseNumber(figure, mark === "." ? "," : ".");
    return number !== undefined && this.numbers.has(number);
  }

  /** Whether a value that has a type is listed. */
  has(value: Value): boolean {
    if (typeof value === "number") return this.allNumbers.has(value);
    if (typeof value === "string") return this.hasText(value.trim());
    return this.texts.size > 0 && this.texts.has(levelText(value));
  }
}

/**
 * The markers of a column, from an `na` whose selectors are resolved. Numbers, and a column's own
 * entry, add to the usual markers. A list with text that is for every column replaces them.
 */
export function markersOf(na: ValueOptions["na"], name: string): Markers {
  if (isPlainObject(na)) return new Markers(own(na as Record<string, Listed>, name) ?? []);
  if (na === undefined) return new Markers([]);
  const listed = toArray(na as Listed);
  return new Markers(listed, !listed.length || listed.some((one) => typeof one === "string"));
}

/** A column that has a type, with the marked values missing and no longer among its levels. */
export function withoutMarked(column: Column, markers: Markers, name: string): Column {
  if (markers.isEmpty) return column;
  if (isNumeric(column)) {
    const { kind, values } = column;
    const isMarked = (value: number) => markers.has(kind === "date" ? new Date(value) : value);
    return {
      kind,
      values: values.map((value) => Number.isNaN(value) || isMarked(value) ? NaN : value),
    };
  }
  if (holdsTicks(column)) {
    return mapOptions(column, name, (option) => markers.has(option) ? null : option);
  }
  const { kind } = column;
  const kept: Value[] = [];
  const renumbered = Int32Array.from(column.levels, (level, code) => {
    if (markers.has(level)) return MISSING;
    return kind === "boolean" ? code : kept.push(level) - 1;
  });
  if (!renumbered.includes(MISSING)) return column;
  const codes = recode(column.codes, renumbered);
  if (kind === "text") return textColumn(codes, kept as string[]);
  return { kind, codes, levels: kind === "boolean" ? column.levels : kept };
}
