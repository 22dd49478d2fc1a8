import { MILLISECONDS_PER_DAY } from "../../core/values.ts";
import { type Column, MISSING } from "../columns/column.ts";
import { inOrder } from "./library-values.ts";
import {
  booleanLayout,
  numberLayout,
  polarsRuns,
  polarsTextRuns,
  timeUnitOf,
} from "./polars-buffers.ts";
import type { Series } from "./polars-types.ts";
import { enumOrder, polarsType } from "./polars-values.ts";
import {
  booleansOfRuns,
  floatsOfRuns,
  integersOfRuns,
  numbersOfRuns,
  textOfRuns,
  timesOfRuns,
} from "./runs.ts";

const NUMBER_ARRAYS = new Map<string, Parameters<typeof numberLayout>[0]>(Object.entries({
  Int8: Int8Array,
  Int16: Int16Array,
  Int32: Int32Array,
  Int64: BigInt64Array,
  UInt8: Uint8Array,
  UInt16: Uint16Array,
  UInt32: Uint32Array,
  UInt64: BigUint64Array,
  Float32: Float32Array,
  Float64: Float64Array,
}));

/** Reads a Categorical or an Enum by its keys, so that Polars hands over each text once. */
function categoricalText(series: Series): Column {
  const asKeys = (slice: Series) => slice.cast({ variant: "UInt32" });
  const keys = numbersOfRuns(polarsRuns(series, numberLayout(Uint32Array), asKeys), series.length);
  // All of a process's categoricals share one numbering, so the keys may be sparse.
  let last = MISSING;
  for (let row = 0; row < keys.length; row++) if (keys[row] > last) last = keys[row];
  const positions = new Int32Array(last + 1).fill(MISSING);
  const picks = new Int32Array(keys.length).fill(MISSING);
  const firstRows: number[] = [];
  for (let row = 0; row < keys.length; row++) {
    if (Number.isNaN(keys[row])) continue;
    const key = keys[row] | 0;
    if (positions[key] === MISSING) positions[key] = firstRows.push(row) - 1;
    picks[row] = positions[key];
  }
  const values = last < 0 ? [] : series.gather(firstRows).cast({ variant: "String" }).toArray();
  return textOfRuns([{ values, picks, isDictionary: true }], keys.length);
}

/** A Polars Series as a column, unless its type must be read value by value. */
export function polarsColumn(series: Series): Column | undefined {
  const { length } = series;
  if (!length) return undefined;
  const type = polarsType(series);
  switch (type) {
    case "String":
      return textOfRuns(polarsTextRuns(series), length);
    case "Categorical":
      return categoricalText(series);
    case "Enum":
      return inOrder(categoricalText(series), enumOrder(series));
    case "Bool":
      return booleansOfRuns(polarsRuns(series, booleanLayout), length);
    case "Date": {
      const days = numbersOfRuns(polarsRuns(series, numberLayout(Int32Array)), length);
      return { kind: "date", values: days.map((day) => day * MILLISECONDS_PER_DAY) };
    }
    case "Datetime": {
      const runs = polarsRuns(series, numberLayout(BigInt64Array));
      return { kind: "date", values: timesOfRuns(runs, length, timeUnitOf(series)) };
    }
  }
  const NumberArray = NUMBER_ARRAYS.get(type);
  if (!NumberArray) return undefined;
  const runs = polarsRuns(series, numberLayout(NumberArray));
  // Narrower integers are exact as doubles, so they need no search for one that was rounded.
  if (type.endsWith("Int64")) return integersOfRuns(runs, length);
  return floatsOfRuns(runs, length, type === "Float32");
}
