import type { Formatter } from "../formatter.ts";
import type { ThemeElements } from "../theme/elements.ts";
import { checkPValue, numberFormat } from "./number-format.ts";
import { pStatement, withoutLeadingZero } from "./p-notation.ts";
import { type Journal, withRecipe } from "./recipe.ts";
import { roundHalfAway } from "./round.ts";

/** A p-value as a journal shows it: itself or a bound, at some decimals. */
type Shown = readonly [relation: "<" | "=" | ">", value: number, decimals: number];

/** The theme elements that a journal sets, which include no test and no phrase. */
type JournalElements = ThemeElements<never, never>;

const SIGNIFICANCE = 0.05;

function nejm(p: number): Shown {
  if (p < 0.001) return ["<", 0.001, 3];
  return p > 0.99 ? [">", 0.99, 2] : ["=", p, p < 0.01 ? 3 : 2];
}

/** As the NEJM, but rounding never lifts a value to the level of significance. */
function jama(p: number): Shown {
  if (p >= SIGNIFICANCE || roundHalfAway(p, 2) < SIGNIFICANCE) return nejm(p);
  const decimals = [3, 4].find((decimals) => roundHalfAway(p, decimals) < SIGNIFICANCE);
  return decimals ? ["=", p, decimals] : ["<", SIGNIFICANCE, 2];
}

/** Two significant figures, counted after rounding, so that 0.0996 is 0.10 and not 0.100. */
function lancet(p: number): Shown {
  if (p < 0.0001) return ["<", 0.0001, 4];
  if (p > 0.99) return [">", 0.99, 2];
  return ["=", p, roundHalfAway(p, 3) >= 0.1 ? 2 : roundHalfAway(p, 4) >= 0.01 ? 3 : 4];
}

function apa(p: number): Shown {
  return p < 0.001 ? ["<", 0.001, 3] : p > 0.999 ? [">", 0.999, 3] : ["=", p, 3];
}

const RULES: Readonly<Record<Journal, (p: number) => Shown>> = { jama, nejm, lancet, apa };

/** The formats of a journal's p-values. `afterBound` follows the "<" or ">" of a cell. */
function pValueElements(
  journal: Journal,
  notation: NonNullable<ThemeElements["pkgwide-lst:p_notation"]>,
  afterBound = "",
): JournalElements {
  const format = (
    join: (relation: string, number: string, theme: ThemeElements) => string,
  ): Formatter =>
    numberFormat({}, (p, write, theme) => {
      checkPValue(p);
      const [relation, value, decimals] = RULES[journal](p);
      const number = write(value, decimals);
      const isBare = notation.leadingZero === false;
      return join(relation, isBare ? withoutLeadingZero(number, theme) : number, theme);
    });
  return {
    "pkgwide-lst:p_notation": notation,
    "pkgwide-fn:pvalue_fun": withRecipe(
      { kind: "journal", journal, prependP: false },
      format((relation, number) => relation === "=" ? number : relation + afterBound + number),
    ),
    "pkgwide-fn:prependpvalue_fun": withRecipe(
      { kind: "journal", journal, prependP: true },
      format(pStatement),
    ),
    // An earlier theme's format for one kind of table would win over the journal's.
    "add_p.tbl_summary-arg:pvalue_fun": undefined,
    "add_p.tbl_svysummary-arg:pvalue_fun": undefined,
    "add_p.tbl_cross-arg:pvalue_fun": undefined,
    "add_q-arg:pvalue_fun": undefined,
    "tbl_regression-arg:pvalue_fun": undefined,
  };
}

/** Unsets the elements of `STRICT_JOURNALS`, so that an earlier strict theme leaves none behind. */
export const NOT_STRICT: JournalElements = {
  "pkgwide-lst:p_notation": undefined,
  "pkgwide-str:footnote_marks": undefined,
  "pkgwide-lgl:leading_zero": undefined,
  "tbl_regression-str:reference": undefined,
};

/** What each journal's own rules ask for, which `checkStyle` also reads. */
export const STRICT_JOURNALS: Readonly<Record<Journal, JournalElements>> = {
  jama: {
    ...pValueElements("jama", { label: "P value", italic: true, spaced: true, leadingZero: false }),
    "pkgwide-str:footnote_marks": "letters",
    "tbl_regression-str:reference": "[Reference]",
    "style_number-arg:decimal.mark": ".",
  },
  nejm: { ...pValueElements("nejm", { label: "P Value" }), "style_number-arg:decimal.mark": "." },
  lancet: {
    ...pValueElements("lancet", { label: "p value" }),
    "style_number-arg:decimal.mark": "·",
  },
  apa: {
    ...pValueElements("apa", { label: "p", italic: true, spaced: true, leadingZero: false }, " "),
    "pkgwide-str:footnote_marks": "letters",
    "pkgwide-lgl:leading_zero": false,
    "style_number-arg:decimal.mark": ".",
  },
};
