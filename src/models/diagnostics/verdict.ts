/** How a check of a model gives its verdict. */
import type { CheckPhrase } from "../../core/language/phrases.ts";
import { inEnglish } from "../../core/language/translate.ts";
import type { Diagnostic } from "../fit/fit.ts";

/** The level at which a test of an assumption raises a concern. */
export const CHECK_LEVEL = 0.05;

/** A concern with its finding, whose tokens are filled, or else a pass. */
export function verdictOf(
  finding: CheckPhrase | false,
  tokens?: Readonly<Record<string, string>>,
): Pick<Diagnostic, "verdict" | "finding"> {
  return finding ? { verdict: "concern", finding: inEnglish(finding, tokens) } : { verdict: "ok" };
}

/** A check that could not be made. */
export function notChecked(check: CheckPhrase, finding: CheckPhrase): Diagnostic {
  return { check, verdict: "unknown", finding };
}
