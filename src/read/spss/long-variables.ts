/**
 * The extension records for what SPSS's first format could not hold: names of more than 8 bytes,
 * texts of more than 255, and the labels and missing values of texts of more than 8.
 */
import type { ByteCursor } from "../files/byte-cursor.ts";
import { unpadded } from "../files/byte-texts.ts";
import { type Dictionary, SLOT_BYTES, type Variable, WIDEST_SEGMENT } from "./dictionary.ts";

const SUBTYPE = { names: 13, widths: 14, valueLabels: 21, missingValues: 22 };
/** A very long text has one segment for every 252 bytes, although each holds 255. */
const WIDTH_PER_SEGMENT = 252;
const [TAB, EQUALS] = [0x09, 0x3d];

/** A name as a key, whatever its encoding and the case of its ASCII letters. */
function keyOf(name: Uint8Array): string {
  return name.map((byte) => byte >= 0x61 && byte <= 0x7a ? byte - 0x20 : byte).join();
}

/** The entries NAME=value of some records. A name that occurs again has several values. */
function valuesByName(records: readonly ByteCursor[] = []): Map<string, Uint8Array[]> {
  const values = new Map<string, Uint8Array[]>();
  for (const { bytes } of records) {
    for (let from = 0, to; from < bytes.length; from = to + 1) {
      to = bytes.indexOf(TAB, from);
      if (to < 0) to = bytes.length;
      const entry = bytes.subarray(from, to);
      const middle = entry.indexOf(EQUALS);
      if (middle < 0) continue;
      const key = keyOf(unpadded(entry.subarray(0, middle)));
      if (!values.has(key)) values.set(key, []);
      values.get(key)!.push(unpadded(entry.subarray(middle + 1)));
    }
  }
  return values;
}

/** The variables, with the segments of each very long text as one. */
function joinSegments({ variables, extensions }: Dictionary, cursor: ByteCursor): Variable[] {
  const widths = valuesByName(extensions.get(SUBTYPE.widths));
  const misfit = () => cursor.damaged("the parts of a very long text do not match its width");
  const joined: Variable[] = [];
  for (let at = 0; at < variables.length;) {
    const variable = variables[at++];
    joined.push(variable);
    const digits = variable.width === WIDEST_SEGMENT && widths.get(keyOf(variable.name))?.shift();
    if (!digits) continue;
    const width = Number(new TextDecoder().decode(digits));
    if (!Number.isInteger(width) || width < WIDEST_SEGMENT) throw misfit();
    if (width === WIDEST_SEGMENT) continue;
    for (let left = width - WIDTH_PER_SEGMENT; left > 0; left -= WIDTH_PER_SEGMENT) {
      const needed = left > WIDTH_PER_SEGMENT ? WIDEST_SEGMENT : left;
      if (!(variables[at++]?.width >= needed)) throw misfit();
    }
    variable.width = width;
  }
  if ([...widths.values()].some((unused) => unused.length)) throw misfit();
  return joined;
}

function readValueLabels(record: ByteCursor, variable: Variable): void {
  record.skip(4); // The variable's width.
  for (let left = record.uint32(); left > 0; left--) {
    const code = unpadded(record.take(record.int32()));
    variable.valueLabels.push([code, unpadded(record.take(record.int32()))]);
  }
}

function readMissingValues(record: ByteCursor, variable: Variable): void {
  const [count, length] = [record.uint8(), record.int32()];
  variable.missingValues = Array.from({ length: count }, (_, index) => {
    // Old versions of PSPP repeat the length, which no text would start with.
    const repeats = index > 0 && record.isAt(record.littleEndian ? "\b\0\0\0" : "\0\0\0\b");
    if (repeats && length === SLOT_BYTES) record.skip(4);
    return unpadded(record.take(length));
  });
}

/** The variables as their user knows them: with long names, whole texts and those texts' labels. */
export function longVariables(dictionary: Dictionary, cursor: ByteCursor): Variable[] {
  const { extensions } = dictionary;
  const variables = joinSegments(dictionary, cursor);
  const longNames = valuesByName(extensions.get(SUBTYPE.names));
  // Writers refer to a text by either of its names, and the long one wins.
  const texts = variables.filter(({ width }) => width > 0);
  const textsByName = new Map(texts.map((text) => [keyOf(text.name), text]));
  for (const variable of variables) {
    variable.name = longNames.get(keyOf(variable.name))?.shift() ?? variable.name;
  }
  for (const text of texts) textsByName.set(keyOf(text.name), text);

  const readEntries = (subtype: number, read: typeof readValueLabels) => {
    for (const record of extensions.get(subtype) ?? []) {
      while (record.remaining) {
        const text = textsByName.get(keyOf(unpadded(record.take(record.int32()))));
        if (!text) throw cursor.damaged("labels or missing values belong to a text that it lacks");
        read(record, text);
      }
    }
  };
  readEntries(SUBTYPE.valueLabels, readValueLabels);
  readEntries(SUBTYPE.missingValues, readMissingValues);
  return variables;
}
