import { show, SummaError } from "../../core/errors.ts";
import { toArray } from "../../core/options.ts";
import { dataScope, select, type Selection } from "../../core/selection.ts";
import { levelText, truthOf, type Value } from "../../core/values.ts";
import { categoriesOf } from "../../data/columns/categories.ts";
import { type CodedColumn, type Column, MISSING } from "../../data/columns/column.ts";
import {
  holdsTicks,
  optionsOf,
  type TickColumn,
  tickedColumn,
  yesOrNo,
} from "../../data/columns/ticks.ts";
import { frameFacts } from "../../data/frame-facts.ts";
import { columnOf, type Frame, unusedName, withLoaders } from "../../data/frame.ts";
import { memorySource } from "../../engine/memory-source.ts";
import { FEWEST_CONTINUOUS, guessType, type Question } from "./variable.ts";

/** A frame with the yes/no columns from which its tick-all-that-apply questions are counted. */
interface Questionnaire {
  readonly data: Frame;
  readonly questions: ReadonlyMap<string, Question>;
  /** The columns that each entry of `multiple` stands for. */
  readonly items: ReadonlyMap<string, readonly string[]>;
}

/** A question's column, and how to make that of each option. */
interface Answers {
  readonly name: string;
  readonly column: TickColumn;
  readonly ticks: (option: Value, index: number) => Column;
}

const actionOf = (name: string) => `combine columns into ${show(name)}`;

function itemsOf(data: Frame, name: string, selection: Selection): string[] {
  if (data.names.includes(name)) {
    throw new SummaError(actionOf(name), "the data has a column of that name. Choose another.");
  }
  const needsTypes = toArray(selection).some((item) => typeof item === "symbol");
  const candidates = needsTypes
    ? memorySource(data).groupBy(undefined).profile(data.names, FEWEST_CONTINUOUS)
      .map((profile) => ({ name: profile.name, type: guessType(profile) }))
    : data.names.map((name) => ({ name }));
  const items = select(selection, dataScope("combine", candidates, frameFacts(data)));
  if (!items.length) throw new SummaError(actionOf(name), "`multiple` picks no column for it.");
  return items;
}

/** Whether a level means that a box was ticked, also in the words of REDCap and other survey tools. */
function tickOf(level: Value): boolean | undefined {
  const [found, negation] = /^(un|not )?(?:checked|selected|ticked)$/i.exec(String(level)) ?? [];
  return found ? !negation : truthOf(level);
}

function itemColumn(data: Frame, item: string, name: string): CodedColumn {
  const categories = categoriesOf(columnOf(data, item));
  const other = categories.levels.find((level) => tickOf(level) === undefined);
  if (other === undefined) return yesOrNo(categories, tickOf);
  throw new SummaError(
    actionOf(name),
    `${show(item)} holds ${show(other)}, and needs yes and no, true and false, or 1 and 0.`,
  );
}

/**
 * The question that several yes/no columns make together. Its own column records only who answered
 * it, which is whoever answered any of them.
 */
function combineItems(data: Frame, name: string, items: readonly string[]): Answers {
  const columns = items.map((item) => itemColumn(data, item, name));
  const declared = items.map((item) => data.label(item));
  const repeated = declared.find((label, index) => declared.indexOf(label) < index);
  if (repeated !== undefined) {
    throw new SummaError(actionOf(name), `two of them have the label ${show(repeated)}.`);
  }
  const codes = Int32Array.from(
    { length: data.nrow },
    (_, row) => columns.some(({ codes }) => codes[row] !== MISSING) ? 0 : MISSING,
  );
  const column = { kind: "text", codes, levels: ["[]"], ticks: { declared } } as const;
  return { name, column, ticks: (_, index) => columns[index] };
}

/** Finds the columns of arrays among `candidates`, and makes the questions of `multiple`. */
export function questionnaireOf(
  data: Frame,
  candidates: readonly string[],
  multiple: Readonly<Record<string, Selection>>,
): Questionnaire {
  const items = new Map(
    Object.entries(multiple).map(([name, selection]) => [name, itemsOf(data, name, selection)]),
  );
  const answers = [
    ...candidates.flatMap((name): Answers[] => {
      const column = columnOf(data, name);
      return holdsTicks(column)
        ? [{ name, column, ticks: (option) => tickedColumn(column, option) }]
        : [];
    }),
    ...[...items].map(([name, items]) => combineItems(data, name, items)),
  ];
  const added = new Map<string, () => Column>(
    answers.map(({ name, column }) => [name, () => column]),
  );
  const add = (wanted: string, load: () => Column) => {
    const name = unusedName([...data.names, ...added.keys()], wanted);
    added.set(name, load);
    return name;
  };
  const questions = new Map(answers.map(({ name, column, ticks }): [string, Question] => [name, {
    answered: add(`${name} answered`, () => yesOrNo(column, () => true)),
    options: optionsOf(column).map((level, index) => ({
      level,
      column: add(`${name}: ${levelText(level)}`, () => ticks(level, index)),
    })),
  }]));
  return { data: added.size ? withLoaders(data, added) : data, questions, items };
}
