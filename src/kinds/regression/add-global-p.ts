import { show, SummaError } from "../../core/errors.ts";
import { GAP } from "../../core/format/number-format.ts";
import { checkOptions, is } from "../../core/options.ts";
import { isSelection, select, type Selection } from "../../core/selection.ts";
import { everything } from "../../core/selectors.ts";
import type { Model, Row } from "../../model/model.ts";
import { annotate } from "../../modify/annotate.ts";
import { findColumn, updateColumns } from "../../modify/columns.ts";
import { pValueColumn } from "../../modify/p-values.ts";
import { type Block, fitsOf, linesByKey, termScope } from "./blocks.ts";
import { globalTestMethod } from "./methods.ts";

/**
 * The options of `addGlobalP`.
 *
 * @example
 * ```ts
 * import { exampleTrial, type GlobalPOptions, lm, tblRegression } from "@summa/tables";
 *
 * const options: GlobalPOptions = { type: "II", keep: true };
 * tblRegression(lm("marker ~ arm * grade", exampleTrial())).addGlobalP(options);
 * ```
 */
export interface GlobalPOptions {
  /** "III" tests a term after all others, "II" after those that do not contain it. Default: "III". */
  type?: "II" | "III";
  /** Keeps the levels' own p-values, which otherwise go from every variable, as in gtsummary. */
  keep?: boolean;
  /** The variables to test. Default: all. */
  include?: Selection;
}

const ACTION = "call addGlobalP()";
const RULES = { type: is.oneOf("II", "III"), keep: is.boolean, include: isSelection };

function testBlock({ fit, term }: Block, type: "II" | "III"): { stat?: number; error?: string } {
  try {
    const stat = fit!.testTerm(term!, type);
    return Number.isNaN(stat) ? { error: "the term cannot be tested." } : { stat };
  } catch (error) {
    if (error instanceof SummaError) return { error: error.reason };
    throw error;
  }
}

/** Puts the p-value of each whole variable in its label row. */
export function addGlobalP(model: Model, blocks: readonly Block[], given: GlobalPOptions): Model {
  const {
    type = model.theme["add_global_p-str:type"] ?? "III",
    keep = false,
    include = everything(),
  } = checkOptions(ACTION, given, RULES);
  fitsOf(blocks, "addGlobalP");
  pValueColumn(model, "addGlobalP");
  if (findColumn(model, "q.value")) {
    throw new SummaError(ACTION, "the q-values would no longer match. Call addQ() after it.");
  }
  const names = select(include, termScope(blocks));
  const tests = new Map(
    blocks.filter(({ name, fit, type }) => fit && type !== "intercept" && names.includes(name))
      .map((block) => [block, testBlock(block, type)]),
  );

  const lines = linesByKey(blocks);
  const rows = model.rows.map((row): Row => {
    const { block, line } = lines.get(row.key) ?? {};
    const test = block && tests.get(block);
    if (line?.rowType === "level") {
      return keep ? row : { ...row, values: { ...row.values, "p.value": undefined } };
    }
    if (!test) return row;
    const { stat, error } = test;
    const styles = new Map(row.styles);
    if (error) styles.set("p.value", { ...styles.get("p.value"), missingSymbol: GAP });
    return { ...row, values: { ...row.values, "p.value": stat }, styles };
  });
  return annotate(updateColumns({ ...model, rows }, ["p.value"], () => ({ hidden: false })), {
    cards: [...tests].map(([{ name }, { stat, error }]) => (
      { variable: name, stat_name: "p.value.global", stat, ...error && { error } }
    )),
    methods: [...tests].flatMap(([block, { error }]) => error ? [] : globalTestMethod(block, type)),
    notes: [...tests].flatMap(([{ name }, { error }]) =>
      error ? [`${show(name)} has no global p-value: ${error}`] : []
    ),
  });
}
