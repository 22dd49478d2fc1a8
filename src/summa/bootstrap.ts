import { show, SummaError } from "../core/errors.ts";
import { checkOptions, is } from "../core/options.ts";
import { resampled, seededRandom } from "../core/random.ts";
import { withProgress } from "../core/runtime/progress.ts";
import { moments } from "../stats/moments.ts";
import { requireNumbers, toSample } from "./sample.ts";

/**
 * The options of `bootstrap`.
 *
 * @example
 * ```ts
 * import { bootstrap, type BootstrapOptions } from "@summa/tables";
 *
 * const options: BootstrapOptions = { statistic: (x) => Math.max(...x), times: 200, seed: 7 };
 * bootstrap([4, 8, 15, 16], options);
 * ```
 */
export interface BootstrapOptions {
  /** What to compute of each resample. Default: the mean. */
  statistic?: (values: number[]) => number;
  /** The number of resamples. Default: 1,000. */
  times?: number;
  /** The same seed gives the same replicates. Default: 1. */
  seed?: number;
}

const RULES = { statistic: is.function, times: is.wholeNumber(1), seed: is.wholeNumber(0) };

const mean = (values: number[]) => moments(Float64Array.from(values)).mean;

/**
 * A statistic of each of many resamples, drawn with replacement from the values that are not
 * missing (Efron's nonparametric bootstrap).
 *
 * @example
 * ```ts
 * import { bootstrap, summa } from "@summa/tables";
 *
 * const interval = (x: number[]) => {
 *   const means = bootstrap(x, { times: 999, seed: 1 }).sort((a, b) => a - b);
 *   return [means[24], means[974]];
 * };
 * summa([4, 8, 15, 16, 23, 42], "[[M]] ([[1]] to [[2]])", { f: interval });
 * ```
 */
export function bootstrap(x: Iterable<unknown>, options: BootstrapOptions = {}): number[] {
  const { statistic = mean, times = 1000, seed = 1 } = checkOptions("bootstrap", options, RULES);
  const values = Array.from(requireNumbers(toSample(x), "bootstrap"));
  if (!values.length) throw new SummaError("bootstrap", "there are no values to draw from.");
  const random = seededRandom(seed);
  const draw = () => {
    const replicate = statistic(resampled(values, random));
    if (typeof replicate === "number") return replicate;
    throw new SummaError(
      "bootstrap",
      `\`statistic\` must return a number, and gave ${show(replicate)}.`,
    );
  };
  const task = { label: "Bootstrap", unit: "resamples", total: times };
  return withProgress(task, (advance) =>
    Array.from({ length: times }, () => {
      const replicate = draw();
      advance();
      return replicate;
    }));
}
