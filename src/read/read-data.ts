import { type AbortOptions, takeSignal, untilAborted } from "../core/abort.ts";
import { show, SummaError } from "../core/errors.ts";
import { checkOptions, own } from "../core/options.ts";
import type { Contents } from "../data/columns/contents.ts";
import type { ValueOptions } from "../data/columns/value-options.ts";
import type { FrameOf } from "../data/frame-types.ts";
import { Frame } from "../data/frame.ts";
import { VALUE_RULES } from "../data/input/draft.ts";
import { type CsvOptions, readCsv } from "./csv/read-csv.ts";
import { actionOn, nameOf } from "./files/open-source.ts";
import { type FileSource, isFileSource, readBytes } from "./files/read-bytes.ts";
import { formatOfContent } from "./files/signatures.ts";
import type { StoredParser } from "./labelled/stored.ts";
import { readXlsx, type XlsxOptions } from "./read-xlsx.ts";

/**
 * The options of `readData`. One that the file's format has no use for is an error.
 *
 * @example
 * ```ts
 * import type { DataOptions } from "@summa/tables";
 *
 * const options: DataOptions = { na: "-99", labels: { age: "Age, years" } };
 * ```
 */
export interface DataOptions extends CsvOptions, XlsxOptions, AbortOptions {
  /** With `false`, the labelled values of SPSS, Stata and SAS keep their codes. */
  readonly valueLabels?: boolean;
  /** The catalog of formats (.sas7bcat) that has the value labels of a SAS file. */
  readonly catalog?: FileSource;
}

type Reader = (source: FileSource, options: DataOptions) => Promise<Frame>;
type Parser = (bytes: Uint8Array, action: string, options: DataOptions) => Promise<Contents>;

/**
 * The reader of a format that is parsed whole. Parsers load on first use, to keep importing quick.
 */
function wholeFileReader(parse: Parser): Reader {
  return async (source, options) => {
    const action = actionOn(source, "data");
    const [signal, others] = takeSignal(action, options);
    const bytes = await readBytes(source, action, signal);
    return new Frame(await untilAborted(parse(bytes, action, others), signal));
  };
}

/** The reader of a format whose columns have types of their own: Parquet or Arrow. */
function typedReader(load: () => Promise<Parser>): Reader {
  return wholeFileReader(async (bytes, action, options) =>
    (await load())(bytes, action, checkOptions<ValueOptions>(action, options, VALUE_RULES))
  );
}

/** The reader of a format with value labels: SPSS or Stata. */
function labelledReader(load: () => Promise<StoredParser>): Reader {
  return wholeFileReader(async (...given) =>
    (await import("./labelled/read-labelled.ts")).readLabelled(await load(), ...given)
  );
}

function sasReader(format: "sas7bdat" | "xpt"): Reader {
  return wholeFileReader(async (...given) =>
    (await import("./sas/read-sas.ts")).readSas(...given, format)
  );
}

function jsonReader(hasLines: boolean): Reader {
  return async (source, options) =>
    (await import("./json/read-json.ts")).readJson(source, options, hasLines);
}

/** Each reader, with the extensions of its files. */
const READERS: readonly (readonly [extensions: string, read: Reader])[] = [
  ["csv tsv txt", readCsv],
  ["xlsx xlsm ods", readXlsx],
  ["json", jsonReader(false)],
  ["jsonl ndjson", jsonReader(true)],
  ["parquet", typedReader(async () => (await import("./parquet/read-parquet.ts")).readParquet)],
  [
    "arrow arrows feather ipc",
    typedReader(async () => (await import("./arrow/read-arrow.ts")).readArrow),
  ],
  ["sav zsav", labelledReader(async () => (await import("./spss/read-spss.ts")).parseSpss)],
  ["dta", labelledReader(async () => (await import("./stata/read-stata.ts")).parseStata)],
  ["sas7bdat", sasReader("sas7bdat")],
  ["xpt", sasReader("xpt")],
];

/** The formats that summa cannot read, and what to do with a file of each. */
const UNREAD: Readonly<Record<string, string>> = {
  ...Object.fromEntries(["rds", "rda", "rdata"].map((extension) => [
    extension,
    `R files (.${extension}). Export the data as CSV or Parquet`,
  ])),
  xlsb: "binary Excel files (.xlsb). Save the workbook as .xlsx",
  por: "SPSS portable files (.por). Save the data as .sav",
  sas7bcat: "a SAS catalog alone. Give it as the option `catalog`, beside its data set",
};

function extensionOf(name = ""): string {
  const path = /^(https?|file):/i.test(name) ? name.replace(/[?#].*/, "") : name;
  return /\.(\w+)$/.exec(path.toLowerCase().replace(/\.gz$/, ""))?.[1] ?? "";
}

function readerOf(extension: string): Reader | undefined {
  return READERS.find(([extensions]) => extensions.split(" ").includes(extension))?.[1];
}

/** Reads a file whose name does not tell its format. Many a file named .xls is delimited text. */
async function readByContent(source: FileSource, options: DataOptions): Promise<Frame> {
  const action = actionOn(source, "data");
  const name = nameOf(source);
  const bytes = await readBytes(source, action, takeSignal(action, options)[0]);
  const isMarkup = /^\s*(<|MIME-Version:)/.test(new TextDecoder().decode(bytes.subarray(0, 100)));
  // The reader of workbooks knows the oldest .xls files, and what to say of web pages.
  const mayBeWorkbook = isMarkup ||
    extensionOf(name) === "xls" && bytes[0] === 0x09 && bytes[3] === 0;
  const format = formatOfContent(bytes) ?? (mayBeWorkbook ? "xlsx" : "csv");
  const read = readerOf(format)!;
  // As a File, it keeps its name for messages.
  if (name !== undefined) return await read(new File([bytes as BlobPart], name), options);
  // The reader of Arrow may write to its bytes, and these may be the caller's own.
  return await read(format === "arrow" ? new Uint8Array(bytes) : bytes, options);
}

/**
 * Reads a file of CSV, Excel, OpenDocument, SPSS, Stata, SAS, JSON, Parquet or Arrow, also with
 * .gz. It takes a path, a URL, a `File`, a `Blob` or bytes. The extension tells the format or, if
 * it does not, the content.
 *
 * `Row`, if given, names the columns and the types of their values. It is not checked.
 *
 * @example
 * ```ts
 * import { readData } from "@summa/tables";
 *
 * await Deno.writeTextFile("visits.json", '[{ "age": 47, "seen": "2021-12-31" }]');
 * console.log(await readData("visits.json"));
 * ```
 */
export async function readData<Row extends object = object>(
  source: FileSource,
  options: DataOptions = {},
): Promise<FrameOf<NoInfer<Row>>> {
  const action = actionOn(source, "data");
  if (!isFileSource(source)) {
    const found = typeof source === "string"
      ? "text of several lines. For CSV text, use `parseCsv`"
      : show(source);
    throw new SummaError(
      action,
      `readData needs a path, a URL, a File or bytes, and got ${found}.`,
    );
  }
  const extension = extensionOf(nameOf(source));
  const unread = own(UNREAD, extension);
  if (unread) throw new SummaError(action, `summa does not read ${unread}.`);
  return await (readerOf(extension) ?? readByContent)(source, options) as FrameOf<Row>;
}
