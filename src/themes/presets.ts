import { SummaError } from "../core/errors.ts";
import { NOT_STRICT, STRICT_JOURNALS } from "../core/format/journal-rules.ts";
import {
  labelStyleNumber,
  labelStylePercent,
  labelStylePvalue,
} from "../core/format/label-style.ts";
import { type Language, LANGUAGES } from "../core/language/languages.ts";
import { check, checkOptions, is, type Rules } from "../core/options.ts";
import { allCategorical, allContinuous, allContinuous2 } from "../core/selectors.ts";
import { activeTheme } from "../core/theme/active.ts";
import { setTheme, validTheme } from "./set-theme.ts";
import type { Theme } from "./theme.ts";

/**
 * What every ready-made theme takes.
 *
 * @example
 * ```ts
 * import { themeCompact, type ThemeOptions } from "@summa/tables";
 *
 * const options: ThemeOptions = { setTheme: false };
 * const elements = themeCompact(options);
 * ```
 */
export interface ThemeOptions {
  /** If false, only return the elements. */
  setTheme?: boolean;
  /** Do not say that the theme is set. */
  quiet?: boolean;
}

function preset<Options extends ThemeOptions>(
  given: Options,
  rules: Rules<Omit<Options, keyof ThemeOptions>>,
  elementsOf: (options: Options) => Theme,
): Theme {
  const all = { setTheme: is.boolean, quiet: is.boolean, ...rules } as Rules<Options>;
  const options = checkOptions("set the theme", given, all);
  const elements = elementsOf(options);
  return options.setTheme === false
    ? validTheme(elements)
    : setTheme(elements, { quiet: options.quiet });
}

const MEDICAL: Theme = {
  "pkgwide-fn:pvalue_fun": labelStylePvalue({ digits: 2 }),
  "pkgwide-fn:prependpvalue_fun": labelStylePvalue({ digits: 2, prependP: true }),
  "pkgwide-str:ci.sep": " to ",
  "pkgwide-str:iqr.sep": " – ",
  "pkgwide-lgl:merge_ci": false,
  "style_number-arg:decimal.mark": ".",
  "style_number-arg:big.mark": ",",
  // Takes away an earlier theme's statistics, so that the journal's median applies.
  "tbl_summary-arg:statistic": undefined,
  "tbl_svysummary-arg:statistic": undefined,
  "tbl_summary-str:continuous_stat": undefined,
  "tbl_summary-str:categorical_stat": "{n} ({p})",
  "tbl_summary-lgl:iqr_label": true,
  "tbl_summary-lgl:add_stat_label": false,
};

const JOURNALS = {
  jama: {
    ...MEDICAL,
    "pkgwide-str:theme_name": "JAMA",
    "pkgwide-lgl:merge_ci": true,
    "tbl_summary-lgl:add_stat_label": true,
  },
  nejm: { ...MEDICAL, "pkgwide-str:theme_name": "New England Journal of Medicine" },
  lancet: {
    ...MEDICAL,
    "pkgwide-str:theme_name": "The Lancet",
    "style_number-arg:decimal.mark": "·",
    "style_number-arg:big.mark": "\u2009",
    "tbl_summary-str:categorical_stat": "{n} ({p}%)",
  },
  apa: {
    ...MEDICAL,
    "pkgwide-str:theme_name": "APA",
    "pkgwide-str:ci.sep": undefined,
    "pkgwide-str:iqr.sep": undefined,
    "tbl_summary-str:categorical_stat": undefined,
    "tbl_summary-lgl:iqr_label": undefined,
  },
  qjecon: {
    "pkgwide-str:theme_name": "The Quarterly Journal of Economics",
    "tbl_summary-fn:percent_fun": labelStyleNumber({ digits: 1, scale: 100 }),
    "tbl_regression-lgl:stars_and_se": true,
  },
} satisfies Record<string, Theme>;

/**
 * A journal's style, as gtsummary has it or, with `strict`, by the journal's own rules. gtsummary
 * has no "apa", which is always strict.
 *
 * @example
 * ```ts
 * import { exampleTrial, tblSummary, themeJournal } from "@summa/tables";
 *
 * themeJournal("jama");
 * tblSummary(exampleTrial(), { by: "arm" }).addP();
 * ```
 */
export function themeJournal(
  journal: "jama" | "nejm" | "lancet" | "apa" | "qjecon",
  options: ThemeOptions & { strict?: boolean } = {},
): Theme {
  check("set the theme", "the journal", journal, is.oneOf(...Object.keys(JOURNALS)));
  return preset(options, { strict: is.boolean }, ({ strict }) => {
    const elements = { ...NOT_STRICT, ...JOURNALS[journal] };
    if (journal !== "qjecon") {
      return strict || journal === "apa" ? { ...elements, ...STRICT_JOURNALS[journal] } : elements;
    }
    if (strict) throw new SummaError("set the theme", '"qjecon" has no strict rules.');
    // "qjecon" sets no format of p-values, so that of an earlier strict theme must be taken away.
    return activeTheme()["pkgwide-lst:p_notation"]
      ? {
        ...elements,
        "pkgwide-fn:pvalue_fun": undefined,
        "pkgwide-fn:prependpvalue_fun": undefined,
      }
      : elements;
  });
}

