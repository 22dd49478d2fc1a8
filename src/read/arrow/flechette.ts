import type { Flechette } from "../../core/runtime/package-types.ts";
import { loadModules } from "../../core/runtime/packages.ts";
import type { WideColumns } from "./check-messages.ts";
import type { Field } from "./types.ts";

/** The rows of a batch, and the values of each column and nested column in it. */
interface BatchSizes {
  readonly length: number;
  readonly nodes: readonly { readonly length: number }[];
}

/** The messages of a file, with their buffers not yet unpacked. */
export interface Messages {
  readonly schema: { readonly fields: Field[]; readonly endianness?: number };
  readonly records: readonly BatchSizes[];
  readonly dictionaries: readonly { readonly data: BatchSizes }[];
}

/** flechette, with the two steps of `tableFromIPC` apart so that limits can be checked between. */
export type Library = typeof Flechette & {
  decodeIPC(bytes: Uint8Array): Messages;
  createTable(messages: Messages, options: Flechette.ExtractionOptions): Flechette.Table;
};

/** The digits of the largest 128-bit integer. */
const WIDE_DIGITS = 39;

/** Loads flechette. */
export function loadFlechette(): Promise<Library> {
  return loadModules("@uwdata/flechette");
}

/** Decodes messages that have been checked. A 128-bit integer is laid out as a whole decimal is. */
export function decodeMessages(library: Library, bytes: Uint8Array, wide: WideColumns): Messages {
  const messages = library.decodeIPC(bytes);
  const { fields } = messages.schema;
  for (const index of wide) {
    fields[index] = { ...fields[index], type: library.decimal128(WIDE_DIGITS, 0) };
  }
  return messages;
}
