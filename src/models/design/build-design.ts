import { show, SummaError } from "../../core/errors.ts";
import { memoised } from "../../core/memoised.ts";
import { isPlainObject, type Rules } from "../../core/options.ts";
import { inWords } from "../../core/prose.ts";
import { isLevel } from "../../core/summary-settings.ts";
import type { Column } from "../../data/columns/column.ts";
import { columnsIn, deparse, type Expression, nameOf } from "../../data/expressions/expression.ts";
import { operandNumbers } from "../../data/expressions/operand.ts";
import { type Frame, frame } from "../../data/frame.ts";
import { addMultiple } from "../../stats/linear/matrix.ts";
import { partsToEvaluate, roleOf } from "../formula/functions.ts";
import { hasNoCoefficient, type RandomFormula, readFormula } from "../formula/read-formula.ts";
import { withLazyMatrix } from "./lazy-matrix.ts";
import { codeTerms } from "./design-terms.ts";
import type { Design, DesignNeeds, DesignOptions, Outcome } from "./design.ts";
import { isColumnName, type ModelFrame, namedColumn, usedCategories } from "./model-frame.ts";
import { bothSidesNotes } from "./outcome.ts";
import {
  type Bases,
  checkReferences,
  insideFactor,
  type Predictor,
  predictorInputs,
  predictorOf,
} from "./predictors.ts";
import { emptyLevelNotes, readSample } from "./sample.ts";

/** The rules of the options that all fitters share. */
export const DESIGN_RULES: Rules<DesignOptions> = {
  weights: isColumnName,
  offset: isColumnName,
  cluster: isColumnName,
  reference: {
    needs: 'an object with a level for each factor, such as { grade: "II" }',
    test: (value) => isPlainObject(value) && Object.values(value).every(isLevel.test),
  },
};

/** The inputs of the formula's calls with a role. Throws if the family has no use for them. */
function inputsWithRole(
  role: "offset" | "strata" | "cluster",
  variables: readonly Expression[],
  { takes }: DesignNeeds,
): Expression[] {
  const calls = variables.filter((variable) => roleOf(variable) === role);
  if (!calls.length || takes?.includes(role)) return calls.flatMap(partsToEvaluate);
  const reason = role === "strata"
    ? "strata() is only for coxph, and other models that take strata."
    : `this model takes no ${role}().`;
  throw new SummaError(`use ${show(nameOf(calls[0]))}`, reason);
}

