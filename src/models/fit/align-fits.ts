/** Imputations can differ in the levels that occur. This sets their parameters side by side. */
import { SummaError } from "../../core/errors.ts";
import { leastSquares } from "../../stats/linear/least-squares.ts";
import { dot } from "../../stats/linear/matrix.ts";
import type { Estimates } from "../../stats/pool.ts";
import type { Design, Term } from "../design/design.ts";
import { columnsOf, isAliased } from "./inference.ts";
import type { FitTerm, ResolvedFit } from "./resolve-fit.ts";

/** A column that takes less than this share in making up another is no part of it. */
const NEGLIGIBLE_SHARE = 1e-7;

/** The terms of several fits, each with the levels of all, and with its columns numbered anew. */
export function uniteTerms<Kind extends Term | FitTerm>(
  each: readonly (readonly Kind[])[],
): Kind[] {
  let next = 0;
  return each[0].map((_, index) => {
    const versions = each.map((terms) => terms[index]).sort((a, b) =>
      b.rows.length - a.rows.length
    );
    const byName = Map.groupBy(versions.flatMap(({ rows }) => rows), ({ name }) => name);
    const rows = [...byName.values()].map(([row], at) =>
      row.column === undefined && at < versions[0].rows.length ? row : { ...row, column: next++ }
    );
    const hasGrown = versions[0].type === "dichotomous" && rows.length > 2;
    return { ...versions[0], rows, ...hasGrown && { type: "categorical" } };
  });
}

/** For each column of the `united` terms, the column of that name in `own`, if there is one. */
export function ownColumns(
  own: readonly Pick<Term, "rows">[],
  united: readonly Pick<Term, "rows">[],
): (number | undefined)[] {
  return united.flatMap(({ rows }, index) =>
    rows.filter(({ column }) => column !== undefined).map(({ name }) =>
      own[index].rows.find((row) => row.name === name)?.column
    )
  );
}

/** The first imputation's design, with the levels of all. The notes are left to the pooled fit. */
export function uniteDesigns(designs: readonly Design[]): Design {
  const [first] = designs;
  const terms = uniteTerms(designs.map(({ terms }) => terms));
  const matrix = ownColumns(first.terms, terms).map((j) =>
    j === undefined ? new Float64Array(first.rows.length) : first.matrix[j]
  );
  const namesOf = (all: readonly Term[]) =>
    JSON.stringify(all.flatMap(({ rows }) => rows.map(({ name }) => name)));
  const complete = designs.find((design) => namesOf(design.terms) === namesOf(terms));
  const refuse = () => {
    throw new SummaError("encode the rows", "no imputation has all levels of the pooled model.");
  };
  return { ...first, matrix, terms, notes: [], encode: complete?.encode ?? refuse };
}

/**
 * The parameters that mean something else in this fit than in the other imputations, since its rows
 * lack the reference level of a factor.
 */
function rebasedParameters(fit: ResolvedFit, united: readonly FitTerm[]): number[] {
  const referenceOf = ({ rows }: FitTerm) => rows.find(({ column }) => column === undefined)?.name;
  const rebased = united
    .filter((term, index) => referenceOf(term) !== referenceOf(fit.terms[index]))
    .flatMap(({ factors }) => factors);
  const touched = united.filter(({ factors }) => factors.some((name) => rebased.includes(name)));
  return fit.terms.filter(({ type, factors: own }) =>
    type !== "variance components" &&
    touched.some(({ factors }) => own.every((name) => factors.includes(name)))
  ).flatMap(columnsOf);
}

/** The fit's parameters whose columns make up an aliased one, and which so absorb its effect. */
function absorbingParameters(fit: ResolvedFit, aliased: number): number[] {
  const { block } = fit.terms.find((term) => columnsOf(term).includes(aliased))!;
  if (fit.given.blocks[block].kind !== "coefficients") return [];
  const { matrix, intercept } = fit.design;
  const parameters = fit.terms.filter((term) => term.block === block).flatMap(columnsOf);
  const target = matrix[parameters.indexOf(aliased)];
  const makers = parameters.flatMap((parameter, j) =>
    isAliased(fit, parameter) ? [] : [{ column: matrix[j], parameters: [parameter] }]
  );
  if (intercept === "implied") {
    const thresholds = fit.terms.filter(({ type }) => type === "intercept").flatMap(columnsOf);
    makers.push({ column: target.map(() => 1), parameters: thresholds });
  }
  const { coefficients } = leastSquares(makers.map(({ column }) => column), target);
  const length = (column: Float64Array) => Math.sqrt(dot(column, column));
  return makers
    .filter(({ column }, at) =>
      Math.abs(coefficients[at]) * length(column) > NEGLIGIBLE_SHARE * length(target)
    )
    .flatMap(({ parameters }) => parameters);
}

/** A fit's numbers as the united terms order them, with NaN for those that are not comparable. */
export function alignFit(
  fit: ResolvedFit,
  united: readonly FitTerm[],
  aliasedInAll: readonly boolean[],
): Estimates {
  const own = ownColumns(fit.terms, united);
  const unlike = [
    ...rebasedParameters(fit, united),
    ...own.flatMap((j, at) =>
      j !== undefined && isAliased(fit, j) && !aliasedInAll[at] ? absorbingParameters(fit, j) : []
    ),
  ];
  const columns = own.map((j) => j === undefined || unlike.includes(j) ? -1 : j);
  return {
    values: columns.map((j) => fit.estimates[j]?.estimate ?? NaN),
    covariance: columns.map((j) =>
      Float64Array.from(columns, (k) => fit.covariance[j]?.[k] ?? NaN)
    ),
  };
}
