import { listOf, show, SummaError } from "../../core/errors.ts";
import { labelStyleNumber, labelStyleSigfig } from "../../core/format/label-style.ts";
import { translate } from "../../core/language/translate.ts";
import { checkOptions, is, type Rules } from "../../core/options.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import type { TableColumn } from "../../table/state/state.ts";
import { jointPValue } from "../fit/inference.ts";
import type { ResolvedFit } from "../fit/resolve-fit.ts";
import {
  assembleResults,
  dfColumn,
  modelNotes,
  pColumn,
  resultColumn,
  ResultTable,
} from "./result-table.ts";
import { ANOVA_ACTION, type Refit, termTester } from "./term-tests.ts";

/**
 * The options of `model.anova`.
 *
 * @example
 * ```ts
 * import { type AnovaOptions, exampleTrial, lm } from "@summa/tables";
 *
 * const options: AnovaOptions = { type: "II" };
 * lm("marker ~ arm * grade", exampleTrial()).anova(options);
 * ```
 */
export interface AnovaOptions {
  /**
   * A term is tested after those before it ("I", the default, as in R), after those that do not
   * contain it ("II"), or after all others, with sum-to-zero contrasts ("III").
   */
  readonly type?: "I" | "II" | "III" | 1 | 2 | 3;
}

/**
 * The test of a term. A linear model has a last row, "Residuals", without a test.
 *
 * @example
 * ```ts
 * import { type AnovaRow, exampleTrial, lm } from "@summa/tables";
 *
 * const rows: AnovaRow[] = lm("marker ~ arm + grade", exampleTrial()).anova().tidy();
 * ```
 */
export interface AnovaRow {
  /** As R writes it, such as "arm:grade". */
  readonly term: string;
  /** The term's degrees of freedom. */
  readonly df: number;
  /** Of an F test: the degrees of freedom of its denominator. */
  readonly "df.residual"?: number;
  /** Of a linear model: the sum of squares. */
  readonly sumsq?: number;
  /** F, or χ² if there is no `df.residual`. */
  readonly statistic?: number;
  /** The p-value. */
  readonly "p.value"?: number;
  /** Of a linear model: the term's sum of squares, as a share of it and the residual one together. */
  readonly "partial.eta.squared"?: number;
}

const RULES: Rules<AnovaOptions> = { type: is.oneOf("I", "II", "III", 1, 2, 3) };
const TYPES = ["I", "II", "III"] as const;
const ADJUSTMENTS = {
  I: "each after those before it (type I)",
  II: "each after all that do not contain it (type II)",
  III: "each after all others, with sum-to-zero contrasts (type III)",
};

/** The test of a χ² on `count` degrees of freedom, as F if the residual `df` are finite. */
export function jointTest(chiSquared: number, count: number, df: number) {
  const statistic = !count ? NaN : df === Infinity ? chiSquared : chiSquared / count;
  return { df: count, statistic, "p.value": jointPValue(chiSquared, count, df) };
}

/** The column of F, or of χ² if the residual `df` are infinite. */
export function statisticColumn(df: number): TableColumn {
  return resultColumn("statistic", df === Infinity ? "χ²" : "F", labelStyleNumber({ digits: 2 }));
}

/** What `model.anova` gives. */
export function anovaOfTerms(
  fit: ResolvedFit,
  refit: Refit | undefined,
  options: AnovaOptions,
  theme: ThemeElements,
): ResultTable<AnovaRow> {
  const { type: given = "I" } = checkOptions(ANOVA_ACTION, options, RULES);
  const type = typeof given === "number" ? TYPES[given - 1] : given;
  const terms = fit.design.terms.filter((term) => term.type !== "intercept");
  if (!terms.length) throw new SummaError(ANOVA_ACTION, "the model has no term to test.");
  const { method, test } = termTester(fit, refit, type);
  const found = terms.map((term) => test(term));
  const variance = method === "F" ? fit.given.distribution?.dispersion : undefined;

  const sections = terms.map((term, at): { name: string; label: string; result: AnovaRow } => {
    const { chiSquared, count, df } = found[at];
    const result = {
      term: term.name,
      ...jointTest(chiSquared, count, df),
      ...df !== Infinity && { "df.residual": df },
      ...variance !== undefined && {
        sumsq: chiSquared * variance,
        "partial.eta.squared": count ? chiSquared / (chiSquared + df) : NaN,
      },
    };
    return { name: term.name, label: term.label, result };
  });
  const untested = sections.filter(({ result }) => Number.isNaN(result["p.value"]));
  const notes = modelNotes(fit);
  if (untested.length) {
    notes.push(
      `There is no test of ${listOf(untested.map(({ name }) => show(name)))}: it adds nothing to ` +
        "the other terms, or an estimate or a variance is missing.",
    );
  }

  // The terms differ in their residual df only under Satterthwaite's method, and then all are finite.
  const [{ df }] = found;
  const tests = [
    statisticColumn(df),
    pColumn(theme, translate(theme, "Type {type} tests", { type })),
  ];
  const columns = [dfColumn("df", translate(theme, "df")), ...tests];
  if (variance !== undefined) {
    const result = { term: "Residuals", df, sumsq: variance * df };
    sections.push({ name: "(Residuals)", label: translate(theme, "Residuals"), result });
    const [squares, share] = [labelStyleSigfig({ digits: 4 }), labelStyleNumber({ digits: 3 })];
    columns.unshift(resultColumn("sumsq", translate(theme, "Sum of squares"), squares));
    columns.push(resultColumn("partial.eta.squared", translate(theme, "Partial η²"), share));
  } else if (df !== Infinity) {
    const format = labelStyleNumber({ digits: method === "Satterthwaite F" ? 1 : 0 });
    columns.splice(1, 0, resultColumn("df.residual", translate(theme, "Residual df"), format));
  }
  const errors = fit.standardErrors ? ` with ${fit.standardErrors} standard errors` : "";
  const text = `The terms of the ${fit.name} were tested by ${method} tests${errors}, ` +
    `${ADJUSTMENTS[type]}.`;
  const state = assembleResults(sections, columns, theme, {
    notes,
    methods: [{ topic: "tests", text }],
  });
  return new ResultTable(state, { results: sections.map(({ result }) => result) });
}
