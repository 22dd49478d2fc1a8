import { countOf, listOf, show, SummaError } from "../../core/errors.ts";
import { own } from "../../core/options.ts";
import { tokensOf, unknownToken } from "../../core/template.ts";
import { indexOfLevel, levelText, MILLISECONDS_PER_DAY } from "../../core/values.ts";
import type { Counts, Describe, Description, Groups } from "../../engine/source.ts";
import type { Moments } from "../../stats/moments.ts";
import { sum } from "../../stats/sum.ts";
import {
  centileOf,
  LEVEL_TOKENS,
  MISSING_TOKENS,
  missingStatistics,
  percentSigns,
} from "../variables/tokens.ts";
import { isContinuous, partsOf, type Variable } from "../variables/variable.ts";
import { inGroups } from "./notes.ts";
import type { Method, Request, Summary } from "./plan.ts";

/** How a statistic of numbers comes from quantiles or moments. */
interface Recipe {
  readonly probabilities?: readonly number[];
  readonly from: (quantiles: readonly number[], moments: Moments) => number;
  /** For a spread: 1, or 2 if its unit is squared. That of dates is changed to days by it. */
  readonly power?: number;
  /** Whether it gets the moments of the logarithms. */
  readonly ofLogs?: boolean;
  /** Whether it needs a true zero, which dates lack. */
  readonly needsZero?: boolean;
  readonly needsTwoValues?: boolean;
  /** When it cannot be computed. `by` completes the note "… has", as "a mean of 0" does. */
  readonly ruledOut?: {
    readonly by: string;
    readonly test: (quantiles: readonly number[], moments: Moments) => boolean;
  };
}

/** A mean this small beside the SD is the rounding error of 0, as that of centred values is. */
const ROUNDING_ERROR = 1e-12;

const quantileAt = (p: number): Recipe => ({ probabilities: [p], from: ([quantile]) => quantile });
const IQR: Recipe = { probabilities: [0.25, 0.75], from: ([low, high]) => high - low, power: 1 };

const GEOMETRIC = {
  probabilities: [0],
  ofLogs: true,
  needsZero: true,
  ruledOut: { by: "values that are not above 0", test: ([least]) => least <= 0 },
} satisfies Partial<Recipe>;

const RECIPES: Readonly<Record<string, Recipe>> = {
  median: quantileAt(0.5),
  min: quantileAt(0),
  max: quantileAt(1),
  mean: { from: (_, { mean }) => mean },
  sum: { from: (_, { sum, count }) => count ? sum : NaN, needsZero: true },
  sd: { from: (_, { variance }) => Math.sqrt(variance), power: 1, needsTwoValues: true },
  var: { from: (_, { variance }) => variance, power: 2, needsTwoValues: true },
  iqr: IQR,
  IQR,
  se: {
    from: (_, { variance, count }) => Math.sqrt(variance / count),
    power: 1,
    needsTwoValues: true,
  },
  cv: {
    from: (_, { variance, mean }) => Math.sqrt(variance) / mean,
    needsZero: true,
    needsTwoValues: true,
    ruledOut: {
      by: "a mean of 0",
      test: (_, { mean, variance }) => Math.abs(mean) <= ROUNDING_ERROR * Math.sqrt(variance),
    },
  },
  gmean: { ...GEOMETRIC, from: (_, { mean }) => Math.exp(mean) },
  gsd: {
    ...GEOMETRIC,
    from: (_, { variance }) => Math.exp(Math.sqrt(variance)),
    needsTwoValues: true,
  },
};

function recipeOf(token: string): Recipe | undefined {
  const centile = centileOf(token);
  return centile === undefined ? own(RECIPES, token) : quantileAt(centile / 100);
}

