/** What a question may need of a fit, and the refusal where the fit lacks it. */
import { SummaError } from "../../core/errors.ts";
import type { Design } from "../design/design.ts";
import type { Fit } from "../fit/fit.ts";
import type { ResolvedFit } from "../fit/resolve-fit.ts";

const hasBlock = (kind: string) => ({ blocks }: Fit) => blocks.some((block) => block.kind === kind);

/** Whether a fit has random effects. */
export const isMixed: (fit: Fit) => boolean = hasBlock("variance components");

/** Whether thresholds cut a fit's linear predictor into levels. */
export const hasThresholds: (fit: Fit) => boolean = hasBlock("thresholds");

/** A fit's `probabilities`. They hold no estimate, so those of any imputation serve a pooled fit. */
export function probabilitiesOf(fit: Fit): Fit["probabilities"] {
  return (fit.imputations?.[0] ?? fit).probabilities;
}

const OBSTACLES = {
  levels: {
    isIn: (fit) => probabilitiesOf(fit) !== undefined,
    reason: "the model gives a row a probability for each level of the outcome, and no one mean. " +
      "`model.predict` has those probabilities, and `avgComparisons` compares them.",
  },
  equations: {
    isIn: ({ blocks }) => blocks.filter(({ kind }) => kind === "coefficients").length > 1,
    reason: "the model has several equations, and this needs a single linear predictor.",
  },
  thresholds: {
    isIn: hasThresholds,
    reason: "the model has thresholds, so a row has a probability for each level and no one mean.",
  },
  "unpredicted effects": {
    isIn: (fit) => isMixed(fit) && !fit.randomPart,
    reason: "the model has variance components, and no predictions of its random effects.",
  },
  baseline: {
    isIn: (fit) => fit.design.intercept === "implied" && !hasThresholds(fit),
    reason: "the model estimates no baseline, so it compares rows but gives none a mean. " +
      "`tblRegression` shows its ratios.",
  },
  imputations: {
    isIn: ({ imputations }) => imputations !== undefined,
    reason: "the model is pooled over imputations, and this needs the rows of one data set.",
  },
} satisfies Record<string, { isIn(fit: Fit): boolean; reason: string }>;

/** Throws if the fit has one of the obstacles, with the reason of the first and any `help`. */
export function refuseFitsWith(
  action: string,
  { given }: ResolvedFit,
  obstacles: readonly (keyof typeof OBSTACLES)[],
  help?: string,
): void {
  const found = obstacles.map((name) => OBSTACLES[name]).find(({ isIn }) => isIn(given));
  if (found) throw new SummaError(action, help ? `${found.reason} ${help}` : found.reason);
}

/**
 * Whether predicted random effects are to be added, given the option `randomEffects`. Throws if the
 * option has no use, or if the fit cannot predict them.
 */
export function usesRandomEffects(action: string, fit: ResolvedFit, option?: boolean): boolean {
  if (!isMixed(fit.given)) {
    if (option === undefined) return false;
    throw new SummaError(action, "`randomEffects` has no use, since the model has none.");
  }
  if (option === false) return false;
  refuseFitsWith(action, fit, ["unpredicted effects"], "`randomEffects: false` takes them as 0.");
  return true;
}

/** What a design was made from. Throws if a family has replaced the design with one of its own. */
export function sourceOf(action: string, { source }: Design): NonNullable<Design["source"]> {
  if (source) return source;
  throw new SummaError(action, "the fit's design has no `source`, so its data is not known.");
}
