/** The numbers of a subgroup table: a model for each level, and a test for each variable. */
import { countOf, listOf, show, type SummaError } from "../../core/errors.ts";
import { recover } from "../../core/recover.ts";
import type { Value } from "../../core/values.ts";
import { type Categories, categoriesOf } from "../../data/columns/categories.ts";
import { isNumeric, MISSING } from "../../data/columns/column.ts";
import { membership, rowsOf } from "../../data/columns/grouping.ts";
import { deparse, nameOf, quoteName } from "../../data/expressions/expression.ts";
import { columnOf, type Frame, notesOn } from "../../data/frame.ts";
import {
  type CoefficientNumbers,
  NO_NUMBERS,
  type Scale,
} from "../../models/coefficient-table/coefficients.ts";
import { anova } from "../../models/comparisons/anova.ts";
import type { ResolvedFit } from "../../models/fit/resolve-fit.ts";
import { FittedModel } from "../../models/fitted-model.ts";
import { readFormula } from "../../models/formula/read-formula.ts";
import { devianceTestOf, hasDeviance } from "../../models/questions/term-tests.ts";
import { countArms, type Counts, type Treatment } from "./treatment.ts";
import { checkSameCoding, effectsIn, formulaWithin, notesOnEstimates } from "./within.ts";

/** What all subgroups share. */
export interface Study {
  readonly formula: string;
  /** The rows, or those of the first imputation. */
  readonly data: Frame;
  /** The fit of all rows. */
  readonly whole: ResolvedFit;
  readonly treatment: Treatment;
  readonly scale: Scale;
  /** Fits a formula with the user's method, to all rows or to some. */
  fit(formula: string, rows?: Int32Array): ResolvedFit;
}

/** The treatment among some rows. */
export interface Subgroup {
  /** One for each arm. */
  readonly counts: readonly Counts[];
  /** One for each of the treatment's comparisons. */
  readonly effects: readonly CoefficientNumbers[];
}

/** Whether the treatment's effect differs between a variable's levels: the test, or why none. */
export type Interaction =
  | { readonly p: number; readonly test: string; readonly error?: undefined }
  | { readonly p?: undefined; readonly test?: undefined; readonly error: string };

/** A variable whose levels are subgroups. */
export interface Grouping {
  readonly name: string;
  readonly label: string;
  readonly levels: readonly (Subgroup & { readonly level: Value })[];
  readonly interaction: Interaction;
  readonly notes: readonly string[];
}

/** The treatment in all rows. */
export function analyseAll({ whole, treatment, data, scale }: Study): Subgroup {
  const [counts] = countArms(whole, treatment, {
    codes: new Int32Array(data.nrow),
    levels: [true],
  });
  return { counts, effects: effectsIn(whole, treatment, scale) };
}

/** Whether a subgroup has rows in the reference arm and in another. */
function canCompare({ reference }: Treatment, counts: readonly Counts[]): boolean {
  const filled = counts.filter(({ N }) => N > 0).length;
  return reference === undefined ? filled > 0 : filled > 1 && counts[reference].N > 0;
}

/** The message of a fitter's error, to follow a colon. Its action often names the cause. */
function asClause(error: unknown): string {
  return (error as SummaError).message.replace(/^C/, "c");
}

