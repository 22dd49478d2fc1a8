// Polars hands over its buffers as an Arrow stream. Its casts and typed arrays would be simpler, but
// their memory is unknown to the garbage collector, and is held until the event loop next turns.
import { FlatTable } from "./flatbuffer.ts";
import type { Series } from "./polars-types.ts";
import { arrowRun, type Run, type Values } from "./runs.ts";
import { arrowTexts, type ShortTexts, shortViews, VIEW_BYTES } from "./text-bytes.ts";

/** Makes values of the buffers that follow a batch's bits of validity. */
export type Layout = (buffers: Uint8Array[], length: number) => Values;

/** Some rows of a series. `bits` is empty if none of them is missing. */
interface Batch {
  readonly length: number;
  readonly bits: Uint8Array;
  readonly buffers: Uint8Array[];
}

/** Polars writes text to a file as the views that it has, and to a stream with offsets. */
type Format = "writeIPC" | "writeIPCStream";

interface NumberArrayType {
  new (buffer: ArrayBuffer, byteOffset: number, length: number): Values;
}

/** Shorter slices cost more calls to Polars, and longer ones leave the processor's cache. */
const SLICE_ROWS = 2 ** 17;
/** The slots of the fields that are read, in Arrow's Message.fbs and Schema.fbs. */
const SLOT = { header: 2, bodyLength: 3, rows: 0, buffers: 2, fields: 1, type: 3, unit: 0 };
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

function shortTextsOf({ buffers: [bytes], length }: Batch): ShortTexts | undefined {
  const views = shortViews(bytes, length);
  const at = (row: number) =>
    utf8.decode(bytes.subarray(VIEW_BYTES * row + 4).subarray(0, views![4 * row]));
  return views && { length, at, views };
}

/** A function that gives a series as Arrow's messages, whose bytes hold until its next call. */
function streamer(): (series: Series, format?: Format) => DataView {
  const sink = new (process.getBuiltinModule("node:stream").Writable)();
  let bytes = new Uint8Array(0);
  let size = 0;
  // The stream's own `write` would keep the chunks until the event loop turns.
  sink.write = (chunk: Uint8Array) => {
    const end = size + chunk.length;
    if (end > bytes.length) {
      const written = bytes.subarray(0, size);
      (bytes = new Uint8Array(Math.ceil(end * 1.25))).set(written);
    }
    bytes.set(chunk, size);
    size = end;
    return true;
  };
  return (series, format = "writeIPCStream") => {
    size = 0;
    series.toFrame()[format](sink);
    const start = format === "writeIPC" ? PREFIX_BYTES : 0;
    return new DataView(bytes.buffer, start, size - start);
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

function batchesOf(stream: DataView): Batch[] {
  const longAt = (position: number) => Number(stream.getBigInt64(position, true));
  const [_schema, ...messages] = messagesOf(stream);
  return messages.map(({ header, body }) => {
    const [bits, ...buffers] = header.items(SLOT.buffers, 16).map((at) =>
      new Uint8Array(stream.buffer, stream.byteOffset + body + longAt(at), longAt(at + 8))
    );
    return { length: header.integer(SLOT.rows, 8), bits, buffers };
  }).filter(({ length }) => length);
}

function runOf({ length, bits, buffers }: Batch, layout: Layout): Run {
  return arrowRun(layout(buffers, length), bits.length ? { bits } : undefined);
}

function* slicesOf(series: Series): Iterable<Series> {
  for (let row = 0; row < series.length; row += SLICE_ROWS) yield series.slice(row, SLICE_ROWS);
}

/** The rows of a series, or of what `convert` makes of its slices. Each run holds until the next. */
export function* polarsRuns(
  series: Series,
  layout: Layout,
  convert = (slice: Series) => slice,
): Iterable<Run> {
  const streamOf = streamer();
  for (const slice of slicesOf(series)) {
    for (const batch of batchesOf(streamOf(convert(slice)))) yield runOf(batch, layout);
  }
}

/** `polarsRuns` of text. Views are the quicker way until a text is too long to fit in one. */
export function* polarsTextRuns(series: Series): Iterable<Run> {
  const streamOf = streamer();
  let areShort = true;
  for (const slice of slicesOf(series)) {
    const viewed: Batch[] = areShort ? batchesOf(streamOf(slice, "writeIPC")) : [];
    const texts: (ShortTexts | undefined)[] = viewed.map(shortTextsOf);
    areShort &&= texts.every(Boolean);
    if (areShort) yield* viewed.map((batch, index) => runOf(batch, () => texts[index]!));
    else yield* batchesOf(streamOf(slice)).map((batch) => runOf(batch, offsetLayout));
  }
}
