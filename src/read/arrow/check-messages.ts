// flechette trusts the lengths in a file, and one wrong byte could make it fill the memory. This
// walks the metadata first.
import { viewOf } from "../../core/bytes.ts";
import { SLOTS } from "../../data/input/arrow-slots.ts";
import { TYPE } from "../../data/input/arrow-type-ids.ts";
import { FlatTable } from "../../data/input/flatbuffer.ts";
import { checkScale } from "./types.ts";

const [SCHEMA, DICTIONARY] = [1, 2];
const BLOCK_BYTES = 24;
const CONTINUATION = -1;
const WIDE_BITS = 128;
/** A file ends in the length of its footer, and then in the six letters that it starts with. */
const TRAILER_BYTES = 10;

/** The places in the schema of the columns of signed 128-bit integers. */
export type WideColumns = ReadonlySet<number>;

/**
 * Polars writes 128-bit integers, which flechette refuses. This rewrites such a field in place as
 * binary of 16 bytes, and `decodeMessages` then gives it the type of a decimal.
 */
function retypeIfWide(view: DataView, field: FlatTable): "signed" | undefined {
  const type = field.table(SLOTS.field.type);
  const isInteger = field.integer(SLOTS.field.typeId, 1) === TYPE.integer;
  if (!isInteger || type?.integer(SLOTS.integer.bits, 4) !== WIDE_BITS) return undefined;
  view.setUint8(field.positionOf(SLOTS.field.typeId)!, TYPE.fixedBinary);
  view.setInt32(type.positionOf(SLOTS.integer.bits)!, WIDE_BITS / 8, true);
  return type.integer(SLOTS.integer.isSigned, 1) ? "signed" : undefined;
}

function checkSchema(view: DataView, schema: FlatTable): WideColumns {
  // Fields that point at one another could be visited without end.
  let room = view.byteLength;
  const checkField = (field: FlatTable) => {
    room -= 4 * (1 + field.tables(SLOTS.field.metadata).length);
    if (room < 0) throw new Error("the schema has more fields than bytes");
    const [typeId, type] = [field.integer(SLOTS.field.typeId, 1), field.table(SLOTS.field.type)!];
    if (typeId === TYPE.union) type.items(SLOTS.union.typeIds, 4);
    if (typeId === TYPE.decimal) checkScale(type.integer(SLOTS.decimal.scale, 4));
    field.tables(SLOTS.field.children).forEach(checkField);
    return retypeIfWide(view, field);
  };
  schema.tables(SLOTS.schema.metadata);
  const fields = schema.tables(SLOTS.schema.fields);
  return new Set(fields.flatMap((field, index) => checkField(field) ? [index] : []));
}

function checkBatch(view: DataView, batch: FlatTable, bodyLength: number): void {
  const [firstColumn] = batch.items(SLOTS.batch.nodes, 16);
  const buffers = batch.items(SLOTS.batch.buffers, 16);
  const sizeAt = (position: number) => Number(view.getBigUint64(position, true));
  if (firstColumn && sizeAt(firstColumn) !== batch.integer(SLOTS.batch.length, 8)) {
    throw new Error("a batch and its first column differ in length");
  }
  const fits = buffers.every((at) => sizeAt(at) + sizeAt(at + 8) <= bodyLength) &&
    batch.items(SLOTS.batch.variadicCounts, 8).every((at) => sizeAt(at) <= buffers.length);
  if (!fits) throw new Error("a buffer lies outside its batch");
}

/** Checks the message at a position. At the mark that ends a stream, returns nothing. */
function checkMessage(
  bytes: Uint8Array,
  at: number,
): { end: number; wide?: WideColumns } | undefined {
  const whole = viewOf(bytes);
  const start = at + (whole.getInt32(at, true) === CONTINUATION ? 8 : 4);
  const length = whole.getUint32(start - 4, true);
  if (!length) return undefined;
  const view = viewOf(bytes.subarray(start, start + length));
  const message = new FlatTable(view, 0);
  const bodyLength = message.integer(SLOTS.message.bodyLength, 8);
  const end = start + length + bodyLength;
  if (bodyLength < 0 || end > bytes.length) throw new Error("a message is cut short");
  message.tables(SLOTS.message.metadata);
  const kind = message.integer(SLOTS.message.kind, 1);
  const header = message.table(SLOTS.message.header)!;
  if (kind === SCHEMA) return { end, wide: checkSchema(view, header) };
  checkBatch(
    view,
    kind === DICTIONARY ? header.table(SLOTS.dictionary.batch)! : header,
    bodyLength,
  );
  return { end };
}

/** Checks a lone message that holds a schema. Like the others, it may write to the bytes. */
export function checkSchemaMessage(bytes: Uint8Array): { end: number; wide: WideColumns } {
  const message = checkMessage(bytes, 0);
  if (!message?.wide) throw new Error("there is no schema");
  return { end: message.end, wide: message.wide };
}

/** Checks a stream. Without its closing mark, it may have been cut between two batches. */
export function checkStream(bytes: Uint8Array): WideColumns {
  const { end, wide } = checkSchemaMessage(bytes);
  let at = end;
  for (let message; (message = checkMessage(bytes, at));) at = message.end;
  if (bytes.length - at > 8) throw new Error("bytes follow the end of the stream");
  return wide;
}

/** Checks a file, whose footer has the schema and the places of the messages. */
export function checkFile(bytes: Uint8Array): WideColumns {
  const view = viewOf(bytes);
  const end = bytes.length - TRAILER_BYTES;
  const footer = new FlatTable(view, end - view.getInt32(end, true));
  footer.tables(SLOTS.footer.metadata);
  const blocks = [SLOTS.footer.dictionaries, SLOTS.footer.batches]
    .flatMap((slot) => footer.items(slot, BLOCK_BYTES))
    .map((position) => Number(view.getBigInt64(position, true)));
  if (new Set(blocks).size < blocks.length) throw new Error("a batch is listed twice");
  for (const at of blocks) checkMessage(bytes, at);
  return checkSchema(view, footer.table(SLOTS.footer.schema)!);
}
