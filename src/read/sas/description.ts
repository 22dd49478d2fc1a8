/** Reads the subheaders that describe the rows and columns of a .sas7bdat file. */
import { SummaError } from "../../core/errors.ts";
import { refuseBeyond } from "../../core/limits.ts";
import { asciiOf } from "../files/byte-cursor.ts";
import { type Unpacker, UNPACKERS } from "./compression.ts";
import { ieeeNumbers } from "./numbers.ts";
import type { PagedFile } from "./paged-file.ts";
import { pagesOf, type Subheader, subheadersOf } from "./pages.ts";
import type { Field, RowLayout } from "./rows.ts";

/** What a file says of its rows. */
export interface Description extends RowLayout {
  /** How many there are, without the deleted ones. */
  readonly nrow: number;
  /** Set if they are compressed. */
  readonly unpack?: Unpacker;
  /** The positions of the subheaders that are not rows. */
  readonly describing: ReadonlySet<number>;
}

const KINDS = ["rowSize", "columnCount", "text", "names", "attributes", "format", "other"] as const;
type Kind = typeof KINDS[number];
type Found = Record<Kind, Subheader[]>;

const SIGNATURES = new Map<number, Kind>([
  [0xf7f7f7f7, "rowSize"],
  [0xf6f6f6f6, "columnCount"],
  [0xfffffffd, "text"],
  [0xffffffff, "names"],
  [0xfffffffc, "attributes"],
  [0xfffffbfe, "format"],
  [0xfffffffe, "other"],
  [0xfffffc00, "other"],
]);

const NO_TEXT = new Uint8Array();

function kindOf(file: PagedFile, { start, length, isPacked }: Subheader): Kind | undefined {
  if (isPacked || length < file.word) return undefined;
  const first = file.uint32At(start);
  if (file.word === 4 || file.littleEndian) return SIGNATURES.get(first);
  // In 8 big-endian bytes, the negative signatures are in the second half.
  return SIGNATURES.get(first === 0xffffffff || first === 0 ? file.uint32At(start + 4) : first);
}

/** The position of some bytes of a subheader, which must hold them all. */
function inside(file: PagedFile, { start, length }: Subheader, offset: number, size: number) {
  if (offset + size > length) throw file.damaged("the description of its columns is incomplete");
  return start + offset;
}

function wordOf(file: PagedFile, subheader: Subheader, index: number): number {
  return file.wordAt(inside(file, subheader, index * file.word, file.word));
}

function findSubheaders(file: PagedFile): Found {
  const found = Object.fromEntries(KINDS.map((kind) => [kind, [] as Subheader[]])) as Found;
  let isComplete = false;
  for (const page of pagesOf(file)) {
    for (const subheader of subheadersOf(file, page)) {
      // A row can start like a signature. Once every column is described, a subheader of a row's
      // length is taken for a row.
      const isRow = isComplete && !subheader.isAmendment &&
        subheader.length === wordOf(file, found.rowSize[0], 5);
      const kind = isRow ? undefined : kindOf(file, subheader);
      if (!kind) continue;
      found[kind].push(subheader);
      isComplete = found.rowSize.length > 0 && found.columnCount.length > 0 &&
        found.format.length >= wordOf(file, found.columnCount[0], 1);
    }
  }
  return found;
}

/** The positions of the entries, one for each column, that some subheaders list between them. */
function entriesOf(file: PagedFile, lists: readonly Subheader[], size: number, ncol: number) {
  const counts = lists.map(({ length }) => Math.floor((length - 2 * file.word - 12) / size));
  if (counts.some((count) => count < 0) || counts.reduce((a, b) => a + b, 0) !== ncol) {
    throw file.damaged("it does not describe as many columns as it claims");
  }
  return lists.flatMap(({ start }, list) =>
    Array.from({ length: counts[list] }, (_, index) => start + file.word + 8 + index * size)
  );
}

function fieldsOf(file: PagedFile, found: Found): Field[] {
  const { word } = file;
  const ncol = wordOf(file, found.columnCount[0], 1);
  refuseBeyond("columns", ncol, file.action);
  /** The text that three numbers refer to: its subheader, its offset there and its length. */
  const textAt = (position: number) => {
    const [index, offset, length] = [0, 2, 4].map((at) => file.uint16At(position + at));
    if (!length) return NO_TEXT;
    if (index >= found.text.length) throw file.damaged("it refers to a name that it lacks");
    const start = inside(file, found.text[index], word + offset, length);
    return file.bytes.subarray(start, start + length);
  };
  const names = entriesOf(file, found.names, 8, ncol);
  const attributes = entriesOf(file, found.attributes, word + 8, ncol);
  // Formats are matched to columns by their order, so one that is lost would shift the rest.
  if (found.format.length !== ncol) throw file.damaged("its formats do not match its columns");
  return attributes.map((at, index) => {
    const references = inside(file, found.format[index], 3 * word + 22, 12);
    return {
      name: textAt(names[index]),
      format: textAt(references),
      label: textAt(references + 6),
      offset: file.wordAt(at),
      width: file.uint32At(at + word),
      type: file.bytes[at + word + 6],
    };
  });
}

/** The name of the compression is the first of a file's texts. */
function unpackerOf(file: PagedFile, text?: Subheader): Unpacker | undefined {
  if (!text) return undefined;
  const start = text.start + file.word + 12;
  return UNPACKERS.get(asciiOf(file.bytes.subarray(start, start + 8)));
}

/** The description of a file, gathered from all its pages. */
export function describe(file: PagedFile): Description {
  const found = findSubheaders(file);
  if (!found.rowSize.length || !found.columnCount.length) {
    throw new SummaError(
      file.action,
      "it does not describe its columns, so it is damaged or encrypted. If it has a password, " +
        "save it from SAS without one.",
    );
  }
  const [rowLength, written, deleted] = [5, 6, 7].map((at) => wordOf(file, found.rowSize[0], at));
  return {
    fields: fieldsOf(file, found),
    rowLength,
    numbers: ieeeNumbers(file.littleEndian),
    nrow: written - deleted,
    unpack: unpackerOf(file, found.text[0]),
    describing: new Set(Object.values(found).flat().map(({ start }) => start)),
  };
}
