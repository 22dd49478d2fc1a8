// Turns what a user gives `loadTable` into a sound file, or says what is wrong with it.
import { messageOf, show, suggest, SummaError } from "../../core/errors.ts";
import { refuseBeyond } from "../../core/limits.ts";
import { is, isPlainObject } from "../../core/options.ts";
import { VERSION } from "../../core/version.ts";
import { damaged, fieldOf, leaf, LOAD_ACTION } from "./shapes.ts";
import { type TableFile, VERSION_1 } from "./version-1.ts";

const NEWEST_VERSION = 1;
const HOW_TO_STORE = "JSON.stringify(table) makes a stored table.";
/** The columns that every table must have. */
const NEEDED_COLUMNS = ["variable", "row_type", "label"];

function parsed(text: string): unknown {
  // `trim` also removes the byte order mark that an editor on Windows may have added.
  const json = text.trim();
  if (!/^[{["]/.test(json)) {
    const advice = /\.json$/i.test(json) ? "Read the file, and give its text." : HOW_TO_STORE;
    throw new SummaError(LOAD_ACTION, `${show(json)} is not JSON. ${advice}`);
  }
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch (cause) {
    const reason = `its JSON is damaged or cut short: ${messageOf(cause)}.`;
    throw new SummaError(LOAD_ACTION, reason, { cause });
  }
}

function whyNoTable(given: unknown): string {
  if (Array.isArray(given)) {
    return "it is an array. If it holds stored tables, load each. The records of a .json export " +
      `hold only text, and cannot be loaded. ${HOW_TO_STORE}`;
  }
  if (isPlainObject(given)) return `its \`format\` is not "summa-table". ${HOW_TO_STORE}`;
  return `it needs the text of a stored table, or that text parsed, and got ${show(given)}.`;
}

/** Throws unless the columns can make a table, and the rows name only what the file has. */
function checkReferences({ computedWith, columns, rows, headings = [], traits }: TableFile): void {
  if (!computedWith.length) throw damaged("computedWith", "is empty.");
  const names = new Set<string>();
  for (const [index, { name }] of columns.entries()) {
    if (names.has(name)) throw damaged(`columns[${index}].name`, `repeats ${show(name)}.`);
    names.add(name);
  }
  const lacking = NEEDED_COLUMNS.find((name) => !names.has(name));
  if (lacking) throw damaged("columns", `lacks the column ${show(lacking)}.`);
  const shown = columns.filter(({ hidden }) => !hidden);
  if (!shown.length) throw damaged("columns", "has no column that is shown.");
  refuseBeyond("cells", rows.length * shown.length, LOAD_ACTION);

  for (const [index, row] of rows.entries()) {
    for (const field of ["values", "styles"] as const) {
      const stray = Object.keys(row[field] ?? {}).find((name) => !names.has(name));
      if (stray === undefined) continue;
      const hint = suggest(stray, [...names], "columns");
      throw damaged(fieldOf(`rows[${index}].${field}`, stray), `is of no column. ${hint}`);
    }
    if (row.heading !== undefined && row.heading >= headings.length) {
      throw damaged(`rows[${index}].heading`, `is ${row.heading}, which \`headings\` lacks.`);
    }
  }
  if (traits?.kind === "survival" && !traits.readings.length) {
    throw damaged("traits.readings", "is empty.");
  }
}

/** A checked copy of a stored table, which is given as JSON or as what that parses to. */
export function parseTable(json: unknown): TableFile {
  const given = typeof json === "string" ? parsed(json) : json;
  if (!isPlainObject(given) || given.format !== "summa-table") {
    throw new SummaError(LOAD_ACTION, whyNoTable(given));
  }
  const version = leaf<number>(is.wholeNumber(1))(given.version, "version");
  if (version > NEWEST_VERSION) {
    throw new SummaError(
      LOAD_ACTION,
      `its \`version\` is ${version}, and summa ${VERSION} reads up to ${NEWEST_VERSION}. Upgrade summa.`,
    );
  }
  const file = VERSION_1(given, "");
  checkReferences(file);
  return file;
}
