import type { AbortOptions } from "../../core/abort.ts";
import { is, type Rules } from "../../core/options.ts";
import {
  isPerVariable,
  isSelection,
  type PerVariable,
  type Selection,
} from "../../core/selection.ts";
import { type Digits, SUMMARY_SETTING_RULES } from "../../core/summary-settings.ts";
import type { FrameInput } from "../../data/frame-types.ts";

/**
 * The options of `tblHierarchicalCount`. `Name` is the names of the events' columns.
 *
 * @example
 * ```ts
 * import type { HierarchicalCountOptions } from "@summa/tables";
 *
 * const options: HierarchicalCountOptions = { variables: ["organ", "term"], overallRow: true };
 * ```
 */
export interface HierarchicalCountOptions<Name extends string = string> extends AbortOptions {
  /** The columns whose terms nest, from the outermost. */
  variables: Selection<Name>;
  /** A row for each subject, with or without events. It gives the groups and their sizes. */
  denominator?: FrameInput;
  /** The column whose levels become the table's columns. */
  by?: string;
  /** The variables whose rows have statistics, beside the innermost. Default: all. */
  include?: Selection<Name>;
  /** Whether a first row counts events of any kind. Its variable is ".overall". */
  overallRow?: boolean;
  /** What the header calls each variable; for ".overall", that row's label. */
  label?: PerVariable<string, Name | ".overall">;
  /** The template of a cell: of `{n}`, `{events}` and, where subjects are counted, `{N}` and `{p}`. */
  statistic?: PerVariable<string, Name | ".overall">;
  /** How precise each statistic is. */
  digits?: PerVariable<Digits, Name | ".overall">;
}

/**
 * The options of `tblHierarchical`.
 *
 * @example
 * ```ts
 * import type { HierarchicalOptions } from "@summa/tables";
 *
 * const options: HierarchicalOptions = { variables: "term", id: "id", denominator: { id: [1, 2] } };
 * ```
 */
export interface HierarchicalOptions<Name extends string = string>
  extends Omit<HierarchicalCountOptions<Name>, "signal"> {
  /** The column that names the subject, in both data sets. */
  id: Name;
  /** A row for each subject, with or without events. It gives the groups and their sizes. */
  denominator: FrameInput;
  /**
   * Whether a subject counts only at their highest level of the innermost variable, as for a grade.
   * Default: if it stands under another variable and its levels are declared.
   */
  highest?: boolean;
}

const SHARED_RULES = {
  variables: isSelection,
  denominator: is.data,
  by: is.text,
  include: isSelection,
  overallRow: is.boolean,
  label: SUMMARY_SETTING_RULES.label,
  statistic: isPerVariable(is.text),
  digits: SUMMARY_SETTING_RULES.digits,
};

/** What each option of `tblHierarchicalCount` must be. */
export const COUNT_RULES: Rules<HierarchicalCountOptions> = { ...SHARED_RULES, signal: is.signal };

/** What each option of `tblHierarchical` must be. */
export const RATE_RULES: Rules<HierarchicalOptions> = {
  ...SHARED_RULES,
  id: is.text,
  highest: is.boolean,
};
