import { styleExactly } from "../core/format/exact.ts";
import type { Phrase } from "../core/language/phrases.ts";
import { intervalSeparator } from "../core/language/marks.ts";
import { translate } from "../core/language/translate.ts";
import { bold, literal, plainText } from "../core/rich-text.ts";
import type { Model } from "../model/model.ts";
import { findColumn, updateColumns } from "../modify/columns.ts";
import { modifyColumnMerge } from "../modify/merges.ts";

/** "95% CI", or "97.5% CI". */
export function intervalLabel(confLevel: number): string {
  return translate("{level}% {CI}", { level: styleExactly(confLevel * 100), CI: translate("CI") });
}

/** The template of an interval's limits, each followed by any `sign`. */
export function limitsTemplate(sign = ""): string {
  return `{conf.low}${sign}${intervalSeparator()}{conf.high}${sign}`;
}

/** The template of an estimate with its interval. */
export function estimateTemplate(): string {
  return `{estimate} (${limitsTemplate()})`;
}

/** The table with a line such as "CI = Confidence Interval", listed while a header shows "CI". */
export function withAbbreviation(model: Model, short: Phrase, long: Phrase): Model {
  const [whileShown, meaning] = [short, long].map((phrase) => translate(phrase));
  const abbreviation = { text: literal(`${whileShown} = ${meaning}`), whileShown };
  return { ...model, abbreviations: [...model.abbreviations, abbreviation] };
}

/** The table with the abbreviation of its intervals. */
export function withIntervalAbbreviation(model: Model): Model {
  return withAbbreviation(model, "CI", "Confidence Interval");
}

/** The table with each interval in its estimate's cell, if the theme asks for that. */
export function withThemedInterval(model: Model): Model {
  const interval = findColumn(model, "conf.low");
  if (!model.theme["pkgwide-lgl:merge_ci"] || !interval || interval.hidden) return model;
  const merged = modifyColumnMerge(model, estimateTemplate(), {
    rows: (row) => row["conf.low"] !== undefined || row["conf.high"] !== undefined,
  });
  return updateColumns(merged, ["estimate"], ({ header }) => ({
    header: { ...header, text: [...header.text, ...bold(` (${plainText(interval.header.text)})`)] },
  }));
}
