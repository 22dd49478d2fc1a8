import type { Value } from "../../core/values.ts";
import type { FrameInput } from "../../data/frame-types.ts";
import type { Frame } from "../../data/frame.ts";

/**
 * A row that a term has in a table: one coefficient, or a reference level.
 *
 * @example
 * ```ts
 * import { exampleTrial, lm, type TermRow } from "@summa/tables";
 *
 * const grades: readonly TermRow[] = lm("bmi ~ grade", exampleTrial()).fit.design.terms[1].rows;
 * console.log(grades.map(({ name, column }) => [name, column]));
 * ```
 */
export interface TermRow {
  /** R's name of the coefficient, such as "gradeII" or "trtDrug B:age". */
  readonly name: string;
  /** "II", or "Drug B * Age"; of a term with one number, the term's label. */
  readonly label: string;
  /** Its column in the design matrix. A reference level has none. */
  readonly column?: number;
  /** Which of the design's rows are at this level, as 1 and 0. Without it, all are. */
  readonly members?: () => Uint8Array;
}

/**
 * A term of a formula. It may have many columns, as a factor or a polynomial has.
 *
 * @example
 * ```ts
 * import { exampleTrial, lm, type Term } from "@summa/tables";
 *
 * const terms: readonly Term[] = lm("bmi ~ arm * age", exampleTrial()).fit.design.terms;
 * console.log(terms.map(({ name }) => name)); // (Intercept), arm, age, arm:age
 * ```
 */
export interface Term {
  /** As R writes it: "(Intercept)", "age", "log(wt)", "trt:grade". Names lose their back quotes. */
  readonly name: string;
  /** "Age", or "Treatment * Grade". */
  readonly label: string;
  /** "dichotomous" is a factor with two levels. */
  readonly type: "intercept" | "continuous" | "dichotomous" | "categorical" | "interaction";
  /** The names of the main effects that it is made of. */
  readonly factors: readonly string[];
  /** In the order of the levels, the reference among them. */
  readonly rows: readonly TermRow[];
}

/**
 * The left side of a formula, with a value for each of a design's rows. `Kind` narrows it.
 *
 * @example
 * ```ts
 * import type { Outcome } from "@summa/tables";
 *
 * const countEvents = ({ event }: Outcome<"survival">) => event.filter(Boolean).length;
 * ```
 */
export type Outcome<
  Kind extends "numbers" | "levels" | "survival" = "numbers" | "levels" | "survival",
> =
  & { readonly name: string }
  & {
    numbers: { readonly kind: "numbers"; readonly values: Float64Array };
    levels: {
      readonly kind: "levels";
      /** Each row's index into `levels`. */
      readonly codes: Int32Array;
      /** In the order of tables. Booleans always have both levels; else all occur. */
      readonly levels: readonly Value[];
      /** Whether the levels are text in no declared order. */
      readonly isAlphabetical: boolean;
    };
    survival: {
      readonly kind: "survival";
      readonly time: Float64Array;
      readonly event: Uint8Array;
      /** For a family that takes "start": when each row came under observation, if not at once. */
      readonly start?: Float64Array;
      /** For a family that takes "status": which of some competing causes each event was. */
      readonly status?: {
        /** 0 for censoring, and else the place in `causes`, from 1. */
        readonly codes: Int32Array;
        readonly causes: readonly Value[];
        /** The value that stands for censoring. */
        readonly censoring: Value;
      };
    };
  }[Kind];

/**
 * The right side of a formula as numbers, for the rows of some data that have all its values.
 *
 * @example
 * ```ts
 * import { type EncodedRows, exampleTrial, lm } from "@summa/tables";
 *
 * const { design } = lm("bmi ~ age + grade", exampleTrial()).fit;
 * const patient: EncodedRows = design.encode([{ age: 60, grade: "II" }]);
 * console.log(patient.matrix.map((column) => column[0])); // [1, 60, 1, 0]
 * ```
 */
export interface EncodedRows {
  /** An array for each column, with treatment contrasts, as R's `model.matrix` gives them. */
  readonly matrix: readonly Float64Array[];
  /** Where each of its rows stands in the data, from 0. */
  readonly rows: Int32Array;
  /** What enters the linear predictor with a coefficient of 1. */
  readonly offset?: Float64Array;
}

