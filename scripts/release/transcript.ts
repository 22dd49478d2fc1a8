// Writes down what a program gives. The records hold this text, so its form must not change.

/** How the transcript of a program that fails ends. */
export const THREW = "The program threw";

const INSPECT = Symbol.for("nodejs.util.inspect.custom");
const MOST_ELEMENTS = 60;

let lines: string[] = [];

function has<Name extends string>(
  value: unknown,
  method: Name,
): value is Record<Name, () => unknown> & { notes: string[] } {
  // A pending table has a table's methods, but gives nothing until it is awaited.
  return typeof value === "object" && value !== null && method in value && !("then" in value);
}

function asJson(this: Record<string, unknown>, key: string, value: unknown): unknown {
  // A table is written as it is shown, and not as the stored table that its `toJSON` gave.
  if (has(this[key], "toMarkdown")) return describe(this[key]);
  if (typeof value === "number") return Number.isFinite(value) ? value : String(value);
  if (typeof value === "bigint" || typeof value === "symbol") return String(value);
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return value;
  // The bytes of a Word or Excel file hold the time.
  if (value instanceof Uint8Array) return "bytes";
  if (value instanceof Error) return String(value);
  if (Symbol.iterator in value) {
    const all = [...value as Iterable<unknown>];
    if (all.length <= MOST_ELEMENTS) return all;
    return { length: all.length, first: all.slice(0, 5), last: all.at(-1) };
  }
  if (Object.getPrototypeOf(value) === Object.prototype) return value;
  return INSPECT in value || "then" in value ? describe(value) : value;
}

function describe(value: unknown): string {
  if (typeof value !== "object" || value === null) {
    return typeof value === "function" ? "a function" : String(value);
  }
  if ("then" in value) return "a promise";
  // Markdown, unlike the printed text, shows what is bold or italic.
  if (has(value, "toMarkdown")) return [value.toMarkdown(), ...value.notes].join("\n");
  if (has(value, "glance") && has(value, "tidy")) {
    return [value.tidy(), value.glance(), ...value.notes].map(describe).join("\n");
  }
  return INSPECT in value ? Deno.inspect(value) : JSON.stringify(value, asJson);
}

/** Without padding, empty lines, the version and the digits that differ between processors. */
function compact(text: string): string {
  return text
    .replace(/\d+\.\d{10,}(e[-+]\d+)?/g, (number) => String(+Number(number).toPrecision(10)))
    .replace(/summa \d+\.\d+\.\d+\S*(?= \()/g, "summa VERSION")
    .replace(/(&nbsp;){4}/g, "· ")
    .replace(/([ ─=-])\1{2,}/g, "$1$1")
    .replace(/ +\|/g, " |").replace(/\| +/g, "| ")
    .split(/\r?\n/).map((line) => line.trimEnd()).filter(Boolean).join("\n");
}

function print(...values: unknown[]): void {
  lines.push(...values.map(describe));
}

/** Notes the value of an expression statement. */
export function noteValue(value: unknown): void {
  if (value !== undefined) print(value);
}

/** Notes a variable that holds a table or a model, which some examples make and never show. */
export function noteVariable(value: unknown): void {
  if (has(value, "toMarkdown") || has(value, "glance")) print(value);
}

/** What a program prints and notes, and the error that ends it, if one does. */
export async function transcribe(program: () => Promise<unknown>): Promise<string> {
  lines = [];
  console.log =
    console.info =
    console.warn =
    console.table =
      print;
  await program().catch((error) => print(`${THREW} ${error}`));
  const isRepeat = (text: string, index: number) =>
    text.includes("\n") && text === lines[index - 1];
  return compact(lines.filter((text, index) => !isRepeat(text, index)).join("\n"));
}
