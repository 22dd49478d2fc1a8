import { check } from "../../core/options.ts";
import { recover } from "../../core/recover.ts";
import type { Matrix } from "../../stats/linear/matrix.ts";
import type { Term } from "../design/design.ts";
import { countRows } from "../design/weights.ts";
import { checkFit, isNumbers } from "./check-fit.ts";
import type { Fit, ParameterBlock } from "./fit.ts";
import { columnsOf, type Estimate, waldEstimate, waldInterval, waldTest } from "./inference.ts";
import { nameColumns } from "./trouble.ts";

/** A term in one equation, or a block of other parameters. Each `column` is a parameter's index. */
export interface FitTerm extends Omit<Term, "type"> {
  readonly type: Term["type"] | "variance components";
  /** The index of its block. */
  readonly block: number;
  readonly equation?: string;
}

/**
 * A fit as tables and pooling read it: checked, with its parameters in one list and every default
 * filled in.
 *
 * @internal
 */
export interface ResolvedFit
  extends Pick<Fit, "design" | "name" | "details" | "effect" | "standardErrors" | "events"> {
  /** What the family gave. */
  readonly given: Fit;
  /** The terms of each block in turn. */
  readonly terms: readonly FitTerm[];
  /** One for each parameter. */
  readonly estimates: readonly Estimate[];
  readonly covariance: Matrix;
  /** The number of rows that have any weight. */
  readonly nobs: number;
  /** The design's notes and the family's. */
  readonly notes: readonly string[];
  readonly imputations?: readonly ResolvedFit[];
  /** What a methods sentence calls its intervals, such as "profile-likelihood". */
  readonly intervalMethod: string;
  /** What a methods sentence calls its tests of terms, such as "likelihood-ratio". */
  readonly termTestName: string;
  interval(parameter: number, confLevel: number): readonly [number, number];
  /** The p-value of a term of the design, in all equations together. It may throw a `SummaError`. */
  testTerm(term: Pick<Term, "name">, type: "II" | "III"): number;
  glance(): Readonly<Record<string, number>>;
}

function termsOfBlock(
  block: ParameterBlock,
  index: number,
  first: number,
  { design }: Fit,
): FitTerm[] {
  if (block.kind === "coefficients") {
    return design.terms.map((term) => ({
      ...term,
      block: index,
      equation: block.equation,
      rows: term.rows.map((row) =>
        row.column === undefined ? row : { ...row, column: first + row.column }
      ),
    }));
  }
  const { kind, label, names } = block;
  const rows = names.map((name, at) => ({ name, label: name, column: first + at }));
  const type = kind === "thresholds" ? "intercept" : kind;
  // In parentheses, as "(Intercept)" is, so that no variable has the same name.
  return [{ name: `(${label})`, label, type, factors: [], rows, block: index }];
}

/** Each parameter's degrees of freedom. Those of a z test are infinite. */
function degreesOf({ estimates, df = Infinity }: ParameterBlock): number[] {
  return Array.from(estimates, (_, at) => typeof df === "number" ? df : df[at]);
}

function estimatesOfBlock(block: ParameterBlock, first: number, covariance: Matrix): Estimate[] {
  return degreesOf(block).map((df, at) => {
    // An infinite estimate is one that the data does not determine.
    const value = Number.isFinite(block.estimates[at]) ? block.estimates[at] : NaN;
    const estimate = waldEstimate(value, covariance[first + at][first + at], df);
    // A variance of 0 lies on the boundary, where Wald's test does not hold.
    const untested = block.kind === "variance components" && { statistic: NaN, "p.value": NaN };
    return { ...estimate, ...untested, ...block.fmi && { df, fmi: block.fmi[at] } };
  });
}

/** A family's own limits. Those that it refuses to give are a gap, of which a table makes a note. */
function ownLimits(
  intervals: NonNullable<Fit["intervals"]>,
  parameter: number,
  confLevel: number,
): readonly [number, number] {
  const limits = recover(() => intervals.limits(parameter, confLevel), () => [NaN, NaN] as const);
  check("use the fit", "what `intervals.limits` returns", limits, isNumbers(2));
  return limits;
}

function negativeVarianceNotes(terms: readonly FitTerm[], covariance: Matrix): string[] {
  const negative = [...covariance.keys()].filter((j) => covariance[j][j] < 0);
  if (!negative.length) return [];
  return [
    `There is no standard error for ${nameColumns(terms, negative)}: its variance is negative.`,
  ];
}

/** Checks a family's fit, and fills in what it leaves to Wald's method. */
export function resolveFit(fit: Fit): ResolvedFit {
  checkFit(fit);
  const { design, name, details, effect, standardErrors, blocks, intervals, termTests } = fit;
  const covariance = fit.covariance.map((row) => Float64Array.from(row));
  const terms: FitTerm[] = [];
  const estimates: Estimate[] = [];
  blocks.forEach((block, index) => {
    terms.push(...termsOfBlock(block, index, estimates.length, fit));
    estimates.push(...estimatesOfBlock(block, estimates.length, covariance));
  });
  const degrees = blocks.flatMap(degreesOf);
  const variances = terms.filter(({ type }) => type === "variance components").flatMap(columnsOf);
  const nobs = design.weights ? countRows(design.weights) : design.rows.length;
  return {
    given: fit,
    design,
    name,
    details,
    effect,
    standardErrors,
    events: fit.events && Float64Array.from(fit.events),
    terms,
    estimates,
    covariance,
    nobs,
    notes: [...design.notes, ...fit.notes ?? [], ...negativeVarianceNotes(terms, covariance)],
    imputations: fit.imputations?.map(resolveFit),
    intervalMethod: intervals?.name ?? (degrees.some((df) => df !== Infinity) ? "t-based" : "Wald"),
    termTestName: termTests?.name ?? "Wald",
    interval(parameter, confLevel) {
      if (Number.isNaN(estimates[parameter].estimate)) return [NaN, NaN];
      if (intervals) return ownLimits(intervals, parameter, confLevel);
      if (variances.includes(parameter)) return [NaN, NaN];
      return waldInterval(estimates[parameter], confLevel, degrees[parameter]);
    },
    testTerm({ name }, type) {
      const term = design.terms.find((term) => term.name === name)!;
      if (termTests) return termTests.pValue(term, type);
      // Where the coefficients' degrees of freedom differ, the least is on the safe side.
      const own = terms.filter((term) => term.name === name).flatMap(columnsOf);
      const df = Math.min(...own.map((j) => degrees[j]).filter((df) => !Number.isNaN(df)));
      return waldTest({ terms, estimates, covariance }, term, type, df);
    },
    glance: () => fit.glance?.() ?? { nobs },
  };
}
