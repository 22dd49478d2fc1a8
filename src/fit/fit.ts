import type { Design, Term } from "./design.ts";

/** One coefficient, on the scale of the linear predictor. NaN is what cannot be estimated. */
export interface Estimate {
  readonly estimate: number;
  readonly "std.error": number;
  readonly statistic: number;
  readonly "p.value": number;
}

/** A fitted model, as tables need it. What is costly is computed when it is asked for. */
export interface Fit {
  readonly design: Design;
  /** What an exponentiated coefficient is, if it has a name. */
  readonly ratio?: "OR" | "RR" | "IRR" | "HR";
  /** By column of the design matrix. All NaN where a term is collinear, separates or diverges. */
  readonly estimates: readonly Estimate[];
  /** Their covariance, robust if that was asked for, with NaN for the aliased columns. */
  readonly covariance: readonly Float64Array[];
  /** The interval of one coefficient. A limit that cannot be found is NaN. */
  interval(column: number, confLevel: number): readonly [number, number];
  /** The p-value of a whole term, as car's `Anova` gives it. It may throw a `SummaError`. */
  testTerm(term: Term, type: "II" | "III"): number;
  /** Statistics of the whole fit, by broom's names and in its order: "AIC", "nobs", … */
  glance(): Readonly<Record<string, number>>;
  /** The events in each of the design's rows, times its weight, if the outcome has any. */
  readonly events?: ArrayLike<number>;
  /** The design's notes, and a note that names each term in trouble. */
  readonly notes: readonly string[];
}
