import { annotate } from "../../table/modify/annotate.ts";
import { addColumns, findColumn, type NewCell, refuseTwice } from "../../table/modify/columns.ts";
import {
  countColumn,
  countLocations,
  type CountOptions,
  type CountVerb,
} from "../../table/parts/count-columns.ts";
import { rowKey } from "../../table/parts/outline.ts";
import type { Row, TableState } from "../../table/state/state.ts";
import { weightsStyle } from "../coefficient-table/counts.ts";
import type { SurvivalCurve } from "./analysis.ts";
import type { CurveSet } from "./assemble.ts";

const total = (counts: readonly number[]) => counts.reduce((sum, count) => sum + count, 0);

const COUNTS = {
  addN: { name: "N", count: ({ n }: SurvivalCurve) => n },
  addNevent: {
    name: "nevent",
    count: ({ steps }: SurvivalCurve) => total(steps.map((step) => step["n.event"])),
  },
};

function isWeighted({ analysis }: CurveSet): boolean {
  return analysis.sample.weights?.some((weight) => weight !== 1) ?? false;
}

/** Adds a column with the number of rows, or of events, of each fit or curve. */
export function addCurveCounts(
  state: TableState,
  sets: readonly CurveSet[],
  verb: CountVerb,
  options: CountOptions,
): TableState {
  const places = countLocations(verb, options);
  const { name, count } = COUNTS[verb];
  refuseTwice(state, name, verb);
  const cells = new Map<string, NewCell>();
  for (const set of sets) {
    const { name: variable, analysis } = set;
    const style = verb === "addNevent" && isWeighted(set) ? weightsStyle(state.theme) : undefined;
    const counts = analysis.curves.map(count);
    if (places.includes("label") || !analysis.variables.length) {
      cells.set(rowKey(variable, "label"), { value: total(counts), style });
    }
    if (places.includes("level")) {
      counts.forEach((value, index) =>
        cells.set(rowKey(variable, "level", index), { value, style })
      );
    }
  }
  const column = countColumn(verb, name, state.theme);
  const cell = ({ key }: Row) => cells.get(key);
  return annotate(addColumns(state, [{ column, cell }], findColumn(state, "N") ? "N" : "label"), {
    notes: sets.some(isWeighted) ? ["N counts rows, and the events are sums of weights."] : [],
  });
}
