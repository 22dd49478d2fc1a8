import { countOf, show, SummaError, unknownColumn } from "../../core/errors.ts";
import { limits, refuseBeyond } from "../../core/limits.ts";
import { toArray } from "../../core/options.ts";
import { inWords } from "../../core/prose.ts";
import { dataScope, type Scope, select, type Selection } from "../../core/selection.ts";
import { everything } from "../../core/selectors.ts";
import { tokensOf } from "../../core/template.ts";
import { levelText, type Value } from "../../core/values.ts";
import { needsOneValue } from "../../data/columns/ticks.ts";
import { byNames, type Groups, type Source, unweighted } from "../../engine/source.ts";
import type { Disclosure, Statistics } from "../../table/state/state.ts";
import type { TestJob, TestRun } from "../tests/job.ts";
import type { AddPOptions } from "../tests/options.ts";
import { chooseVariables } from "../variables/choose-variables.ts";
import { withDecimals } from "../variables/formats.ts";
import type { SummarySettings } from "../variables/settings.ts";
import { OVERALL_ROW, partsOf, type Variable } from "../variables/variable.ts";
import { flagNotes } from "./flag-notes.ts";
import type { Inference } from "./inference.ts";
import { withOwnTokens } from "./own-tokens.ts";

/**
 * What a `Method` is asked to compute: some variables in some groups, with the table's settings.
 */
export interface Request extends SummarySettings {
  readonly groups: Groups;
  readonly variables: readonly Variable[];
  /** If headers count something other than rows, such as people: how many each group has, and all. */
  readonly countSizes?: (groups: Groups) => Pick<Groups, "sizes" | "total">;
}

/** The statistics of one variable. NaN is one that cannot be computed. */
export interface Summary {
  /** By group: the counts of missing values and, of a continuous variable, its statistics. */
  readonly whole: readonly Statistics["values"][];
  /**
   * Each level that is shown, in the frame's order, with its count in all groups and its
   * statistics.
   */
  readonly levels: readonly {
    level: Value;
    frequency: number;
    byGroup: readonly Statistics["values"][];
  }[];
  /** By group: `n`, `N` and `p` of the missing values, if they are a level. */
  readonly missingLevel?: readonly Statistics["values"][];
  readonly notes: readonly string[];
}

/** How a kind of summary gets its statistics. */
export interface Method {
  /** Throws unless the variable can have that token, or it is one of `more`. */
  checkToken(variable: Variable, token: string, more?: readonly string[]): void;
  summarise(request: Request): Summary[];
  /** Whether a user's functions give the statistics, whatever their tokens are called. */
  readonly isCustom?: boolean;
  /** What a reader should know about tests beside these statistics. */
  readonly testCaveat?: string;
  /** Tests and intervals in place of those that `inferenceOf` chooses for the rows. */
  readonly inference?: Inference;
}

/**
 * All that a summary was built from, which its methods go back to.
 *
 * @internal
 */
export interface Plan extends Request {
  readonly method: Method;
  readonly columnNames: readonly string[];
  /** The data's notes on further columns, such as those that a test adjusts for. */
  readonly notesOn?: (columns: readonly string[]) => string[];
  /** The label of the column that splits the rows. */
  readonly byLabel?: string;
  /** The variable that all cells summarise, if that is not each row's own. */
  readonly measured?: Variable;
  /** In the order of `variables`. */
  readonly summaries: readonly Summary[];
  readonly notes: readonly string[];
  /** If small cells are suppressed: what is hidden. */
  readonly disclosure?: Disclosure;
  /**
   * If small cells are suppressed: the plan for tests, which can read the data and has
   * `screenTest`.
   */
  readonly forTests?: (options: AddPOptions) => Plan;
  /** Set in the plan that `forTests` gives. It runs a test, and may withhold the result. */
  readonly screenTest?: (job: TestJob, run: () => TestRun) => TestRun;
}

/** The scope in which options name a table's variables. */
export function scopeOf(plan: Plan, verb = "summarise"): Scope {
  return dataScope(verb, plan.variables, plan.columnNames);
}

