import { countOf, show, suggest, SummaError } from "../../core/errors.ts";
import { assign, type Candidate, type Scope, select } from "../../core/selection.ts";
import { everything } from "../../core/selectors.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import type { Section } from "../../table/parts/outline.ts";
import type { Row } from "../../table/state/state.ts";
import type { TermRow } from "../design/design.ts";
import type { FitTerm, ResolvedFit } from "../fit/resolve-fit.ts";
import {
  type CoefficientNumbers,
  estimatedRows,
  NO_NUMBERS,
  type Results,
} from "./coefficients.ts";
import { translateBlock } from "./block-labels.ts";
import type { RegressionSettings } from "./options.ts";

/** A row of a regression table. Only a variable's label over its levels has no `source`. */
export interface TermLine {
  readonly key: string;
  readonly rowType: "label" | "level";
  readonly label: string;
  readonly source?: TermRow;
  readonly shows?: Row["shows"];
  /** The coefficient and its test. A reference level has none. */
  readonly numbers?: CoefficientNumbers;
  /** Of a curve, whose coefficients mean nothing one by one: the p-value of them all. */
  readonly jointP?: number;
}

/**
 * A variable's rows, with the term and the fit that they come from, as far as there are any.
 *
 * @internal
 */
export interface TermSection extends Section {
  readonly rows: readonly TermLine[];
  readonly term?: FitTerm;
  readonly fit?: ResolvedFit;
  /** If its one row stands for several terms: their names. */
  readonly combines?: readonly string[];
}

const TIMES = " * ";

/** What options that name a model's variables are read against. */
export function termScope(candidates: readonly Candidate[]): Scope {
  const names = candidates.map(({ name }) => name);
  const unknown = (name: string) => {
    // Whoever says "age" of a model with ns(age, 3) means that term, however near "arm" is.
    const around = names.find((term) => term.split(/[(),]/).slice(1).includes(name));
    const hint = around ? `Did you mean ${show(around)}?` : suggest(name, names, "terms");
    return new SummaError(`use ${show(name)}`, `the model has no such term. ${hint}`);
  };
  return { candidates, unknown };
}

/** An interaction, with the new labels of its factors in its own label and in its rows'. */
function relabelFactors(
  term: FitTerm,
  labels: ReadonlyMap<string, string>,
  all: readonly FitTerm[],
) {
  const former = term.label.split(TIMES);
  const hasLevels = (name: string) =>
    all.some((other) => other.name === name && other.type !== "continuous");
  const rename = (label: string, isOfRow: boolean) => {
    const parts = label.split(TIMES);
    if (parts.length !== term.factors.length) return label;
    return term.factors.map((name, at) => {
      const isLevel = isOfRow && (hasLevels(name) || parts[at] !== former[at]);
      return isLevel ? parts[at] : labels.get(name) ?? parts[at];
    }).join(TIMES);
  };
  const rows = term.rows.map((row) => ({ ...row, label: rename(row.label, true) }));
  return { label: rename(term.label, false), rows };
}

/** Whether a term is one number with no level to name, as a continuous variable is. */
function isPlain({ type, label, rows }: FitTerm): boolean {
  return rows.length === 1 && rows[0].label === label && type !== "categorical";
}

/** Whether a term is one variable in several columns of numbers, as a polynomial is. */
function isCurve({ type, rows }: FitTerm): boolean {
  return type === "continuous" && rows.length > 1;
}

function lineKey(variable: string, level?: string, equation?: string): string {
  return JSON.stringify([variable, level, ...equation === undefined ? [] : [equation]]);
}

/** A term's rows, under the name and the label of the variable that it is shown as. */
export function termSection(
  results: Results,
  term: FitTerm,
  { name, label, isSingleRow }: { name: string; label: string; isSingleRow: boolean },
  levels: readonly TermRow[] = term.rows,
): TermSection {
  const section = { name, label, type: term.type, term, fit: results.fit };
  const top = { key: lineKey(name, undefined, term.equation), rowType: "label", label } as const;
  if (isCurve(term) && results.testCurve) {
    const isFirst = results.terms.find(({ name }) => name === term.name) === term;
    return { ...section, rows: [isFirst ? { ...top, jointP: results.testCurve(term) } : top] };
  }
  const content = (source: TermRow) => ({
    source,
    numbers: source.column === undefined ? undefined : results.coefficientAt(source, term),
  });
  if (!isSingleRow && !isPlain(term)) {
    const lines = levels.map((row): TermLine => (
      {
        key: lineKey(name, row.name, term.equation),
        rowType: "level",
        label: row.label,
        ...content(row),
      }
    ));
    return { ...section, rows: [top, ...lines] };
  }
  const estimated = estimatedRows(term);
  if (estimated.length === 1) {
    const [row] = estimated;
    const reference = term.rows.find(({ column }) => column === undefined)?.label;
    const shows = isPlain(term) ? undefined : { level: row.label, reference };
    return { ...section, rows: [{ ...top, ...content(row), shows }] };
  }
  throw new SummaError(
    `show ${show(term.name)} in a single row`,
    `it has ${countOf(estimated.length, "coefficient")}, and a row holds one.`,
  );
}

