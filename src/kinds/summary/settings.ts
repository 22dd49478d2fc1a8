import { labelStyleNumber, labelStylePercent } from "../../core/format/label-style.ts";
import type { Formatter } from "../../core/format/number-format.ts";
import { translator } from "../../core/language/translate.ts";
import { checkTokens } from "../../core/template.ts";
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

/** Settles the options that hold for a whole summary. */
export function settle(options: SummaryOptions): Settings {
  const { missingStat = "{N_miss}", percentCap = false, quantileType = 2, maxLevels = 1000 } =
    options;
  checkTokens("fill `missingStat`", missingStat, MISSING_TOKENS);
  return {
    options,
    themed: {},
    continuousStatistic: "{median} ({p25}, {p75})",
    categoricalStatistic: "{n} ({p}%)",
    missing: options.missing ?? "ifany",
    missingText: options.missingText ?? translator()("Unknown"),
    missingStat,
    percent: options.percent ?? "column",
    percentCap,
    quantileType,
    maxLevels,
    formatCount: labelStyleNumber(),
    formatPercent: labelStylePercent({ cap: percentCap }),
  };
}