/** Throws unless the token is a standard one that fits the variable, or one of `more`. */
export function checkToken(
  { name, type, kind, templates }: Variable,
  token: string,
  more: readonly string[] = [],
): void {
  const action = `summarise ${show(name)}`;
  if (MISSING_TOKENS.includes(token) || more.includes(token)) return;
  if (kind === "date" && recipeOf(token)?.needsZero) {
    throw new SummaError(action, `dates have no {${token}}.`);
  }
  if (token === "cv" && new Set(percentSigns(token, templates)).size > 1) {
    throw new SummaError(action, "it has {cv} both as a ratio and with a percent sign. Keep one.");
  }
  const [ofNumbers, ofLevels] = [recipeOf(token) !== undefined, LEVEL_TOKENS.includes(token)];
  if (isContinuous(type) ? ofNumbers : ofLevels) return;
  const known = [
    ...isContinuous(type) ? [...Object.keys(RECIPES), "p25", "p75"] : LEVEL_TOKENS,
    ...MISSING_TOKENS,
    ...more,
  ];
  if (!ofNumbers && !ofLevels) throw unknownToken(action, token, known);
  throw new SummaError(
    action,
    `{${token}} does not fit a ${type} variable. Change its \`type\`, or use ${
      listOf(known.map((name) => `{${name}}`))
    }.`,
  );
}

function recipesOf({ templates }: Variable): [string, Recipe][] {
  return tokensOf(...templates).flatMap((token) => {
    const recipe = recipeOf(token);
    return recipe ? [[token, recipe]] : [];
  });
}

function describeRequest(variable: Variable, { quantileType }: Request): Describe {
  const recipes = recipesOf(variable).map(([, recipe]) => recipe);
  const probabilities = [...new Set(recipes.flatMap(({ probabilities = [] }) => probabilities))];
  const moments = recipes.some(({ probabilities, ofLogs }) => !probabilities || ofLogs);
  const logMoments = recipes.some(({ ofLogs }) => ofLogs);
  return { variable: variable.name, probabilities, quantileType, moments, logMoments };
}

/** A note on the groups, empty ones aside, in which a variable has just `count` values. */
function scarcityNote(
  name: string,
  groups: Groups,
  present: readonly number[],
  count: 0 | 1,
): string[] {
  const scarce = present.flatMap((values, group) =>
    groups.sizes[group] && values === count ? [group] : []
  );
  if (!scarce.length) return [];
  if (sum([...present]) === 0) return [`${show(name)} has no values.`];
  const place = inGroups(groups, scarce);
  return [
    count
      ? `${show(name)} has one value${place}, too few for an SD.`
      : `${show(name)} has no values${place}.`,
  ];
}

function summariseNumbers(
  variable: Variable,
  asked: Describe,
  answers: readonly Description[],
  groups: Groups,
): Summary {
  const { name, kind } = variable;
  const recipes = recipesOf(variable);
  const statistics = recipes.map(
    ([token, { probabilities = [], from, power = 0, ofLogs, ruledOut }]) => {
      const barred: number[] = [];
      const values = answers.map((answer, group) => {
        const quantiles = probabilities.map((p) =>
          answer.quantiles[asked.probabilities.indexOf(p)]
        );
        const moments = ofLogs ? answer.logMoments! : answer.moments!;
        if (ruledOut?.test(quantiles, moments)) {
          barred.push(group);
          return NaN;
        }
        return from(quantiles, moments) / (kind === "date" ? MILLISECONDS_PER_DAY ** power : 1);
      });
      const notes = barred.length
        ? [`${show(name)} has ${ruledOut!.by}${inGroups(groups, barred)}, and so no {${token}}.`]
        : [];
      return { token, values, notes };
    },
  );
  const whole = answers.map(({ present, missing }, group) => ({
    ...Object.fromEntries(statistics.map(({ token, values }) => [token, values[group]])),
    ...missingStatistics(present + missing, missing),
  }));
  const present = answers.map(({ present, moments }) => moments?.count ?? present);
  const infinite = sum(answers.map(({ infinite }) => infinite));
  const showsVariance = recipes.some(([, { needsTwoValues }]) => needsTwoValues);
  const notes = [
    ...scarcityNote(name, groups, present, 0),
    ...showsVariance ? scarcityNote(name, groups, present, 1) : [],
    ...statistics.flatMap(({ notes }) => notes),
    ...infinite ? [`${show(name)} has ${countOf(infinite, "infinite value")}.`] : [],
  ];
  return { whole, levels: [], notes };
}

