import { listOf, show, SummaError } from "../../core/errors.ts";
import { toArray } from "../../core/options.ts";
import { levelText, type Value } from "../../core/values.ts";
import { categoriesOf } from "../../data/columns/categories.ts";
import { gather } from "../../data/columns/column.ts";
import { type Expression, nameOf } from "../../data/expressions/expression.ts";
import { type Frame, noRowsReason } from "../../data/frame.ts";
import type { DesignNeeds, DesignOptions, Outcome } from "./design.ts";
import { type ModelFrame, modelFrame, namedColumn, notNegative } from "./model-frame.ts";
import { outcomeParts, readOutcome } from "./outcome.ts";

/** The rows that a model is fitted to, with their outcome and their weights. */
export interface ModelSample extends ModelFrame {
  readonly outcome: Outcome;
  readonly weights?: Float64Array;
}

/** A note on those of a variable's `levels` that are not among the `used` ones of complete rows. */
export function emptyLevelNotes(
  name: string,
  levels: readonly Value[],
  used: readonly Value[],
): string[] {
  const texts = new Set(used.map(levelText));
  const empty = listOf(levels.filter((level) => !texts.has(levelText(level))).map(show));
  return empty
    ? [`The model leaves out ${empty} of ${show(name)}, which no complete row has.`]
    : [];
}

/** Reads the rows that have an outcome, a weight and all the `others`. Throws if there are none. */
export function readSample(
  data: Frame,
  left: Expression,
  others: readonly Expression[],
  { outcome, takes, weights }:
    & Pick<DesignNeeds, "outcome" | "takes">
    & Pick<DesignOptions, "weights">,
): ModelSample {
  const kinds = toArray(outcome);
  const parts = outcomeParts(left, kinds);
  const weightColumns = namedColumn(weights);
  const values = modelFrame(data, [...parts, ...others, ...weightColumns]);
  const { rows, gaps, inAllRows } = values;
  if (!rows.length) {
    const reason = data.nrow ? `no row is complete, because of ${gaps}.` : noRowsReason(data);
    throw new SummaError(`model ${show(nameOf(left))}`, reason);
  }
  const read = readOutcome(left, parts.map(inAllRows), rows, kinds, takes);
  const empty = outcome === "levels" && read.kind === "levels"
    ? emptyLevelNotes(read.name, categoriesOf(inAllRows(left)).levels, read.levels)
    : [];
  return {
    ...values,
    notes: [...values.notes, ...empty],
    outcome: read,
    weights: weights === undefined
      ? undefined
      : notNegative(gather(inAllRows(weightColumns[0]), rows), weights, "weight", rows),
  };
}
