/** The flags that subcommands share, each group with the code that it stands for. */
import { SummaError } from "../core/errors.ts";
import {
  boolean,
  each,
  flag,
  flagName,
  type Given,
  isNumeral,
  levels,
  list,
  number,
  once,
  optionsOf,
  pairs,
  perColumn,
  text,
  toggle,
} from "./flags.ts";
import { call, type Code, constant, printNotes, printText } from "./program.ts";

/** Throws if a flag was given without another that it needs, and so would be ignored. */
export function requireFlag<Values>(
  given: Values,
  name: keyof Values & string,
  needed: keyof Values & string,
): void {
  if (given[name] === undefined || given[needed] !== undefined) return;
  throw new SummaError(`use ${flagName(name)}`, `it needs ${flagName(needed)} too.`);
}

// A sheet of up to two digits is a position. A longer number is more likely a name, such as a year.
const sheet = once((name) => /^[1-9]\d?$/.test(name) ? Number(name) : name);
const markers = perColumn((all) => list(all).map((one) => isNumeral(one) ? Number(one) : one));

/** The options of `readData`. */
export const READING = {
  sheet: flag("<sheet>", sheet, "a sheet's name, or its number up to 99"),
  na: flag("<[columns=]values>", markers, "what means missing, such as -99 or age=-99,999"),
  labels: flag("<column=label>", pairs(String), "what tables call a column"),
  levels: flag("<columns=levels>", pairs(levels), "stage=I,II,III or arm=1=Control,2=Drug"),
  types: flag("<columns=type>", pairs(String), "read as number, text, boolean or date"),
  skip: flag("<n>", number, "lines above the header"),
  headerRows: flag("<n>", number, "rows that make the names"),
  skipBelow: flag("<n>", number, "rows under the header that are not data"),
  skipLast: flag("<n>", number, "rows at the end that are not data, such as totals"),
  delimiter: flag("<character>", once((one) => one === "\\t" ? "\t" : one), "between values"),
  decimal: flag("<mark>", text, "the decimal mark"),
  dateOrder: flag("<order>", text, "dmy, mdy or ymd"),
  encoding: flag("<name>", text, "such as shift_jis"),
  valueLabels: flag("<true|false>", boolean, "false keeps the codes of SPSS, Stata and SAS"),
  catalog: flag("<file>", text, "the value labels of a SAS file"),
};

/** A method of a frame, and its argument. */
type Verb = readonly [method: "mutate" | "filter", argument: unknown];

/** The value of the flags of `PREPARING`, in the order in which they were given. */
export interface Verbs {
  readonly verbs?: readonly Verb[];
}

function verb(method: Verb[0], takes: string, read: (text: string) => unknown, help: string) {
  return { ...flag(takes, each((text): Verb => [method, read(text)]), help), into: "verbs" };
}

/** The flags that change the data before it is used. */
export const PREPARING = {
  mutate: verb("mutate", "<name=expression>", pairs(String), 'make a column: "years=months / 12"'),
  filter: verb("filter", "<test>", String, 'keep some rows: "age >= 18"'),
};

function prepared(data: Code, verbs: readonly Verb[]): Code {
  return verbs.reduce((rows, [method, argument]) => rows.call(method, argument), data);
}

/** The options of `svydesign`. They have a prefix, as a fitter's `weights` mean something else. */
export const SURVEY = {
  surveyWeights: flag("<column>", text, "the sampling weights"),
  surveyStrata: flag("<columns>", list, "the strata"),
  surveyIds: flag("<columns>", list, "the clusters"),
  surveyFpc: flag("<columns>", list, "the size of each stratum's population"),
  surveyNest: toggle("one id in two strata means two clusters"),
  surveyLonelyPsu: flag("<rule>", text, "what to do about a stratum with one cluster"),
};

/** Whether the flags describe a survey design. */
export function isSurvey(given: Given<typeof SURVEY>): boolean {
  return Object.keys(optionsOf(SURVEY, given)).length > 0;
}

