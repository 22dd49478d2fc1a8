import type { TablePhrase } from "../../core/language/phrases.ts";
import { translate } from "../../core/language/translate.ts";
import { bold, literal, type RichText } from "../../core/rich-text.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import type { TestResult } from "../../stats/test-result.ts";
import { annotate } from "../../table/modify/annotate.ts";
import { addColumns, type NewColumn } from "../../table/modify/columns.ts";
import { testNameColumns, testsFootnote } from "../../table/parts/test-columns.ts";
import { heading, newColumn } from "../../table/state/cells.ts";
import type { Card } from "../../table/state/records.ts";
import type { CellStyle, TableColumn, TableState } from "../../table/state/state.ts";
import { withheldStyle } from "../../table/state/withheld.ts";
import type { Plan } from "../plan/plan.ts";
import { leadingRowKey } from "../plan/slots.ts";
import type { TestRun } from "../tests/job.ts";
import { testFootnote, testName } from "../tests/wording.ts";
import { shownName } from "../variables/variable.ts";
import { cellTests } from "./meaning.ts";
import { RESULT_FIELDS } from "./run-tests.ts";

/** One of `RESULT_FIELDS`. */
export type ResultField = typeof RESULT_FIELDS[number];

/** The name of each test that ran, once. */
export function testNamesOf(runs: readonly TestRun[], theme: ThemeElements): string[] {
  return [...new Set(runs.flatMap((run) => testFootnote(run, theme) ?? []))];
}

/** The footnote that names each test that ran. */
export function methodFootnote(runs: readonly TestRun[], theme: ThemeElements): RichText {
  return testsFootnote(testNamesOf(runs, theme));
}

/** The footnote of a comparison that cannot be worked out from the percents shown, or else nothing. */
export function missingLevelFootnote(
  { summaries, theme }: Pick<Plan, "summaries" | "theme">,
): RichText {
  if (!summaries.some(({ missingLevel }) => missingLevel)) return [];
  return literal(translate(theme, "Excludes missing values, which the percentages include"));
}

/** The cards of a test's numbers, or of its error. */
export function testCards(run: TestRun, by: string | undefined, theme: ThemeElements): Card[] {
  const { job, result, error } = run;
  const place = {
    group1: by,
    ...run.place,
    variable: shownName(job.variable),
    ...job.variable.optionOf && { variable_level: job.variable.optionOf.level },
  };
  if (!result) return [{ ...place, stat_name: "p.value", stat: undefined, error }];
  return [...RESULT_FIELDS, "method" as const].filter((field) => result[field] !== undefined).map((
    field,
  ) => (
    {
      ...place,
      stat_name: field,
      stat: field === "method" && job.test?.pooledBy
        ? testName(job, result as TestResult, theme)
        : result[field],
      ...result.warning && { warning: result.warning },
    }
  ));
}

/** How the column of one of a test's numbers looks. Without a header it is hidden. */
export interface ResultColumn extends Partial<TableColumn> {
  readonly name: ResultField;
  readonly styleOf?: (run: TestRun) => CellStyle;
}

/** The headers that two hidden columns show when they are unhidden. */
const HIDDEN_HEADERS: Partial<Record<ResultField, TablePhrase>> = {
  parameter: "Parameter",
  statistic: "Statistic",
};

function hiddenLook(name: ResultField, runs: readonly TestRun[], theme: ThemeElements) {
  const phrase = HIDDEN_HEADERS[name];
  return phrase &&
    { header: heading(bold(translate(theme, phrase)), methodFootnote(runs, theme)), hidden: true };
}

/** The table with the tests' names and numbers in the label rows. Columns that it has stay. */
export function addResults(
  state: TableState,
  runs: readonly TestRun[],
  by: string | undefined,
  columns: readonly ResultColumn[],
): TableState {
  const byVariable = new Map(runs.map((run) => [run.job.variable.name, run]));
  // A suppressed test is not named, since the choice of test depends on the counts.
  const nameOf = (run?: TestRun) => run?.hiddenAs ? undefined : run?.job.name;
  const byRow = new Map(
    runs.map((run) => [leadingRowKey(run.job.variable), run]),
  );
  const testNames = testNamesOf(runs, state.theme);
  const added: NewColumn[] = [
    ...testNameColumns(
      ({ key, values }) => nameOf(byRow.get(key) ?? byVariable.get(values.variable)),
      ({ key }) => byRow.has(key) ? testFootnote(byRow.get(key)!, state.theme) : undefined,
    ),
    ...columns.map(({ name, styleOf, ...settings }): NewColumn => ({
      column: newColumn(name, { ...hiddenLook(name, runs, state.theme), ...settings, testNames }),
      cell({ key }) {
        const run = byRow.get(key);
        const missingSymbol = run?.hiddenAs;
        if (missingSymbol) {
          const isP = name === "p.value" && run.hidesP;
          const style = isP ? withheldStyle(name, missingSymbol) : { missingSymbol };
          return { value: undefined, style };
        }
        if (!run) return undefined;
        const style = styleOf?.(run);
        const meaning = { ...style?.meaning, tests: cellTests(run, state.theme) };
        return { value: run.result?.[name], style: { ...style, meaning } };
      },
    })),
  ];
  const taken = new Set(state.columns.map(({ name }) => name));
  return annotate(addColumns(state, added.filter(({ column }) => !taken.has(column.name))), {
    cards: runs.flatMap((run) => testCards(run, by, state.theme)),
    notes: runs.flatMap(({ notes }) => notes),
  });
}
