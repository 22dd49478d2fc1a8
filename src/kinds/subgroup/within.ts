/** The model of one subgroup's rows. */
import { show, SummaError } from "../../core/errors.ts";
import { levelText } from "../../core/values.ts";
import { deparse, type Expression, nameOf } from "../../data/expressions/expression.ts";
import {
  type CoefficientNumbers,
  NO_NUMBERS,
  resultsOfFit,
  type Scale,
} from "../../models/coefficient-table/coefficients.ts";
import type { Term } from "../../models/design/design.ts";
import { columnsOf } from "../../models/fit/inference.ts";
import type { ResolvedFit } from "../../models/fit/resolve-fit.ts";
import { readFormula } from "../../models/formula/read-formula.ts";
import { fitsToImputations, rowNamed, type Treatment } from "./treatment.ts";

/** Whether a factor has one level in the rows of the data that pass a test, in every imputation. */
function isConstant(whole: ResolvedFit, { name }: Term, isIn: (place: number) => boolean): boolean {
  return fitsToImputations(whole).every(({ design: { terms, matrix, rows } }) => {
    const first = rows.findIndex(isIn);
    return columnsOf(terms.find((term) => term.name === name)!).every((j) =>
      rows.every((place, row) => !isIn(place) || matrix[j][row] === matrix[j][first])
    );
  });
}

/**
 * The formula without the covariates that do not vary in a subgroup, as sex does not among women.
 * The model is the same: of `sex:age`, `age` is left.
 */
export function formulaWithin(
  formula: string,
  columns: readonly string[],
  whole: ResolvedFit,
  treatment: Treatment,
  isIn: (place: number) => boolean,
): string {
  const constant = whole.design.terms.filter((term) =>
    term.factors.length === 1 && term.name !== treatment.term.name && isConstant(whole, term, isIn)
  );
  const termOf = (variable: Expression) => constant.find(({ name }) => name === nameOf(variable));
  const spell = (term: readonly Expression[]) => term.map((part) => deparse(part)).join(":");
  const edits = readFormula(formula, columns, { takesRandom: true }).terms.map((term) => {
    if (term.length === 1) return termOf(term[0]) ? ` - ${spell(term)}` : "";
    // A constant number may be 0, so its interactions are left for the fitter to judge.
    const rest = term.filter((variable) =>
      (termOf(variable)?.type ?? "continuous") === "continuous"
    );
    if (rest.length === term.length) return "";
    const isLeft = rest.length > 1 || rest.length === 1 && !termOf(rest[0]);
    return ` - ${spell(term)}${isLeft ? ` + ${spell(rest)}` : ""}`;
  });
  return formula + edits.join("");
}

/** The level of the outcome that a model with several equations compares the others with. */
function baselineOf({ design: { outcome }, terms }: ResolvedFit): string | undefined {
  const equations = terms.flatMap(({ equation }) => equation ?? []);
  if (outcome.kind !== "levels" || !equations.length) return undefined;
  return outcome.levels.map(levelText).find((level) => !equations.includes(level));
}

/** A row's outcome as the fit coded it: its number, or else 1 for an event and 0 for none. */
function outcomeAt({ design: { outcome }, events }: ResolvedFit, row: number): number {
  return outcome.kind === "numbers" ? outcome.values[row] : Math.sign(events?.[row] ?? 0);
}

/**
 * Throws unless a subgroup's fit reads its rows as the fit of all rows does. Among other rows,
 * `scale(dose)` would have another unit, and `y > median(y)` other events.
 */
export function checkSameCoding(
  own: ResolvedFit,
  whole: ResolvedFit,
  { term }: Treatment,
  places: Int32Array,
): void {
  const refusal = (reason: string) => new SummaError("compare the subgroup", reason);
  const recoded = (name: string) =>
    refusal(
      `${show(name)} would be coded otherwise than in all rows. Make it a column of its own ` +
        "with `mutate`.",
    );
  const referenceOf = ({ design }: ResolvedFit) =>
    design.terms.find(({ name }) => name === term.name)?.rows
      .find(({ column }) => column === undefined)?.name;
  fitsToImputations(own).forEach((part, index) => {
    const all = fitsToImputations(whole)[index];
    if (baselineOf(part) !== baselineOf(all)) {
      throw refusal(`no row has the outcome's baseline ${show(baselineOf(all))}.`);
    }
    if (referenceOf(part) !== referenceOf(all)) throw refusal("no row is in the reference arm.");
    const rowAt = new Map(Array.from(all.design.rows, (place, row) => [place, row]));
    const agrees = (ours: (row: number) => number, theirs: (row: number) => number) =>
      part.design.rows.every((place, row) => ours(row) === theirs(rowAt.get(places[place])!));
    if (!agrees((row) => outcomeAt(part, row), (row) => outcomeAt(all, row))) {
      throw recoded(all.design.outcome.name);
    }
    for (const { name } of term.rows) {
      const [ours, theirs] = [part, all].map(({ design }) =>
        design.matrix[rowNamed(design, name)?.column ?? -1]
      );
      if (ours && !agrees((row) => ours[row], (row) => theirs?.[row])) throw recoded(term.name);
    }
  });
}

/** The treatment's coefficients in a fit, in the order of its comparisons. Any may be lacking. */
export function effectsIn(
  fit: ResolvedFit,
  treatment: Treatment,
  scale: Scale,
): CoefficientNumbers[] {
  const { coefficientAt } = resultsOfFit(fit, scale);
  return treatment.comparisons.map((wanted) => {
    const term = fit.terms.find(({ name, equation }) =>
      name === wanted.term.name && equation === wanted.term.equation
    );
    const row = term?.rows.find(({ name }) => name === wanted.row.name);
    return row?.column === undefined ? NO_NUMBERS : coefficientAt(row, term!);
  });
}

/**
 * A fit's notes on its estimates and on the treatment's term. Those on its rows, such as how many
 * were left out, are omitted.
 */
export function notesOnEstimates(fit: ResolvedFit, { term }: Treatment): string[] {
  const ofRows = fitsToImputations(fit).flatMap(({ design }) => design.notes);
  // A pooled fit may put the numbers of some imputations before a note.
  const notes = fit.notes.filter((note) => !ofRows.some((other) => note.endsWith(other)));
  const ofTerm = fit.given.termNotes?.filter((note) => note.term === term.name) ?? [];
  return [...notes, ...ofTerm.map(({ text }) => text)];
}
