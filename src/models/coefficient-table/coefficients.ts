import { recover } from "../../core/recover.ts";
import type { TermRow } from "../design/design.ts";
import type { FitTerm, ResolvedFit } from "../fit/resolve-fit.ts";

/**
 * One coefficient of a model fitted anywhere, named as in R's broom. NaN or `null` is a number that
 * could not be estimated.
 *
 * @example
 * ```ts
 * import { type Coefficient, tblRegression } from "@summa/tables";
 *
 * const age: Coefficient = { term: "age", label: "Age", estimate: 0.02, "std.error": 0.011 };
 * tblRegression([age], { exponentiate: true });
 * ```
 */
export interface Coefficient {
  /** Its name, such as "gradeII". */
  readonly term: string;
  /** On the scale of the linear predictor, unless `exponentiated`. */
  readonly estimate: number | null;
  /** Always on the scale of the linear predictor. */
  readonly "std.error"?: number | null;
  /** The z or t statistic. */
  readonly statistic?: number | null;
  /** The two-sided p-value. */
  readonly "p.value"?: number | null;
  /** The lower limit, on the scale of `estimate`. */
  readonly "conf.low"?: number | null;
  /** The upper limit, on the scale of `estimate`. */
  readonly "conf.high"?: number | null;
  /** The confidence level of the limits. Default: the table's `confLevel`. */
  readonly "conf.level"?: number;
  /** Whether the estimate and its limits are ratios already. */
  readonly exponentiated?: boolean;
  /** What is derived from `std.error` uses t with these degrees of freedom. Default: normal. */
  readonly df?: number;
  /** In a model with several linear predictors: the one that it belongs to. */
  readonly equation?: string;
  /** Records with the same `variable` stand together, as its levels. Default: `term`. */
  readonly variable?: string;
  /** The text of the row above the levels of its `variable`. Default: `variable`. */
  readonly var_label?: string;
  /** The text of its own row. Default: `term`. */
  readonly label?: string;
  /** Whether it is the level that the others are compared with. */
  readonly reference_row?: boolean;
}

/** The numbers of a coefficient, in the order of their columns. */
export const FIELDS = [
  "estimate",
  "std.error",
  "statistic",
  "conf.low",
  "conf.high",
  "p.value",
] as const;

/** One of `FIELDS`. */
export type CoefficientField = typeof FIELDS[number];

/** A coefficient as a table shows it. NaN is a gap. */
export type CoefficientNumbers = Readonly<Record<CoefficientField, number>>;

/** A coefficient of which nothing is known. */
export const NO_NUMBERS = Object.fromEntries(
  FIELDS.map((field) => [field, NaN]),
) as CoefficientNumbers;

/**
 * How coefficients are to be given.
 *
 * @internal
 */
export interface Scale {
  readonly exponentiate: boolean;
  readonly confInt: boolean;
  readonly confLevel: number;
}

/** What a table shows of one model, whether it was fitted here or came as records. */
export interface Results {
  readonly terms: readonly FitTerm[];
  /** The numbers of one row. A profile interval is costly, so only shown rows are asked for. */
  readonly coefficientAt: (row: TermRow, term: FitTerm) => CoefficientNumbers;
  readonly notes: readonly string[];
  readonly fit?: ResolvedFit;
  /** Tests a curve as a whole. Records have no such test, and so show its coefficients. */
  readonly testCurve?: (term: FitTerm) => number;
}

/** The estimate and its limits as ratios. The standard error stays on the log scale, as in broom. */
export function asRatios(numbers: CoefficientNumbers): CoefficientNumbers {
  return {
    ...numbers,
    estimate: Math.exp(numbers.estimate),
    "conf.low": Math.exp(numbers["conf.low"]),
    "conf.high": Math.exp(numbers["conf.high"]),
  };
}

/** The rows of a term that have a parameter, which a reference level has not. */
export function estimatedRows({ rows }: FitTerm): TermRow[] {
  return rows.filter(({ column }) => column !== undefined);
}

/** What a table shows of a fit, from its own estimates, intervals and tests. */
export function resultsOfFit(
  fit: ResolvedFit,
  { exponentiate, confInt, confLevel }: Scale,
  testType: "II" | "III" = "III",
): Results {
  const coefficientAt = ({ column }: TermRow, { type }: FitTerm): CoefficientNumbers => {
    const estimate = fit.estimates[column!];
    const [low, high] = confInt ? fit.interval(column!, confLevel) : [NaN, NaN];
    const numbers = { ...estimate, "conf.low": low, "conf.high": high };
    return exponentiate && type !== "variance components" ? asRatios(numbers) : numbers;
  };
  const testCurve = (term: FitTerm) => recover(() => fit.testTerm(term, testType), () => NaN);
  return { terms: fit.terms, coefficientAt, notes: fit.notes, fit, testCurve };
}
