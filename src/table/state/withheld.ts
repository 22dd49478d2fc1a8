import { bodyValue, HIDDEN } from "./cells.ts";
import type { CellStyle, Row } from "./state.ts";

/** The style of a cell whose number exists, but is suppressed. It has no value. */
export function withheldStyle(column: string, symbol: string): CellStyle {
  const statistics = { values: { [column]: HIDDEN }, formats: { [column]: () => symbol } };
  return { missingSymbol: symbol, statistics };
}

/**
 * The symbol that stands for a cell's number if that is suppressed, rather than missing. It is read
 * from the cell's statistics, since `modifyMissingSymbol` may have replaced its `missingSymbol`.
 */
export function withheldAs(row: Row, column: string): string | undefined {
  const { statistics, missingSymbol } = row.styles.get(column) ?? {};
  if (statistics?.values[column] !== HIDDEN || bodyValue(row, column) !== undefined) {
    return undefined;
  }
  return statistics.formats[column]?.(NaN) ?? missingSymbol;
}