/** A level's `n`, `N` and `p` in each group. `bases` are the denominators of column percents. */
function shares(counts: readonly number[], bases: readonly number[], { percent }: Request) {
  const [row, cell] = [sum([...counts]), sum([...bases])];
  return counts.map((n, group) => {
    const N = { column: bases[group], row, cell }[percent];
    return { n, N, p: n / N };
  });
}

function summariseLevels(
  variable: Variable,
  { levels, counts, missing }: Counts,
  request: Request,
): Summary {
  const { groups } = request;
  const present = groups.sizes.map((size, group) => size - missing[group]);
  const shown = variable.value === undefined
    ? levels.map((level, index) => ({ level, row: counts[index] }))
    : [{
      level: variable.value,
      row: counts[indexOfLevel(levels, variable.value)] ?? present.map(() => 0),
    }];
  return {
    whole: groups.sizes.map((size, group) => missingStatistics(size, missing[group])),
    levels: shown.map(({ level, row }) => ({
      level,
      frequency: sum([...row]),
      byGroup: shares(row, variable.missing === "level" ? groups.sizes : present, request),
    })),
    notes: scarcityNote(variable.name, groups, present, 0),
  };
}

/** Each option is counted as a yes/no variable of its own, among those who answered it. */
function summariseQuestion(variable: Variable, request: Request): Summary {
  const parts = partsOf(variable);
  const [answered, ...ticks] = request.groups.count([
    variable.question!.answered,
    ...parts.map(({ name }) => name),
  ]);
  const { whole, notes } = summariseLevels(variable, answered, request);
  const levels = parts.map((part, index) => {
    const { whole, levels: [ticked] } = summariseLevels(part, ticks[index], request);
    const byGroup = ticked.byGroup.map((values, group) => ({ ...whole[group], ...values }));
    return { ...ticked, level: part.optionOf!.level, byGroup };
  });
  const isUneven = ticks.some(({ missing }) => sum([...missing]) > sum([...answered.missing]));
  const uneven = `Some rows answer only part of ${show(variable.name)}. ` +
    (variable.missing === "level"
      ? "They are in every denominator, and not in its row of missing values."
      : "Each percent is of those who answered that item.");
  return { whole, levels, notes: isUneven ? [...notes, uneven] : notes };
}

function withMissingLevel({ name }: Variable, summary: Summary, request: Request): Summary {
  const { groups, missingText } = request;
  const counts = summary.whole.map(({ N_miss }) => Number(N_miss));
  if (!sum(counts)) return summary;
  const hasTwin = summary.levels.some(({ level }) => levelText(level) === missingText);
  const twin = `${show(name)} has a level ${show(missingText)}, which is kept apart from its ` +
    "missing values in the last row. Set `missingText` to tell them apart.";
  return {
    ...summary,
    missingLevel: shares(counts, groups.sizes, request),
    notes: hasTwin ? [...summary.notes, twin] : summary.notes,
  };
}

function summarise(request: Request): Summary[] {
  const { groups, variables } = request;
  const measured = variables.filter(({ type }) => isContinuous(type));
  const counted = variables.filter(({ type, question }) => !isContinuous(type) && !question);
  const asked = measured.map((variable) => describeRequest(variable, request));
  const summaries = new Map<Variable, Summary>();
  groups.describe(asked).forEach((answers, index) =>
    summaries.set(measured[index], summariseNumbers(measured[index], asked[index], answers, groups))
  );
  groups.count(counted.map(({ name }) => name)).forEach((counts, index) =>
    summaries.set(counted[index], summariseLevels(counted[index], counts, request))
  );
  return variables.map((variable) => {
    const summary = summaries.get(variable) ?? summariseQuestion(variable, request);
    return variable.missing === "level" ? withMissingLevel(variable, summary, request) : summary;
  });
}

/** The statistics of `tblSummary`, asked of the source in two batches. */
export const STANDARD_METHOD: Method = { checkToken, summarise };
