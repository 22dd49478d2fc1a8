/** What `svyglm` and `svycoxph` share. */
import { countOf, show, SummaError } from "../../core/errors.ts";
import { SurveyDesign } from "../../data/survey/design.ts";
import type { SurveyVariance } from "../../stats/survey/variance.ts";
import type { Design, Outcome } from "../design/design.ts";

/** Throws unless what a survey fitter was given as its data is a survey design. */
export function checkSurveyDesign(action: string, data: unknown): void {
  if (data instanceof SurveyDesign) return;
  throw new SummaError(action, "its data must be a design from `svydesign` or `svrepdesign`.");
}

/**
 * A model's complete rows as a domain of the survey's `sample`, and its design with their weights.
 * Throws if the formula names clusters of its own.
 */
export function inDomain<Kind extends Outcome["kind"]>(
  unweighted: Design<Kind>,
  sample: SurveyVariance,
): { design: Design<Kind>; domain: SurveyVariance } {
  if (unweighted.clusters) {
    throw new SummaError(
      `fit ${show(unweighted.formula)}`,
      "cluster() is not for a survey model, whose clusters are the design's `ids`.",
    );
  }
  const domain = sample.subset(unweighted.rows);
  return { design: { ...unweighted, weights: domain.weights }, domain };
}

/** The note on replicates of the design that could not be fitted, if there were any. */
export function failedReplicateNotes(failures: number): string[] {
  if (!failures) return [];
  const failed = `${countOf(failures, "replicate")} that could not be fitted`;
  return [`The standard errors leave out ${failed}, and may be too small.`];
}
