import type { AbortOptions } from "../../core/abort.ts";
import { SummaError } from "../../core/errors.ts";
import { checkOptions, is } from "../../core/options.ts";
import { activeTheme } from "../../core/theme/active.ts";
import type { ColumnName, FrameInput } from "../../data/frame-types.ts";
import { frame } from "../../data/frame.ts";
import { Imputations } from "../../data/imputations.ts";
import { SurveyDesign } from "../../data/survey/design.ts";
import { isRemote } from "../../engine/remote/remote-data.ts";
import { IMPUTED_METHOD } from "../../summary/imputed/imputed-method.ts";
import { imputedSource } from "../../summary/imputed/imputed-source.ts";
import { planFrame, planSource } from "../../summary/plan/frame-plan.ts";
import { makePlan, type Plan } from "../../summary/plan/plan.ts";
import { planWithWeights } from "../../summary/survey/survey-plan.ts";
import {
  EXTENDED_RULES,
  type ExtendedSummaryOptions,
  refuseExtended,
  sharedOptions,
} from "../../summary/variables/options.ts";
import { resolveSummaryOptions } from "../../summary/variables/settings.ts";
import { buildFrom, type Built } from "../pending-table.ts";
import { finishedByTheme } from "../theme-function.ts";
import { SummaryTable, summaryTableOf } from "./summary-table.ts";

const ACTION = "build the summary";
const RULES = { ...EXTENDED_RULES, weights: is.text, signal: is.signal };

/** The table of a plan, after the function that the theme runs on every summary of its kind. */
export function themedSummary<Name extends string>(plan: Plan): SummaryTable<Name> {
  const key = `${plan.themeName}-fn:addnl-fn-to-run` as const;
  return finishedByTheme(summaryTableOf<Name>(plan), plan.theme, key, "summary table");
}

/**
 * Summarises each variable, for all rows or by group: the "Table 1" of a paper. Of a
 * database or a LazyFrame it gives a `PendingTable`.
 *
 * @example
 * ```ts
 * import { allContinuous, exampleTrial, tblSummary } from "@summa/tables";
 *
 * tblSummary(exampleTrial(), {
 *   by: "arm",
 *   include: ["age", "sex", "stage"],
 *   statistic: { [allContinuous()]: "{mean} ({sd})" },
 * }).addOverall();
 * ```
 */
export function tblSummary<
  Input extends FrameInput,
  Question extends string = never,
  Token extends string = never,
>(
  data: Input,
  options: ExtendedSummaryOptions<NoInfer<ColumnName<Input>>, Question, Token> & AbortOptions & {
    /** A column of sampling weights, which makes the table that of `tblSvysummary`. */
    weights?: NoInfer<ColumnName<Input>>;
  } = {},
): Built<Input, SummaryTable<ColumnName<Input> | Question>> {
  type Name = ColumnName<Input> | Question;
  if (data instanceof SurveyDesign) {
    throw new SummaError(ACTION, "the data is a survey design. Call `tblSvysummary` instead.");
  }
  const { weights, signal, ...given } = checkOptions(
    ACTION,
    options as ExtendedSummaryOptions & AbortOptions & { weights?: string },
    RULES,
  );
  const theme = activeTheme();
  if (weights !== undefined) {
    refuseExtended(given, "weighted rows");
    const table = themedSummary(planWithWeights(frame(data), weights, sharedOptions(given), theme));
    return table as Built<Input, SummaryTable<Name>>;
  }
  if (data instanceof Imputations) {
    refuseExtended({ ...given, tokens: undefined }, "imputations");
    const plan = makePlan(
      imputedSource(data),
      resolveSummaryOptions(sharedOptions(given), theme),
      IMPUTED_METHOD,
    );
    return themedSummary(plan) as Built<Input, SummaryTable<Name>>;
  }
  if (!isRemote(data)) {
    return themedSummary(planFrame(frame(data), given, theme)) as Built<
      Input,
      SummaryTable<Name>
    >;
  }
  refuseExtended({ multiple: given.multiple, tokens: given.tokens }, "a database or a LazyFrame");
  return buildFrom(
    data as Input,
    { table: SummaryTable, outputs: { plot: true } },
    { signal },
    (source) => themedSummary<Name>(planSource(source, given, theme)),
  );
}
