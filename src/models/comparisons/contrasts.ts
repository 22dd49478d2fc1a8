import { SummaError } from "../../core/errors.ts";
import { translate } from "../../core/language/translate.ts";
import { memoised } from "../../core/memoised.ts";
import { checkOptions, is, type Rules } from "../../core/options.ts";
import { P_ADJUST_METHODS, type PAdjustMethod } from "../../core/p-adjust-methods.ts";
import { isLevel } from "../../core/summary-settings.ts";
import { levelText, type Value } from "../../core/values.ts";
import {
  studentisedRangeQuantile,
  studentisedRangeTail,
} from "../../stats/distributions/studentised-range.ts";
import { pAdjust } from "../../stats/p-adjust.ts";
import { CORRECTION_FOOTNOTES, CORRECTION_NAMES } from "../../table/modify/q-values.ts";
import { withAbbreviation } from "../../table/parts/estimate-columns.ts";
import { waldEstimate } from "../fit/inference.ts";
import { asRatio, tReach, type Uncertain, withLimits } from "../questions/bounded.ts";
import { linkOf } from "../questions/link.ts";
import {
  assembleResults,
  estimateColumns,
  type Measure,
  pColumn,
  ResultTable,
} from "../questions/result-table.ts";
import { findLevel } from "../questions/inputs.ts";
import {
  gapNotes,
  levelFields,
  linkScale,
  type Margins,
  predictorIsMean,
  sectionsOf,
} from "./margins.ts";

/**
 * The options of `contrasts`.
 *
 * @example
 * ```ts
 * import { type ContrastOptions, emmeans, exampleTrial, lm } from "@summa/tables";
 *
 * const options: ContrastOptions = { reference: "I", adjust: "bonferroni" };
 * emmeans(lm("marker ~ grade + age", exampleTrial()), "grade").contrasts(options);
 * ```
 */
export interface ContrastOptions {
  /** The level that each other is compared with. Default: all pairs, the earlier less the later. */
  readonly reference?: Value;
  /** The correction within each `by` group. Default: "tukey", or "holm" with a `reference`. */
  readonly adjust?: "tukey" | PAdjustMethod;
}

/**
 * A comparison of two marginal means.
 *
 * @example
 * ```ts
 * import { type Contrast, emmeans, exampleTrial, lm } from "@summa/tables";
 *
 * const pairs: Contrast[] = emmeans(lm("bmi ~ grade", exampleTrial()), "grade").contrasts().tidy();
 * ```
 */
export interface Contrast {
  /** The level of each `by` column. */
  readonly [column: string]: Value;
  /** "I - II", or "I / II" for a ratio. */
  readonly contrast: string;
  /** The difference or the ratio. */
  readonly estimate: number;
  /** Its standard error. */
  readonly "std.error": number;
  /** The degrees of freedom, which are infinite for a z test. */
  readonly df: number;
  /** The lower limit: Tukey's under his correction, and Bonferroni's under any other. */
  readonly "conf.low": number;
  /** The upper limit. */
  readonly "conf.high": number;
  /** t or z, on the scale of the linear predictor. */
  readonly statistic: number;
  /** The p-value, with the correction for multiple testing. */
  readonly "p.value": number;
}

type Adjustment = NonNullable<ContrastOptions["adjust"]>;

const ACTION = "compare the marginal means";
const RULES: Rules<ContrastOptions> = {
  reference: isLevel,
  adjust: is.oneOf("tukey", ...P_ADJUST_METHODS),
};

/** Tests a family of differences among `meanCount` means. Those that are NaN are not counted. */
function testFamily(
  differences: readonly Uncertain[],
  meanCount: number,
  adjust: Adjustment,
  confLevel: number,
) {
  const tests = differences.map((found) =>
    waldEstimate(found.estimate, found["std.error"] ** 2, found.df)
  );
  const count = differences.filter(({ estimate }) => !Number.isNaN(estimate)).length;
  const pValues = adjust === "tukey"
    ? tests.map(({ statistic }, at) =>
      studentisedRangeTail(Math.SQRT2 * Math.abs(statistic), meanCount, differences[at].df)
    )
    : pAdjust(tests.map((test) => test["p.value"]), adjust);
  const reach = adjust === "tukey"
    ? memoised((df: number) => studentisedRangeQuantile(1 - confLevel, meanCount, df) / Math.SQRT2)
    : tReach(adjust === "none" ? confLevel : 1 - (1 - confLevel) / Math.max(1, count));
  return differences.map((found, at) => ({
    bounded: withLimits(found, Number.isNaN(found.estimate) ? NaN : reach(found.df)),
    test: { statistic: tests[at].statistic, "p.value": pValues[at] },
  }));
}

