/** How a check of a model gives its verdict. */
import type { Diagnostic } from "../fit/fit.ts";

/** The level at which a test of an assumption raises a concern. */
export const CHECK_LEVEL = 0.05;

/** A concern with its finding, or else a pass. */
export function verdictOf(finding: string | false): Pick<Diagnostic, "verdict" | "finding"> {
  return finding ? { verdict: "concern", finding } : { verdict: "ok" };
}

/** A check that could not be made. */
export function notChecked(check: string, finding: string): Diagnostic {
  return { check, verdict: "unknown", finding };
}
