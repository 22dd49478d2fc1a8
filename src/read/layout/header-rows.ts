/** Headers of several rows: those of survey tools, groups over names, and units. */
import { countOf, show, SummaError } from "../../core/errors.ts";
import { is, type Rules } from "../../core/options.ts";
import type { ValueOptions } from "../../data/columns/value-options.ts";
import { markersOf } from "../../data/text/markers.ts";
import { isFilled, isNumber, isWord, numericColumns, type Row } from "./rows.ts";
import { isUnit, mayStandAmongUnits, unbracketed } from "./units.ts";

/**
 * Which rows of a file or a sheet are its header, and which its data.
 *
 * @example
 * ```ts
 * import { type LayoutOptions, parseCsv } from "@summa/tables";
 *
 * const layout: LayoutOptions = { skip: 1, skipBelow: 1 };
 * parseCsv("Doses\nid,dose\nas written,by mouth\n1,20\n", layout);
 * ```
 */
export interface LayoutOptions {
  /** How many lines stand above the header. By default titles are recognised. */
  readonly skip?: number;
  /**
   * How many rows make the names, as "BP" over "high" makes "BP high". By default those of survey
   * tools, of groups and of units are recognised. Setting this or `skipBelow` turns that off.
   */
  readonly headerRows?: number;
  /**
   * How many rows under the header, such as descriptions, are not data. Blank rows are not counted.
   */
  readonly skipBelow?: number;
  /** How many rows at the end, such as totals, are not data. Blank rows are not counted. */
  readonly skipLast?: number;
}

/** The rules of `LayoutOptions`. */
export const LAYOUT_RULES: Rules<LayoutOptions> = {
  skip: is.wholeNumber(0),
  headerRows: is.wholeNumber(1, 100),
  skipBelow: is.wholeNumber(0),
  skipLast: is.wholeNumber(0),
};

/** What the rows at the top of a table say. */
export interface Header {
  readonly names: Row;
  readonly labels?: Row;
  /** How many rows it takes. */
  readonly height: number;
  /** The note that says which kind of header was recognised. */
  readonly note?: string;
  /** The first rows of data that may yet belong to the header, and the note that says so. */
  readonly doubt?: { readonly rows: number; readonly note: string };
}

/** Gives the header if some rows, from the header's first on, start with one of its kind. */
type Recogniser = (rows: readonly Row[]) => Header | undefined;

/** How many rows of data are looked at to tell which columns hold numbers. */
const BODY_ROWS = 20;
const MOST_DOUBTFUL_ROWS = 12;
const TURN_OFF = "If that is wrong, set `headerRows`.";

/**
 * One name for each column from several rows, as "BP" over "high" makes "BP high". A cell of an
 * upper row also applies to the blank cells to its right, as long as they have a name below them.
 */
function joinedNames(rows: readonly Row[]): string[] {
  const width = Math.max(...rows.map(({ length }) => length));
  const above = rows.map(() => "");
  return Array.from({ length: width }, (_, column) => {
    const cells = rows.map((row) => row[column]?.trim() ?? "");
    const top = cells.findIndex(Boolean);
    if (top < 0) above.fill("");
    else above.splice(top, rows.length, ...cells.slice(top));
    return above.filter(Boolean).join(" ");
  });
}

const bareLetters = (cell = "") => cell.replace(/\W/g, "").toLowerCase();

