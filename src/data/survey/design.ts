import { countOf, show, SummaError } from "../../core/errors.ts";
import type { SurveyVariance } from "../../stats/survey/variance.ts";
import { filterRows, Frame, takeRows, withNotesOnAllTables } from "../frame.ts";
import type { Makers, MutatedTypes, RowTest } from "../verb-types.ts";
import type { FilterOptions } from "../verbs/filter.ts";
import type { MutateOptions } from "../verbs/mutate.ts";

/** All that a design holds besides its data. */
export interface Sampling {
  readonly variance: SurveyVariance;
  /** The columns that state the design: weights, ids, strata and so on. */
  readonly columns: readonly string[];
  /** The design in a few words. */
  readonly description: string;
  /** How its variances are estimated, in words. */
  readonly estimator: string;
  /** The number of rows before any filter. */
  readonly sampleSize: number;
}

// Set by the class, so that this file's functions can reach what its users cannot.
let samplingOf: (design: SurveyDesign) => Sampling;

/**
 * A sample with the way it was drawn. A design never changes: its methods return new designs. Make
 * one with `svydesign` or `svrepdesign`.
 *
 * @example
 * ```ts
 * import { svydesign } from "@summa/tables";
 *
 * const design = svydesign({ age: [34, 71, 58, 12], w: [10, 20, 10, 15] }, { weights: "w" });
 * console.log(design.filter("age >= 18").nrow); // 3
 * ```
 */
export class SurveyDesign<Name extends string = string, Known = unknown> {
  /** The rows of the sample, or of the subpopulation after a `filter`. */
  readonly data: Frame<Name, Known>;
  /** The number of those rows. */
  readonly nrow: number;
  readonly #sampling: Sampling;

  static {
    samplingOf = (design) => design.#sampling;
    // Every reader of plain data tries to iterate it, so all of them give this hint. A declared
    // method would make a design pass for data in the type checker.
    Object.defineProperty(this.prototype, Symbol.iterator, { value: refuseAsRows });
  }

  /** Not for users, who call `svydesign` or `svrepdesign`. */
  constructor(data: Frame<Name, Known>, sampling: Sampling) {
    if (!(data instanceof Frame) || !sampling?.variance) {
      throw new SummaError("make a SurveyDesign with `new`", "call `svydesign` instead.");
    }
    this.data = withNotesOnAllTables(data, sampling.columns);
    this.nrow = data.nrow;
    this.#sampling = sampling;
    Object.freeze(this);
  }

  /**
   * Returns the subpopulation that passes a test, which is written as for a frame's `filter`. The
   * other rows' clusters and strata still count towards standard errors, which they do not if the
   * data is filtered before the design is made.
   */
  filter<N extends string, K>(
    this: SurveyDesign<N, K>,
    test: RowTest<N, K>,
    options: FilterOptions<NoInfer<N>> = {},
  ): SurveyDesign<N, K> {
    const { data, rows } = filterRows(this.data, test, options);
    return new SurveyDesign(data, restrict(this.#sampling, rows));
  }

  /**
   * Adds or replaces columns, as a frame does. The weights, clusters and strata stay as they are.
   * Aggregates such as `mean` are not weighted.
   */
  mutate<N extends string, K, Made extends Record<string, unknown>>(
    this: SurveyDesign<N, K>,
    makers: Makers<N, K, Made>,
    options: Omit<MutateOptions<NoInfer<N | (keyof Made & string)>>, "levels" | "types"> = {},
  ): SurveyDesign<N | (keyof Made & string), MutatedTypes<K, Made>> {
    const data = this.data.mutate<N, K, Made>(makers, options);
    const stated = this.#sampling.columns.find((name) => Object.hasOwn(makers, name));
    if (stated !== undefined) {
      throw new SummaError(
        `replace ${show(stated)}`,
        "it states the design, whose weights, clusters and strata would not change with it. " +
          "Use a new name, or make a new design.",
      );
    }
    return new SurveyDesign(data, this.#sampling);
  }

  /** The design in a line or two. */
  toString(): string {
    const { description, sampleSize } = this.#sampling;
    const domain = this.nrow < sampleSize ? `\nSubpopulation of ${countOf(this.nrow, "row")}` : "";
    return `Survey design of ${countOf(sampleSize, "row")}: ${description}${domain}`;
  }

  /** What `console.log` prints, in Deno and in Node. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }

  /** What a notebook shows. */
  [Symbol.for("Jupyter.display")](): Record<string, string> {
    return { "text/plain": this.toString() };
  }
}

function refuseAsRows(): never {
  throw new SummaError(
    "read the data",
    "it is a survey design, whose weights would be lost. Call `tblSvysummary` or `svyglm`, or " +
      "pass `design.data` for the unweighted rows.",
  );
}

/** The weights and variances of a design, row for row with its `data`. */
export function varianceOf(design: SurveyDesign): SurveyVariance {
  return samplingOf(design).variance;
}

/** The columns that state a design: its weights, ids, strata and so on. */
export function samplingColumns(design: SurveyDesign): readonly string[] {
  return samplingOf(design).columns;
}

/** How a design's variances are estimated, and from what, for a methods section. */
export function estimatorOf(design: SurveyDesign): string {
  const { estimator, description } = samplingOf(design);
  return `${estimator} (${description})`;
}

/** The subpopulation of these rows of a design's `data`. */
export function subDesign<Name extends string>(
  design: SurveyDesign<Name>,
  rows: Int32Array,
): SurveyDesign<Name> {
  return new SurveyDesign(takeRows(design.data, rows), restrict(samplingOf(design), rows));
}

/** The same design over a changed copy of its data, row for row. */
export function withData(design: SurveyDesign, data: Frame): SurveyDesign {
  return new SurveyDesign(data, samplingOf(design));
}

function restrict(sampling: Sampling, rows: Int32Array): Sampling {
  return { ...sampling, variance: sampling.variance.subset(rows) };
}