/** Applies a formula to the complete rows of the data, as R's `model.matrix` does. */
export function buildDesign<Kind extends Outcome["kind"]>(
  formula: string,
  data: Frame,
  needs: DesignNeeds<Kind>,
  options: DesignOptions = {},
  bases: Bases = new Map(),
): Design<Kind> {
  const takesRandom = needs.takes?.includes("random");
  const { left, variables, terms, hasIntercept, random } = readFormula(formula, data.names, {
    takesRandom,
  });
  const slopes = random.flatMap(({ terms }) => terms.flat());
  const groupings = random.flatMap(({ grouping }) => grouping);
  const offsets = [...inputsWithRole("offset", variables, needs), ...namedColumn(options.offset)];
  const strata = inputsWithRole("strata", variables, needs);
  const clusters = [
    ...inputsWithRole("cluster", variables, needs),
    ...namedColumn(options.cluster),
  ];
  if (new Set(clusters.map(nameOf)).size > 1) {
    const names = clusters.map((cluster) => show(nameOf(cluster))).join(" and ");
    throw new SummaError(`cluster by ${names}`, "a model can have only one cluster variable.");
  }
  const ordinary = variables.filter((variable) => !hasNoCoefficient(variable));
  const inputs = [
    ...[...ordinary, ...slopes].flatMap(predictorInputs),
    ...offsets,
    ...strata,
    ...clusters,
    ...groupings,
  ];
  const sample = readSample(data, left, inputs, {
    outcome: needs.outcome,
    takes: needs.takes,
    weights: options.weights,
  });

  const ordinaryTerms = terms.filter(([first]) => ordinary.includes(first));
  const inUse = [...new Set(ordinaryTerms.flat())];
  checkReferences(options.reference ?? {}, data, left, [...inUse, ...slopes], sample);
  const predictors = new Map([...inUse, ...slopes].map((variable) => [
    variable,
    predictorOf(variable, sample, data, options.reference, bases),
  ]));
  const intercept = needs.intercept ?? (hasIntercept ? "present" : "absent");
  const coding = codeTerms(
    ordinaryTerms.map((term) => term.map((variable) => predictors.get(variable)!)),
    intercept,
  );
  if (!coding.terms.length && intercept === "absent") {
    throw new SummaError(`fit ${show(formula)}`, "it has neither a term nor an intercept.");
  }
  return withLazyMatrix<Kind>(coding.columnsOf(sample.rows.length, ({ values }) => values), {
    formula,
    // The sample has read it as one of the kinds that were asked for.
    outcome: sample.outcome as unknown as Outcome<Kind>,
    terms: coding.terms,
    intercept,
    rows: sample.rows,
    offset: sumOfOffsets(offsets, sample),
    weights: sample.weights,
    strata: jointCodes(strata.map(sample.inCompleteRows)),
    clusters: jointCodes(clusters.map(sample.inCompleteRows)),
    ...takesRandom && { random: random.map((term) => codeRandom(term, predictors, sample)) },
    notes: [
      ...sample.notes,
      ...sample.rows.length < data.nrow ? lostLevelNotes(predictors, sample) : [],
      ...bothSidesNotes(left, [...inUse, ...offsets, ...strata]),
    ],
    source: {
      data,
      outcomeLabels: partsToEvaluate(left).map((part) =>
        deparse(part, (name) => inWords([data.label(name)]))
      ),
      variables: [...inUse, ...offsets].map((variable, at) => ({
        name: nameOf(variable),
        columns: columnsIn(variable),
        role: at >= inUse.length
          ? "offset"
          : insideFactor(variable)?.kind === "name"
          ? "factor"
          : undefined,
      })),
      sumToZero: () => coding.matrixOf(sample.rows.length, ({ values }) => values, "sum"),
    },
    encode(other) {
      const values = sample.inOtherData(frame(other), [
        ...inUse.flatMap(predictorInputs),
        ...offsets,
      ]);
      const valuesOf = memoised((predictor: Predictor) => predictor.valuesIn(values));
      const matrix = coding.matrixOf(values.rows.length, valuesOf);
      return { matrix, rows: values.rows, offset: sumOfOffsets(offsets, values) };
    },
  });
}

/** Notes on levels whose rows are all incomplete. A declared level that no row has needs none. */
function lostLevelNotes(
  predictors: ReadonlyMap<Expression, Predictor>,
  sample: ModelFrame,
): string[] {
  return [...predictors].flatMap(([variable, { name, factor }]) =>
    factor
      ? emptyLevelNotes(name, usedCategories(sample.inAllRows(variable)).levels, factor.levels)
      : []
  );
}

function codeRandom(
  { terms, hasIntercept, grouping }: RandomFormula,
  predictors: ReadonlyMap<Expression, Predictor>,
  sample: ModelFrame,
): NonNullable<Design["random"]>[number] {
  const coding = codeTerms(
    terms.map((term) => term.map((variable) => predictors.get(variable)!)),
    hasIntercept ? "present" : "absent",
  );
  const codes = jointCodes(grouping.map(sample.inCompleteRows))!;
  return {
    grouping: grouping.map(nameOf).join(":"),
    codes,
    clusterCount: codes.reduce((most, code) => Math.max(most, code)) + 1,
    names: coding.terms.flatMap(({ rows }) => rows)
      .flatMap(({ name, column }) => column === undefined ? [] : name),
    matrix: coding.matrixOf(codes.length, ({ values }) => values),
  };
}

function sumOfOffsets(
  offsets: readonly Expression[],
  values: ModelFrame,
): Float64Array | undefined {
  if (!offsets.length) return undefined;
  const sum = new Float64Array(values.rows.length);
  for (const part of offsets) {
    addMultiple(sum, 1, operandNumbers(values.inCompleteRows(part), nameOf(part)));
  }
  return sum;
}

/** Codes from 0 for the combinations of values that occur. */
function jointCodes(columns: readonly Column[]): Int32Array | undefined {
  if (!columns.length) return undefined;
  return columns.map(usedCategories).reduce((outer, inner) => {
    const values = new Float64Array(outer.codes)
      .map((code, row) => code * inner.levels.length + inner.codes[row]);
    return usedCategories({ kind: "number", values });
  }).codes;
}
