import { SummaError } from "../../core/errors.ts";
import { refuseBeyond } from "../../core/limits.ts";
import type { ValueOptions } from "../../data/columns/value-options.ts";
import type { Contents } from "../../data/columns/contents.ts";
import { typeInputColumns } from "../../data/input/draft.ts";
import { type Batch, runsOf } from "./batch-runs.ts";
import { checkFile, checkStream } from "./check-messages.ts";
import { BYTES_PER_VALUE, draftOfFile, orDamaged } from "./file-draft.ts";
import { decodeMessages, type Library, loadFlechette, type Messages } from "./flechette.ts";
import { unpackLz4Frame } from "./lz4-frame.ts";
import { levelOrder, valueType } from "./types.ts";
import { loadZstd, type Unpack } from "./zstd.ts";

const MAGIC = "ARROW1";
/** Values as they are stored, with none rounded. */
const EXACT = { useBigInt: true, useBigIntTimestamp: true, useDecimalInt: true };

function messagesOf(library: Library, bytes: Uint8Array, action: string): Messages {
  const start = String.fromCharCode(...bytes.subarray(0, MAGIC.length));
  if (start.startsWith("FEA1")) {
    throw new SummaError(action, "it is in version 1 of Feather. Write it again in version 2.");
  }
  const isFile = start === MAGIC;
  if (isFile && String.fromCharCode(...bytes.subarray(-MAGIC.length)) !== MAGIC) {
    throw new SummaError(action, "it is cut short: it lacks the end of an Arrow file.");
  }
  // A stream starts with four bytes of 255 or, before 2019, with the length of its schema.
  if (!isFile && !start.startsWith("\xFF".repeat(4)) && bytes[3] !== 0) {
    throw new SummaError(action, "it is not an Arrow file or stream.");
  }
  const messages = orDamaged(
    action,
    "its list of columns and rows",
    () => decodeMessages(library, bytes, isFile ? checkFile(bytes) : checkStream(bytes)),
  );
  if (messages.schema.endianness) {
    throw new SummaError(action, "its numbers are big-endian. Write it as Parquet instead.");
  }
  return messages;
}

/** flechette's codecs are global, so any that the user has set are put back. */
function withCodecs<Result>(library: Library, codecs: [id: 0 | 1, Unpack][], work: () => Result) {
  const earlier = codecs.map(([id]) => library.getCompressionCodec(id));
  for (const [id, decode] of codecs) library.setCompressionCodec(id, { decode } as never);
  try {
    return work();
  } finally {
    codecs.forEach(([id], index) => library.setCompressionCodec(id, earlier[index]!));
  }
}

/** Reads an Arrow file or stream, which is also what Feather is. It may write to the bytes. */
export async function readArrow(
  file: Uint8Array,
  action: string,
  options: ValueOptions,
): Promise<Contents> {
  const [library, unpackZstd] = await Promise.all([loadFlechette(), loadZstd()]);
  // Buffers are viewed as typed arrays, which must be aligned.
  const messages = messagesOf(library, file.byteOffset % 8 ? new Uint8Array(file) : file, action);
  const { schema: { fields }, records, dictionaries } = messages;
  refuseBeyond("columns", fields.length, action);
  const total = (parts: readonly { length: number }[]) =>
    parts.reduce((sum, { length }) => sum + Math.abs(length), 0);
  const nrow = total(records);
  const batches = [...records, ...dictionaries.map(({ data }) => data)];
  const values = Math.max(nrow * fields.length, total(batches.flatMap(({ nodes }) => nodes)));
  refuseBeyond("bytes", values * BYTES_PER_VALUE, action);

  let unpacked = 0;
  const limited = (unpack: Unpack): Unpack => (packed, length) => {
    refuseBeyond("bytes", unpacked += length, action);
    return length ? unpack(packed, length) : new Uint8Array();
  };
  const { LZ4_FRAME, ZSTD } = library.CompressionType;
  const columns = orDamaged(action, "its data", () => {
    const table = withCodecs(library, [
      [LZ4_FRAME, limited(unpackLz4Frame)],
      [ZSTD, limited(unpackZstd)],
    ], () => library.createTable(messages, EXACT));
    return fields.map((field, index) => ({
      name: field.name ?? "",
      type: valueType(field.type),
      order: levelOrder(field),
      runs: () => runsOf(table.getChildAt(index).data as unknown as Batch[]),
    }));
  });
  return typeInputColumns(draftOfFile(columns, nrow, action), options);
}