/**
 * The variables that a method's `include` picks, by default all, in the table's order. Each option
 * of a tick-all-that-apply question is a variable of its own.
 */
export function includedParts(
  plan: Plan,
  include: Selection | undefined,
  verb: string,
): Variable[] {
  const included = new Set(select(include ?? everything(), scopeOf(plan, verb)));
  return plan.variables.filter(({ name }) => included.has(name) && name !== OVERALL_ROW)
    .flatMap(partsOf);
}

/** Throws unless a variable's templates fit its type. */
export function checkTemplates(variable: Variable, method: Method): void {
  const { name, type, templates } = variable;
  const action = `summarise ${show(name)}`;
  if (templates.length > 1 && type !== "continuous2") {
    throw new SummaError(
      action,
      `several statistics need the type "continuous2", and it is ${type}.`,
    );
  }
  for (const template of templates) {
    const tokens = tokensOf(template);
    if (!tokens.length) {
      throw new SummaError(action, `the statistic ${show(template)} has no token in braces.`);
    }
    for (const token of tokens) method.checkToken(variable, token);
  }
}

/** The groups of one column, or all rows as one. Throws if they are unfit for a table. */
export function splitSource(source: Source, by: string | undefined): Groups {
  if (!source.nrow) {
    throw new SummaError("build the summary", source.noRowsReason?.() ?? "the data has no rows.");
  }
  if (by === undefined) return source.groupBy(by);
  if (!source.names.includes(by)) throw unknownColumn("group by", by, source.names);
  const action = `group by ${show(by)}`;
  const [{ levelCount, holdsTicks }] = source.groupBy(undefined).profile([by], limits().groups);
  if (holdsTicks) throw needsOneValue(action);
  refuseBeyond("groups", levelCount, action);
  const groups = source.groupBy(by);
  if (groups.leftOut === source.nrow) throw new SummaError(action, "it is missing in every row.");
  return groups;
}

/** The note on rows that lack a column. `from` ends its sentence, as " of the tests" does. */
export function leftOutNote(
  name: string | readonly string[],
  count: number,
  noun = "row",
  from = "",
): string {
  const verb = count === 1 ? "was" : "were";
  return `${countOf(count, noun)} with a missing ${
    toArray(name).map(show).join(" or ")
  } ${verb} left out${from}.`;
}

function groupNotes(groups: Groups): string[] {
  const { leftOut, levels, sizes } = groups;
  return [
    ...leftOut ? [leftOutNote(byNames(groups), leftOut)] : [],
    ...levels.flatMap((level, index) => {
      const lacking = unweighted(groups).sizes[index] ? "weight" : "rows";
      return sizes[index] ? [] : [`The group ${show(levelText(level))} has no ${lacking}.`];
    }),
  ];
}

/**
 * Chooses the variables and their statistics, and has the source compute them. `groups` default to
 * those of `by`.
 */
export function makePlan(
  source: Source,
  settings: SummarySettings,
  standard: Method,
  groups: Groups = splitSource(source, settings.options.by),
): Plan {
  const { options } = settings;
  const method = withOwnTokens(standard, options.tokens);
  const chosen = chooseVariables(source, groups, settings);
  for (const variable of chosen.variables) checkTemplates(variable, method);
  const request = {
    ...settings,
    groups,
    variables: withDecimals(chosen.variables, groups, settings),
  };
  const summaries = method.summarise(request);
  const notes = [
    ...source.notesOn([...chosen.variables.map(({ name }) => name), ...toArray(options.by ?? [])]),
    ...groupNotes(groups),
    ...chosen.notes,
    ...summaries.flatMap(({ notes }) => notes),
    ...settings.percentOf ? [] : flagNotes(request.variables, summaries),
  ];
  const byLabel = groups.by === undefined ? undefined : inWords(
    source.groupBy(undefined).profile(byNames(groups), limits().groups).map(({ label }) => label),
  );
  const notesOn = (columns: readonly string[]) => source.notesOn(columns);
  return { ...request, method, byLabel, columnNames: source.names, summaries, notes, notesOn };
}
