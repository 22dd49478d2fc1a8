import { show } from "../../core/errors.ts";
import { labelStyleNumber } from "../../core/format/label-style.ts";
import { roundHalfAway } from "../../core/format/round.ts";
import { styleNumber, styleSigfig } from "../../core/format/style.ts";
import type { Formatter } from "../../core/formatter.ts";
import { isPlainObject, toArray } from "../../core/options.ts";
import type { Digits } from "../../core/summary-settings.ts";
import { tokensOf, unknownToken } from "../../core/template.ts";
import { isoDate } from "../../core/values.ts";
import type { Groups } from "../../engine/source.ts";
import { HIDDEN } from "../../table/state/cells.ts";
import type { SummarySettings } from "./settings.ts";
import {
  isExtraToken,
  isKnownToken,
  isPercentOfMean,
  isUnitless,
  LEVEL_TOKENS,
  measureOf,
  unweightedToken,
} from "./tokens.ts";
import { isContinuous, type Variable } from "./variable.ts";

/**
 * Pairs of a bound and decimals. The first bound above a variable's spread decides; from 20, none.
 */
const DECIMALS_BY_SPREAD = [[0.01, 4], [0.1, 3], [10, 2], [20, 1]];

/** The decimals of a ratio, and of all continuous statistics in APA's layout. */
const FIXED_DECIMALS = 2;

/** Gives each variable its default decimals, by the spread of the middle 90% of its values. */
export function withDecimals(
  variables: readonly Variable[],
  groups: Groups,
  { options: { layout } }: SummarySettings,
): Variable[] {
  const measured = variables.filter(({ type, kind }) => isContinuous(type) && kind !== "date");
  if (layout === "apa") {
    return variables.map((variable) =>
      isContinuous(variable.type)
        ? { ...variable, decimals: variable.kind === "date" ? 0 : FIXED_DECIMALS }
        : variable
    );
  }
  const answers = groups.pooled().describe(
    measured.map(({ name }) => ({
      variable: name,
      probabilities: [0.05, 0.95],
      quantileType: 7,
      moments: false,
    })),
  );
  const spreads = new Map(
    answers.map(([{ quantiles: [low, high] }], index) => [measured[index], high - low]),
  );
  return variables.map((variable) => {
    if (!isContinuous(variable.type)) return variable;
    const spread = spreads.get(variable) ?? Infinity;
    return {
      ...variable,
      decimals: DECIMALS_BY_SPREAD.find(([bound]) => spread < bound)?.[1] ?? 0,
    };
  });
}

/** Whether some variable could have a token, even if no template shows it. */
function isToken(token: string, own: object): boolean {
  return isKnownToken(token) || isExtraToken(token) || Object.hasOwn(own, token);
}

/** Tells `digits: { sd: 2 }`, which is for every variable, from a map of variables. */
export function isDigitsByToken(
  columns: readonly string[],
  templates: Iterable<string | readonly string[]>,
  ownTokens: object = {},
): (option: object) => boolean {
  const used = tokensOf(...new Set([...templates].flat()));
  return (option) =>
    Reflect.ownKeys(option).every((key) =>
      typeof key === "string" && (isToken(key, ownTokens) || used.includes(key)) &&
      !columns.includes(key)
    );
}

function percentFormat(digits: number, capped: boolean): Formatter {
  const write = labelStyleNumber({ digits, scale: 100 });
  if (!capped) return write;
  const step = 10 ** -digits / 100;
  return (proportion) => {
    const shown = roundHalfAway(proportion * 100, digits);
    if (shown === 0 && proportion > 0) return `<${write(step)}`;
    return shown === 100 && proportion < 1 ? `>${write(1 - step)}` : write(proportion);
  };
}

function numberFormatOf(
  token: string,
  digits: number | undefined,
  variable: Variable,
  settings: SummarySettings,
): Formatter {
  const measure = measureOf(token);
  if (isUnitless(token) && !settings.isOwnToken(token)) {
    return isPercentOfMean(token, variable.templates)
      ? labelStyleNumber({ digits: digits ?? 1, scale: 100 })
      : labelStyleNumber({ digits: digits ?? FIXED_DECIMALS });
  }
  if (measure === "proportion") {
    return digits === undefined
      ? settings.formatPercent
      : percentFormat(digits, settings.percentCap);
  }
  if (measure === "count" && digits === undefined) return settings.formatCount;
  if (measure === "location" && variable.kind === "date" && isKnownToken(token)) {
    return (time) => isoDate(time);
  }
  const decimals = digits ?? variable.decimals;
  if (decimals !== undefined) return labelStyleNumber({ digits: decimals });
  // A level's standard error or design effect, or a user's statistic, which may be a count.
  return (value) =>
    Number.isInteger(value) && !isKnownToken(token)
      ? styleNumber(value)
      : styleSigfig(value, { digits: 3 });
}

function formatOf(token: string, variable: Variable, settings: SummarySettings): Formatter {
  const digits = variable.digits.get(token);
  if (typeof digits === "function") return digits;
  const format = numberFormatOf(token, digits, variable, settings);
  // A custom statistic may be text.
  return (value: number | string) => typeof value === "string" ? value : format(value);
}

/** The digits of each token. Those given in order go to the tokens of `templates`. */
export function digitsByToken(
  name: string,
  digits: Digits<string> | undefined,
  templates: readonly string[],
  ownTokens: object = {},
): Map<string, number | Formatter> {
  const tokens = tokensOf(...templates);
  if (digits === undefined) return new Map();
  if (!isPlainObject(digits)) {
    const inOrder = toArray(digits as number | Formatter | readonly (number | Formatter)[]);
    return new Map(tokens.map((token, index) => [token, inOrder[index % inOrder.length]]));
  }
  const unknown = Object.keys(digits).find((token) =>
    !isToken(token, ownTokens) && !tokens.includes(token)
  );
  if (unknown !== undefined) throw unknownToken(`set the digits of ${show(name)}`, unknown, tokens);
  return new Map(Object.entries(digits as Record<string, number | Formatter>));
}

/** The format of each statistic that a variable has. */
export function formatsOf(
  variable: Variable,
  settings: SummarySettings,
): Record<string, Formatter> {
  const tokens = [
    ...tokensOf(...variable.templates),
    ...LEVEL_TOKENS,
    ...LEVEL_TOKENS.map(unweightedToken),
    ...settings.missingTokens,
  ];
  return Object.fromEntries(tokens.map((token) => {
    const format = formatOf(token, variable, settings);
    const orSymbol = (value: number | string) =>
      value === HIDDEN ? settings.hiddenAs! : format(value as number);
    return [token, orSymbol];
  }));
}
