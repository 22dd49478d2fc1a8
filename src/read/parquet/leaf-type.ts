// What Parquet's types mean, as its LogicalTypes.md has it, in the terms of Arrow's.
import { MILLISECONDS_PER_DAY } from "../../core/values.ts";
import { TYPE } from "../../data/input/arrow-type-ids.ts";
import { checkScale, type ValueType } from "../arrow/types.ts";
import type { Library, SchemaNode } from "./hyparquet.ts";

/** The type of a column's values, and how to get one from what is stored, if they differ. */
export interface LeafType {
  readonly type: ValueType;
  readonly decode?: (stored: never) => unknown;
}

const UNITS = ["SECONDS", "MILLIS", "MICROS", "NANOS"];
const JULIAN_DAY_OF_1970 = 2_440_588n;
const NANOSECONDS_PER_DAY = BigInt(MILLISECONDS_PER_DAY) * 1_000_000n;
const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

function bigEndian(bytes: Uint8Array): bigint {
  const unsigned = bytes.reduce((value, byte) => value << 8n | BigInt(byte), 0n);
  return BigInt.asIntN(8 * bytes.length, unsigned);
}

/** Spark and Impala store a Julian day above the nanoseconds within it. */
function int96Nanoseconds(stored: bigint): bigint {
  return ((stored >> 64n) - JULIAN_DAY_OF_1970) * NANOSECONDS_PER_DAY + BigInt.asUintN(64, stored);
}

/** The type of a column that has no children. `hint` is its type in the file's Arrow schema. */
export function leafType(library: Library, { element }: SchemaNode, hint?: ValueType): LeafType {
  const { type: stored, logical_type: logical, converted_type: converted = "" } = element;
  // Older files have only a converted type, such as TIME_MILLIS or UINT_32.
  const [name, detail] = logical?.type ? [logical.type] : converted.split("_");
  const unit = UNITS.indexOf(logical && "unit" in logical ? logical.unit : detail ?? "");
  const isBytes = stored === "BYTE_ARRAY" || stored === "FIXED_LEN_BYTE_ARRAY";

  if (name === "NULL") return { type: { typeId: TYPE.null } };
  if (name === "DECIMAL") {
    const scale = (logical?.type === "DECIMAL" ? logical.scale : element.scale) ?? 0;
    checkScale(scale);
    return { type: { typeId: TYPE.decimal, scale }, decode: isBytes ? bigEndian : undefined };
  }
  // Polars' 128-bit integers, whose bytes are in Arrow's order and not in Parquet's.
  if (isBytes && hint?.typeId === TYPE.decimal) {
    return { type: hint, decode: (bytes: Uint8Array) => bigEndian(bytes.toReversed()) };
  }
  if (name === "FLOAT16") return { type: { typeId: TYPE.float }, decode: library.parseFloat16 };
  if (isBytes) {
    return ["STRING", "UTF8", "ENUM", "JSON"].includes(name)
      ? { type: { typeId: TYPE.text }, decode: (bytes: Uint8Array) => utf8.decode(bytes) }
      : { type: { typeId: name === "INTERVAL" ? TYPE.interval : TYPE.binary } };
  }
  if (stored === "BOOLEAN") return { type: { typeId: TYPE.boolean }, decode: Boolean };
  if (stored === "FLOAT") return { type: { typeId: TYPE.float, precision: 1 } };
  if (stored === "DOUBLE") return { type: { typeId: TYPE.float, precision: 2 } };
  if (stored === "INT96") {
    return { type: { typeId: TYPE.timestamp, unit: 3 }, decode: int96Nanoseconds };
  }
  if (name === "DATE") {
    return { type: { typeId: TYPE.date }, decode: (days: number) => days * MILLISECONDS_PER_DAY };
  }
  if (name === "TIMESTAMP") return { type: { typeId: TYPE.timestamp, unit } };
  if (name === "TIME") return { type: { typeId: TYPE.time, unit } };
  // Parquet has no durations, and no unit of seconds.
  const temporal: unknown[] = [TYPE.duration, TYPE.timestamp, TYPE.time];
  if (temporal.includes(hint?.typeId)) return { type: hint! };
  const type = { typeId: TYPE.integer };
  if (logical?.type === "INTEGER" ? logical.isSigned : name !== "UINT") return { type };
  return stored === "INT32"
    ? { type, decode: (value: number) => value >>> 0 }
    : { type, decode: (value: bigint) => BigInt.asUintN(64, value) };
}
