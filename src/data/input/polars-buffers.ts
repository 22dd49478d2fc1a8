// Polars hands over its buffers as an Arrow stream. Its casts and typed arrays would be simpler, but
// their memory is unknown to the garbage collector, and is held until the event loop next turns.
import { FlatTable } from "./flatbuffer.ts";
import type { Series } from "./polars-types.ts";
import { arrowRun, type Run, type Values } from "./runs.ts";
import { arrowTexts } from "./text-bytes.ts";

/** Makes values of the buffers that follow a batch's bits of validity. */
export type Layout = (buffers: Uint8Array[], length: number) => Values;

interface NumberArrayType {
  new (buffer: ArrayBuffer, byteOffset: number, length: number): Values;
}

/** A slice of so many rows stays in the processor's cache while it is copied. */
const SLICE_ROWS = 2 ** 15;
/** The slots of the fields that are read, in Arrow's Message.fbs and Schema.fbs. */
const SLOT = { header: 2, bodyLength: 3, rows: 0, buffers: 2, fields: 1, type: 3, unit: 0 };
const PREFIX_BYTES = 8;
const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });

/** The layout of numbers, as a typed array has them. */
export function numberLayout(Type: NumberArrayType): Layout {
  return ([{ buffer, byteOffset }], length) => new Type(buffer as ArrayBuffer, byteOffset, length);
}

/** The layout of booleans, a bit each. */
export const booleanLayout: Layout = ([bits], length) =>
  new Uint8Array(length).map((_, row) => bits[row >> 3] >> (row & 7) & 1);

/** The layout of text, which Polars streams with offsets of 64 bits. */
export const textLayout: Layout = ([{ buffer, byteOffset }, bytes], length) => {
  const offsets = new BigInt64Array(buffer, byteOffset, length + 1);
  const at = (row: number) =>
    utf8.decode(bytes.subarray(Number(offsets[row]), Number(offsets[row + 1])));
  return arrowTexts({ length, at }, bytes, offsets);
};

/** A function that gives a series as an Arrow stream, whose bytes hold until its next call. */
function streamer(): (series: Series) => DataView {
  const sink = new (process.getBuiltinModule("node:stream").Writable)();
  let bytes = new Uint8Array(0);
  let size = 0;
  // The stream's own `write` would keep the chunks until the event loop turns.
  sink.write = (chunk: Uint8Array) => {
    const end = size + chunk.length;
    if (end > bytes.length) bytes = new Uint8Array(bytes.buffer.transfer(Math.ceil(end * 1.25)));
    bytes.set(chunk, size);
    size = end;
    return true;
  };
  return (series) => {
    size = 0;
    series.toFrame().writeIPCStream(sink);
    return new DataView(bytes.buffer, 0, size);
  };
}

/** The messages of a stream: its schema, and then its batches. */
function* messagesOf(stream: DataView): Iterable<{ header: FlatTable; body: number }> {
  for (let start = 0, length; (length = stream.getInt32(start + 4, true));) {
    const message = new FlatTable(stream, start + PREFIX_BYTES);
    const body = start + PREFIX_BYTES + length;
    yield { header: message.table(SLOT.header)!, body };
    start = body + message.integer(SLOT.bodyLength, 8);
  }
}

/** The unit of a Datetime as Arrow counts it. nodejs-polars is not always right about units. */
export function timeUnitOf(series: Series): number {
  const [{ header: schema }] = messagesOf(streamer()(series.slice(0, 0)));
  return schema.tables(SLOT.fields)[0].table(SLOT.type)!.integer(SLOT.unit, 1);
}

/** The rows of a series, or of what `convert` makes of its slices. Each run holds until the next. */
export function* polarsRuns(
  series: Series,
  layout: Layout,
  convert = (slice: Series) => slice,
): Iterable<Run> {
  const streamOf = streamer();
  for (let row = 0; row < series.length; row += SLICE_ROWS) {
    const stream = streamOf(convert(series.slice(row, SLICE_ROWS)));
    const longAt = (position: number) => Number(stream.getBigInt64(position, true));
    const [_schema, ...batches] = messagesOf(stream);
    for (const { header, body } of batches) {
      const length = header.integer(SLOT.rows, 8);
      const [bits, ...buffers] = header.items(SLOT.buffers, 16)
        .map((at) => new Uint8Array(stream.buffer, body + longAt(at), longAt(at + 8)));
      if (length) yield arrowRun(layout(buffers, length), bits.length ? { bits } : undefined);
    }
  }
}
