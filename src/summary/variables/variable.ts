import { countOf, listOf, show, suggest, SummaError } from "../../core/errors.ts";
import type { Formatter } from "../../core/formatter.ts";
import type { SummaryType } from "../../core/summary-settings.ts";
import { indexOfLevel, levelText, truthOf, type Value } from "../../core/values.ts";
import { needsOneValue } from "../../data/columns/ticks.ts";
import type { Profile } from "../../engine/source.ts";

/** A tick-all-that-apply question, as the names of derived yes/no columns. */
export interface Question {
  /** The column that is missing in the rows that did not answer. */
  readonly answered: string;
  readonly options: readonly { readonly level: Value; readonly column: string }[];
}

/**
 * A variable of a table, with its options resolved from the arguments, the theme and the defaults.
 */
export interface Variable {
  readonly name: string;
  readonly label: string;
  readonly type: SummaryType;
  readonly kind: Profile["kind"];
  /** Whether its values can be added and ranked, however it is summarised. */
  readonly holdsNumbers: boolean;
  /** The templates of its cells: one, unless the type is "continuous2". */
  readonly templates: readonly string[];
  /** The decimals or format that the user gave each statistic, by token. */
  readonly digits: ReadonlyMap<string, number | Formatter>;
  /** The decimals of a continuous variable's statistics that have no entry in `digits`. */
  readonly decimals?: number;
  /** The level that a dichotomous variable shows. */
  readonly value?: Value;
  /** Whether its levels are sorted with the commonest first. */
  readonly byFrequency: boolean;
  /** When it has a row for missing values: by default if any. A "level" counts in percents. */
  readonly missing?: "ifany" | "no" | "always" | "level";
  /** Set if its levels are options, of which a row may have any number. */
  readonly question?: Question;
  /** Set if it stands for one option of a question. */
  readonly optionOf?: { readonly name: string; readonly level: Value };
}

/** The name of a made-up variable that is true in every row, and so gives a row of totals. */
export const OVERALL_ROW = ".overall";

/** Numbers with fewer distinct values than this are taken for categories. */
export const FEWEST_CONTINUOUS = 10;

/** Whether a type summarises numbers rather than counts levels. */
export function isContinuous(type: SummaryType): boolean {
  return type === "continuous" || type === "continuous2";
}

/** A dichotomous variable for each option of a question. Any other variable stands for itself. */
export function partsOf(variable: Variable): Variable[] {
  const { question, ...shared } = variable;
  return question?.options.map(({ level, column }): Variable => ({
    ...shared,
    name: column,
    type: "dichotomous",
    kind: "boolean",
    holdsNumbers: true,
    value: true,
    optionOf: { name: variable.name, level },
  })) ?? [variable];
}

/** The name by which a table and its options know a variable, or the question that it is part of. */
export function shownName({ name, optionOf }: Variable): string {
  return optionOf?.name ?? name;
}

/** Whether a column has just a yes and a no: booleans, 0 and 1, or those words. */
function isYesOrNo({ kind, levels = [] }: Profile): boolean {
  if (kind === "declared" && typeof levels[0] === "number") return false;
  return levels.length === 2 && [true, false].every((truth) => levels.map(truthOf).includes(truth));
}

/** The type that a column has unless the user says otherwise. */
export function guessType(profile: Profile, fewestContinuous = FEWEST_CONTINUOUS): SummaryType {
  const { kind, levelCount } = profile;
  if (profile.holdsTicks) return "categorical";
  if (isYesOrNo(profile)) return "dichotomous";
  if (kind === "date") return "continuous";
  if (kind !== "number") return "categorical";
  return levelCount === 0 || levelCount >= fewestContinuous ? "continuous" : "categorical";
}

/** Throws unless the column can be summarised as that type. Its `notes` may say why it is text. */
export function checkType(
  profile: Profile,
  type: SummaryType,
  maxLevels: number,
  notes: readonly string[],
): void {
  const { name, kind, levels, levelCount } = profile;
  if (profile.holdsTicks && type !== "categorical") {
    throw needsOneValue(`summarise ${show(name)} as ${type}`);
  }
  if (!isContinuous(type)) return checkLevelCount(profile, maxLevels);
  const text = levels?.find((level) => typeof level === "string" && Number.isNaN(Number(level))) ??
    levels?.find((level) => typeof level === "string");
  if (text === undefined && (kind !== "text" || !levelCount)) return;
  const found = text === undefined ? "text" : `text such as ${show(text)}`;
  throw new SummaError(
    `summarise ${show(name)} as ${type}`,
    [`it holds ${found}, and needs numbers.`, ...notes].join(" "),
  );
}

/** Throws if a column has more levels than a table may show. */
function checkLevelCount({ name, levelCount }: Profile, maxLevels: number): void {
  if (levelCount <= maxLevels) return;
  const most = countOf(maxLevels, "different value");
  throw new SummaError(
    `summarise ${show(name)}`,
    `it has more than ${most}. Raise \`maxLevels\` to show them all.`,
  );
}

/** The level that a dichotomous variable shows: the one asked for, or the one that means yes. */
export function dichotomousValue({ name, levels = [] }: Profile, wanted: Value | undefined): Value {
  // Where only "no" occurs, asking for "yes" is no mistake: its count is 0.
  const onlyNo = levels.every((level) => truthOf(level) === false);
  const texts = levels.map(levelText);
  if (wanted === undefined) {
    const [yes, ...others] = levels.filter((level) => truthOf(level) !== false);
    if (onlyNo) return typeof levels[0] === "string" ? "Yes" : 1;
    if (truthOf(yes) && !others.length) return yes;
    const reason = `\`value\` must say which of its levels (${listOf(texts)}) to show.`;
    throw new SummaError(`summarise ${show(name)} as dichotomous`, reason);
  }
  const index = indexOfLevel(levels, wanted);
  if (index >= 0) return levels[index];
  if (!levels.length || (onlyNo && truthOf(wanted))) return wanted;
  const hint = suggest(levelText(wanted), texts, "levels");
  throw new SummaError(
    `show the level ${show(wanted)} of ${show(name)}`,
    `it has no such level. ${hint}`,
  );
}
