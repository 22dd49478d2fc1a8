/** What the cells of tests record about themselves, so that stacks and footnotes stay true. */
import { translate, translateName } from "../../core/language/translate.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import { levelText } from "../../core/values.ts";
import type { Groups } from "../../engine/source.ts";
import { described } from "../../table/state/description.ts";
import type { CellTest, Meaning } from "../../table/state/state.ts";
import type { TestRun } from "../tests/job.ts";
import { testFootnote } from "../tests/wording.ts";

/** Ties a test's cells to the sentence of the methods that describes it. */
export function testId({ job, result }: TestRun): string {
  return JSON.stringify([job.variable.name, job.name, result?.method]);
}

/** The test that a cell shows, if it gave a result. */
export function cellTests(run: TestRun, theme: ThemeElements): CellTest[] {
  return run.result ? [{ id: testId(run), name: testFootnote(run, theme) }] : [];
}

/** The groups that a test compares, in the order in which it takes them. */
export function orderOf({ levels, sizes }: Groups): string[] {
  return levels.filter((_, group) => sizes[group] !== 0).map(levelText);
}

/** The alternative of a one-sided test, or `undefined` for any other. */
export function oneSide({ job: { test, args } }: TestRun): string | undefined {
  const { alternative } = args as { alternative?: string };
  return test && alternative !== "two.sided" ? alternative : undefined;
}

/** Says whether a variable's test has one side or two. */
export function sidesAspect(run: TestRun, theme: ThemeElements): Meaning["aspects"] {
  const alternative = oneSide(run);
  return {
    [`sides of ${run.job.variable.name}`]: described(
      theme,
      (theme) =>
        alternative === undefined
          ? translate(theme, "Two-sided test")
          : translate(theme, "One-sided test ({alternative})", {
            alternative: translateName(theme, alternative),
          }),
    ),
  };
}

/** What a p-value is of. A one-sided one depends on the order of the groups. */
export function pValueMeaning(run: TestRun, groups: Groups, theme: ThemeElements): Meaning {
  return { aspects: sidesAspect(run, theme), ...oneSide(run) && { order: orderOf(groups) } };
}
