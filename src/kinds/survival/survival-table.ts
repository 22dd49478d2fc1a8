import { listOf, show, SummaError } from "../../core/errors.ts";
import { check, is } from "../../core/options.ts";
import type { Model, Row } from "../../model/model.ts";
import { annotate } from "../../modify/annotate.ts";
import { addColumns, findColumn, refuseTwice } from "../../modify/columns.ts";
import { inlineText, type InlineTextOptions } from "../../table/inline-text.ts";
import { Table } from "../../table/table.ts";
import {
  countColumn,
  countLocations,
  type CountOptions,
  type CountVerb,
} from "../count-columns.ts";
import { rowKey } from "../summary/slots.ts";
import { addP, type SurvivalTestOptions } from "./add-p.ts";
import type { SurvivalCurve } from "./analysis.ts";
import type { Block } from "./assemble.ts";
import type { Reading } from "./readings.ts";

const total = (counts: readonly number[]) => counts.reduce((sum, count) => sum + count, 0);

const COUNTS = {
  addN: { name: "N", count: ({ n }: SurvivalCurve) => n },
  addNevent: {
    name: "nevent",

    count: ({ steps }: SurvivalCurve) => total(steps.map((step) => step["n.event"])),
  },
};

function addCounts(
  model: Model,
  blocks: readonly Block[],
  verb: CountVerb,
  options: CountOptions,
): Model {
  const places = countLocations(verb, options);
  const { name, count } = COUNTS[verb];
  refuseTwice(model, name, verb);
  const cells = new Map<string, number>();
  for (const { name: variable, analysis } of blocks) {
    const counts = analysis.curves.map(count);
    if (places.includes("label") || !analysis.variables.length) {
      cells.set(rowKey(variable, "label"), total(counts));
    }
    if (places.includes("level")) {
      counts.forEach((value, index) => cells.set(rowKey(variable, "level", index), value));
    }
  }
  const column = countColumn(verb, name);
  const cell = ({ key }: Row) => ({ value: cells.get(key) });
  const isWeighted = blocks.some(({ analysis }) => analysis.sample.weights);
  return annotate(addColumns(model, [{ column, cell }], findColumn(model, "N") ? "N" : "label"), {
    notes: isWeighted ? ["N counts rows, and the events are sums of weights."] : [],
  });
}

/** The column of a time or a probability. */
function columnAt(readings: readonly Reading[], kind: Reading["kind"], wanted: number): string {
  const index = readings.findIndex((reading) => reading.kind === kind && reading.value === wanted);
  if (index >= 0) return `stat_${index + 1}`;
  const known = `\`${readings[0].kind}\` ${listOf(readings.map(({ value }) => value))}`;
  throw new SummaError(`quote \`${kind}\` ${show(wanted)}`, `the table has only ${known}.`);
}

/**
 * A table of Kaplan-Meier estimates.
 *
 * @example
 * ```ts
 * import { exampleTrial, survfit, type SurvivalTable, tblSurvfit } from "@summa/tables";
 *
 * const fit = survfit("Surv(months, death) ~ arm", exampleTrial());
 * const table: SurvivalTable = tblSurvfit(fit, { times: [6, 12] }).addN().addNevent().addP();
 * ```
 */
export class SurvivalTable
  extends Table<{ blocks: readonly Block[]; readings: readonly Reading[] }> {
  /** Adds the column `N`, with the number of rows of each fit or curve. */
  addN(options: CountOptions = {}): this {
    return this.derive((model, { blocks }) => addCounts(model, blocks, "addN", options));
  }

  /** Adds the column `nevent`, with the number of events of each fit or curve. */
  addNevent(options: CountOptions = {}): this {
    return this.derive((model, { blocks }) => addCounts(model, blocks, "addNevent", options));
  }

  /** Adds the column `p.value`, which compares each variable's curves over all of follow-up. */
  addP(options: SurvivalTestOptions = {}): this {
    return this.derive((model, { blocks }) => addP(model, blocks, options));
  }

  /** A cell as text. `time` or `prob` can name its column. `variable` defaults to the first. */
  override inlineText(
    options: Partial<InlineTextOptions> & { time?: number; prob?: number } = {},
  ): string {
    check("quote the table", "the options", options, is.record);
    const { time, prob, ...others } = options;
    if ([time, prob, others.column].filter((choice) => choice !== undefined).length > 1) {
      throw new SummaError("quote the table", "it takes only one of `time`, `prob` and `column`.");
    }
    return this.read((model, { blocks, readings }) => {
      let { variable = blocks[0].name, column } = others;
      if (time !== undefined) column = columnAt(readings, "time", time);
      if (prob !== undefined) column = columnAt(readings, "prob", prob);
      return inlineText(model, { ...others, variable, column });
    });
  }
}
