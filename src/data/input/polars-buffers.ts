// Polars hands over its buffers as Arrow's messages. Its casts and typed arrays would be simpler, but
// their memory is unknown to the garbage collector, and is held until the event loop next turns.
// Deno frees the messages without that wait. Node holds them until then as well.
import { joinBytes, viewOf } from "../../core/bytes.ts";
import { findNodeModule } from "../../core/runtime/node-modules.ts";
import { SLOTS } from "./arrow-slots.ts";
import { TYPE } from "./arrow-type-ids.ts";
import { FlatTable } from "./flatbuffer.ts";
import type { Series } from "./polars-types.ts";
import { arrowRun, type Run } from "./runs.ts";
import { arrowTexts } from "./text-bytes.ts";
import { canEncodeViews, type ShortTexts, VIEW_BYTES } from "./text-views.ts";
import type { Values } from "./values.ts";

/** Reads a batch's values from its buffers, all but the first, which marks the missing rows. */
export type Layout = (buffers: Uint8Array[], length: number) => Values;

/** Some rows of a series. `bits` is empty if none of them is missing. */
interface Batch {
  readonly length: number;
  readonly bits: Uint8Array;
  readonly buffers: Uint8Array[];
}

/** A series as Polars has written it: the description of its type, and its rows. */
interface Written {
  readonly field: FlatTable;
  readonly batches: Batch[];
  /** The bytes that the batches lie in. */
  readonly chunks: Uint8Array[];
}

interface NumberArrayType {
  new (buffer: ArrayBuffer, byteOffset: number, length: number): Values;
}

/** Shorter slices cost more calls to Polars, and longer ones leave the processor's cache. */
const SLICE_ROWS = 2 ** 17;
/** The bytes before a message, and before the first message of a file. */
const PREFIX_BYTES = 8;
const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });

/** The layout of numbers, as a typed array has them. */
export function numberLayout(Type: NumberArrayType): Layout {
  return ([{ buffer, byteOffset }], length) => new Type(buffer as ArrayBuffer, byteOffset, length);
}

/** The layout of booleans, a bit each. */
export const booleanLayout: Layout = ([bits], length) =>
  new Uint8Array(length).map((_, row) => bits[row >> 3] >> (row & 7) & 1);

const offsetLayout: Layout = ([{ buffer, byteOffset }, bytes], length) => {
  const offsets = new BigInt64Array(buffer, byteOffset, length + 1);
  const at = (row: number) =>
    utf8.decode(bytes.subarray(Number(offsets[row]), Number(offsets[row + 1])));
  return arrowTexts({ length, at }, bytes, offsets);
};

const viewLayout: Layout = ([views], length): ShortTexts => {
  const lengths = viewOf(views);
  const at = (row: number) => {
    const start = VIEW_BYTES * row + 4;
    return utf8.decode(views.subarray(start, start + lengths.getInt32(start - 4, true)));
  };
  return { length, at, views };
};

/** A function that takes the next bytes of some chunks. It copies only what spans two of them. */
function readerOf(chunks: Uint8Array[]): (length: number) => Uint8Array {
  let [index, start] = [0, 0];
  return (length) => {
    const parts: Uint8Array[] = [];
    for (let left = length; left;) {
      const part = chunks[index].subarray(start, start + left);
      if (part.length) parts.push(part);
      left -= part.length;
      if ((start += part.length) === chunks[index].length) [index, start] = [index + 1, 0];
    }
    // Typed arrays must be aligned.
    return parts.length === 1 && parts[0].byteOffset % 8 === 0 ? parts[0] : joinBytes(parts);
  };
}

/** The messages of a stream: its schema, and then its batches. */
function* messagesOf(
  take: (length: number) => Uint8Array,
): Iterable<{ header: FlatTable; body: Uint8Array }> {
  for (let length; (length = viewOf(take(PREFIX_BYTES)).getInt32(4, true));) {
    const message = new FlatTable(viewOf(take(length)), 0);
    const body = take(message.integer(SLOTS.message.bodyLength, 8));
    yield { header: message.table(SLOTS.message.header)!, body };
  }
}

function batchOf({ header, body }: { header: FlatTable; body: Uint8Array }): Batch {
  const [bits, ...buffers] = header.longPairs(SLOTS.batch.buffers)
    .map(([start, length]) => body.subarray(start, start + length));
  return { length: header.integer(SLOTS.batch.length, 8), bits, buffers };
}

/** Polars writes text to a file as the views that it has, and to a stream with offsets. */
function write(series: Series, format: "file" | "stream" = "stream"): Written {
  const received: Uint8Array[] = [];
  const sink = new (findNodeModule("stream")!.Writable)();
  // The stream's own `write` would keep the chunks until the event loop turns.
  sink.write = (chunk: Uint8Array) => Boolean(received.push(chunk));
  series.toFrame()[format === "file" ? "writeIPC" : "writeIPCStream"](sink);
  // Polars' wrapper of the sink may outlive this call, and must not keep the chunks.
  const chunks = received.splice(0);
  const take = readerOf(chunks);
  if (format === "file") take(PREFIX_BYTES);
  const [schema, ...messages] = messagesOf(take);
  const [field] = schema.header.tables(SLOTS.schema.fields);
  return { field, batches: messages.map(batchOf).filter(({ length }) => length), chunks };
}

/** The unit of a Datetime as Arrow counts it. nodejs-polars is not always right about units. */
export function timeUnitOf(series: Series): number {
  return write(series.slice(0, 0)).field.table(SLOTS.field.type)!.integer(SLOTS.timestamp.unit, 1);
}

/** Each run holds only until the next is asked for. */
function* runsOf({ batches, chunks }: Written, layout: Layout): Iterable<Run> {
  for (const { length, bits, buffers } of batches) {
    yield arrowRun(layout(buffers, length), bits.length ? { bits } : undefined);
  }
  // Freed at once, the memory serves the next slice. Fresh memory is slower than the copying.
  for (const { buffer, length } of chunks) {
    if (length === buffer.byteLength) (buffer as ArrayBuffer).transfer(0);
  }
}

function* slicesOf(series: Series): Iterable<Series> {
  for (let row = 0; row < series.length; row += SLICE_ROWS) yield series.slice(row, SLICE_ROWS);
}

/** The rows of a series, or of what `convert` makes of its slices. */
export function* polarsRuns(
  series: Series,
  layout: Layout,
  convert = (slice: Series) => slice,
): Iterable<Run> {
  for (const slice of slicesOf(series)) yield* runsOf(write(convert(slice)), layout);
}

const hasType = ({ field }: Written, typeId: number) =>
  field.integer(SLOTS.field.typeId, 1) === typeId;

function hasShortViews(written: Written): boolean {
  return hasType(written, TYPE.textView) &&
    written.batches.every(({ buffers }) => canEncodeViews(buffers.slice(1)));
}

/** `polarsRuns` of text. Views are the quickest way until a text is too long to fit in one. */
export function* polarsTextRuns(series: Series): Iterable<Run> {
  let format: "file" | "stream" = "file";
  for (const slice of slicesOf(series)) {
    let written = write(slice, format);
    if (hasShortViews(written)) {
      yield* runsOf(written, viewLayout);
      continue;
    }
    if (format === "file") written = write(slice, format = "stream");
    // Another version of Polars may choose another layout, which must not be misread.
    if (hasType(written, TYPE.largeText)) yield* runsOf(written, offsetLayout);
    else yield { values: slice.toArray() };
  }
}
