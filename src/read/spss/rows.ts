/** The rows of an SPSS file, a batch at a time, whatever their compression. */
import { countOf } from "../../core/errors.ts";
import type { ByteCursor } from "../files/byte-cursor.ts";
import { BytecodeExpander, measureBytecode } from "./bytecode.ts";
import { type Dictionary, SLOT_BYTES } from "./dictionary.ts";
import type { Header } from "./header.ts";
import { inflateBlocks } from "./zlib-blocks.ts";

/** Some rows, uncompressed. The next batch may overwrite them. */
export interface Batch {
  readonly rows: ByteCursor;
  readonly rowBytes: number;
  /** The number of the first row in the file, and of the one after the last. */
  readonly from: number;
  readonly to: number;
}

/** Small enough to stay in the processor's cache while each column is picked from it. */
const BATCH_BYTES = 2 ** 18;
const ROW_COUNT_SUBTYPE = 16;

/**
 * The number of rows that the file claims, if any. A writer that streams its rows gives −1 or 0.
 */
function claimedRows({ rowCount }: Header, { extensions }: Dictionary): number | undefined {
  if (rowCount > 0) return rowCount;
  const record = extensions.get(ROW_COUNT_SUBTYPE)?.[0];
  record?.skip(8);
  const count = record?.int64() ?? 0;
  return count > 0 ? count : undefined;
}

/** The number of rows in the data, which must be the number claimed. */
function countRows(data: ByteCursor, header: Header, dictionary: Dictionary): number {
  const { slots, isCut } = header.compression === "none"
    ? { slots: data.remaining / SLOT_BYTES, isCut: false }
    : measureBytecode(data.bytes);
  const held = Math.floor(slots / dictionary.slotCount);
  const claimed = claimedRows(header, dictionary);
  if (claimed !== undefined && claimed !== held) {
    throw data.damaged(
      `it should have ${countOf(claimed, "row")}, and has ${countOf(held, "row")}`,
    );
  }
  // Bytes after the last row do no harm if the rows are known to be all there.
  const mayHaveTail = claimed !== undefined && header.compression === "none";
  if (isCut || (slots % dictionary.slotCount && !mayHaveTail)) {
    throw data.damaged("it ends within a row");
  }
  return held;
}

function textSlots({ variables, slotCount }: Dictionary): boolean[] {
  const holdsText = new Array<boolean>(slotCount).fill(true);
  for (const { slot, width } of variables) holdsText[slot] = width > 0;
  return holdsText;
}

/** Counts the rows at the cursor, and offers them in batches. */
export async function openRows(
  cursor: ByteCursor,
  header: Header,
  dictionary: Dictionary,
  systemMissing: number,
): Promise<{ nrow: number; batches: Iterable<Batch> }> {
  cursor.part = "its data";
  const { compression, bias } = header;
  const data = compression === "zlib"
    ? cursor.over(await inflateBlocks(cursor))
    : cursor.section(cursor.remaining);
  const nrow = countRows(data, header, dictionary);
  const rowBytes = dictionary.slotCount * SLOT_BYTES;
  const batchRows = Math.min(nrow, Math.ceil(BATCH_BYTES / rowBytes));

  function expandedRows(): (length: number) => ByteCursor {
    const expander = new BytecodeExpander(data, textSlots(dictionary), { bias, systemMissing });
    const buffer = new Uint8Array(batchRows * rowBytes);
    return (length) => {
      const rows = cursor.over(buffer.subarray(0, length));
      expander.fill(rows.view);
      return rows;
    };
  }
  function* batches(): Iterable<Batch> {
    const next = compression === "none" ? (length: number) => data.section(length) : expandedRows();
    for (let from = 0; from < nrow; from += batchRows) {
      const to = Math.min(nrow, from + batchRows);
      yield { rows: next((to - from) * rowBytes), rowBytes, from, to };
    }
  }
  return { nrow, batches: batches() };
}
