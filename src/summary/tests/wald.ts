import { waldEstimate, waldInterval } from "../../models/fit/inference.ts";
import type { TestResult } from "../../stats/test-result.ts";

/**
 * An estimate with its two-sided test and its interval: by Student's t, or normal if `df` is
 * infinite.
 */
export function waldResult(
  { estimate, variance, df }: { estimate: number; variance: number; df: number },
  confLevel: number,
): Omit<TestResult, "method"> {
  const wald = waldEstimate(estimate, variance, df);
  const [low, high] = waldInterval(wald, confLevel, df);
  return { ...wald, ...df < Infinity && { parameter: df }, "conf.low": low, "conf.high": high };
}
