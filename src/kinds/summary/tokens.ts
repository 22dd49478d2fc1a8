import type { Phrase } from "../../core/language/phrases.ts";
import { translate } from "../../core/language/translate.ts";
import { own } from "../../core/options.ts";
import { fillTemplate } from "../../core/template.ts";
import { activeTheme } from "../../core/theme/active.ts";

/** What a statistic measures, which decides its default format. */
export type Measure = "count" | "proportion" | "location" | "spread";

interface Token {
  readonly measure: Measure;
  readonly phrase?: Phrase;
  /** A label that is the same in every language. Default: the token's name. */
  readonly symbol?: string;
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
};

/** The tokens that every variable has. */
export const MISSING_TOKENS = ["N_obs", "N_miss", "N_nonmiss", "p_miss", "p_nonmiss"];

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

/** Whether a token is one of summa's own. */
export function isKnownToken(token: string): boolean {
  return Object.hasOwn(TOKENS, token) || centileOf(token) !== undefined;
}

/** What a token measures. One of a user's own is taken to be in the variable's unit. */
export function measureOf(token: string): Measure {
  return own(TOKENS, token)?.measure ?? "location";
}

function tokenLabel(token: string): string {
  const { phrase, symbol = token } = own(TOKENS, token) ?? {};
  if (phrase) return translate(phrase);
  const centile = centileOf(token);
  return centile === undefined
    ? symbol
    : translate("{percent}% Centile", { percent: String(centile) });
}

/** A template in words: "{n} ({p}%)" is "n (%)". */
export function templateLabel(template: string): string {
  const withoutSigns = template.replace(
    /\{([^{}]+)\}%/g,
    (text, token: string) => measureOf(token) === "proportion" ? `{${token}}` : text,
  );
  const asRange = activeTheme()["tbl_summary-lgl:iqr_label"];
  return fillTemplate(
    asRange ? withoutSigns.replaceAll("{p25} – {p75}", "{iqr}") : withoutSigns,
    tokenLabel,
  );
}
