import { listOf, show, suggest, SummaError, unknownColumn } from "../../core/errors.ts";
import { checkOptions, isPlainObject, own } from "../../core/options.ts";
import { assign, dataScope, select, type Selection } from "../../core/selection.ts";
import { DEFAULT_CONF_LEVEL } from "../../stats/test-result.ts";
import type { Inference } from "../plan/inference.ts";
import { includedParts, type Plan, scopeOf } from "../plan/plan.ts";
import type { Setup } from "../tests/comparison.ts";
import type { TestJob } from "../tests/job.ts";
import type { AddDifferenceOptions, OwnTest } from "../tests/options.ts";
import { givesP, type TestArgs } from "../tests/procedure.ts";
import { TABLE_TESTS, type TableTest } from "../tests/table-tests.ts";
import { shownName, type Variable } from "../variables/variable.ts";
import { inferenceOf } from "./inference-of.ts";

/** What `test_name` holds for a user's function. */
const OWN_TEST = "user-defined";

/** The columns that the option `adjVars` picks. */
export function columnsToAdjustFor(
  adjVars: Selection | undefined,
  columns: readonly string[],
): string[] {
  return select(adjVars ?? [], dataScope("adjust for", columns.map((name) => ({ name })), columns));
}

/** Checks what all the comparisons of one call share. `verb` is the method that was called. */
export function setUp(
  plan: Plan,
  options: AddDifferenceOptions,
  verb: "addP" | "addDifference" | "addDifferenceRow" | "addPairwise" | "addSmd" | "addEffect",
): Setup {
  const { columnNames } = plan;
  const groups = plan.groups.known ?? plan.groups;
  const { group, confLevel = DEFAULT_CONF_LEVEL } = options;
  // The methods that are safe with suppression have swapped this plan for that of `forTests`.
  if (plan.forTests) {
    throw new SummaError(`call ${verb}()`, "small cells are suppressed, and it could reveal them.");
  }
  if (groups.by === undefined) {
    throw new SummaError(`call ${verb}()`, "the table has no `by` column to compare.");
  }
  if (group !== undefined && !columnNames.includes(group)) {
    throw unknownColumn("match rows by", group, columnNames);
  }
  return {
    groups,
    group,
    adjVars: columnsToAdjustFor(options.adjVars, columnNames),
    confLevel,
    estimates: verb === "addDifference" || verb === "addDifferenceRow",
  };
}

function namedTest(name: string, { estimates }: Setup, { tests, refusal }: Inference): TableTest {
  const fits = (test: TableTest) => estimates ? test.estimates : givesP(test);
  const test = own(tests, name);
  if (test && fits(test)) return test;
  const action = `run ${show(name)}`;
  const known = Object.keys(tests).filter((name) => fits(tests[name]));
  const listed = listOf(known.map(show));
  if (test) {
    const lacking = estimates ? "difference" : "p-value";
    throw new SummaError(action, `it gives no ${lacking}. The tests that do are ${listed}.`);
  }
  if (own(TABLE_TESTS, name)) throw new SummaError(action, `${refusal} Its tests are ${listed}.`);
  throw new SummaError(action, `there is no such test. ${suggest(name, known, "tests")}`);
}

/** Tells `testArgs: { varEqual: true }`, which is for every variable, from a map of variables. */
const isBareArgs = (option: object) =>
  !Object.getOwnPropertySymbols(option).length && !Object.values(option).some(isPlainObject);

/** Each included variable's test. `defaultTest` gives `undefined` where no choice is safe. */
export function chooseTests(
  plan: Plan,
  setup: Setup,
  options: AddDifferenceOptions,
  defaultTest: (variable: Variable) => string | OwnTest | undefined,
): TestJob[] {
  const scope = scopeOf(plan, "compare");
  const inference = inferenceOf(plan);
  const given = assign(options.test, scope);
  const chosen = includedParts(plan, options.include, "compare").map((variable) => {
    const choice = given.get(shownName(variable)) ?? defaultTest(variable);
    if (choice !== undefined) {
      return { variable, choice, name: typeof choice === "string" ? choice : OWN_TEST };
    }
    const option = setup.adjVars.length ? "adjVars" : "group";
    throw new SummaError(
      `compare ${show(variable.name)}`,
      `with \`${option}\`, a ${variable.type} variable has no default test here. Name one in \`test\`, or leave it out with \`include\`.`,
    );
  });

  const candidates = [
    ...chosen.map(({ variable, name }) => ({ ...variable, test: name })),
    ...plan.variables.filter(({ question }) => question),
  ];
  const checkTest = (name: string) => void (name === OWN_TEST || namedTest(name, setup, inference));
  const allArgs = assign(options.testArgs, { ...scope, candidates, checkTest }, isBareArgs);
  return chosen.map(({ variable, choice, name }): TestJob => {
    const args = (allArgs.get(shownName(variable)) ?? allArgs.get(variable.name) ?? {}) as TestArgs;
    if (typeof choice === "function") return { variable, name, args, own: choice };
    const test = namedTest(choice, setup, inference);
    const action = `run ${show(name)} on ${show(variable.name)}`;
    if (test.takes === "group" && setup.group === undefined) {
      throw new SummaError(action, "it needs `group`, the column that names each row's subject.");
    }
    return { variable, name, test, args: checkOptions(action, args, test.args ?? {}) };
  });
}
