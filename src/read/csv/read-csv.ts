import { type AbortOptions, takeSignal } from "../../core/abort.ts";
import { show, SummaError } from "../../core/errors.ts";
import { checkOptions, is, type Rules } from "../../core/options.ts";
import type { ValueOptions } from "../../data/columns/value-options.ts";
import { Frame } from "../../data/frame.ts";
import type { FrameOf } from "../../data/frame-types.ts";
import { typeColumns, typeInputColumns, VALUE_RULES, withOnly } from "../../data/input/draft.ts";
import { readInput } from "../../data/input/read-input.ts";
import { ENCODING_RULE } from "../files/encodings.ts";
import { unpackBytes } from "../files/gzip.ts";
import { actionOn, forEachPart } from "../files/open-source.ts";
import type { FileSource } from "../files/read-bytes.ts";
import { LAYOUT_RULES, type LayoutOptions } from "../layout/header-rows.ts";
import { CsvReader } from "./csv-reader.ts";
import { ParallelFeed } from "./parallel-feed.ts";

/**
 * The options of `frame`, and those that settle what a file leaves open.
 *
 * @example
 * ```ts
 * import { type CsvOptions, parseCsv } from "@summa/tables";
 *
 * const options: CsvOptions = { delimiter: ";", decimal: ",", na: ["-99"] };
 * parseCsv("dose;age\n1,250;-99\n", options);
 * ```
 */
export interface CsvOptions extends ValueOptions, LayoutOptions {
  /** The character between values. By default a comma, semicolon, tab or bar, as the file shows. */
  readonly delimiter?: string;
  /** Such as "shift_jis". By default UTF-8, UTF-16 or Windows-1252, as the bytes show. */
  readonly encoding?: string;
  /**
   * The only columns to read, in this order. The others are not parsed, which saves time and
   * memory.
   */
  readonly include?: readonly string[];
}

const RULES: Rules<CsvOptions> = {
  ...VALUE_RULES,
  delimiter: {
    needs: "one character, other than a quote or a line break",
    test: (value) => typeof value === "string" && /^[^"\r\n\ufeff]$/.test(value),
  },
  ...LAYOUT_RULES,
  encoding: ENCODING_RULE,
  include: {
    needs: "an array of one or more names of columns",
    test: (names) => Array.isArray(names) && names.length > 0 && names.every(is.text.test),
  },
};

const ACTION = "read the CSV data";

/**
 * Reads the text or the bytes of a CSV file.
 *
 * `Row`, if given, names the columns and the types of their values. It is not checked.
 *
 * @example
 * ```ts
 * import { parseCsv } from "@summa/tables";
 *
 * const trial = parseCsv("age,trt\n47,Drug A\nNA,Drug B\n");
 * console.log(trial.column("age")); // [47, null]
 * ```
 */
export function parseCsv<Row extends object = object>(
  content: string | Uint8Array | ArrayBuffer,
  options: CsvOptions = {},
): FrameOf<NoInfer<Row>> {
  const given = checkOptions(ACTION, options, RULES);
  const reader = new CsvReader(ACTION, given);
  const chunk = content instanceof ArrayBuffer ? new Uint8Array(content) : content;
  if (!isChunk(chunk)) {
    throw new SummaError(ACTION, `parseCsv needs text or bytes, and got ${show(content)}.`);
  }
  if (typeof chunk === "string" && /^[^\r\n]*\.[ct]sv$/i.test(chunk)) {
    throw new SummaError(ACTION, `${show(chunk)} is a path. Use \`await readCsv(path)\`.`);
  }
  const whole = typeof chunk === "string" ? chunk : unpackBytes(chunk, ACTION);
  reader.expect(whole.length);
  reader.push(whole);
  return new Frame(typeColumns(reader.finish(), given));
}

/**
 * Reads a CSV file from a path, a URL, a `File` or a stream. A stream may hold bytes, text, or rows
 * that another parser has split: records, or arrays under a header.
 *
 * `Row`, if given, names the columns and the types of their values. It is not checked.
 *
 * @example
 * ```ts
 * import { readCsv } from "@summa/tables";
 *
 * const file = new Blob(["age,trt\n47,Drug A\n"]);
 * const trial = await readCsv(file.stream(), { labels: { age: "Age, years" } });
 * console.log(trial);
 * ```
 */
export async function readCsv<Row extends object = object>(
  source: FileSource | ReadableStream<unknown> | AsyncIterable<unknown>,
  options: CsvOptions & AbortOptions = {},
): Promise<FrameOf<NoInfer<Row>>> {
  const action = actionOn(source, "CSV data");
  const [signal, others] = takeSignal(action, options);
  const given = checkOptions(action, others, RULES);
  const reader = new CsvReader(action, given);
  const rows = await feed(reader, source, action, signal);
  if (!rows.length) return new Frame(typeColumns(reader.finish(), given));
  const layout = (Object.keys(LAYOUT_RULES) as (keyof LayoutOptions)[]).find((name) => given[name]);
  if (layout) {
    throw new SummaError(action, `\`${layout}\` needs text or bytes, and the stream holds rows.`);
  }
  const draft = readInput(rows);
  return new Frame(typeInputColumns(given.include ? withOnly(draft, given.include) : draft, given));
}

/** Hands a reader all the text or bytes of a source. If the source holds rows, it returns them. */
async function feed(
  reader: CsvReader,
  source: unknown,
  action: string,
  signal: AbortSignal | undefined,
): Promise<unknown[]> {
  const chunks = new ParallelFeed(reader);
  const rows: unknown[] = [];
  let holdsChunks: boolean | undefined;
  try {
    await forEachPart(source, action, signal, (part, size) => {
      if ((holdsChunks ??= isChunk(part)) !== isChunk(part)) {
        throw new SummaError(action, "the stream mixes rows with text or bytes.");
      }
      if (isChunk(part)) return chunks.push(part, size);
      rows.push(part);
    });
    await chunks.drain();
  } finally {
    chunks.stop();
  }
  return rows;
}

function isChunk(part: unknown): part is string | Uint8Array {
  return typeof part === "string" || part instanceof Uint8Array;
}
