import { listOf, show, SummaError } from "../../core/errors.ts";
import { categoriesOf } from "../../data/columns/categories.ts";
import { type Column, gather, isNumeric } from "../../data/columns/column.ts";
import { columnsIn, type Expression, nameOf } from "../../data/expressions/expression.ts";
import { operandNumbers } from "../../data/expressions/operand.ts";
import { partsToEvaluate, roleOf } from "../formula/functions.ts";
import type { DesignNeeds, Outcome } from "./design.ts";
import { checkIntervals } from "./intervals.ts";
import { notNegative, usedCategories } from "./model-frame.ts";

/** The expressions that an outcome is made of. Throws unless the family can take that outcome. */
export function outcomeParts(left: Expression, kinds: readonly Outcome["kind"][]): Expression[] {
  const refuse = (reason: string) => new SummaError(`model ${show(nameOf(left))}`, reason);
  if (!columnsIn(left).length) throw refuse("the outcome must use a column.");
  if (roleOf(left) === "survival" && kinds.includes("survival")) return partsToEvaluate(left);
  // Evaluating a Surv() that the family cannot take gives the error that says where it belongs.
  if (kinds.some((kind) => kind !== "survival")) return [left];
  throw refuse("the outcome of a survival model must be Surv(time, event).");
}

/**
 * A note if the right side uses all the columns of the outcome, or of its time or its event. Using
 * only some of them is no mistake: a change from baseline is rightly adjusted for the baseline.
 */
export function bothSidesNotes(left: Expression, right: readonly Expression[]): string[] {
  const used = new Set(right.flatMap(columnsIn));
  // A start is known beforehand, and can rightly be adjusted for.
  const shared = partsToEvaluate(left).slice(-2).map(columnsIn)
    .filter((names) => names.every((name) => used.has(name))).flat();
  if (!shared.length) return [];
  const hint = roleOf(left) === "survival"
    ? " A term made from the time of follow-up is not an effect that varies with time."
    : "";
  return [
    `The outcome is on both sides of the formula, through ${
      listOf([...new Set(shared)].map(show))
    }, so the estimates and tests do not hold.${hint}`,
  ];
}

/**
 * The outcome in some rows, as one of the kinds that the family takes. `parts` hold all rows. The
 * numbers may be the frame's own, which no family may write to. `defineFitter` hands over copies.
 */
export function readOutcome(
  left: Expression,
  parts: readonly Column[],
  rows: Int32Array,
  kinds: readonly Outcome["kind"][],
  takes: DesignNeeds["takes"] = [],
): Outcome {
  const name = nameOf(left);
  if (roleOf(left) === "survival") {
    const [last, times] = [parts.at(-1)!, parts.slice(0, -1)];
    if (times.length > 1 && !takes.includes("start")) {
      throw new SummaError(
        `use ${show(name)}`,
        "this model takes no start, only Surv(time, event).",
      );
    }
    const [time, start] = times.map((part) => timesOf(gather(part, rows), name, rows)).reverse();
    if (start) checkIntervals({ time, start }, name, rows);
    const ending = takes.includes("status")
      ? statusOf(last, name, rows)
      : { event: eventsOf(last, name, rows) };
    return { kind: "survival", name, time, ...start && { start }, ...ending };
  }
  const [whole] = parts;
  const column = isNumeric(whole) && whole.values.length === rows.length
    ? whole
    : gather(whole, rows);
  if (kinds.includes("numbers") && (isNumeric(column) || !kinds.includes("levels"))) {
    return { kind: "numbers", name, values: operandNumbers(column, name) };
  }
  const { codes, levels } = column.kind === "boolean" ? column : usedCategories(column);
  return { kind: "levels", name, codes, levels, isAlphabetical: column.kind === "text" };
}

function timesOf(column: Column, name: string, rows: Int32Array): Float64Array {
  if (column.kind !== "date" && column.kind !== "boolean") {
    return notNegative(column, name, "time", rows);
  }
  throw new SummaError(
    `use ${show(name)}`,
    `the time is a ${column.kind}, and must be a duration, such as end - start.`,
  );
}

const COMPETING_HINT = " If the events compete, use cuminc() or crr(): one minus a Kaplan-Meier " +
  "curve that censors the other events overstates the risk.";

/** A status of competing events, in which 0, or else the first level, is censoring. */
function statusOf(
  column: Column,
  name: string,
  rows: Int32Array,
): Pick<Outcome<"survival">, "event" | "status"> {
  const refuse = (reason: string) => new SummaError(`use ${show(name)}`, reason);
  const { codes: all, levels } = categoriesOf(column);
  const found = listOf(levels.map(show));
  if (column.kind === "text") {
    throw refuse(
      `the status is text (${found}), which does not say what is censoring. ` +
        "Put its levels in order, with censoring first, or code censoring as 0.",
    );
  }
  if (
    isNumeric(column) && !levels.every((level) => Number.isInteger(level) && Number(level) >= 0)
  ) {
    throw refuse(
      `the status holds ${found}, and must be 0 for censoring or a cause's whole number.`,
    );
  }
  const censoring = isNumeric(column) ? 0 : levels[0];
  const causes = levels.filter((level) => level !== censoring);
  const shift = causes.length === levels.length ? 1 : 0;
  const codes = rows.map((row) => all[row] + shift);
  if (!codes.some(Boolean)) throw refuse("every row is censored, and some must have an event.");
  return { event: Uint8Array.from(codes, Math.sign), status: { codes, causes, censoring } };
}

/**
 * The events as 0 and 1. As in R, a column that holds a 2 is coded 1 for censoring and 2 for the
 * event. That is judged from all rows, so that it holds even if every 2 is in a row left out.
 */
function eventsOf(column: Column, name: string, rows: Int32Array): Uint8Array {
  const refuse = (found: string) =>
    new SummaError(
      `use ${show(name)}`,
      `the event ${found}, and must be 0 and 1, 1 and 2, or booleans. ` +
        "A comparison with == can say which value is the event." +
        (usedCategories(column).levels.length > 2 ? COMPETING_HINT : ""),
    );
  if (!isNumeric(column) && column.kind !== "boolean") {
    throw refuse(`has the categories ${listOf(column.levels.map(show))}`);
  }
  const values = operandNumbers(column, name);
  const censored = values.includes(2) ? 1 : 0;
  if (
    values.some((value) => value !== censored && value !== censored + 1 && !Number.isNaN(value))
  ) {
    throw refuse(`holds ${listOf(categoriesOf(column).levels.map(show))}`);
  }
  return new Uint8Array(rows.length).map((_, index) => values[rows[index]] - censored);
}
