import { show, SummaError, unknownColumn } from "../../core/errors.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import type { Frame } from "../../data/frame.ts";
import { svydesign } from "../../data/survey/svydesign.ts";
import type { Source } from "../../engine/source.ts";
import { weightedSource } from "../../engine/weighted-source.ts";
import { makePlan, type Plan } from "../plan/plan.ts";
import type { VariableOptions } from "../variables/options.ts";
import { resolveSummaryOptions } from "../variables/settings.ts";
import { SURVEY_FLAVOUR, SURVEY_METHOD } from "./survey-method.ts";

/** The plan of a summary of weighted rows. */
export function planSurvey(source: Source, options: VariableOptions, theme: ThemeElements): Plan {
  return makePlan(source, resolveSummaryOptions(options, theme, SURVEY_FLAVOUR), SURVEY_METHOD);
}

/** The plan of a summary whose design is just a column of weights. */
export function planWithWeights(
  data: Frame,
  weights: string,
  options: VariableOptions,
  theme: ThemeElements,
): Plan {
  if (options.quantileType !== undefined) {
    throw new SummaError(
      "build the weighted summary",
      "`quantileType` is set, and weighted quantiles have one definition.",
    );
  }
  if (!data.names.includes(weights)) throw unknownColumn("weight by", weights, data.names);
  const source = weightedSource(svydesign(data, { weights }));
  const plan = planSurvey({ ...source, auxiliary: [weights] }, options, theme);
  const note = `${
    show(weights)
  } is taken as sampling weights of independent rows, not as counts of repeated rows.`;
  return { ...plan, notes: [note, ...plan.notes] };
}
