import type { Column } from "../column.ts";
import { textColumn } from "../dictionary.ts";
import type { Cells } from "./cells.ts";

/** How a file writes its values. */
export interface TextFormat {
  readonly na?: string | readonly string[];
}

/** Reads every column as text. */
export function inferColumn(cells: Cells, _reading: object, _notes: string[]): Column {
  return textColumn(cells.codes.slice(), cells.texts);
}
