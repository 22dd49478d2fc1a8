/** Coefficients that have no estimate: finding them, marking them and naming them in notes. */
import { listOf, show } from "../../core/errors.ts";
import type { Matrix } from "../../stats/linear/matrix.ts";
import type { Design, Term } from "../design/design.ts";
import { slicedMatrix } from "../design/lazy-matrix.ts";
import { columnsOf, type TermColumns } from "./inference.ts";

/** The columns of the design matrix that have no estimate, by cause. */
interface Trouble {
  readonly collinear?: readonly number[];
  readonly separating?: readonly number[];
  readonly unconverged?: readonly number[];
}

const CAUSES: Readonly<Record<keyof Trouble, string>> = {
  collinear: "it is collinear with earlier terms, or has no rows",
  separating: "the outcome is perfectly predicted in some rows (separation), " +
    "so no finite value fits best",
  unconverged: "the fit did not converge",
};

/** The terms that own the columns, each with its levels unless all of them are meant. */
export function nameColumns(terms: readonly TermColumns[], columns: readonly number[]): string {
  return listOf(terms.flatMap((term) => {
    const rows = term.rows.filter(({ column }) => column !== undefined && columns.includes(column));
    if (!rows.length) return [];
    const isWhole = rows.length === columnsOf(term).length;
    return show(term.name) + (isWhole ? "" : ` (${listOf(rows.map(({ label }) => label))})`);
  }));
}

/** A note for each kind of trouble, which names the terms that it concerns. */
export function troubleNotes(terms: readonly Term[], trouble: Trouble): string[] {
  return (Object.keys(CAUSES) as (keyof Trouble)[]).flatMap((kind) => {
    const names = nameColumns(terms, trouble[kind] ?? []);
    return names ? `There is no estimate for ${names}: ${CAUSES[kind]}.` : [];
  });
}

/** The columns of a design that a fit left out as collinear: all but those that it `kept`. */
export function collinearColumns(design: Design, kept: readonly number[]): number[] {
  return [...slicedMatrix(design).keys()].filter((j) => !kept.includes(j));
}

/**
 * A covariance in which some parameters have an infinite variance. NaN alone would mark them as
 * left out of the model, and a Wald test of their term would pass over them.
 */
export function withUndetermined(covariance: Matrix, parameters: readonly number[]): Matrix {
  const lost = new Set(parameters);
  return covariance.map((column, j) =>
    column.map((value, i) => !lost.has(i) && !lost.has(j) ? value : i === j ? Infinity : NaN)
  );
}
