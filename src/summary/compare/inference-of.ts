import { IMPUTED_INFERENCE } from "../imputed/imputed-inference.ts";
import type { Inference } from "../plan/inference.ts";
import type { Plan } from "../plan/plan.ts";
import { SURVEY_INFERENCE } from "../survey/survey-inference.ts";
import { PLAIN_INFERENCE } from "./plain-inference.ts";

/**
 * The tests and intervals that fit a table's rows. They are chosen here, and not with the table's
 * statistics, so that a page that runs no test need not load them.
 */
export function inferenceOf({ method, groups }: Plan): Inference {
  if (method.inference) return method.inference;
  if (groups.weighting) return SURVEY_INFERENCE;
  return groups.imputations ? IMPUTED_INFERENCE : PLAIN_INFERENCE;
}