/** As in emmeans, only a log or logit link lets a difference be taken back to the response. */
function measureOf({ fit, type, theme }: Margins): Measure {
  const link = linkOf(fit.given);
  if (type === "response" && (link === "log" || link === "logit")) {
    return { header: (theme) => translate(theme, link === "log" ? "Ratio" : "OR"), isRatio: true };
  }
  const footnote = predictorIsMean(fit) ? undefined : linkScale(theme);
  return { header: (theme) => translate(theme, "Difference"), footnote };
}

function methodsSentence(adjust: Adjustment): string {
  if (adjust === "none") {
    return "Marginal means were compared without correction for multiple testing.";
  }
  const limits = adjust === "tukey" || adjust === "bonferroni"
    ? ", as were their confidence intervals"
    : ", and their confidence intervals by Bonferroni’s method";
  const name = adjust === "tukey" ? "Tukey’s method" : CORRECTION_NAMES[adjust];
  return `The p-values of contrasts between marginal means were adjusted by ${name}${limits}.`;
}

/** What `contrasts` gives. */
export function contrastsOf(margins: Margins, options: ContrastOptions): ResultTable<Contrast> {
  const { linear, factor, confLevel, theme } = margins;
  const { reference, adjust = reference === undefined ? "tukey" : "holm" } = checkOptions(
    ACTION,
    options,
    RULES,
  );
  const names = factor.levels!.map(({ value }) => levelText(value));
  const indices = [...names.keys()];
  if (reference !== undefined && adjust === "tukey" && names.length > 2) {
    throw new SummaError(
      ACTION,
      'Tukey\'s method is for all pairs. With `reference`, use another `adjust`, such as "holm".',
    );
  }
  const base = reference === undefined ? undefined : findLevel(ACTION, factor, reference);
  const pairs = base === undefined
    ? indices.flatMap((a) => indices.slice(a + 1).map((b) => [a, b]))
    : indices.filter((a) => a !== base).map((a) => [a, base]);
  const measure = measureOf(margins);

  const { sections, results } = sectionsOf<Contrast>(margins, ({ by, cells }) => {
    const differences = pairs.map(([a, b]) =>
      linear.combine(
        cells[a].row.map((x, j) => x - cells[b].row[j]),
        cells[a].offset - cells[b].offset,
      )
    );
    const compared = new Set(
      pairs.filter((_, at) => !Number.isNaN(differences[at].estimate)).flat(),
    );
    return testFamily(differences, compared.size, adjust, confLevel).map(
      ({ bounded, test }, at) => {
        const label = pairs[at].map((level) => names[level]).join(measure.isRatio ? " / " : " - ");
        const numbers = measure.isRatio ? asRatio(bounded) : bounded;
        return { label, result: { ...levelFields(by), contrast: label, ...numbers, ...test } };
      },
    );
  });

  // A single comparison needs no correction, and every method leaves it as it is.
  const used = pairs.length > 1 ? adjust : "none";
  const footnoteOf = (method: Adjustment) =>
    pairs.length === 1 ? undefined : translate(
      theme,
      method === "tukey" ? "Tukey correction for multiple testing" : CORRECTION_FOOTNOTES[method],
    );
  const ofLimits = used === "tukey" || used === "none" ? used : "bonferroni";
  const columns = [
    ...estimateColumns(measure, confLevel, theme, footnoteOf(ofLimits)),
    pColumn(theme, footnoteOf(used)),
  ];
  const state = assembleResults(sections, columns, theme, {
    notes: [...margins.notes, ...gapNotes(results)],
    methods: [margins.method, { topic: "multiplicity", text: methodsSentence(used) }],
  });
  return new ResultTable(withAbbreviation(state, "OR", "Odds Ratio"), { results });
}
