import { type AbortOptions, takeSignal } from "../core/abort.ts";
import { checkOptions, is, type Rules } from "../core/options.ts";
import type { ValueOptions } from "../data/columns/value-options.ts";
import { Frame } from "../data/frame.ts";
import type { FrameOf } from "../data/frame-types.ts";
import { typeColumns, VALUE_RULES } from "../data/input/draft.ts";
import { actionOn } from "./files/open-source.ts";
import { type FileSource, readBytes } from "./files/read-bytes.ts";
import { LAYOUT_RULES, type LayoutOptions } from "./layout/header-rows.ts";

/**
 * The options of `readXlsx`. `na`, `decimal` and `dateOrder` are as for a CSV file.
 *
 * @example
 * ```ts
 * import type { XlsxOptions } from "@summa/tables";
 *
 * const options: XlsxOptions = { sheet: "Baseline", skip: 2, na: "-99" };
 * ```
 */
export interface XlsxOptions extends ValueOptions, LayoutOptions {
  /** A sheet's name, or its number from 1. Default: the first visible sheet with data. */
  readonly sheet?: string | number;
}

const RULES: Rules<XlsxOptions> = {
  ...VALUE_RULES,
  ...LAYOUT_RULES,
  sheet: is.either(is.text, is.wholeNumber(1)),
};

/**
 * Reads a sheet of a workbook from a path, a URL or bytes: Excel (.xlsx, .xlsm, .xls) or
 * OpenDocument (.ods). The format is told by the content, whatever the extension.
 *
 * `Row`, if given, names the columns and the types of their values. It is not checked.
 *
 * @example
 * ```ts
 * import { createTable, readXlsx } from "@summa/tables";
 *
 * await createTable([{ variable: "age", row_type: "label", label: "Age" }]).save("sheet.xlsx");
 * console.log(await readXlsx("sheet.xlsx", { sheet: 1 }));
 * ```
 */
export async function readXlsx<Row extends object = object>(
  source: FileSource,
  options: XlsxOptions & AbortOptions = {},
): Promise<FrameOf<NoInfer<Row>>> {
  const action = actionOn(source, "workbook");
  const [signal, others] = takeSignal(action, options);
  const given = checkOptions(action, others, RULES);
  // Loaded on first use, which keeps importing summa quick.
  const { draftOfWorkbook } = await import("./open-workbook.ts");
  const bytes = await readBytes(source, action, signal);
  return new Frame(typeColumns(await draftOfWorkbook(bytes, action, given, signal), given));
}
