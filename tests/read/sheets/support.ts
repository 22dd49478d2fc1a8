import { openWorkbook } from "../../../src/read/open-workbook.ts";

/** The first sheet of a workbook, before any header is looked for, with all its notes as a text. */
export async function firstSheet(bytes) {
  const [sheet] = await openWorkbook(bytes, "read the workbook");
  const { rows, merges, notes, columnNotes } = sheet.read();
  return {
    rows: Array.from(rows, (row) => Array.from(row ?? [])),
    merges,
    notes: [...notes, ...columnNotes.values()].flat().join("\n"),
  };
}
