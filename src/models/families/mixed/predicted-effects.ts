/** What the predicted effects of the clusters add to the linear predictor of a mixed model. */
import { show, SummaError } from "../../../core/errors.ts";
import { levelText } from "../../../core/values.ts";
import { gather } from "../../../data/columns/column.ts";
import { columnsIn, type Expression, nameOf } from "../../../data/expressions/expression.ts";
import type { Frame } from "../../../data/frame.ts";
import type { Matrix } from "../../../stats/linear/matrix.ts";
import { codeTerms } from "../../design/design-terms.ts";
import type { Design, DesignOptions } from "../../design/design.ts";
import { type ModelFrame, modelFrame, usedCategories } from "../../design/model-frame.ts";
import { predictorInputs, predictorOf } from "../../design/predictors.ts";
import { readFormula } from "../../formula/read-formula.ts";

/** A random term in some rows: each row's cluster, and what each effect multiplies there. */
type CodedTerm = Pick<NonNullable<Design["random"]>[number], "codes" | "matrix">;

const WITHOUT_CLUSTERS =
  "`randomEffects: false` takes the random effects as 0, and needs no cluster.";

/** The cluster of each complete row, as it is shown: its level of each grouping variable. */
function clusterNames(grouping: readonly Expression[], values: ModelFrame): string[] {
  const columns = grouping.map((variable) => {
    const { codes, levels } = usedCategories(values.inCompleteRows(variable));
    return { codes, names: levels.map((level) => JSON.stringify(levelText(level))) };
  });
  return Array.from(
    values.rows,
    (_, i) => columns.map(({ codes, names }) => names[codes[i]]).join(":"),
  );
}

/** Codes a design's random terms in the rows of other data that have all their values. */
function encodeRandom(
  design: Design,
  reference: DesignOptions["reference"],
  other: Frame,
): { rows: Int32Array; terms: CodedTerm[] } {
  const { data } = design.source!;
  const { random } = readFormula(design.formula, data.names, { takesRandom: true });
  const inputs = random.flatMap(({ terms, grouping }) => [
    ...terms.flat().flatMap(predictorInputs),
    ...grouping,
  ]);
  const absent = inputs.flatMap(columnsIn).find((name) => !other.names.includes(name));
  if (absent !== undefined) {
    throw new SummaError(
      "predict the random effects",
      `the data has no column ${show(absent)}. ${WITHOUT_CLUSTERS}`,
    );
  }
  const own = modelFrame(data, inputs);
  const fitted: ModelFrame = {
    ...own,
    rows: design.rows,
    inCompleteRows: (expression) => gather(own.inAllRows(expression), design.rows),
  };
  const given = own.inOtherData(other, inputs);

  const terms = random.map(({ terms, hasIntercept, grouping }, index) => {
    const { codes } = design.random![index];
    const known = new Map(clusterNames(grouping, fitted).map((name, i) => [name, codes[i]]));
    function codeOf(name: string): number {
      if (known.has(name)) return known.get(name)!;
      throw new SummaError(
        `predict the random effects of ${show(grouping.map(nameOf).join(":"))}`,
        `the model was fitted without the cluster ${name}. ${WITHOUT_CLUSTERS}`,
      );
    }
    const predictors = new Map(
      terms.flat().map((slope) => [slope, predictorOf(slope, fitted, data, reference, new Map())]),
    );
    const coding = codeTerms(
      terms.map((term) => term.map((slope) => predictors.get(slope)!)),
      hasIntercept ? "present" : "absent",
    );
    return {
      codes: Int32Array.from(clusterNames(grouping, given), codeOf),
      matrix: coding.matrixOf(given.rows.length, (predictor) => predictor.valuesIn(given)),
    };
  });
  return { rows: given.rows, terms };
}

function sumEffects(terms: readonly CodedTerm[], effects: readonly Matrix[]): Float64Array {
  const sums = new Float64Array(terms[0].codes.length);
  terms.forEach(({ codes, matrix }, term) =>
    matrix.forEach((column, j) => {
      for (let i = 0; i < sums.length; i++) sums[i] += column[i] * effects[term][j][codes[i]];
    })
  );
  return sums;
}

/** A fit's `randomPart`. `effects` has, for each column of each random term, one for each cluster. */
export function randomPartOf(
  design: Design,
  reference: DesignOptions["reference"],
  effects: readonly Matrix[],
  data?: Frame,
): Float64Array {
  if (!data) return sumEffects(design.random!, effects);
  const { rows, terms } = encodeRandom(design, reference, data);
  const all = new Float64Array(data.nrow).fill(NaN);
  sumEffects(terms, effects).forEach((sum, i) => all[rows[i]] = sum);
  return all;
}