/** Whether a section is a curve's one row, and has the p-value of all its coefficients. */
export function hasJointTest({ rows: [{ jointP = NaN }] }: TermSection): boolean {
  return !Number.isNaN(jointP);
}

/** The one empty row of a variable whose model could not be fitted. */
export function emptySection(name: string, label: string): TermSection {
  const line: TermLine = { key: lineKey(name), rowType: "label", label, numbers: NO_NUMBERS };
  return { name, label, rows: [line] };
}

/** The names of the terms to show, in order, and how to show them. */
interface ChosenTerms {
  readonly names: readonly string[];
  readonly labels: ReadonlyMap<string, string>;
  readonly singleRows: readonly string[];
}

/** Reads the settings against the terms of one model, or of several. */
export function chooseTerms(terms: readonly FitTerm[], settings: RegressionSettings): ChosenTerms {
  const namesOf = (wanted: FitTerm["type"]) =>
    terms.filter(({ type }) => type === wanted).map(({ name }) => name);
  const [intercepts, variances] = [namesOf("intercept"), namesOf("variance components")];
  const shown = terms.filter(({ type }) =>
    type === "intercept" ? settings.intercept : type !== "variance components"
  );
  const scope = { ...termScope(shown), bystanders: intercepts };
  const onlyInInteractions = terms.flatMap(({ factors }) => factors)
    .filter((name) => !terms.some((term) => term.name === name)).map((name) => ({ name }));
  const labels = assign(settings.label, termScope([...terms, ...onlyInInteractions]));
  const singleRows = select(settings.showSingleRow ?? [], scope);
  const names = new Set([
    ...settings.intercept ? intercepts : [],
    ...select(settings.include ?? everything(), scope),
    ...settings.varianceComponents ? variances : [],
  ]);
  if (!names.size) {
    throw new SummaError(
      "build the regression table",
      "there is no term to show. Widen `include`, or pass `intercept: true`.",
    );
  }
  return { names: [...names], labels, singleRows };
}

/** The rows of those of the chosen terms that a model has. */
export function sectionsOfChosen(
  results: Results,
  { names, labels, singleRows }: ChosenTerms,
  theme: ThemeElements,
): TermSection[] {
  const { terms } = results;
  const chosen = names.flatMap((name) => terms.filter((term) => term.name === name));
  return inEquations(chosen.map((term) => {
    const { name } = term;
    const { label, rows } = term.type === "interaction"
      ? relabelFactors(term, labels, terms)
      : translateBlock(term, results.fit, theme);
    const isSingleRow = singleRows.includes(name);
    return termSection(
      results,
      term,
      { name, label: labels.get(name) ?? label, isSingleRow },
      rows,
    );
  }));
}

/** The rows of the terms of one model that the settings choose. */
export function termSections(results: Results, settings: RegressionSettings): TermSection[] {
  return sectionsOfChosen(results, chooseTerms(results.terms, settings), settings.theme);
}

/** The sections of each equation together, and then those that belong to none. */
export function inEquations(sections: readonly TermSection[]): TermSection[] {
  const byEquation = Map.groupBy(sections, ({ term }) => term?.equation);
  const others = byEquation.get(undefined) ?? [];
  byEquation.delete(undefined);
  return [...[...byEquation.values()].flat(), ...others];
}

/** Finds the section and the line behind a table's row, by its key. */
export function linesByKey(
  sections: readonly TermSection[],
): Map<string, { section: TermSection; line: TermLine }> {
  return new Map(
    sections.flatMap((section) => section.rows.map((line) => [line.key, { section, line }])),
  );
}

/** The fit behind a table of one model, without which `verb` cannot work. */
export function onlyFit(sections: readonly TermSection[], verb: string): ResolvedFit {
  const [fit, ...others] = fitsOf(sections, verb);
  if (!others.length) return fit;
  throw new SummaError(`call ${verb}()`, "the table shows several models, and it needs one.");
}

/** The fits behind some sections, each once. */
export function distinctFits(sections: readonly TermSection[]): ResolvedFit[] {
  return [...new Set(sections.flatMap(({ fit }) => fit ?? []))];
}

/** The fits behind a table, without which `verb` cannot work. */
export function fitsOf(sections: readonly TermSection[], verb: string): ResolvedFit[] {
  const fits = distinctFits(sections);
  if (fits.length) return fits;
  throw new SummaError(
    `call ${verb}()`,
    "the table was made from records, and it needs a fitted model.",
  );
}
