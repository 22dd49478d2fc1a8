import { countOf } from "../../core/errors.ts";
import { aside, inWords, percentInWords } from "../../core/prose.ts";
import type { MethodFact } from "../../table/state/state.ts";
import type { Effect } from "../fit/fit.ts";
import { interactingFactors } from "../fit/inference.ts";
import type { ResolvedFit } from "../fit/resolve-fit.ts";
import type { RegressionSettings } from "./options.ts";
import { distinctFits, hasJointTest, type TermSection } from "./sections.ts";

function modelInWords({ design: { weights, offset }, name, details }: ResolvedFit): string {
  const remarks = aside(details, offset && "with an offset");
  return `${weights ? "weighted " : ""}${name}${remarks}`;
}

/** The subject of a model's sentence. A survival outcome is told by its event and its times. */
function outcomeInWords({ design: { outcome, source } }: ResolvedFit): string {
  if (outcome.kind !== "survival" || !source) return `The outcome ${outcome.name}`;
  const [event, time, start] = source.outcomeLabels.toReversed();
  const times = start === undefined
    ? `${time} as the time to the event or censoring`
    : `time at risk from ${start} to ${time}`;
  return `The outcome ${event}, with ${times},`;
}

/** The labels of a model's terms, shown or not, as the table has them. */
function termLabels(fit: ResolvedFit, sections: readonly TermSection[], except?: string): string[] {
  return fit.design.terms.filter(({ type, name }) => type !== "intercept" && name !== except).map((
    { name, label },
  ) => sections.find((section) => section.fit === fit && section.name === name)?.label ?? label);
}

function modelFact(
  fit: ResolvedFit,
  sections: readonly TermSection[],
  isAlone: boolean,
): MethodFact {
  const { name, label, term } = sections.find((section) => section.fit === fit)!;
  const [model, outcome] = [modelInWords(fit), outcomeInWords(fit)];
  const all = inWords(termLabels(fit, sections)) || "an intercept alone";
  if (isAlone) {
    return { topic: "models", text: `${outcome} was modelled by ${model} on ${all}.` };
  }
  const others = inWords(termLabels(fit, sections, term?.name));
  const isOfPredictor = !fit.design.outcome.name.includes(name) || term?.name === name;
  const text = isOfPredictor
    ? `${outcome} was modelled by ${model} on each of {variables} in turn${
      others && `, adjusted for ${others}`
    }.`
    : `Each of the outcomes {variables} was modelled by ${model} on ${all}.`;
  return { topic: "models", text, variables: [label] };
}

/** What a table's estimates are, in the plural. */
function estimatesInWords(effect: Effect | undefined, exponentiate: boolean): string {
  if (effect?.scale === (exponentiate ? "ratio" : "difference")) {
    return effect.inWords ?? `${effect.name.toLowerCase()}s`;
  }
  return exponentiate ? "exponentiated coefficients" : "coefficients";
}

function inferenceFacts(fit: ResolvedFit, settings: RegressionSettings): MethodFact[] {
  const { exponentiate, confInt, confLevel, tidyFun } = settings;
  const shown = estimatesInWords(fit.effect, exponentiate);
  const intervals = confInt
    ? `, with ${percentInWords(confLevel)} ${fit.intervalMethod} confidence intervals`
    : "";
  const texts = tidyFun ?? settings.theme["tbl_regression-arg:tidy_fun"]
    ? ["Estimates were taken from the model by a user-defined function."]
    : [
      ...fit.standardErrors ? [`Standard errors were ${fit.standardErrors}.`] : [],
      `Results were reported as ${shown}${intervals}.`,
    ];
  return texts.map((text) => ({ topic: "models", text }));
}

function missingFact({ imputations }: ResolvedFit): MethodFact {
  const text = imputations
    ? `Each model was fitted to ${
      countOf(imputations.length, "imputed data set")
    }, and the results were pooled by Rubin’s rules.`
    : "Each model used the observations that were complete in its variables (complete-case analysis).";
  return { topic: "missing", text };
}

/** The models behind some sections, and how their results are given. */
export function regressionMethods(
  sections: readonly TermSection[],
  settings: RegressionSettings,
): MethodFact[] {
  const fits = distinctFits(sections);
  if (!fits.length) {
    return [{ topic: "models", text: "The coefficients came from a model fitted elsewhere." }];
  }
  return [
    ...fits.map((fit) => modelFact(fit, sections, fits.length === 1)),
    ...fits.flatMap((fit) => inferenceFacts(fit, settings)),
    ...fits.map(missingFact),
    ...sections.filter(hasJointTest).flatMap((section) =>
      globalTestMethods(section, settings.testType)
    ),
  ];
}

/** The test that gave a variable its global p-value, and what it means within an interaction. */
export function globalTestMethods(
  { fit, term, label }: TermSection,
  type: "II" | "III",
): MethodFact[] {
  const about = { topic: "tests", variables: [label] } as const;
  const test = {
    ...about,
    lead: "Global p-values came",
    text: `from type ${type} ${fit!.termTestName} tests for {variables}`,
  };
  if (type === "II" || !interactingFactors(fit!.terms, term!).length) return [test];
  const text = "Unlike type II tests, those of {variables} applied at the reference levels of " +
    "the other variables in their interactions (at 0, for continuous ones).";
  return [test, { ...about, text }];
}
