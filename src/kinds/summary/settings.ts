import { labelStyleNumber, labelStylePercent } from "../../core/format/label-style.ts";
import type { Formatter } from "../../core/format/number-format.ts";
import { quartileSeparator } from "../../core/language/marks.ts";
import { translate } from "../../core/language/translate.ts";
import { checkTokens } from "../../core/template.ts";
import { activeTheme } from "../../core/theme/active.ts";
import type { QuantileType } from "../../stats/quantile.ts";
import type { SummaryOptions } from "./options.ts";
import { MISSING_TOKENS } from "./tokens.ts";

/** Defaults, theme and arguments, merged. */
export interface Settings {
  /** Per-variable options stay apart from the theme's until the variables are known. */
  readonly options: SummaryOptions;
  readonly themed: SummaryOptions;
  readonly continuousStatistic: string;
  readonly categoricalStatistic: string;
  readonly missing: "ifany" | "no" | "always";
  readonly missingText: string;
  readonly missingStat: string;
  readonly percent: "column" | "row" | "cell";
  readonly percentCap: boolean;
  readonly quantileType: QuantileType;
  readonly maxLevels: number;
  readonly formatCount: Formatter;
  readonly formatPercent: Formatter;
}

/** The defaults that the theme in force gives the options of a summary. */
function themedOptions(): SummaryOptions {
  const theme = activeTheme();
  const key = "tbl_summary-arg:";
  return {
    label: theme[`${key}label`],
    statistic: theme[`${key}statistic`],
    digits: theme[`${key}digits`],
    type: theme[`${key}type`],
    value: theme[`${key}value`],
    sort: theme[`${key}sort`],
    missing: theme[`${key}missing`],
    missingText: theme[`${key}missing_text`],
    percent: theme[`${key}percent`],
  };
}

/** Settles the options that hold for a whole summary. */
export function settle(options: SummaryOptions): Settings {
  const { missingStat = "{N_miss}", percentCap = false, quantileType = 2, maxLevels = 1000 } =
    options;
  checkTokens("fill `missingStat`", missingStat, MISSING_TOKENS);
  const theme = activeTheme();
  const themed = themedOptions();
  const themedPercent = percentCap ? undefined : theme["tbl_summary-fn:percent_fun"];
  return {
    options,
    themed,
    continuousStatistic: theme["tbl_summary-str:continuous_stat"] ??
      `{median} ({p25}${quartileSeparator()}{p75})`,
    categoricalStatistic: theme["tbl_summary-str:categorical_stat"] ?? "{n} ({p}%)",
    missing: options.missing ?? themed.missing ?? "ifany",
    missingText: options.missingText ?? themed.missingText ?? translate("Unknown"),
    missingStat,
    percent: options.percent ?? themed.percent ?? "column",
    percentCap,
    quantileType,
    maxLevels,
    formatCount: theme["tbl_summary-fn:N_fun"] ?? labelStyleNumber(),
    formatPercent: themedPercent ?? labelStylePercent({ cap: percentCap }),
  };
}
