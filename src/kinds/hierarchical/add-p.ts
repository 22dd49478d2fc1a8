import { show, SummaError } from "../../core/errors.ts";
import type { Formatter } from "../../core/formatter.ts";
import { checkOptions, is, type Rules } from "../../core/options.ts";
import { recover } from "../../core/recover.ts";
import { isSelection, select, type Selection } from "../../core/selection.ts";
import { everything } from "../../core/selectors.ts";
import { fisherTest } from "../../stats/fisher/fisher-test.ts";
import { DEFAULT_CONF_LEVEL } from "../../stats/test-result.ts";
import { chisqTest } from "../../stats/tests/chisq.ts";
import { cellTests, testId } from "../../summary/compare/meaning.ts";
import { testNamesOf } from "../../summary/compare/result-columns.ts";
import type { TestRun } from "../../summary/tests/job.ts";
import { testsFor } from "../../summary/tests/table-tests.ts";
import { testFootnote, testInWords } from "../../summary/tests/wording.ts";
import { annotate } from "../../table/modify/annotate.ts";
import { addColumns, findColumn } from "../../table/modify/columns.ts";
import { withRemarks } from "../../table/modify/remarks.ts";
import { pValueLook, testNameColumns, testsFootnote } from "../../table/parts/test-columns.ts";
import { newColumn } from "../../table/state/cells.ts";
import type { Row, TableState } from "../../table/state/state.ts";
import { countedTerms, type Hierarchy, placeOf, scopeOf } from "./assemble.ts";
import { groupsOf, risksOf, termName, variablesInProse } from "./compare.ts";
import type { HierarchyTerm } from "./tree.ts";

/**
 * The options of a hierarchical table's `addP`.
 *
 * @example
 * ```ts
 * import type { HierarchicalPOptions } from "@summa/tables";
 *
 * const options: HierarchicalPOptions = { test: "chisq.test", include: "term" };
 * ```
 */
export interface HierarchicalPOptions<Name extends string = string> {
  /** The test of every row. Default: "fisher.test". */
  test?: "fisher.test" | "chisq.test" | "chisq.test.no.correct";
  /** The variables whose rows are tested. Default: all that have statistics. */
  include?: Selection<Name>;
  /** The format of p-values. Default: `stylePvalue`. */
  pvalueFun?: Formatter;
}

const TESTS = {
  "fisher.test": (counts: number[][]) => fisherTest(counts, { confInt: false }),
  "chisq.test": (counts: number[][]) => chisqTest(counts),
  "chisq.test.no.correct": (counts: number[][]) => chisqTest(counts, { correct: false }),
};

const RULES: Rules<HierarchicalPOptions> = {
  test: is.oneOf(...Object.keys(TESTS)),
  include: isSelection,
  pvalueFun: is.function,
};

function testTerm(hierarchy: Hierarchy, term: HierarchyTerm, job: TestRun["job"]): TestRun {
  const risks = risksOf(hierarchy, term);
  const counts = [risks.map(({ n }) => n), risks.map(({ n, N }) => N - n)];
  const failed = (error: string): TestRun => ({ job, error, notes: [] });
  if (!counts[1].some(Boolean)) return failed("all subjects had the event.");
  return recover(
    () => ({ job, result: TESTS[job.name as keyof typeof TESTS](counts), notes: [] }),
    failed,
  );
}

/** Adds `p.value`: the test that all groups have the same risk of each term. */
export function addTermTests(
  state: TableState,
  hierarchy: Hierarchy,
  given: HierarchicalPOptions,
): TableState {
  const { test: name = "fisher.test", include = everything(), pvalueFun } = checkOptions(
    "add the p-values",
    given,
    RULES,
  );
  const groups = groupsOf(hierarchy, "addP");
  if (findColumn(state, "p.value")) {
    throw new SummaError(
      "call addP()",
      'the table has a column "p.value" already. If it is that of addEffect(), call addP() first.',
    );
  }
  const { theme } = state;
  const included = select(include, scopeOf(hierarchy, "compare"));
  const [variables, test] = [variablesInProse(hierarchy), testsFor("plain")[name]];
  const tested = countedTerms(hierarchy).flatMap((term) => {
    const variable = variables[term.path.length];
    if (!included.includes(variable.name)) return [];
    return [{ term, ...testTerm(hierarchy, term, { variable, name, test, args: {} }) }];
  });

  const byKey = new Map(tested.map((run) => [run.term.key, run]));
  const ofRow = <Result>(read: (run: TestRun) => Result) => ({ key }: Row) =>
    byKey.has(key) ? read(byKey.get(key)!) : undefined;
  const testNames = testNamesOf(tested, theme);
  const look = pValueLook(testsFootnote(testNames), theme, pvalueFun);
  const added = addColumns(state, [
    ...testNameColumns(ofRow(() => name), ofRow((run) => testFootnote(run, theme))),
    {
      column: newColumn("p.value", { ...look, testNames }),
      cell: ofRow((run) => (
        { value: run.result?.["p.value"], style: { meaning: { tests: cellTests(run, theme) } } }
      )),
    },
  ]);
  const setup = { groups, adjVars: [], confLevel: DEFAULT_CONF_LEVEL, estimates: false };
  const remarks = tested.flatMap(({ term, result, error }) => {
    const text = error ?? result?.warning;
    const lead = `${error ? "Cannot run " : ""}${show(name)} on`;
    return text ? { key: term.key, row: termName(hierarchy, term), lead, text } : [];
  });
  return annotate(withRemarks(added, remarks), {
    cards: tested.map(({ term, result, error }) => ({
      group1: groups.by,
      ...placeOf(hierarchy, term),
      stat_name: "p.value",
      stat: result?.["p.value"],
      ...error && { error },
      ...result?.warning && { warning: result.warning },
    })),
    methods: tested.filter(({ result }) => result).map((run) => ({
      topic: "tests",
      lead: `The groups of ${hierarchy.subjects!.label(groups.by!)} were compared`,
      text: `with ${testInWords(run.job, run.result!, setup)} for {variables}`,
      variables: [run.job.variable.label],
      test: testId(run),
    })),
  });
}
