import { translate, translateName } from "../../core/language/translate.ts";
import type { TablePhrase } from "../../core/language/phrases.ts";
import { aside, inWords, percentInWords } from "../../core/prose.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import { levelText } from "../../core/values.ts";
import { SCALES } from "../../stats/effects/scales.ts";
import type { MethodFact } from "../../table/state/state.ts";
import type { EffectMethod, EffectSetup } from "./estimate.ts";
import { type EffectMeasure, MEASURES } from "./measures.ts";

const SCORE = "Miettinen and Nurminen’s score method";

/** Each method's footnote, and the words for it in a methods sentence. */
const METHODS: Readonly<
  Record<EffectMethod, readonly [TablePhrase | "ANCOVA" | "Welch Two Sample t-test", string]>
> = {
  wald: ["Wald method", "Wald’s method"],
  score: ["Miettinen-Nurminen score method", SCORE],
  "zero cell": [
    "Miettinen-Nurminen score method, as all or none of a group had the event",
    `${SCORE}, where all or none of a group had the event`,
  ],
  welch: ["Welch Two Sample t-test", "Welch’s t method"],
  linear: ["ANCOVA", "analysis of covariance"],
  logistic: ["Logistic regression", "logistic regression, Wald’s method"],
  standardised: [
    "Standardized from logistic regression",
    "standardised from logistic regression, delta method",
  ],
};

/** What a footnote says of a method. */
export function methodName(
  name: EffectMethod,
  { groups }: EffectSetup,
  theme: ThemeElements,
): string {
  const method = translateName(theme, METHODS[name][0]);
  if (groups.weighting) return translate(theme, "{method} (design-based)", { method });
  if (groups.imputations) return translate(theme, "{method} (pooled by Rubin’s rules)", { method });
  return method;
}

/** The header of the estimates, such as "Adjusted Risk Ratio". A mix of measures is an "Effect". */
export function measureName(
  name: EffectMeasure | undefined,
  { adjVars }: EffectSetup,
  theme: ThemeElements,
): string {
  const measure = translate(theme, name ? MEASURES[name].name : "Effect");
  return adjVars.length ? translate(theme, "Adjusted {measure}", { measure }) : measure;
}

/** The labels of some columns, which every imputation has alike. */
export function labelsOf(names: readonly string[], { groups }: EffectSetup): string[] {
  if (!names.length) return [];
  const data = (groups.imputations?.[0] ?? groups).rows();
  return names.map((name) => data.label(name));
}

/** The clause that says how an effect was found. It lacks the variable and the test's id. */
export function methodClause(
  measure: EffectMeasure,
  method: EffectMethod,
  setup: EffectSetup,
  { byLabel, hasP }: { byLabel: string; hasP: boolean },
): MethodFact {
  const { groups, pairs, adjVars, confLevel } = setup;
  const { name, scale } = MEASURES[measure];
  const isOnLogs = SCALES[scale].isRatio && method !== "score" && method !== "zero cell";
  const [first, reference] = pairs[0].map((group) => levelText(groups.levels[group]));
  const details = aside(
    METHODS[method][1] + (isOnLogs ? " on the log scale" : ""),
    groups.weighting && "design-based",
    groups.imputations && "pooled by Rubin’s rules",
    adjVars.length > 0 && `adjusted for ${inWords(labelsOf(adjVars, setup))}`,
  );
  const tests = pairs.length > 1
    ? "two-sided p-values not adjusted for multiple testing"
    : "two-sided p-values";
  return {
    topic: "tests",
    lead: `${pairs.length > 1 ? `Each other group of ${byLabel}` : first} was compared with ` +
      `${reference}, with ${percentInWords(confLevel)} confidence intervals${
        hasP ? ` and ${tests}` : ""
      },`,
    text: `by the ${name.toLowerCase()}${details} for {variables}`,
  };
}