/**
 * Smaller type and less padding. `fontSize` is in CSS pixels; default 13.
 *
 * @example
 * ```ts
 * import { themeCompact } from "@summa/tables";
 *
 * themeCompact({ fontSize: 12 });
 * ```
 */
export function themeCompact(options: ThemeOptions & { fontSize?: number } = {}): Theme {
  return preset(options, { fontSize: is.number }, ({ fontSize = 13 }) => ({
    "pkgwide-str:theme_name": "Compact",
    "pkgwide-lgl:compact": true,
    "pkgwide-num:font_size": fontSize,
  }));
}

/**
 * Means and standard deviations, compared by t-tests or one-way analysis of means.
 *
 * @example
 * ```ts
 * import { themeMeanSd } from "@summa/tables";
 *
 * themeMeanSd();
 * ```
 */
export function themeMeanSd(options: ThemeOptions = {}): Theme {
  return preset(options, {}, () => ({
    "pkgwide-str:theme_name": "Mean and SD",
    "tbl_summary-arg:statistic": undefined,
    "tbl_svysummary-arg:statistic": undefined,
    "tbl_summary-str:continuous_stat": "{mean} ({sd})",
    "add_p.tbl_summary-attr:test.continuous_by2": "t.test",
    "add_p.tbl_summary-attr:test.continuous": "oneway.test",
    "add_p.tbl_svysummary-attr:test.continuous": "svy.t.test",
  }));
}

/**
 * A row for each statistic of a continuous variable.
 *
 * @example
 * ```ts
 * import { themeContinuous2 } from "@summa/tables";
 *
 * themeContinuous2({ statistic: ["{mean} ({sd})", "{min}, {max}"] });
 * ```
 */
export function themeContinuous2(
  options: ThemeOptions & { statistic?: string | readonly string[] } = {},
): Theme {
  return preset(options, { statistic: is.oneOrMany(is.text) }, ({ statistic }) => ({
    "pkgwide-str:theme_name": "Continuous2",
    "tbl_summary-arg:type": { [allContinuous()]: "continuous2" },
    ...statistic && { "tbl_summary-arg:statistic": { [allContinuous2()]: statistic } },
  }));
}

/**
 * For a first look at data: the median, the mean and the range of each continuous variable in rows
 * of their own, and one more decimal in percents.
 *
 * @example
 * ```ts
 * import { exampleTrial, tblSummary, themeEda } from "@summa/tables";
 *
 * themeEda();
 * tblSummary(exampleTrial(), { include: ["age", "grade"] });
 * ```
 */
export function themeEda(options: ThemeOptions = {}): Theme {
  return preset(options, {}, () => ({
    "pkgwide-str:theme_name": "Exploratory Data Analysis",
    "tbl_summary-arg:type": { [allContinuous()]: "continuous2" },
    "tbl_summary-arg:statistic": {
      [allContinuous2()]: ["{median} ({p25}, {p75})", "{mean} ({sd})", "{min}, {max}"],
      [allCategorical()]: "{n} ({p}%)",
    },
    "tbl_summary-fn:percent_fun": labelStylePercent({ digits: 1 }),
  }));
}

/**
 * A language, with its number marks. `phrases` gives other words for any phrase.
 *
 * @example
 * ```ts
 * import { exampleTrial, tblSummary, themeLanguage } from "@summa/tables";
 *
 * themeLanguage("es", { phrases: { Unknown: "Sin dato" } });
 * tblSummary(exampleTrial());
 * ```
 */
export function themeLanguage(
  language: Language,
  options: ThemeOptions & {
    decimalMark?: string;
    bigMark?: string;
    ciSep?: string;
    iqrSep?: string;
    phrases?: Theme["pkgwide-lst:phrases"];
  } = {},
): Theme {
  check("set the theme", "the language", language, is.oneOf(...Object.keys(LANGUAGES)));
  const rules = {
    decimalMark: is.text,
    bigMark: is.text,
    ciSep: is.text,
    iqrSep: is.text,
    phrases: is.record,
  };
  return preset(options, rules, ({ decimalMark, bigMark, ciSep, iqrSep, phrases }) => ({
    "pkgwide-str:theme_name": `Language: ${language}`,
    "pkgwide-str:language": language,
    "pkgwide-lst:phrases": phrases,
    "style_number-arg:decimal.mark": decimalMark ?? LANGUAGES[language].decimalMark,
    "style_number-arg:big.mark": bigMark ?? LANGUAGES[language].bigMark,
    ...ciSep !== undefined && { "pkgwide-str:ci.sep": ciSep },
    ...iqrSep !== undefined && { "pkgwide-str:iqr.sep": iqrSep },
  }));
}
