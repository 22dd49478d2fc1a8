import type { ParquetWriter } from "../../core/runtime/package-types.ts";
import { loadPackage } from "../../core/runtime/packages.ts";
import { MILLISECONDS_PER_DAY } from "../../core/values.ts";
import type { Contents } from "../columns/contents.ts";
import { describe, DESCRIPTION_KEY, WRITER_NAME } from "./description.ts";
import { type PlainColumn, plainValues } from "./plain-column.ts";

type Element = ReturnType<typeof ParquetWriter.schemaFromColumnData>[number];

const ROWS_PER_GROUP = 100_000;

/** Parquet's types. The older `converted_type` is given too, for programs that read only that. */
const TYPES = {
  number: { type: "DOUBLE" },
  boolean: { type: "BOOLEAN" },
  text: { type: "BYTE_ARRAY", converted_type: "UTF8", logical_type: { type: "STRING" } },
  date: { type: "INT32", converted_type: "DATE", logical_type: { type: "DATE" } },
  time: {
    type: "INT64",
    converted_type: "TIMESTAMP_MILLIS",
    logical_type: { type: "TIMESTAMP", isAdjustedToUTC: true, unit: "MILLIS" },
  },
} as const;

function elementsOf({ name, type, hasTimes, isList }: PlainColumn): Element[] {
  const leaf = { ...TYPES[hasTimes ? "time" : type], repetition_type: "OPTIONAL" } as const;
  if (!isList) return [{ ...leaf, name }];
  return [
    {
      name,
      repetition_type: "OPTIONAL",
      converted_type: "LIST",
      logical_type: { type: "LIST" },
      num_children: 1,
    },
    { name: "list", repetition_type: "REPEATED", num_children: 1 },
    { ...leaf, name: "element" },
  ];
}

function sourceOf(column: PlainColumn, nrow: number): ParquetWriter.ColumnSource {
  const areDays = column.type === "date" && !column.hasTimes;
  const data = areDays
    ? plainValues(column, nrow, (time) => Number(time) / MILLISECONDS_PER_DAY)
    : plainValues(column, nrow);
  // The library's dictionaries take 0 and -0 for one value.
  const hasNegativeZero = data.some((value) => Object.is(value, -0));
  return { name: column.name, data, ...hasNegativeZero && { encoding: "PLAIN" } };
}

/** A Parquet file of plain columns, with the frame's description in its metadata. */
export async function parquetOf(
  columns: readonly PlainColumn[],
  contents: Contents,
): Promise<Uint8Array> {
  const { parquetWriteBuffer } = await loadPackage<typeof ParquetWriter>(
    "hyparquet-writer",
    "/src/index.js",
  );
  return new Uint8Array(parquetWriteBuffer({
    schema: [{ name: "root", num_children: columns.length }, ...columns.flatMap(elementsOf)],
    columnData: columns.map((column) => sourceOf(column, contents.nrow)),
    rowGroupSize: ROWS_PER_GROUP,
    kvMetadata: [{ key: DESCRIPTION_KEY, value: describe(contents) }],
    createdBy: WRITER_NAME,
  }));
}
