/**
 * The pages of a .sas7bdat file. After its own header, a page has pointers to its subheaders, then
 * any uncompressed rows. A subheader describes columns, or is a row of a compressed file.
 */
import type { PagedFile } from "./paged-file.ts";

/** The bits of a page's type. */
const PAGE = { hasDeleted: 0x80, hasRows: 0x300, isAmendment: 0x400, isIndex: 0x8000 };

/** The bits of a pointer's flags. */
const POINTER = { isAbsent: 1, isMoved: 2, isPacked: 4 };
/** Marks the place of a row that outgrew it. The pointer holds the row's page and number. */
const FORWARDED = POINTER.isAbsent | POINTER.isMoved;

/** The release of SAS that the converter Stat/Transfer claims to be. */
const STAT_TRANSFER = "9.0000M0";
/** What four bytes of padding hold: zeros or blanks. */
const PADDINGS = [0, 0x20202020];

/** The header of a page. */
export interface Page {
  readonly number: number;
  readonly type: number;
  readonly pointerCount: number;
  /** How many uncompressed rows follow the pointers, deleted ones included. */
  readonly rowCount: number;
  /** The bytes between those rows and the flags that mark the deleted ones. */
  readonly unused: number;
}

/** A piece of a page. */
export interface Subheader {
  readonly start: number;
  readonly length: number;
  readonly isPacked: boolean;
  /** Whether it is on a page that was added when the columns' names or labels were changed. */
  readonly isAmendment: boolean;
}

/** Where a pointer starts in its page. They are numbered from 0. */
function pointerOffset({ word }: PagedFile, index: number): number {
  return 4 * word + 8 + 3 * word * index;
}

function pageAt(file: PagedFile, number: number): Page {
  const counts = file.pageStart(number) + 4 * file.word;
  const type = file.uint16At(counts);
  const pointerCount = type & PAGE.isIndex ? 0 : file.uint16At(counts + 4);
  const rowCount = type & PAGE.hasRows ? file.uint16At(counts + 2) - pointerCount : 0;
  file.within(number, 0, pointerOffset(file, pointerCount));
  return { number, type, pointerCount, rowCount, unused: file.wordAt(counts - file.word) };
}

/** The pages of a file, in order. */
export function* pagesOf(file: PagedFile): Generator<Page> {
  for (let number = 1; number <= file.pageCount; number++) yield pageAt(file, number);
}

function pointerAt(file: PagedFile, page: Page, index: number) {
  const at = file.pageStart(page.number) + pointerOffset(file, index);
  const flags = file.bytes[at + 2 * file.word];
  return { offset: file.wordAt(at), length: file.wordAt(at + file.word), flags };
}

/** The pointer to a row that has moved to a page, where it has a number that counts from 1. */
function movedPointer(file: PagedFile, page: Page, number: number) {
  const pointer = number >= 1 && number <= page.pointerCount && pointerAt(file, page, number - 1);
  if (!pointer || (pointer.flags & FORWARDED) !== POINTER.isMoved) {
    throw file.damaged(`a row that was moved to page ${page.number} is not there`);
  }
  return pointer;
}

/** A page's subheaders, less the deleted ones. A row that has moved keeps its place among them. */
export function* subheadersOf(file: PagedFile, page: Page): Generator<Subheader> {
  const isAmendment = Boolean(page.type & PAGE.isAmendment);
  for (let index = 0; index < page.pointerCount; index++) {
    let [home, pointer] = [page, pointerAt(file, page, index)];
    if (pointer.flags === FORWARDED) {
      home = pageAt(file, pointer.offset);
      pointer = movedPointer(file, home, pointer.length);
    } else if (pointer.flags & (POINTER.isAbsent | POINTER.isMoved) || !pointer.length) continue;
    const { offset, length, flags } = pointer;
    const start = file.within(home.number, offset, length);
    yield { start, length, isPacked: Boolean(flags & POINTER.isPacked), isAmendment };
  }
}

/**
 * Where a page's rows start: at the next multiple of 8 after its pointers. Stat/Transfer leaves
 * out that padding in some files, and does not say so, but it writes zeros in all unused bytes.
 */
function rowsOffset(file: PagedFile, page: Page, rowsLength: number): number {
  const offset = pointerOffset(file, page.pointerCount);
  if (offset % 8 === 0) return offset;
  if (file.release !== STAT_TRANSFER) return offset + 4;
  const fourBytesAt = (at: number) => file.uint32At(file.within(page.number, at, 4));
  // A first row may itself start with zeros. Only its 64-bit files are known to lack the padding.
  const lacksPadding = !PADDINGS.includes(fourBytesAt(offset)) ||
    (file.isAligned && !fourBytesAt(offset + rowsLength));
  return lacksPadding ? offset : offset + 4;
}

/** Calls `visit` with the position of each uncompressed row of a page that is not deleted. */
export function visitPlainRows(
  file: PagedFile,
  page: Page,
  rowLength: number,
  visit: (start: number) => void,
): void {
  const { number, type, rowCount, unused } = page;
  if (!rowCount) return;
  const offset = rowsOffset(file, page, rowCount * rowLength);
  const first = file.within(number, offset, rowCount * rowLength);
  const deleted = type & PAGE.hasDeleted
    ? file.within(number, offset + rowCount * rowLength + unused, Math.ceil(rowCount / 8))
    : undefined;
  for (let row = 0; row < rowCount; row++) {
    const isDeleted = deleted && file.bytes[deleted + (row >> 3)] & (0x80 >> (row & 7));
    if (!isDeleted) visit(first + row * rowLength);
  }
}
