import type { Formatter } from "../../core/formatter.ts";
import { checkOptions } from "../../core/options.ts";
import type { RichText } from "../../core/rich-text.ts";
import { assign } from "../../core/selection.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import { annotate } from "../../table/modify/annotate.ts";
import { dropColumns, refuseTwice } from "../../table/modify/columns.ts";
import { pValueFormat } from "../../table/modify/p-values.ts";
import { pValueLook } from "../../table/parts/test-columns.ts";
import { heading } from "../../table/state/cells.ts";
import type { TableState } from "../../table/state/state.ts";
import type { Table } from "../../table/table.ts";
import type { Plan } from "../plan/plan.ts";
import type { Setup } from "../tests/comparison.ts";
import type { TestJob, TestRun } from "../tests/job.ts";
import { ADD_P_RULES, type AddPOptions, type OwnTest } from "../tests/options.ts";
import { shownName } from "../variables/variable.ts";
import { chooseTests, setUp } from "./choose-tests.ts";
import { inferenceOf } from "./inference-of.ts";
import { pValueMeaning } from "./meaning.ts";
import { testMethods } from "./methods.ts";
import {
  addResults,
  methodFootnote,
  missingLevelFootnote,
  type ResultColumn,
} from "./result-columns.ts";
import { RESULT_FIELDS, runTests } from "./run-tests.ts";

/** The shown column of p-values, with the footnote that names their tests and any `caveats`. */
export function pValueResults(
  runs: readonly TestRun[],
  theme: ThemeElements,
  format?: Formatter,
  ...caveats: RichText[]
): ResultColumn {
  const look = pValueLook(methodFootnote(runs, theme), theme, format);
  const { text, footnotes } = look.header;
  return { name: "p.value", ...look, header: heading(text, ...footnotes, ...caveats) };
}

/** Each variable's test: the one asked for, or the theme's, or the default. */
export function choosePValueTests(
  plan: Plan,
  setup: Setup,
  options: AddPOptions,
  theme: ThemeElements,
): TestJob[] {
  const { defaultTest } = inferenceOf(plan);
  const themed = assign(theme[`add_p.${plan.themeName}-arg:test`], { candidates: plan.variables });
  return chooseTests(
    plan,
    setup,
    options,
    (variable) =>
      (themed.get(shownName(variable)) ?? defaultTest(variable, setup, theme)) as
        | string
        | OwnTest
        | undefined,
  );
}

/** The format that the theme gives the p-values of a summary. */
export function themedPValueFormat({ themeName }: Plan, theme: ThemeElements): Formatter {
  return theme[`add_p.${themeName}-arg:pvalue_fun`] ?? theme["add_p.tbl_summary-arg:pvalue_fun"] ??
    pValueFormat(theme);
}

/** Adds `p.value`, and the tests' other numbers as hidden columns. */
export function addP(state: TableState, shown: Plan, given: AddPOptions, tbl: Table): TableState {
  const options = checkOptions("add the p-values", given, ADD_P_RULES);
  const plan = shown.forTests?.(options) ?? shown;
  refuseTwice(state, "p.value", "addP");
  const setup = setUp(plan, options, "addP");
  const runs = runTests(choosePValueTests(plan, setup, options, state.theme), plan, setup, tbl);
  // A test's estimate may be an odds ratio, so a stack must not show it under "Difference".
  const subject = { key: "test", text: "test" };
  const hidden = RESULT_FIELDS.filter((name) => name !== "p.value").map((name) =>
    name === "statistic" || name === "parameter" ? { name } : { name, subject }
  );
  // An earlier addDifference() without p-values left these columns, naming its own tests.
  const cleared = annotate(dropColumns(state, ["test_name", "test_method"]), {
    methods: testMethods(runs, plan, setup),
  });
  return addResults(cleared, runs, setup.groups.by, [
    ...hidden,
    {
      ...pValueResults(
        runs,
        state.theme,
        options.pvalueFun ?? themedPValueFormat(plan, state.theme),
        missingLevelFootnote(plan),
      ),
      styleOf: (run) => ({ meaning: pValueMeaning(run, setup.groups, state.theme) }),
    },
  ]);
}
