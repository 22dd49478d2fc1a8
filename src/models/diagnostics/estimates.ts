/** The checks that need only a fit's estimates and its outcome. */
import { listOf, show } from "../../core/errors.ts";
import { inEnglish } from "../../core/language/translate.ts";
import { totalsBy } from "../../stats/rows.ts";
import type { Design, Term } from "../design/design.ts";
import type { Diagnostic } from "../fit/fit.ts";
import { columnsOf, isAliased } from "../fit/inference.ts";
import type { ResolvedFit } from "../fit/resolve-fit.ts";
import { nameColumns } from "../fit/trouble.ts";
import { inflationOf } from "../fit/vif.ts";
import { notChecked, verdictOf } from "./verdict.ts";

/** With fewer events for each parameter, estimates are biased (Peduzzi and others 1996). */
const LEAST_FOR_EACH_PARAMETER = 10;
const GREATEST_INFLATION = 10;

/** The parameters of the predictors, in all equations. */
function slopesOf({ terms }: ResolvedFit): number[] {
  return terms.filter(({ factors }) => factors.length).flatMap(columnsOf);
}

/** Whether the fit ended with a finite value for each coefficient that it kept. */
export function checkEstimates(fit: ResolvedFit): Diagnostic {
  const terms = fit.terms.filter(({ type }) => type !== "variance components");
  const lacking = terms.flatMap(columnsOf)
    .filter((j) => Number.isNaN(fit.estimates[j].estimate) && !isAliased(fit, j));
  return {
    check: inEnglish("Convergence"),
    ...verdictOf(
      lacking.length > 0 &&
        "There is no finite estimate for {terms}: the outcome is separated, or the fit did not converge.",
      { terms: nameColumns(terms, lacking) },
    ),
  };
}

/** The effective size of a sample, which depends on its kind of outcome (Harrell 2015, table 4.1). */
function limitingSize(fit: ResolvedFit): { size: number; unit: "events" | "rows" } {
  const { design: { outcome, weights: given, offset }, events, standardErrors, given: { blocks } } =
    fit;
  // With robust errors the weights are not counts of observations, so each row counts once.
  const weights = given?.map((weight) => standardErrors ? Math.sign(weight) : weight);
  const total = (values: ArrayLike<number>) =>
    Array.from(values).reduce((sum, value, row) => sum + value * (weights?.[row] ?? 1), 0);
  if (outcome.kind === "survival") {
    return { size: total(Array.from(events ?? outcome.event, Math.sign)), unit: "events" };
  }
  if (outcome.kind === "levels") {
    const ones = new Float64Array(outcome.codes.length).fill(1);
    const counts = totalsBy(outcome.codes, outcome.levels.length, weights ?? ones).filter(Boolean);
    const all = total(ones);
    if (blocks.some(({ kind }) => kind === "thresholds")) {
      return { size: all - counts.reduce((sum, n) => sum + n ** 3, 0) / all ** 2, unit: "rows" };
    }
    if (events || counts.length > 2) return { size: Math.min(...counts), unit: "events" };
  } else if (events) {
    const { values } = outcome;
    const isShare = !offset && values.every((value) => value <= 1);
    const others = isShare ? total(values.map((value) => 1 - value)) : Infinity;
    return { size: Math.min(total(values), others), unit: "events" };
  }
  return { size: fit.nobs, unit: "rows" };
}

/** The events, or else the rows, for each coefficient of one equation. */
export function checkSampleSize(fit: ResolvedFit): Diagnostic | undefined {
  const equations = fit.given.blocks.filter(({ kind }) => kind === "coefficients").length;
  const parameters = slopesOf(fit).filter((j) => !isAliased(fit, j)).length / equations;
  if (!parameters) return undefined;
  const { size, unit } = limitingSize(fit);
  const value = size / parameters;
  return {
    check: inEnglish("Sample size"),
    measure: inEnglish(`${unit} for each parameter`),
    value,
    ...verdictOf(
      value < LEAST_FOR_EACH_PARAMETER &&
        `With under {least} ${unit} for each parameter the model may be overfitted. Use fewer terms, or merge rare levels.`,
      { least: String(LEAST_FOR_EACH_PARAMETER) },
    ),
  };
}

/**
 * The terms, in sets that share no column of the data. An interaction is always collinear with its
 * main effects, and a square with the number itself, which does no harm (Fox and Monette 1992).
 */
function relatedTerms({ terms, source }: Design): Term[][] {
  const columnsIn = ({ factors }: Term) =>
    factors.flatMap((name) => source?.variables.find((v) => v.name === name)?.columns ?? name);
  let sets: Term[][] = [];
  for (const term of terms.filter(({ factors }) => factors.length)) {
    const own = columnsIn(term);
    const shares = (set: Term[]) => set.flatMap(columnsIn).some((name) => own.includes(name));
    sets = [...sets.filter((set) => !shares(set)), [...sets.filter(shares).flat(), term]];
  }
  return sets;
}

/** The greatest variance inflation, for each degree of freedom, of a set of related terms. */
export function checkCollinearity(fit: ResolvedFit): Diagnostic | undefined {
  const check = "Collinearity";
  const aliased = slopesOf(fit).filter((j) => isAliased(fit, j));
  if (aliased.length) {
    const terms = nameColumns(fit.terms, aliased);
    return { check, ...verdictOf("{terms} repeats other terms, and was left out.", { terms }) };
  }
  const sets = relatedTerms(fit.design).map((set) => set.map(({ name }) => name));
  const columns = sets.map((names) =>
    fit.terms.filter(({ name }) => names.includes(name)).flatMap(columnsOf)
  );
  if (sets.length < 2) return undefined;
  const factors = inflationOf(fit, columns).map((gvif, at) => gvif ** (1 / columns[at].length));
  if (factors.some(Number.isNaN)) {
    return notChecked(check, "Variance inflation needs a variance for every coefficient.");
  }
  const inflated = sets.filter((_, at) => factors[at] > GREATEST_INFLATION).flat();
  return {
    check,
    measure: inEnglish("greatest VIF"),
    value: Math.max(...factors),
    ...verdictOf(
      inflated.length > 0 &&
        "The other terms nearly determine {terms} (VIF over {most}), which widens their intervals.",
      { terms: listOf(inflated.map(show)), most: String(GREATEST_INFLATION) },
    ),
  };
}
