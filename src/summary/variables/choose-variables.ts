import { countOf, show, SummaError } from "../../core/errors.ts";
import { refuseBeyond } from "../../core/limits.ts";
import { toArray } from "../../core/options.ts";
import { assignOver, type DataColumns, dataScope, select } from "../../core/selection.ts";
import { everything } from "../../core/selectors.ts";
import type { Digits, SummaryType } from "../../core/summary-settings.ts";
import { needsOneValue } from "../../data/columns/ticks.ts";
import { sourceFacts } from "../../engine/source-facts.ts";
import {
  byNames,
  type Groups,
  type Profile,
  type Source,
  unweighted,
} from "../../engine/source.ts";
import { digitsByToken, isDigitsByToken } from "./formats.ts";
import type { SummarySettings } from "./settings.ts";
import {
  checkType,
  dichotomousValue,
  guessType,
  isContinuous,
  OVERALL_ROW,
  type Variable,
} from "./variable.ts";

/** With more rows than this, text that never repeats is taken for an identifier. */
const ROWS_TO_TELL_IDENTIFIERS = 50;

/** Text with more values than this is taken for free text, unless `maxLevels` says otherwise. */
const MOST_LEVELS_UNASKED = 1000;

const VERB = "summarise";

/** Why a column that `include` does not name should be left out, or `undefined` to keep it. */
function reasonToSkip({ kind, levelCount }: Profile, rows: number, maxLevels: number) {
  if (kind !== "text") return undefined;
  if (levelCount === rows && rows > ROWS_TO_TELL_IDENTIFIERS) {
    return "each row has a different value, as in an identifier";
  }
  return levelCount > maxLevels ? `it has ${countOf(levelCount, "different value")}` : undefined;
}

function defaultTypeOf(profile: Profile, { fewestContinuous, themed }: SummarySettings) {
  const type = guessType(profile, fewestContinuous);
  return type === "continuous" ? themed.continuousType ?? type : type;
}

function chooseProfiles(
  columns: DataColumns,
  groups: Groups,
  settings: SummarySettings,
  auxiliary: readonly string[],
) {
  const include = toArray(settings.options.include ?? everything());
  const named = new Set(include);
  const hasSelector = include.some((item) => typeof item === "symbol");
  const all = groups.profile(
    columns.names.filter((name) => hasSelector || named.has(name)),
    settings.fewestContinuous,
  );
  const byName = new Map(all.map((profile) => [profile.name, profile]));
  const candidates = all.map((profile) => ({
    name: profile.name,
    type: defaultTypeOf(profile, settings),
  }));
  const mostLevels = settings.options.maxLevels ??
    Math.min(MOST_LEVELS_UNASKED, settings.maxLevels);
  const notes: string[] = [];
  const profiles = select(include, dataScope(VERB, candidates, columns))
    .filter((name) =>
      !byNames(groups).includes(name) && (named.has(name) || !auxiliary.includes(name))
    )
    .map((name) => byName.get(name)!)
    .filter((profile) => {
      const reason = !named.has(profile.name) &&
        reasonToSkip(profile, unweighted(groups).total, mostLevels);
      if (reason) notes.push(`${show(profile.name)} was left out: ${reason}.`);
      return !reason;
    });
  if (profiles.length) return { profiles, notes };
  throw new SummaError(
    "build the summary",
    ["there is no variable to summarise.", ...notes].join(" "),
  );
}

/**
 * Profiles the columns again with up to `maxLevels` levels. To guess their types, a few were
 * enough.
 */
function withAllLevels(profiles: readonly Profile[], groups: Groups, maxLevels: number) {
  const names = profiles.filter(({ levels }) => !levels).map(({ name }) => name);
  return new Map(groups.profile(names, maxLevels).map((profile) => [profile.name, profile]));
}

/** The variables of a table with their options resolved, except for the default decimals. */
export function chooseVariables(
  source: Source,
  groups: Groups,
  settings: SummarySettings,
): { variables: Variable[]; notes: string[] } {
  const { options, themed } = settings;
  const { names, auxiliary = [] } = source;
  const columns = sourceFacts(source);
  const { profiles, notes } = chooseProfiles(columns, groups, settings, auxiliary);
  const scopeBy = (typeOf: (profile: Profile) => SummaryType) =>
    dataScope(
      VERB,
      profiles.map((profile) => ({ name: profile.name, type: typeOf(profile) })),
      columns,
    );

  const guessed = (profile: Profile) => defaultTypeOf(profile, settings);
  const values = assignOver(themed.value, options.value, scopeBy(guessed));
  const defaultType = (profile: Profile) =>
    values.has(profile.name) ? "dichotomous" : guessed(profile);
  const types = assignOver(themed.type, options.type, scopeBy(defaultType));
  const typeOf = (profile: Profile) =>
    profile.name === OVERALL_ROW ? "dichotomous" : types.get(profile.name) ?? defaultType(profile);

  const scope = scopeBy(typeOf);
  const labels = assignOver(themed.label, options.label, scope);
  const statistics = assignOver(themed.statistic, options.statistic, scope);
  const digits = assignOver<Digits<string>>(
    themed.digits,
    options.digits,
    scope,
    isDigitsByToken(names, statistics.values(), options.tokens),
  );
  const missing = assignOver(themed.missing, options.missing, scope);
  const sorts = assignOver(themed.sort, options.sort, scope);

  const counted = profiles.filter((profile) =>
    profile.kind === "text" || !isContinuous(typeOf(profile))
  );
  const complete = withAllLevels(counted, groups, settings.maxLevels);
  let fewestRows = 0;
  const variables = profiles.map((first) => {
    const { name } = first;
    const type = typeOf(first);
    const profile = complete.get(name) ?? first;
    const reasons = profile.kind === "text" && isContinuous(type) ? source.notesOn([name]) : [];
    const question = settings.questions?.get(name);
    if (profile.holdsTicks && !question) {
      throw needsOneValue(`summarise ${show(name)} in this table`);
    }
    checkType(profile, type, settings.maxLevels, reasons);
    fewestRows += type === "categorical" ? profile.levelCount : 1;
    const fallback = isContinuous(type)
      ? settings.continuousStatistic
      : settings.categoricalStatistic;
    const templates = toArray(statistics.get(name) ?? fallback);
    return {
      name,
      label: labels.get(name) ?? profile.label,
      type,
      kind: profile.kind,
      holdsNumbers: profile.kind !== "text" && typeof profile.levels?.[0] !== "string",
      templates,
      digits: digitsByToken(name, digits.get(name), templates, options.tokens),
      value: type === "dichotomous" ? dichotomousValue(profile, values.get(name)) : undefined,
      byFrequency: sorts.get(name) === "frequency",
      missing: missing.get(name) ?? settings.missing,
      question,
    };
  });
  refuseBeyond("cells", fewestRows * groups.sizes.length, "build the table");
  return { variables, notes };
}
