import { countOf } from "../../core/errors.ts";
import { styleNumber } from "../../core/format/style.ts";
import { translate, translateName } from "../../core/language/translate.ts";
import { aside, inWords } from "../../core/prose.ts";
import { fillTemplate } from "../../core/template.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import type { TestResult } from "../../stats/test-result.ts";
import type { Setup } from "./comparison.ts";
import type { TestJob, TestRun } from "./job.ts";
import { accepts, type TestArgs } from "./procedure.ts";
import { TABLE_TESTS, type TableTest } from "./table-tests.ts";

const FOOTNOTES = Object.values(TABLE_TESTS).flatMap(({ footnotes }) => Object.keys(footnotes));

/** A result's `method` as the tests' entries write it, with the values of any tokens in it. */
function phraseOf({ method, parameter = 1 }: TestResult) {
  // A test of k groups has k − 1 degrees of freedom.
  const tokens = { k: String(parameter + 1) };
  const fill = (text: string) => fillTemplate(text, () => tokens.k);
  return { phrase: FOOTNOTES.find((phrase) => fill(phrase) === method) ?? method, tokens, fill };
}

/** A test's name in a theme's language, with the rule by which it was pooled, if it was. */
export function testName({ test }: TestJob, result: TestResult, theme: ThemeElements): string {
  const { phrase, tokens } = phraseOf(result);
  const method = translateName(theme, phrase, phrase === result.method ? {} : tokens);
  if (!test?.pooledBy) return method;
  return test.pooledBy === "Rubin’s rules"
    ? translate(theme, "{method} (pooled by Rubin’s rules)", { method })
    : translate(theme, "{method} (pooled by {rule})", { method, rule: test.pooledBy });
}

/** What a footnote says of a test. A user's own test may have no name. */
export function testFootnote({ job, result }: TestRun, theme: ThemeElements): string | undefined {
  if (result?.method === undefined) return undefined;
  const method = testName(job, result as TestResult, theme);
  if (!result.replicates) return method;
  const replicates = styleNumber(result.replicates);
  return translate(theme, "{method} (Monte Carlo, {replicates} replicates)", {
    method,
    replicates,
  });
}

function sidesOf(test: TableTest, args: TestArgs, result: TestResult): string | undefined {
  if (!test.args?.alternative || test.hasDirection?.(result) === false) return undefined;
  const { alternative = "two.sided" } = args as { alternative?: string };
  return alternative === "two.sided" ? "two-sided" : `one-sided, alternative “${alternative}”`;
}

/** A test that ran, as a methods sentence names it, with all that set it apart from its namesakes. */
export function testInWords(
  { test, args }: TestJob,
  given: Partial<TestResult>,
  setup: Setup,
): string {
  if (!test) return `a user-defined method${aside(given.method)}`;
  const result = given as TestResult;
  const { phrase, fill } = phraseOf(result);
  const { parameter = 1, replicates } = result;
  // A continuity correction applies only on one degree of freedom, and never to pooled statistics.
  const isCorrected = test.corrected?.includes(phrase) && args.correct !== false &&
    parameter === 1 && !test.pooledBy;
  return fill(test.footnotes[phrase] ?? phrase) + aside(
    test.pooledBy && `pooled by ${test.pooledBy}`,
    sidesOf(test, args, result),
    isCorrected && "with continuity correction",
    Boolean(replicates) && `Monte Carlo p-value from ${countOf(replicates!, "sample")}`,
    accepts(test, "group") && setup.group !== undefined &&
      `${test.isClustered ? "clustered" : "paired"} by ${setup.group}`,
    accepts(test, "adjVars") && setup.adjVars.length > 0 &&
      `adjusted for ${inWords(setup.adjVars)}`,
    Boolean(args.mu) && `against a difference of ${args.mu}`,
    args.pooledSd === false && "without pooling the standard deviations",
  );
}
