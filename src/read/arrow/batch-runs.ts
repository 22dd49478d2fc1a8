import { viewOf } from "../../core/bytes.ts";
import { TYPE } from "../../data/input/arrow-type-ids.ts";
import { arrowRun, type Run } from "../../data/input/runs.ts";
import { arrowTexts, MOST_BYTES, type TextBytes } from "../../data/input/text-bytes.ts";
import {
  canEncodeViews,
  LONGEST_IN_VIEW,
  type ShortTexts,
  VIEW_BYTES,
} from "../../data/input/text-views.ts";
import type { Values } from "../../data/input/values.ts";
import { isText, type ValueType } from "./types.ts";

/** One column of one record batch, as flechette holds it. */
export interface Batch extends Values {
  readonly type: ValueType & { readonly bitWidth?: number; readonly stride?: number };
  readonly nullCount: number;
  readonly validity?: Uint8Array;
  readonly values?: Values & { readonly byteLength: number };
  readonly offsets?: Int32Array | BigInt64Array;
  /** The texts that are too long to be held in their views. */
  readonly data?: readonly Uint8Array[];
  readonly children?: readonly Batch[];
  readonly dictionary?: { readonly data: readonly Batch[]; cache(): Values };
  isValid(index: number): boolean;
}

const OUTSIDE = "a text is outside its buffer";

function hasAllValues({ type, length, values, offsets, children }: Batch): boolean {
  if (offsets) {
    const size = (children?.[0] ?? values!).length;
    for (let row = 0; row < length; row++) {
      if (!(0 <= offsets[row] && offsets[row] <= offsets[row + 1])) return false;
    }
    return !length || offsets[length] <= size;
  }
  if (children) return children[0].length >= length * type.stride!;
  if (!values) return true;
  const bits = type.typeId === TYPE.boolean
    ? 1
    : type.typeId === TYPE.textView
    ? 8 * VIEW_BYTES
    : type.bitWidth;
  return bits ? values.byteLength * 8 >= length * bits : values.length >= length;
}

function countGaps(batch: Batch): number {
  let gaps = 0;
  for (let row = 0; row < batch.length; row++) if (!batch.isValid(row)) gaps++;
  return gaps;
}

/** Throws unless the buffers hold every row. flechette would read what they lack as zeros. */
function checkBuffers(batch: Batch, checked: Set<Batch>): void {
  if (checked.has(batch)) return;
  checked.add(batch);
  if (!hasAllValues(batch)) throw new Error("a buffer is too short");
  if (
    batch.validity?.length ? countGaps(batch) !== batch.nullCount : batch.values && batch.nullCount
  ) {
    throw new Error("the count of missing values is wrong");
  }
  for (const part of batch.children ?? batch.dictionary?.data ?? []) checkBuffers(part, checked);
}

/** A view has a text's length, and then the text itself or else its start, buffer and place. */
function viewedTexts(texts: Values, batch: Batch): Values | TextBytes | ShortTexts {
  const { length, data = [] } = batch;
  const views = batch.values as Uint8Array;
  const view = viewOf(views);
  if (canEncodeViews(data)) {
    const at = (row: number) => {
      if (view.getUint32(VIEW_BYTES * row, true) > LONGEST_IN_VIEW) throw new Error(OUTSIDE);
      return texts.at(row);
    };
    return { length, at, views };
  }
  let size = views.length;
  const places = data.map((part) => (size += part.length) - part.length);
  if (size > MOST_BYTES) return texts;
  const bytes = new Uint8Array(size);
  bytes.set(views);
  data.forEach((part, index) => bytes.set(part, places[index]));

  const [starts, ends] = [new Int32Array(length), new Int32Array(length)];
  for (let row = 0, at = 0; row < length; row++, at += VIEW_BYTES) {
    const textLength = view.getUint32(at, true);
    if (textLength <= LONGEST_IN_VIEW) {
      ends[row] = (starts[row] = at + 4) + textLength;
    } else if (!batch.nullCount || batch.isValid(row)) {
      const [part, start] = [view.getUint32(at + 8, true), view.getUint32(at + 12, true)];
      if (!(start + textLength <= data[part]?.length)) throw new Error(OUTSIDE);
      ends[row] = (starts[row] = places[part] + start) + textLength;
    }
  }
  return { ...texts, bytes, starts, ends };
}

/** A batch's buffers where they hold its values as they are, since those are copied in bulk. */
function storedValues(batch: Batch): Values {
  const { type, length, values, offsets } = batch;
  if (isText(type)) {
    const texts = { length, at: (index: number) => batch.at(index) };
    return offsets ? arrowTexts(texts, values as Uint8Array, offsets) : viewedTexts(texts, batch);
  }
  const isPlain = batch.dictionary || type.typeId === TYPE.integer ||
    type.typeId === TYPE.timestamp || (type.typeId === TYPE.float && type.precision);
  return isPlain ? (values as Float64Array).subarray(0, length) : batch;
}

/** The rows of a column's batches. */
export function* runsOf(batches: readonly Batch[]): Iterable<Run> {
  const checked = new Set<Batch>();
  for (const batch of batches) {
    checkBuffers(batch, checked);
    if (!batch.length) continue;
    const validity = batch.nullCount && batch.validity ? { bits: batch.validity } : undefined;
    yield arrowRun(storedValues(batch), validity, batch.dictionary?.cache());
  }
}