/**
 * A formula applied to the complete rows of some data. Its arrays must not be written to.
 *
 * @example
 * ```ts
 * import { type Design, exampleTrial, lm } from "@summa/tables";
 *
 * const design: Design = lm("bmi ~ age + grade", exampleTrial()).fit.design;
 * console.log(design.matrix.length, design.rows.length);
 * ```
 */
export interface Design<Kind extends Outcome["kind"] = Outcome["kind"]> extends EncodedRows {
  /** As it was given. */
  readonly formula: string;
  /** Its left side. */
  readonly outcome: Outcome<Kind>;
  /** In R's order: main effects, then interactions. */
  readonly terms: readonly Term[];
  /** An "implied" intercept has no column, but factors are coded as if it had. */
  readonly intercept: "present" | "implied" | "absent";
  /** Each row's weight, which may be 0. */
  readonly weights?: Float64Array;
  /** Each row's code, from 0, for the `strata()` terms together. */
  readonly strata?: Int32Array;
  /** Each row's code, from 0, for its cluster. */
  readonly clusters?: Int32Array;
  /** The random terms of a family that takes them, with `a/b` and `||` written out. */
  readonly random?: readonly {
    /** The variables whose combinations are its clusters, such as "school:class". */
    readonly grouping: string;
    /** Each row's code, from 0, for its cluster. */
    readonly codes: Int32Array;
    readonly clusterCount: number;
    /** R's name of each effect that a cluster has, such as "(Intercept)". */
    readonly names: readonly string[];
    /** For each effect, what it multiplies in each row. */
    readonly matrix: readonly Float64Array[];
  }[];
  /** Which rows and levels were left out, and the notes from reading the columns in use. */
  readonly notes: readonly string[];
  /**
   * Other rows in the same columns, with the levels, references and polynomials of this design.
   * They need no outcome. A level that the design lacks is an error.
   */
  encode(data: FrameInput): EncodedRows;
  /** What it was made from. Every design that a family is given has it. */
  readonly source?: {
    /** With the rows that were left out. */
    readonly data: Frame;
    /** The outcome by its columns' labels. Of `Surv()`: any start, the time, and the event. */
    readonly outcomeLabels: readonly string[];
    /** Each main effect and offset, with the columns of the data that it reads. */
    readonly variables: readonly {
      readonly name: string;
      readonly columns: readonly string[];
      /** "factor" is a column in `factor()`, whose numbers are levels. */
      readonly role?: "factor" | "offset";
    }[];
    /** The matrix with sum-to-zero contrasts: -1 at each reference level. */
    sumToZero(): readonly Float64Array[];
  };
}

/**
 * What a model family needs of a formula, and what it can make use of.
 *
 * @example
 * ```ts
 * import type { DesignNeeds } from "@summa/tables";
 *
 * const cox: DesignNeeds = { outcome: "survival", intercept: "implied", takes: ["strata"] };
 * ```
 */
export interface DesignNeeds<Kind extends Outcome["kind"] = Outcome["kind"]> {
  /**
   * The kind of outcome, or several. Booleans can be either numbers or levels, and numbers can be
   * levels. "survival" is `Surv(time, event)`.
   */
  readonly outcome: Kind | readonly Kind[];
  /** Set if something else, such as thresholds or a baseline hazard, stands for the intercept. */
  readonly intercept?: "implied";
  /** What the family uses beside its terms. The others are refused, and so never ignored. */
  readonly takes?:
    readonly ("weights" | "offset" | "cluster" | "strata" | "start" | "status" | "random")[];
}

/**
 * The options that fitters share: weights, an offset, clusters and reference levels.
 *
 * @example
 * ```ts
 * import { type DesignOptions, exampleTrial, lm } from "@summa/tables";
 *
 * const options: DesignOptions = { reference: { stage: "T4" } };
 * lm("bmi ~ stage", exampleTrial(), options);
 * ```
 */
export interface DesignOptions {
  /** The column of weights. */
  readonly weights?: string;
  /** A column that enters the linear predictor with a coefficient of 1. */
  readonly offset?: string;
  /** The column that groups related rows, for clustered standard errors. */
  readonly cluster?: string;
  /** Each factor's reference level, if not its first. */
  readonly reference?: Readonly<Record<string, Value>>;
}
