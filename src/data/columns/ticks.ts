import { listOf, show, SummaError } from "../../core/errors.ts";
import { naturalOrder } from "../../core/natural-order.ts";
import { levelKey, levelText, type Value } from "../../core/values.ts";
import { type CodedColumn, type Column, MISSING, recode } from "./column.ts";

/** Answers to "tick all that apply". Each level is a set of options, as a JSON array. */
export type TickColumn = CodedColumn & Required<Pick<CodedColumn, "ticks">>;

type Option = Exclude<Value, Date>;

/** Whether a column holds answers to a tick-all-that-apply question, which were given as arrays. */
export function holdsTicks(column: Column): column is TickColumn {
  return "ticks" in column && column.ticks !== undefined;
}

/** The error for a tick-all-that-apply question where a single value in each row is needed. */
export function needsOneValue(action: string): SummaError {
  return new SummaError(
    action,
    "it is a tick-all-that-apply question, and this needs one value in each row. Leave it out, " +
      "or make a yes/no column of an option with `mutate`.",
  );
}

/** The options that were ticked in one level of a `TickColumn`. */
export function tickedIn(level: Value): Option[] {
  return JSON.parse(level as string);
}

/** Each option once, in natural order. Options that read the same are the same. */
function distinctOptions(options: readonly Option[]): Option[] {
  const byText = new Map(options.map((option) => [levelText(option), option]));
  const distinct = [...byText.values()];
  if (distinct.every((option) => typeof option === "number")) return distinct.sort((a, b) => a - b);
  return Array.from(naturalOrder([...byText.keys()]), (index) => distinct[index]);
}

/** A column of arrays. An empty one means that nothing was ticked, and a repeat counts once. */
export function tickColumn(
  answers: readonly unknown[],
  name: string,
  isMissing: (value: unknown) => boolean,
): TickColumn {
  const codeOf = new Map<string, number>();
  const codes = Int32Array.from(answers, (answer, row) => {
    if (isMissing(answer)) return MISSING;
    const refusal = (found: string) =>
      new SummaError(`read ${show(name)}`, `row ${row + 1} ${found}.`);
    if (!Array.isArray(answer)) throw refusal(`holds ${show(answer)}, and other rows hold arrays`);
    const options = answer.filter((option) => !isMissing(option)).map((option): Option => {
      if (typeof option === "string") return option.normalize();
      if (typeof option === "boolean" || Number.isFinite(option)) return option;
      throw refusal(`lists ${show(option)}, and an option must be text, a number or a boolean`);
    });
    const level = JSON.stringify(distinctOptions(options));
    if (!codeOf.has(level)) codeOf.set(level, codeOf.size);
    return codeOf.get(level)!;
  });
  return { kind: "text", codes, levels: [...codeOf.keys()], ticks: {} };
}

/** The options in display order: those that were declared, or else those that were ticked. */
export function optionsOf({ levels, ticks }: TickColumn): readonly Value[] {
  return ticks.declared ?? distinctOptions(levels.flatMap(tickedIn));
}

/** The column with its options in a given order, ticked or not. */
export function declareOptions(
  column: TickColumn,
  action: string,
  declared: readonly Value[],
): TickColumn {
  const known = new Set(declared.map(levelKey));
  const stray = column.levels.flatMap(tickedIn).find((option) => !known.has(levelKey(option)));
  if (stray === undefined) return { ...column, ticks: { declared: [...declared] } };
  throw new SummaError(
    action,
    `${show(stray)} is ticked, and is not among the levels (${listOf(declared.map(show))}).`,
  );
}

/**
 * The column with each option replaced, or left out where `replace` gives `null`. An answer that
 * loses all its options is missing.
 */
export function mapOptions(
  { codes, levels, ticks }: TickColumn,
  name: string,
  replace: (option: Value) => Value | null,
): TickColumn {
  const replaced = (options: readonly Value[]) => options.flatMap((one) => replace(one) ?? []);
  const answers = levels.map(tickedIn).map((ticked) => {
    const options = replaced(ticked);
    return ticked.length && !options.length ? null : options;
  });
  const mapped = tickColumn(answers, name, (answer) => answer === null);
  const declared = ticks.declared && replaced(ticks.declared);
  return { ...mapped, codes: recode(codes, mapped.codes), ticks: declared ? { declared } : {} };
}

/** A column of booleans, from what each level of another means. `undefined` is missing. */
export function yesOrNo(
  { codes, levels }: Pick<CodedColumn, "codes" | "levels">,
  meaning: (level: Value) => boolean | undefined,
): CodedColumn {
  const renumbered = Int32Array.from(levels, (level) => Number(meaning(level) ?? MISSING));
  return { kind: "boolean", codes: recode(codes, renumbered), levels: [false, true] };
}

/** Whether each respondent ticked an option. */
export function tickedColumn(column: TickColumn, option: Value): CodedColumn {
  return yesOrNo(column, (level) => tickedIn(level).map(levelKey).includes(levelKey(option)));
}