/**
 * Where the data comes from: a path, the code that gives its bytes, or `undefined` for the example.
 */
export type DataInput = string | Code | undefined;

/** Declares `data`: the file, read and prepared. For a survey, the value is its `design`. */
export function declareData(
  source: DataInput,
  given: Given<typeof READING & typeof SURVEY> & Verbs,
): [value: Code, declarations: Code[]] {
  const options = optionsOf(READING, given);
  const [unused] = source === undefined ? Object.keys(options) : [];
  if (unused) {
    throw new SummaError(`use ${flagName(unused)}`, "it is for a file, not for --example.");
  }
  const read = source === undefined
    ? call("exampleTrial")
    : call("readData", source, options).awaited();
  const { verbs = [] } = given;
  // A design is made of all rows and then filtered, or its standard errors would be wrong.
  const firstFilter = verbs.findIndex(([method]) => method === "filter");
  const early = isSurvey(given) && firstFilter >= 0 ? firstFilter : verbs.length;
  const [data, reading] = constant("data", prepared(read, verbs.slice(0, early)));
  if (!isSurvey(given)) return [data, [reading]];
  const whole = call("svydesign", data, {
    ids: given.surveyIds,
    strata: given.surveyStrata,
    weights: given.surveyWeights,
    fpc: given.surveyFpc,
    nest: given.surveyNest,
    lonelyPsu: given.surveyLonelyPsu,
  });
  const [design, designing] = constant("design", prepared(whole, verbs.slice(early)));
  return [design, [reading, designing]];
}

/** Which columns are shown. */
export const CHOOSING = {
  include: flag("<columns>", list, "the columns to show, in order"),
  exclude: flag("<columns>", list, "the columns to leave out"),
};

/** The value of the library's option `include`, from `--include` or `--exclude`. */
export function selection({ include, exclude }: Given<typeof CHOOSING>): unknown {
  if (!exclude) return include;
  if (!include) return call("not", exclude);
  throw new SummaError("use both --include and --exclude", "give one of them.");
}

/** How a table looks. */
export const STYLE = {
  caption: flag("<markdown>", text, "the table's title"),
  journal: flag("<name>", text, "a journal's style, such as jama, nejm, lancet or apa"),
  strict: toggle("follow that journal's own rules, not gtsummary's"),
  language: flag("<code>", text, "such as de, es or fr"),
};

/** What keeps a theme from announcing itself. */
export const QUIET = { quiet: true };

/** The statements that set the themes. The language is last, so that its number marks hold. */
export function themes(given: Given<typeof STYLE>): Code[] {
  requireFlag(given, "strict", "journal");
  const { journal, strict, language } = given;
  return [
    ...journal === undefined ? [] : [call("themeJournal", journal, { strict, ...QUIET })],
    ...language === undefined ? [] : [call("themeLanguage", language, QUIET)],
  ];
}

/** Where the result goes. */
export const OUTPUT = {
  output: {
    ...flag("<file>", each(String), "save it, in the format that the extension names"),
    short: "-o",
  },
  code: toggle("print the program that does the same, and do not run it"),
};

/** The statements that save a result in each file, or else print it. */
export function deliver(result: Code, { output }: Given<typeof OUTPUT>): Code[] {
  return output?.map((path) => result.call("save", path).awaited()) ?? [printText(result)];
}

/** The statements that declare `table`, with its caption, and deliver it with its notes. */
export function deliverTable(built: Code, given: Given<typeof STYLE & typeof OUTPUT>): Code[] {
  const { caption, output } = given;
  const [table, declaration] = constant("table", built.callIf(caption, "modifyCaption", caption));
  // Saving prints the notes itself.
  return [declaration, ...deliver(table, given), ...output ? [] : [printNotes(table)]];
}

/** The values of the flags that every subcommand with a table takes. */
export type TableFlags =
  & Given<typeof READING & typeof SURVEY & typeof STYLE & typeof OUTPUT>
  & Verbs;
