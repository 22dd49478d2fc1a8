import { styleNumber } from "../core/format/style.ts";
import type { Phrase } from "../core/language/phrases.ts";
import { translator } from "../core/language/translate.ts";
import { literal } from "../core/rich-text.ts";
import type { Model } from "../model/model.ts";

/** "95% CI", or "97.5% CI". */
export function intervalLabel(confLevel: number): string {
  const percent = Number((confLevel * 100).toPrecision(12));
  const digits = String(percent).split(".")[1]?.length ?? 0;
  return translator()("{level}% {CI}", {
    level: styleNumber(percent, { digits }),
    CI: translator()("CI"),
  });
}

/** What stands between the limits of an interval. */
export function intervalSeparator(): string {
  return ", ";
}

/** The table with a line such as "CI = Confidence Interval", listed while a header shows "CI". */
export function withAbbreviation(model: Model, short: Phrase, long: Phrase): Model {
  const [whileShown, meaning] = [short, long].map((phrase) => translator()(phrase));
  const abbreviation = { text: literal(`${whileShown} = ${meaning}`), whileShown };
  return { ...model, abbreviations: [...model.abbreviations, abbreviation] };
}

/** The table with the abbreviation of its intervals. */
export function withIntervalAbbreviation(model: Model): Model {
  return withAbbreviation(model, "CI", "Confidence Interval");
}
