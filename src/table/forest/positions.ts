import { type Axis, placeOn, type Tick, ticksOf } from "../../core/axis.ts";
import { SummaError } from "../../core/errors.ts";
import { styleExactly } from "../../core/format/exact.ts";
import { intervalSeparator } from "../../core/format/marks.ts";
import { GAP } from "../../core/format/number-format.ts";
import type { Rules } from "../../core/options.ts";
import type { ForestMark } from "../../render/plot/forest.ts";
import { valueText } from "../layout/cell-text.ts";
import { findColumn } from "../modify/columns.ts";
import { bodyValue } from "../state/cells.ts";
import type { Row, TableState } from "../state/state.ts";

/**
 * The options of `addForest`.
 *
 * @example
 * ```ts
 * import { exampleTrial, type ForestOptions, lm, tblRegression } from "@summa/tables";
 *
 * const options: ForestOptions = { limits: [-1, 1], width: 200 };
 * tblRegression(lm("marker ~ age + grade", exampleTrial())).addForest(options);
 * ```
 */
export interface ForestOptions {
  /** The ends of the axis, in the unit of `estimate`. What lies beyond them gets an arrow. */
  limits?: readonly [number, number];
  /** The width of the axis, in CSS pixels. */
  width?: number;
}

/** The rule of the ends of an axis. */
export const isLimits: Rules<ForestOptions>["limits"] = {
  needs: "two finite numbers, the lower first",
  test: (value) =>
    Array.isArray(value) && value.length === 2 && value.every(Number.isFinite) &&
    value[0] < value[1],
};

/** Where a table's estimates lie. Without `ticks`, each row is on a scale of its own. */
export interface Forest {
  readonly marks: ReadonlyMap<Row, ForestMark>;
  /** The place of no effect, if it is on the axis. */
  readonly nullPlace?: number;
  readonly ticks?: readonly Tick[];
}

interface Estimate {
  readonly row: Row;
  readonly unit: string;
  /** The estimate, then its limits. NaN is one that is missing. */
  readonly numbers: readonly number[];
}

/** The columns of an estimate and its limits. */
export const ESTIMATE_COLUMNS = ["estimate", "conf.low", "conf.high"];
/** A ratio with a wider interval, as under separation, would squeeze all others to a dot. */
const WIDEST_RATIO = 1e4;
const PADDING = 0.04;

const nullOf = (unit: string) => unit === "ratio" ? 1 : 0;

function estimatesOf(state: TableState): Estimate[] {
  return state.rows.flatMap((row) => {
    const unit = row.styles.get("estimate")?.unit;
    if (unit === undefined) return [];
    const numbers = ESTIMATE_COLUMNS.map((field) => Number(bodyValue(row, field)));
    if (row.values.reference_row) numbers[0] = nullOf(unit);
    return Number.isNaN(numbers[0]) ? [] : [{ row, unit, numbers }];
  });
}

/**
 * An axis that spans the estimates and the value of no effect, which `centred` puts in its middle.
 */
function axisAround(estimates: readonly Estimate[], centred: boolean): Axis {
  const logarithmic = estimates[0].unit === "ratio";
  const isTame = ({ numbers: [, low, high] }: Estimate) =>
    Number.isNaN(low) === Number.isNaN(high) && !(logarithmic && high / low > WIDEST_RATIO);
  const values = estimates.filter(isTame).flatMap(({ numbers }) => numbers)
    .map((value) => logarithmic ? Math.log(value) : value).filter(Number.isFinite);
  const held = centred ? values.flatMap((value) => [value, -value]) : values;
  const [least, most] = [Math.min(0, ...held), Math.max(0, ...held)];
  const padding = (most - least) * PADDING || 1;
  const [low, high] = [least - padding, most + padding].map((x) => logarithmic ? Math.exp(x) : x);
  return { low, high, logarithmic };
}

function markOf(state: TableState, { row, numbers }: Estimate, axis: Axis): ForestMark {
  const [point, low, high] = numbers.map((value) => placeOn(axis, value));
  const [estimate, ...limits] = ESTIMATE_COLUMNS.map((field) => {
    const column = findColumn(state, field);
    return (column && valueText(row, column)) ?? GAP;
  });
  const hasInterval = !Number.isNaN(low) && !Number.isNaN(high);
  const [from, to] = hasInterval ? [low, high] : [point, point];
  const onAxis = (place: number) => Math.min(1, Math.max(0, place));
  return {
    text: Number.isNaN(low) && Number.isNaN(high)
      ? estimate
      : `${estimate} (${limits.join(intervalSeparator(state.theme))})`,
    isReference: row.values.reference_row === true,
    ...point === onAxis(point) && { point },
    ...hasInterval && { interval: [onAxis(low), onAxis(high)] },
    arrows: [...from < 0 ? [0] : [], ...to > 1 ? [1] : []],
  };
}

/**
 * Places the estimates, on one axis if they all have one unit. `characters` is how many fit along
 * that axis, which limits its ticks.
 */
export function forestOf(
  state: TableState,
  limits: ForestOptions["limits"],
  characters: number,
): Forest {
  const refusal = (reason: string) => new SummaError("draw the forest plot", reason);
  if (!state.rows.some(({ styles }) => styles.get("estimate")?.unit)) {
    throw refusal(
      "the table has no column `estimate` with coefficients or differences. " +
        "Draw it from a regression table or after addDifference(), and before merging.",
    );
  }
  const estimates = estimatesOf(state);
  if (!estimates.length) throw refusal("every estimate is missing. The table's notes say why.");
  const marksOn = (axisOf: (estimate: Estimate) => Axis) =>
    new Map(estimates.map((estimate) => [estimate.row, markOf(state, estimate, axisOf(estimate))]));
  const { unit } = estimates[0];
  if (estimates.some((estimate) => estimate.unit !== unit)) {
    if (limits) throw refusal("the rows are in different units, and `limits` needs one for all.");
    return { marks: marksOn((estimate) => axisAround([estimate], true)), nullPlace: 0.5 };
  }
  if (limits && unit === "ratio" && limits[0] <= 0) {
    throw refusal(`\`limits\` starts at ${limits[0]}, and an axis of ratios must start above 0.`);
  }
  const axis = {
    ...axisAround(estimates, false),
    ...limits && { low: limits[0], high: limits[1] },
  };
  const nullPlace = placeOn(axis, nullOf(unit));
  const label = (value: number) =>
    unit === "proportion" ? `${styleExactly(100 * value)}%` : styleExactly(value);
  return {
    marks: marksOn(() => axis),
    ...nullPlace >= 0 && nullPlace <= 1 && { nullPlace },
    ticks: ticksOf(axis, characters, label),
  };
}
