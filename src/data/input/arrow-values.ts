import { MILLISECONDS_PER_DAY } from "../../core/values.ts";
import type { Column } from "../columns/column.ts";
import { widenFloat32 } from "../columns/float32.ts";
import { clockText } from "../text/clock-text.ts";
import { SINGLE_PRECISION, TYPE } from "./arrow-type-ids.ts";
import { hasMethod } from "./libraries.ts";
import {
  durationNote,
  exactNumbers,
  inOrder,
  type LibraryValues,
  timeNote,
} from "./library-values.ts";
import { arrowRun, floatsOfRuns, integersOfRuns, type Run, textOfRuns } from "./runs.ts";
import { arrowTexts } from "./text-bytes.ts";
import type { Values } from "./values.ts";

interface ArrowType {
  readonly typeId: number;
  readonly scale?: number;
  readonly precision?: number;
  /** Of times and durations: 0 for seconds, and one more for each thousandth. */
  readonly unit?: number;
  readonly dictionary?: ArrowType;
  readonly isOrdered?: boolean;
  readonly children?: readonly { readonly type: ArrowType }[] | null;
}

/** One chunk of a vector. A slice of it has its own `values` or offsets, but shares the bitmap. */
interface ArrowData {
  readonly length: number;
  readonly offset: number;
  readonly nullCount: number;
  readonly nullBitmap: Uint8Array;
  readonly values: Uint8Array;
  readonly valueOffsets: Int32Array | BigInt64Array;
  readonly dictionary?: ArrowVector;
}

/** An Arrow `Vector`, as far as summa uses it. */
export interface ArrowVector extends Iterable<unknown> {
  readonly type: ArrowType;
  readonly data: readonly ArrowData[];
  get?(index: number): unknown;
  getChildAt(index: number): unknown;
}

/** The kinds of text that have offsets into one buffer of bytes. */
const TEXTS: readonly number[] = [TYPE.text, TYPE.largeText];
const DATES: readonly number[] = [TYPE.date, TYPE.timestamp];
const LISTS: readonly number[] = [TYPE.list, TYPE.fixedList, TYPE.largeList];
/** What a list can hold, to be read as the ticked options of a question. */
const OPTIONS: readonly number[] = [
  TYPE.null,
  TYPE.integer,
  TYPE.float,
  TYPE.decimal,
  TYPE.boolean,
  TYPE.textView,
  ...TEXTS,
];

/** Whether an input is an Arrow vector. */
export function isArrowVector(input: unknown): input is ArrowVector {
  return hasMethod<ArrowVector>(input, "getChildAt") && Boolean(input.type);
}

const valueType = (type: ArrowType) => type.dictionary ?? type;

/** The name of a vector's type, if no column can hold its values. */
export function unusableArrowType({ type }: ArrowVector): string | undefined {
  const { typeId, children } = valueType(type);
  const isUsable = LISTS.includes(typeId)
    ? OPTIONS.includes(valueType(children![0].type).typeId)
    : [...OPTIONS, ...DATES, TYPE.time, TYPE.duration].includes(typeId);
  return isUsable ? undefined : String(type);
}

function decimalText(unscaled: string, scale: number): string {
  if (scale <= 0) return unscaled + "0".repeat(-scale);
  const digits = unscaled.replace("-", "").padStart(scale + 1, "0");
  return `${unscaled.startsWith("-") ? "-" : ""}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

function orderOf({ type, data }: ArrowVector): unknown[] | undefined {
  return type.isOrdered ? data.flatMap(({ dictionary }) => [...dictionary ?? []]) : undefined;
}

const countRows = ({ data }: ArrowVector) => data.reduce((sum, { length }) => sum + length, 0);

function textsOf(vector: ArrowVector, start: number, length: number): Values {
  return { length, at: (index) => vector.get!(start + index) };
}

function* runsOf(vector: ArrowVector): Iterable<Run> {
  let row = 0;
  for (const chunk of vector.data) {
    const { length, offset, nullBitmap: bits, values, valueOffsets, dictionary } = chunk;
    if (!length) continue;
    yield arrowRun(
      TEXTS.includes(vector.type.typeId)
        ? arrowTexts(textsOf(vector, row, length), values, valueOffsets)
        : values.subarray(0, length),
      chunk.nullCount && bits.length ? { bits, offset } : undefined,
      dictionary && textsOf(dictionary, 0, countRows(dictionary)),
    );
    row += length;
  }
}

/** A vector of numbers or text as a column, from its buffers. Any other is read value by value. */
export function arrowColumn(vector: ArrowVector): Column | undefined {
  const { typeId, precision } = vector.type;
  const nrow = countRows(vector);
  if (!nrow) return undefined;
  if (TEXTS.includes(valueType(vector.type).typeId)) {
    const [column, order] = [textOfRuns(runsOf(vector), nrow), orderOf(vector)];
    return order ? inOrder(column, order) : column;
  }
  if (typeId === TYPE.integer) return integersOfRuns(runsOf(vector), nrow);
  // A float of 16 bits has a precision of 0, and no typed array.
  if (typeId !== TYPE.float || !precision) return undefined;
  return floatsOfRuns(runsOf(vector), nrow, precision === SINGLE_PRECISION);
}

/** The values of an Arrow vector. */
export function arrowValues(vector: ArrowVector, name: string): LibraryValues {
  const { typeId, precision, scale = 0, unit = 0 } = valueType(vector.type);
  // `toArray` would turn the nulls of a numeric vector into zeros.
  const values = Array.from(vector);
  const each = <Result>(convert: (value: unknown) => Result) =>
    values.map((value) => value === null ? null : convert(value));
  if (typeId === TYPE.float && precision === SINGLE_PRECISION) {
    return { values: each((value) => widenFloat32(Number(value))) };
  }
  if (typeId === TYPE.decimal) return exactNumbers(each((it) => decimalText(`${it}`, scale)), name);
  if (typeId === TYPE.duration) {
    const ticksPerDay = MILLISECONDS_PER_DAY / 1000 * 1000 ** unit;
    return { values: each((ticks) => Number(ticks) / ticksPerDay), note: durationNote(name) };
  }
  if (typeId === TYPE.time) {
    const clocks = each((ticks) => clockText(Number(ticks) * 1000 ** (3 - unit), 9));
    return { values: clocks, note: timeNote(name) };
  }
  if (LISTS.includes(typeId)) {
    return { values: each((list) => arrowValues(list as ArrowVector, name).values) };
  }
  return { values, order: orderOf(vector), areDates: DATES.includes(typeId) };
}
