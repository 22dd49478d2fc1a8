import { show, SummaError, unknownColumn } from "../../core/errors.ts";
import { memoised } from "../../core/memoised.ts";
import { check, is, isPlainObject, toArray } from "../../core/options.ts";
import { OutOfReach } from "../../core/recover.ts";
import { assign, dataScope, type PerVariable, select } from "../../core/selection.ts";
import { everything, not } from "../../core/selectors.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import { sourceFacts } from "../../engine/source-facts.ts";
import type { Groups, Source } from "../../engine/source.ts";
import { STANDARD_METHOD } from "../../summary/plan/compute.ts";
import { makePlan, type Plan } from "../../summary/plan/plan.ts";
import { leftOutNotes, resolveVariantOptions } from "../../summary/plan/variant.ts";
import { FEWEST_CONTINUOUS, guessType, type Variable } from "../../summary/variables/variable.ts";
import { cellMethod } from "./cell-method.ts";
import { ACTION, type ContinuousOptions } from "./options.ts";
import { countSubjects } from "./subjects.ts";

/**
 * A summary whose cells describe `measured`.
 *
 * @internal
 */
export interface ContinuousPlan extends Plan {
  readonly measured: Variable;
  /** The column of subjects, if headers count those. */
  readonly id?: string;
}

/**
 * Stands between the templates of a level's rows, and between a level's key and the number of each
 * further row. Keys are JSON, which escapes this character, so they cannot hold it by accident.
 */
export const SEPARATOR = "\u001f";

/** The option `statistic`, with each array of templates as one. */
function joinTemplates(statistic: PerVariable<string | readonly string[]>): PerVariable<string> {
  const joined = (templates: unknown) => templates && toArray(templates).join(SEPARATOR);
  if (!isPlainObject(statistic)) return joined(statistic) as string;
  const byKey: Record<PropertyKey, unknown> = statistic;
  const entries = Reflect.ownKeys(byKey).map((key) => [key, joined(byKey[key])]);
  return Object.fromEntries(entries);
}

/**
 * Throws if a selector picks a continuous column of remote data for the rows. Each of its values
 * would be a row, and so would leave the database.
 */
function refuseUnnamed(
  source: Source,
  groups: Groups,
  include: readonly (string | symbol)[],
): void {
  if (include.every((item) => typeof item === "string")) return;
  const profiles = groups.profile(source.names, FEWEST_CONTINUOUS);
  const candidates = profiles.map((profile) => ({ name: profile.name, type: guessType(profile) }));
  const chosen = select(include, dataScope("summarise", candidates, sourceFacts(source)));
  const unnamed = profiles.find(({ name, kind, levelCount }) =>
    (kind === "number" || kind === "date") && levelCount >= FEWEST_CONTINUOUS &&
    chosen.includes(name) && !include.includes(name) && name !== groups.by
  );
  if (!unnamed) return;
  throw new OutOfReach(
    `make a row for each value of ${show(unnamed.name)}`,
    "it is continuous, so every value would leave the database or the LazyFrame. " +
      "Name the variables that you want in `include`.",
  );
}

/** Plans a summary of the rows' variables, whose cells hold the statistics of `variable`. */
export function makeContinuousPlan(
  source: Source,
  given: ContinuousOptions,
  staysRemote: boolean,
  theme: ThemeElements,
): ContinuousPlan {
  const { variable, id, statistic, ...shared } = given;
  const { by, label } = shared;
  check(ACTION, "`variable`", variable, is.text);
  if (variable === by) {
    throw new SummaError(ACTION, `${show(by)} is both \`variable\` and \`by\`, which must differ.`);
  }
  if (id !== undefined && !source.names.includes(id)) {
    throw unknownColumn("count by", id, source.names);
  }
  const alone = resolveVariantOptions({ by, label, include: variable, type: "continuous" }, theme);
  const whole = makePlan(source, alone, STANDARD_METHOD);
  const [measured] = whole.variables;

  const include = toArray(shared.include ?? everything()).filter((item) => item !== variable)
    .map((item) =>
      typeof item === "string" ? item : not(not(item), variable, ...toArray(id ?? []))
    );
  if (staysRemote) refuseUnnamed(source, whole.groups, include);
  const columns = dataScope(
    "summarise",
    source.names.map((name) => ({ name })),
    sourceFacts(source),
  );
  const values = assign(shared.value, columns);
  const type = Object.fromEntries(
    source.names.map((name) => [name, values.has(name) ? "dichotomous" : "categorical"] as const),
  );
  const templates = statistic === undefined ? {} : { statistic: joinTemplates(statistic) };
  const plan = makePlan(source, {
    ...resolveVariantOptions({ ...shared, ...templates, include, type }, alone.theme),
    categoricalStatistic: alone.continuousStatistic,
  }, cellMethod(measured));
  // The cells are in the unit of the continuous variable, whatever the rows' variables hold.
  const { kind, decimals } = measured;
  return {
    ...plan,
    measured,
    ...id !== undefined && { id, countSizes: memoised((groups) => countSubjects(groups, id)) },
    variables: plan.variables.map((row) => ({ ...row, kind, decimals })),
    notes: [...source.notesOn([variable]), ...plan.notes, ...leftOutNotes(whole)],
  };
}