function analyseLevel(
  study: Study,
  { codes, levels }: Categories,
  code: number,
  counts: readonly Counts[],
): { effects: readonly CoefficientNumbers[]; notes: string[] } {
  const { whole, treatment, data, scale } = study;
  const gaps = treatment.comparisons.map(() => NO_NUMBERS);
  const empty = treatment.arms.filter((_, arm) => !counts[arm].N).map(({ label }) => show(label));
  const lack = empty.length === counts.length
    ? "No complete row has this level, so there is no estimate."
    : `No complete row is in ${listOf(empty)}, so ${
      canCompare(treatment, counts) ? "that has" : "there is"
    } no estimate.`;
  if (!canCompare(treatment, counts)) return { effects: gaps, notes: [lack] };
  if (whole.events && counts.every(({ events }) => !events)) {
    return { effects: gaps, notes: ["No row has an event, so there is no estimate."] };
  }
  return recover(() => {
    const rows = rowsOf(membership(codes, levels.length), code);
    const isIn = (place: number) => codes[place] === code;
    const fit = study.fit(formulaWithin(study.formula, data.names, whole, treatment, isIn), rows);
    checkSameCoding(fit, whole, treatment, rows);
    const notes = notesOnEstimates(fit, treatment).filter((note) => !whole.notes.includes(note));
    const effects = effectsIn(fit, treatment, scale);
    const isUnexplained = !empty.length && !notes.length &&
      effects.some(({ estimate }) => Number.isNaN(estimate));
    const why = empty.length ? [lack] : isUnexplained ? ["An effect could not be estimated."] : [];
    return { effects, notes: [...why, ...notes] };
  }, (_, error) => ({ effects: gaps, notes: [`There is no estimate: ${asClause(error)}`] }));
}

/** Whether a comparison of likelihoods is valid. It would ignore robust errors and imputation. */
function hasLikelihoodTest(fit: ResolvedFit): boolean {
  return !fit.imputations && !fit.standardErrors && (hasDeviance(fit) || "logLik" in fit.glance());
}

/** Tests the product of the treatment and a variable, beside that variable's own effect. */
function testInteraction({ formula, data, treatment, fit }: Study, name: string): Interaction {
  const { variables } = readFormula(formula, data.names, { takesRandom: true });
  const arm = deparse(variables.find((variable) => nameOf(variable) === treatment.term.name)!);
  const group = isNumeric(columnOf(data, name)) ? `factor(${quoteName(name)})` : quoteName(name);
  const larger = fit(`${formula} + ${group} + ${arm}:${group}`);
  const product = larger.design.terms.find(({ factors }) =>
    factors.length > 1 && factors.includes(treatment.term.name)
  )!;
  const byLikelihood = () => {
    const models = [fit(`${formula} + ${group}`), larger].map(({ given }) =>
      new FittedModel(given)
    );
    const p = anova(...models).tidy()[1]["p.value"]!;
    return { p, test: devianceTestOf(larger) ?? "likelihood-ratio" };
  };
  const result = hasLikelihoodTest(larger)
    ? byLikelihood()
    : { p: larger.testTerm(product, "III"), test: larger.termTestName };
  if (!Number.isNaN(result.p)) return result;
  const causes = notesOnEstimates(larger, treatment);
  return { error: [`the ${result.test} test cannot be computed.`, ...causes].join(" ") };
}

/** The treatment within each level of a variable, and whether its effect differs between them. */
export function analyseGrouping(study: Study, name: string, label: string): Grouping {
  const { whole, treatment, data } = study;
  const categories = categoriesOf(columnOf(data, name));
  const notes = notesOn(data, [name]);
  const unknown = whole.design.rows.filter((place) => categories.codes[place] === MISSING).length;
  if (unknown) {
    notes.push(
      `${countOf(unknown, "row")} with a missing value in ${show(name)} ${
        unknown > 1 ? "are" : "is"
      } in none of its subgroups.`,
    );
  }
  const levels = countArms(whole, treatment, categories).map((counts, code) => {
    const level = categories.levels[code];
    const { effects, notes: own } = analyseLevel(study, categories, code, counts);
    notes.push(...own.map((note) => `Where ${show(name)} is ${show(level)}: ${note}`));
    return { level, counts, effects };
  });
  const compared = levels.filter(({ counts }) =>
    counts.filter(({ N }) => N > 0).length >= Math.min(2, counts.length)
  );
  const interaction: Interaction = compared.length < 2
    ? { error: "the treatment varies within fewer than two of its levels." }
    : recover(() => testInteraction(study, name), (_, error) => ({ error: asClause(error) }));
  if (interaction.error) {
    notes.push(`${show(name)} has no p-value for interaction: ${interaction.error}`);
  }
  return { name, label, levels, interaction, notes };
}
