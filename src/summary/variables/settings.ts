import { labelStyleNumber, labelStylePercent } from "../../core/format/label-style.ts";
import { quartileSeparator } from "../../core/format/marks.ts";
import type { Formatter } from "../../core/formatter.ts";
import { translate } from "../../core/language/translate.ts";
import { limits } from "../../core/limits.ts";
import { checkTokens } from "../../core/template.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import type { QuantileType } from "../../stats/quantile.ts";
import type { VariableOptions } from "./options.ts";
import { MISSING_TOKENS } from "./tokens.ts";
import { FEWEST_CONTINUOUS, type Question } from "./variable.ts";

/** What sets plain and weighted summaries apart, before any data is seen. */
export interface SummaryFlavour {
  /** The prefix of the theme keys to read. Where one is not set, that of `tbl_summary` is read. */
  readonly themeName: "tbl_summary" | "tbl_svysummary";
  /** A prefix that replaces `themeName` for the few options that have keys under it. */
  readonly variantName?: "tbl_custom_summary";
  /** The tokens of `missingStat` and `addN`. */
  readonly missingTokens: readonly string[];
}

const PLAIN: SummaryFlavour = { themeName: "tbl_summary", missingTokens: MISSING_TOKENS };

/** The settings of a whole summary, resolved from the arguments, the theme and the defaults. */
export interface SummarySettings extends SummaryFlavour {
  /** The theme that the table is built under. */
  readonly theme: ThemeElements;
  /** Per-variable options stay apart from the theme's until the variables are known. */
  readonly options: VariableOptions;
  readonly themed: VariableOptions & {
    /** The type of a continuous variable that `type` does not name. */
    readonly continuousType?: "continuous" | "continuous2";
    /** The header of a group, and that of the only column of a table without `by`. */
    readonly groupHeader?: string;
    readonly singleHeader?: string;
  };
  /** Whether a token's statistic is the user's, whatever summa would mean by that name. */
  readonly isOwnToken: (token: string) => boolean;
  /** Numbers with fewer distinct values than this are taken for categories. */
  readonly fewestContinuous: number;
  readonly continuousStatistic: string;
  readonly categoricalStatistic: string;
  /** For the variables that neither the options nor the theme name. */
  readonly missing: "ifany" | "no" | "always";
  /** The tick-all-that-apply questions, by the name of their variable. */
  readonly questions?: ReadonlyMap<string, Question>;
  readonly missingText: string;
  readonly missingStat: string;
  readonly percent: "column" | "row" | "cell";
  /** If percents are not of the table's own rows: what they are of, in words. */
  readonly percentOf?: string;
  readonly percentCap: boolean;
  readonly quantileType: QuantileType;
  readonly maxLevels: number;
  readonly formatCount: Formatter;
  readonly formatPercent: Formatter;
  /** If small cells are suppressed: what stands for a hidden number. */
  readonly hiddenAs?: string;
}

/** The defaults that a theme gives the options of a summary. */
function themedOptions(
  { themeName, variantName }: SummaryFlavour,
  theme: ThemeElements,
): SummarySettings["themed"] {
  const [key, shared] = [`${variantName ?? themeName}-arg:`, "tbl_summary-arg:"] as const;
  return {
    label: theme[`${key}label`] ?? theme[`${shared}label`],
    statistic: theme[`${themeName}-arg:statistic`] ?? theme[`${shared}statistic`],
    digits: theme[`${key}digits`] ?? theme[`${shared}digits`],
    type: theme[`${key}type`] ?? theme[`${shared}type`],
    value: theme[`${key}value`] ?? theme[`${shared}value`],
    sort: theme[`${themeName}-arg:sort`] ?? theme[`${shared}sort`],
    missing: theme[`${key}missing`] ?? theme[`${shared}missing`],
    missingText: theme[`${key}missing_text`] ?? theme[`${shared}missing_text`],
    missingStat: theme[`${themeName}-arg:missing_stat`] ?? theme[`${shared}missing_stat`] ??
      theme["tbl_summary-str:missing_stat"],
    percent: theme[`${themeName}-arg:percent`] ?? theme[`${shared}percent`],
    continuousType: theme["tbl_summary-str:default_con_type"],
    groupHeader: theme[`${themeName}-str:header-withby`],
    singleHeader: theme[`${themeName}-str:header-noby`],
  };
}

/** Resolves the options of a whole summary from the arguments, the theme and the defaults. */
export function resolveSummaryOptions(
  options: VariableOptions,
  theme: ThemeElements,
  flavour: SummaryFlavour = PLAIN,
): SummarySettings {
  const themed = themedOptions(flavour, theme);
  const {
    missingStat = themed.missingStat ?? "{N_miss}",
    percentCap = false,
    quantileType = 2,
    tokens = {},
  } = options;
  checkTokens("fill `missingStat`", missingStat, flavour.missingTokens);
  const themedPercent = percentCap ? undefined : theme["tbl_summary-fn:percent_fun"];
  return {
    ...flavour,
    theme,
    options,
    themed,
    isOwnToken: (token) => Object.hasOwn(tokens, token),
    fewestContinuous: theme["assign_summary_type-arg:cat_threshold"] ?? FEWEST_CONTINUOUS,
    continuousStatistic: theme["tbl_summary-str:continuous_stat"] ??
      (options.layout === "apa"
        ? "{mean} ({sd})"
        : `{median} ({p25}${quartileSeparator(theme)}{p75})`),
    categoricalStatistic: theme["tbl_summary-str:categorical_stat"] ?? "{n} ({p}%)",
    missing: "ifany",
    missingText: options.missingText ?? themed.missingText ?? translate(theme, "Unknown"),
    missingStat,
    percent: options.percent ?? themed.percent ?? "column",
    percentCap,
    quantileType,
    maxLevels: options.maxLevels ?? limits().levels,
    formatCount: theme["tbl_summary-fn:N_fun"] ?? labelStyleNumber(),
    formatPercent: themedPercent ?? labelStylePercent({ cap: percentCap }),
  };
}
