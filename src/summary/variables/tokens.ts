import type { TablePhrase } from "../../core/language/phrases.ts";
import { translate } from "../../core/language/translate.ts";
import { own } from "../../core/options.ts";
import { fillTemplate, splitTemplate } from "../../core/template.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";

/** What a statistic measures, which decides its default format. */
export type Measure = "count" | "proportion" | "location" | "spread";

interface Token {
  readonly measure: Measure;
  readonly phrase?: TablePhrase;
  /** A label that is the same in every language. Default: the token's name. */
  readonly symbol?: string;
  /** What follows the phrase. */
  readonly unit?: string;
  /** Whether it counts rows in a table that otherwise adds up weights. */
  readonly unweighted?: boolean;
}

const TOKENS: Readonly<Record<string, Token>> = {
  median: { measure: "location", phrase: "Median" },
  mean: { measure: "location", phrase: "Mean" },
  min: { measure: "location", phrase: "Min" },
  max: { measure: "location", phrase: "Max" },
  p25: { measure: "location", phrase: "Q1" },
  p50: { measure: "location", phrase: "Q2" },
  p75: { measure: "location", phrase: "Q3" },
  sum: { measure: "spread", phrase: "Sum" },
  sd: { measure: "spread", phrase: "SD" },
  var: { measure: "spread", phrase: "Variance" },
  iqr: { measure: "spread", phrase: "IQR" },
  IQR: { measure: "spread", phrase: "IQR" },
  n: { measure: "count" },
  N: { measure: "count" },
  p: { measure: "proportion", symbol: "%" },
  N_obs: { measure: "count", phrase: "No. obs." },
  N_miss: { measure: "count", phrase: "N Missing" },
  N_nonmiss: { measure: "count", phrase: "N Non-missing" },
  p_miss: { measure: "proportion", phrase: "% Missing" },
  p_nonmiss: { measure: "proportion", phrase: "% Non-missing" },
  "mean.std.error": { measure: "spread", phrase: "SE" },
  "p.std.error": { measure: "spread", phrase: "SE", unit: "(%)" },
  deff: { measure: "spread", phrase: "Design effect" },
  n_unweighted: { measure: "count", symbol: "n", unweighted: true },
  N_unweighted: { measure: "count", symbol: "N", unweighted: true },
  p_unweighted: { measure: "proportion", symbol: "%", unweighted: true },
  N_obs_unweighted: { measure: "count", phrase: "Total N", unweighted: true },
  N_miss_unweighted: { measure: "count", phrase: "N Missing", unweighted: true },
  N_nonmiss_unweighted: { measure: "count", phrase: "N not Missing", unweighted: true },
  p_miss_unweighted: { measure: "proportion", phrase: "% Missing", unweighted: true },
  p_nonmiss_unweighted: { measure: "proportion", phrase: "% not Missing", unweighted: true },
};

/** The tokens that gtsummary lacks. A statistic of the user's that has such a name replaces it. */
const EXTRA_TOKENS: Readonly<Record<string, Pick<Token, "phrase"> & { isUnitless?: true }>> = {
  se: { phrase: "SE" },
  cv: { phrase: "CV", isUnitless: true },
  gmean: { phrase: "Geometric Mean" },
  gsd: { phrase: "Geometric SD", isUnitless: true },
};

/** The tokens that every variable has. */
export const MISSING_TOKENS = ["N_obs", "N_miss", "N_nonmiss", "p_miss", "p_nonmiss"];

/** The tokens that every level has. */
export const LEVEL_TOKENS = ["n", "N", "p"];

/** The token that counts rows where another adds up weights. */
export function unweightedToken(token: string): string {
  return `${token}_unweighted`;
}

/** Values that were counted without weights, under the tokens that say so. */
export function asUnweighted<Item>(values: Readonly<Record<string, Item>>): Record<string, Item> {
  return Object.fromEntries(
    Object.entries(values).map(([token, value]) => [unweightedToken(token), value]),
  );
}

/** The values of `MISSING_TOKENS`. */
export function missingStatistics(size: number, missing: number): Record<string, number> {
  return {
    N_obs: size,
    N_miss: missing,
    N_nonmiss: size - missing,
    p_miss: missing / size,
    p_nonmiss: (size - missing) / size,
  };
}

/** The percent of a token from `p0` to `p100`. */
export function centileOf(token: string): number | undefined {
  return /^p(\d\d?(\.\d+)?|100)$/.test(token) ? Number(token.slice(1)) : undefined;
}

/**
 * Whether a statistic comes from quantiles that can lie between two values, as a median can. The
 * extremes, `{p0}` and `{p100}` among them, cannot.
 */
export function isInterpolated(token: string): boolean {
  const centile = centileOf(token);
  return centile === undefined ? ["median", "iqr", "IQR"].includes(token) : centile % 100 > 0;
}

/** Whether a token means the same in every table, so that a user cannot redefine it. */
export function isKnownToken(token: string): boolean {
  return Object.hasOwn(TOKENS, token) || centileOf(token) !== undefined;
}

/** Whether a token is one that summa adds to those of gtsummary. */
export function isExtraToken(token: string): boolean {
  return Object.hasOwn(EXTRA_TOKENS, token);
}

/** Whether a statistic is a ratio, to which the decimals of its variable's unit do not apply. */
export function isUnitless(token: string): boolean {
  return own(EXTRA_TOKENS, token)?.isUnitless ?? false;
}

/** For each place where the templates have a token: whether a percent sign follows it. */
export function percentSigns(token: string, templates: readonly string[]): boolean[] {
  return templates.flatMap(splitTemplate).filter((part) => part.token === token)
    .map(({ text }) => /^\s?%/.test(text));
}

/** Whether a token is `{cv}` and has a percent sign, which makes a percent of that ratio. */
export function isPercentOfMean(token: string, templates: readonly string[]): boolean {
  return token === "cv" && percentSigns(token, templates).includes(true);
}

/** What a token measures. One of a user's own is taken to be in the variable's unit. */
export function measureOf(token: string): Measure {
  return own(TOKENS, token)?.measure ?? "location";
}

function tokenLabel(token: string, theme: ThemeElements): string {
  const centile = centileOf(token);
  const { phrase, symbol = token, unit = "", unweighted }: Partial<Token> = own(TOKENS, token) ??
    own(EXTRA_TOKENS, token) ?? {};
  if (!phrase && centile !== undefined) {
    return translate(theme, "{percent}% Centile", { percent: String(centile) });
  }
  const statistic = phrase ? translate(theme, phrase) + unit : symbol;
  return unweighted ? translate(theme, "{statistic} (unweighted)", { statistic }) : statistic;
}

/** A template in words: "{n} ({p}%)" is "n (%)". A user's own token goes by its name. */
export function templateLabel(
  template: string,
  theme: ThemeElements,
  isOwn?: (token: string) => boolean,
): string {
  const withoutSigns = splitTemplate(template).map(({ token, text }) =>
    token ? `{${token}}${measureOf(token) === "proportion" ? text.replace(/^%/, "") : text}` : text
  ).join("");
  const asRange = theme["tbl_summary-lgl:iqr_label"];
  return fillTemplate(
    asRange ? withoutSigns.replaceAll("{p25} – {p75}", "{iqr}") : withoutSigns,
    (token) => isOwn?.(token) ? token : tokenLabel(token, theme),
  );
}