const qualtrics: Recogniser = ([names, second = [], third = []]) => {
  const areIds = (row: Row) => row.length > 0 && row.every((cell) => /^\{["']ImportId/.test(cell));
  // Its workbooks have no row of identifiers, and its legacy files call their first columns V1, V2,
  // ….
  const repeatsFields = names.some((name, column) =>
    /^(StartDate|ResponseId)$/i.test(name) && bareLetters(name) === bareLetters(second[column]) ||
    name === "V1" && second[column] === "ResponseID"
  );
  const note = "The header is Qualtrics', so the rows under the names are not respondents.";
  if (areIds(second.filter(isFilled))) return { names, height: 2, note };
  const hasIds = areIds(third.filter(isFilled));
  if (!hasIds && !repeatsFields) return undefined;
  return {
    names,
    labels: second,
    height: hasIds ? 3 : 2,
    note: `${note} Its questions are the labels.`,
  };
};

/** What SurveyMonkey writes under a question that has one column. */
const PLACEHOLDER = /^(Open-Ended )?Response$/;

const surveyMonkey: Recogniser = ([questions, options = [], ...body]) => {
  const hasPlaceholder = options.some((cell, column) =>
    PLACEHOLDER.test(cell) && isFilled(questions[column]) &&
    !body.some((row) => row[column] === cell)
  );
  const isOwn = bareLetters(questions[0]) === "respondentid" && options.some(isWord) ||
    hasPlaceholder && !options.some(isNumber);
  if (!options.includes("Open-Ended Response") && (!isOwn || isFilled(options[0]))) {
    return undefined;
  }
  return {
    names: joinedNames([questions, options]).map((name, column) =>
      PLACEHOLDER.test(options[column] ?? "") ? name.slice(0, -options[column].length).trim() : name
    ),
    height: 2,
    note: "The header is SurveyMonkey's, so its second row, of options, is part of the names.",
  };
};

const units: Recogniser = ([names, second = [], ...body]) => {
  const numeric = numericColumns(body.slice(0, BODY_ROWS));
  const fits = (cell: string) => !isWord(cell) || isUnit(cell) || mayStandAmongUnits(cell);
  const example = numeric.map((column) => second[column] ?? "").find(isUnit);
  // A word that recurs lower in its column, such as "m" for male, is an answer and not a unit.
  const recurs = (cell: string, column: number) =>
    isWord(cell) && body.some((row) => row[column] === cell);
  if (
    example === undefined || second.some(isNumber) || second.some(recurs) || !second.every(fits)
  ) return undefined;
  return {
    names,
    labels: names.map((name, column) =>
      isWord(second[column]) ? `${name.trim()} (${unbracketed(second[column])})` : ""
    ),
    height: 2,
    note: `The row under the names holds units, such as ${show(example.trim())}, and became part ` +
      `of the labels. ${TURN_OFF}`,
  };
};

/** A row of dashes under the names: a ruled line, or a row of units where no column has one. */
const dashes: Recogniser = ([names, second = [], ...body]) => {
  const filled = second.filter(isFilled);
  const isRule = filled.length > 0 && filled.every((cell) => /^\s*(-+|–|—|=+)\s*$/.test(cell));
  // Where dashes mark gaps in other rows too, this one is a respondent who gave no answer.
  if (!isRule || names.length < 2 || body.some((row) => row.includes(filled[0]))) return undefined;
  return { names, height: 2, note: `The row of dashes under the names was left out. ${TURN_OFF}` };
};

/** Groups over names. Unlike a title, the upper row is needed to give each column its own name. */
const groups: Recogniser = ([upper, lower = [], ...body]) => {
  const named = lower.filter(isFilled);
  // Either the groups repeat the same names, or the first name stands in the upper row alone.
  const isNeeded = named.length - new Set(named).size >= 2 ||
    isFilled(upper[0]) && !isFilled(lower[0]);
  const spanned = lower.flatMap((cell, column) =>
    isFilled(cell) && !isFilled(upper[column]) && upper.slice(0, column).some(isFilled)
      ? column
      : []
  );
  // One cell at the left edge is a title.
  const isTitle = !upper.slice(1).some(isFilled);
  if (!isNeeded || isTitle || !spanned.length || lower.some(isNumber)) return undefined;
  const numeric = numericColumns(body.slice(0, BODY_ROWS));
  if (!spanned.some((column) => numeric.includes(column) && isWord(lower[column]))) {
    return undefined;
  }
  const names = joinedNames([upper, lower]);
  const distinct = names.filter(Boolean);
  if (new Set(distinct).size < distinct.length) return undefined;
  const note = `Two rows make the names, such as ${show(names[spanned[0]])}. ${TURN_OFF}`;
  return { names, height: 2, note };
};

/** The header of several rows that some rows begin with, if they begin with one. */
export function recogniseHeader(rows: readonly Row[]): Header | undefined {
  for (const recognise of [qualtrics, surveyMonkey, units, dashes, groups]) {
    const header = recognise(rows);
    if (header) return header;
  }
}

/** Suspects that the first rows of data belong to the header, if they have words over numbers. */
function doubtAbout(
  [names, ...body]: readonly Row[],
  above: number,
  na: ValueOptions["na"],
): Header["doubt"] {
  const start = body.findIndex((row) => row.some(isNumber));
  if (start < 1) return undefined;
  const below = body.slice(start, start + BODY_ROWS);
  const numeric = numericColumns(below);
  // A limit such as "<5" and a flagged "120 p" are values, and so is what `na` lists.
  const isOdd = (cell: string, column: number) =>
    numeric.includes(column) && isWord(cell) &&
    !/^\s*[<>≤≥]?=?\s*-?[\d.,]+( [a-z]+)?\s*$/.test(cell) &&
    !markersOf(na, names[column]).hasText(cell.trim());
  const count = body.findIndex((row) => !row.some(isOdd));
  if (count < 1 || count > MOST_DOUBTFUL_ROWS) return undefined;
  const words = new Set(body.slice(0, count).flatMap((row) => row.filter(isOdd)));
  // One word may be a respondent's "refused", unless the header has gaps that this row would fill.
  const fillsGap = body[0].some((cell, column) =>
    column && isFilled(cell) && !isFilled(names[column])
  );
  // Words in one column alone may be values of another kind, unless a long run of numbers follows.
  const isSeries = below.filter((row) => row.some(isNumber)).length > 2 * count;
  if (!fillsGap && (words.size < 2 || body[0].filter(isOdd).length < 2 && !isSeries)) {
    return undefined;
  }
  const [rows, they, them] = count > 1
    ? [`${countOf(count, "row")} under the header have`, "they are", "them"]
    : ["row under the header has", "it is", "it"];
  return {
    rows: count,
    note: `The first ${rows} words, such as ${show([...words][0])}, where the rest have numbers. ` +
      `If ${they} not data, set \`skipBelow: ${count}\`, or \`headerRows: ${count + 1}\` to make ` +
      `${them} part of the names. If the header stands lower, set \`skip: ${above + count}\`.`,
  };
}

/**
 * Reads the header at the start of some rows, none blank. `above` is how many lines precede them.
 */
export function headerOf(
  rows: readonly Row[],
  options: LayoutOptions & Pick<ValueOptions, "na">,
  above: number,
): Header {
  const { headerRows, skipBelow } = options;
  if (headerRows === undefined && skipBelow === undefined) {
    return recogniseHeader(rows) ??
      { names: rows[0], height: 1, doubt: doubtAbout(rows, above, options.na) };
  }
  const height = headerRows ?? 1;
  return { names: joinedNames(rows.slice(0, height)), height: height + (skipBelow ?? 0) };
}

/** The error for a file that ends within the rows of its header. */
export function endsWithinHeader(action: string): SummaError {
  return new SummaError(action, "it has fewer rows than `headerRows` and `skipBelow` call for.");
}

/**
 * The warning for a header that may have swallowed a row of data. `headerRows` and `skipBelow` pass
 * over blank rows, and a user who counted those has asked for too many. Call it if the header had a
 * blank row, with its last row and that row's line.
 */
export function overrunNotes(lastRow: Row, line: number, options: LayoutOptions): string[] {
  const option = (["skipBelow", "headerRows"] as const).find((name) => options[name]);
  if (!option || !lastRow.some(isNumber)) return [];
  return [
    `Line ${line} holds numbers, but was not read as data: \`${option}\` does not count the blank ` +
    `rows above it. If the line is data, lower \`${option}\`.`,
  ];
}
