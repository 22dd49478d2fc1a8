import { SummaError } from "../../core/errors.ts";
import { refuseBeyond } from "../../core/limits.ts";
import type { ValueOptions } from "../../data/columns/value-options.ts";
import type { Contents } from "../../data/columns/contents.ts";
import { typeInputColumns } from "../../data/input/draft.ts";
import { DESCRIPTION_KEY, WRITER_NAME } from "../../data/output/description.ts";
import { checkSchemaMessage } from "../arrow/check-messages.ts";
import { BYTES_PER_VALUE, draftOfFile, orDamaged } from "../arrow/file-draft.ts";
import { decodeMessages, loadFlechette } from "../arrow/flechette.ts";
import type { Field } from "../arrow/types.ts";
import { type Footer, loadHyparquet, type RowGroup } from "./hyparquet.ts";
import { restore } from "./restore.ts";
import { columnsOf } from "./schema-columns.ts";

const MAGIC = "PAR1";
const ENCRYPTED_MAGIC = "PARE";
const ENCRYPTED = "it is encrypted. Save a copy without encryption.";
const FOOTER = "its list of columns and rows";

function checkEnds(bytes: Uint8Array, action: string): void {
  const [start, end] = [bytes.subarray(0, 4), bytes.subarray(4).subarray(-4)]
    .map((letters) => String.fromCharCode(...letters));
  if (end === ENCRYPTED_MAGIC) throw new SummaError(action, ENCRYPTED);
  if (start !== MAGIC) throw new SummaError(action, "it is not a Parquet file.");
  if (end !== MAGIC) {
    throw new SummaError(action, "it is cut short: it lacks the end of a Parquet file.");
  }
}

const total = (counts: readonly bigint[]) =>
  counts.reduce((sum, count) => sum + Math.abs(Number(count)), 0);

/** Checks the sizes in the footer against one another and the limits, and returns the rows. */
function countRows({ schema, num_rows, row_groups }: Footer, action: string): number {
  const groups: RowGroup[] = row_groups;
  const [nrow, width] = [Number(num_rows), schema[0].num_children ?? 0];
  if (nrow !== total(groups.map((group) => group.num_rows))) throw new Error("the rows differ");
  refuseBeyond("columns", width, action);
  const columns = groups.flatMap((group) => group.columns);
  if (columns.some((column) => column.crypto_metadata)) throw new SummaError(action, ENCRYPTED);
  if (columns.some((column) => column.file_path)) {
    throw new SummaError(action, "it only lists other files, which hold the data. Read those.");
  }
  const chunks = columns.map((column) => column.meta_data!);
  const values = Math.max(nrow * width, total(chunks.map((chunk) => chunk.num_values)));
  refuseBeyond("bytes", values * BYTES_PER_VALUE, action);
  refuseBeyond("bytes", total(chunks.map((chunk) => chunk.total_uncompressed_size)), action);
  return nrow;
}

/** R, pandas and Polars store their Arrow schema, which alone tells factors and durations. */
async function arrowFields(base64: string | undefined, action: string): Promise<Field[]> {
  if (!base64) return [];
  const library = await loadFlechette();
  return orDamaged(action, "its Arrow schema", () => {
    const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
    const { wide, end } = checkSchemaMessage(bytes);
    return decodeMessages(library, bytes.subarray(0, end), wide).schema.fields;
  });
}

/** Reads a Parquet file. */
export async function readParquet(
  bytes: Uint8Array,
  action: string,
  options: ValueOptions,
): Promise<Contents> {
  checkEnds(bytes, action);
  const library = await loadHyparquet();
  const footer = orDamaged(
    action,
    FOOTER,
    () => library.parquetMetadata(bytes, { geoparquet: false }),
  );
  const nrow = orDamaged(action, FOOTER, () => countRows(footer, action));
  const pairs: { key: string; value?: string }[] = footer.key_value_metadata ?? [];
  const metadata = new Map(pairs.map(({ key, value }) => [key, value]));
  const fields = await arrowFields(metadata.get("ARROW:schema"), action);
  const file = { library, bytes, action, unpacked: 0 };
  const columns = orDamaged(action, FOOTER, () => columnsOf(file, footer, fields));
  const draft = draftOfFile(columns, nrow, action);
  const description = metadata.get(DESCRIPTION_KEY);
  if (description === undefined) return typeInputColumns(draft, options);
  const isOriginal = footer.created_by === WRITER_NAME;
  return restore(draft, { description, isOriginal }, action, options);
}
