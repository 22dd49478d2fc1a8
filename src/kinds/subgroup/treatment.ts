/** The treatment in the model of all rows: its term, its arms, and their counts in each subgroup. */
import { listOf, show, suggest, SummaError } from "../../core/errors.ts";
import { levelText } from "../../core/values.ts";
import type { Categories } from "../../data/columns/categories.ts";
import type { Design, Term, TermRow } from "../../models/design/design.ts";
import { columnsOf, interactingFactors } from "../../models/fit/inference.ts";
import type { FitTerm, ResolvedFit } from "../../models/fit/resolve-fit.ts";

/** A group of rows that is counted apart. */
export interface Arm {
  readonly label: string;
  /** Which of a design's rows are in it. */
  readonly test: (design: Design) => (row: number) => unknown;
}

/** One of the treatment's coefficients. */
export interface Comparison {
  readonly term: FitTerm;
  readonly row: TermRow;
  /** The index of the arm that is compared with the reference. A dose has none. */
  readonly arm?: number;
}

/** What is compared within each subgroup. */
export interface Treatment {
  readonly term: Term;
  /** A continuous treatment, such as a dose, has a single arm that holds all rows. */
  readonly arms: readonly Arm[];
  /** The index of the arm that the others are compared with. A dose has none. */
  readonly reference?: number;
  /** One for each other arm, in each equation. */
  readonly comparisons: readonly Comparison[];
}

/** An arm's rows and events, as sums of weights. */
export interface Counts {
  N: number;
  events: number;
}

/** What an error about the whole table says could not be done. */
export const ACTION = "build the subgroup table";

/** The fit to each imputation, or else the fit itself. */
export function fitsToImputations(fit: ResolvedFit): readonly ResolvedFit[] {
  return fit.imputations ?? [fit];
}

/** A design's row of a term, by the name of its coefficient. */
export function rowNamed({ terms }: Design, name: string): TermRow | undefined {
  return terms.flatMap(({ rows }) => rows).find((row) => row.name === name);
}

/** The term that `wanted` names, or the one that is made of that column, as `factor(arm)` is. */
function findTerm({ terms, source, formula }: Design, wanted: string | undefined): Term {
  const candidates = terms.filter(({ type }) => type !== "intercept" && type !== "interaction");
  const names = candidates.map(({ name }) => name);
  if (wanted === undefined) {
    if (candidates.length === 1) return candidates[0];
    const choices = names.length ? `one of ${listOf(names.map(show))}` : "a term of the formula";
    throw new SummaError(ACTION, `it needs \`treatment\`, which is ${choices}.`);
  }
  const ofColumn = candidates.filter((term) =>
    source?.variables.some(({ name, columns }) => name === term.name && columns.join() === wanted)
  );
  const term = candidates.find(({ name }) => name === wanted) ?? ofColumn.at(0);
  if (term) return term;
  throw new SummaError(
    `use the treatment ${show(wanted)}`,
    `${show(formula)} has no such term. ${suggest(wanted, names, "terms")}`,
  );
}

/** Throws unless each of the term's coefficients is an effect by itself. */
function checkEffect({ terms, source }: Design, term: Term): void {
  const refusal = (reason: string) =>
    new SummaError(`use the treatment ${show(term.name)}`, reason);
  const columnsIn = (name: string) => source?.variables.find((one) => one.name === name)?.columns;
  const [partner] = interactingFactors(terms, term);
  if (partner !== undefined) {
    throw refusal(
      `it interacts with ${show(partner)}, and so has no one effect. Leave the interaction out ` +
        "of the formula: the table adds one for each variable of `include`.",
    );
  }
  const isShared = terms.some(({ factors }) =>
    factors.some((name) =>
      name !== term.name && columnsIn(name)?.join() === columnsIn(term.name)?.join()
    )
  );
  if (term.type === "continuous" && (term.rows.length > 1 || source && isShared)) {
    throw refusal("it enters the model as a curve, and so has no one effect.");
  }
  if (term.type !== "continuous" && columnsOf(term).length === term.rows.length) {
    throw refusal("without an intercept, its coefficients are no comparisons. Keep the intercept.");
  }
}

/** Two values one apart, such as 0 and 1, are arms. The coefficient of any others is of a dose. */
function armsOfNumbers(design: Design, { rows: [{ name, column }], label }: Term): Arm[] {
  const values = [...new Set(design.matrix[column!])].sort((a, b) => a - b);
  if (values.length !== 2 || values[1] - values[0] !== 1) {
    return [{
      label,
      test: () => () => true,
    }];
  }
  return values.map((value) => ({
    label: `${label} = ${levelText(value)}`,
    test(own) {
      const numbers = own.matrix[rowNamed(own, name)!.column!];
      return (row) => numbers[row] === value;
    },
  }));
}

function armsOfLevels({ rows }: Term): Arm[] {
  return rows.map(({ name, label }) => ({
    label,
    test(own) {
      const members = rowNamed(own, name)?.members?.();
      return (row) => members?.[row];
    },
  }));
}

/** Reads the treatment of a fit. Without a name, it is the only term. */
export function readTreatment({ design, terms }: ResolvedFit, name?: string): Treatment {
  const term = findTerm(design, name);
  checkEffect(design, term);
  const isNumber = term.type === "continuous";
  const arms = isNumber ? armsOfNumbers(design, term) : armsOfLevels(term);
  const reference = isNumber ? 0 : term.rows.findIndex(({ column }) => column === undefined);
  const hasArms = arms.length > 1;
  const comparisons = terms.filter((one) => one.name === term.name).flatMap((one) =>
    one.rows.flatMap((row, index) =>
      row.column === undefined
        ? []
        : { term: one, row, ...hasArms && { arm: isNumber ? 1 : index } }
    )
  );
  return { term, arms, comparisons, ...hasArms && { reference } };
}

/**
 * The counts of each arm at each level, averaged over any imputations. They come from the model of
 * all rows, so that a subgroup whose own model fails still has them.
 */
export function countArms(
  fit: ResolvedFit,
  { arms }: Treatment,
  { codes, levels }: Categories,
): Counts[][] {
  const parts = fitsToImputations(fit);
  const sums = levels.map(() => arms.map(() => ({ N: 0, events: 0 })));
  for (const { design, events } of parts) {
    const tests = arms.map(({ test }) => test(design));
    design.rows.forEach((place, row) => {
      const cell = sums[codes[place]]?.[tests.findIndex((isIn) => isIn(row))];
      if (!cell) return;
      cell.N += design.weights?.[row] ?? 1;
      cell.events += events?.[row] ?? 0;
    });
  }
  return sums.map((cells) =>
    cells.map(({ N, events }) => ({ N: N / parts.length, events: events / parts.length }))
  );
}
