import { display, printed } from "../../table/output/display.ts";
import * as formats from "../../table/output/formats.ts";
import { write } from "../../table/output/write.ts";
import type { TableState } from "../../table/state/state.ts";
import type { CurveSet } from "./assemble.ts";
import { addCurveCounts } from "./counts.ts";

/** How one kind of curves is estimated and shown. */
interface CurveKind<Estimates> {
  /** Estimates the curves, with their limits at a level. */
  estimate(confLevel: number): Estimates & { readonly notes: readonly string[] };
  /** The table that a fit shows itself as, without its counts, and the curves in it. */
  summarise(estimates: Estimates): { state: TableState; sets: readonly CurveSet[] };
}

// Set by the class, so that builders can reach what users cannot.
let readEstimates: <Estimates>(fit: CurveFit<Estimates>, confLevel: number) => Estimates;

/** The curves of a fit. For another `confLevel` than its own, they are estimated again. */
export function estimatesOf<Estimates>(
  fit: CurveFit<Estimates>,
  confLevel = fit.confLevel,
): Estimates {
  return readEstimates(fit, confLevel);
}

/**
 * What the fits of `survfit` and `cuminc` share.
 *
 * @internal
 */
export abstract class CurveFit<Estimates> {
  /** The formula, as it was given. */
  readonly formula: string;
  /** The level of all its limits. */
  readonly confLevel: number;
  /** What was left out, and how the outcome was read. */
  readonly notes: readonly string[];
  readonly #estimates: Estimates;
  readonly #kind: CurveKind<Estimates>;

  static {
    readEstimates = (fit, level) =>
      level === fit.confLevel ? fit.#estimates : fit.#kind.estimate(level);
  }

  protected constructor(formula: string, confLevel: number, kind: CurveKind<Estimates>) {
    const estimates = kind.estimate(confLevel);
    this.formula = formula;
    this.confLevel = confLevel;
    this.notes = estimates.notes;
    this.#estimates = estimates;
    this.#kind = kind;
  }

  #table(): TableState {
    const { state, sets } = this.#kind.summarise(this.#estimates);
    const counted = { location: ["label", "level"] } as const;
    return addCurveCounts(addCurveCounts(state, sets, "addN", counted), sets, "addNevent", counted);
  }

  /** Its table, as aligned plain text. */
  toString(): string {
    return write(formats.text, this.#table(), {});
  }

  /** What `console.log` prints: its table and notes. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return printed(this.#table());
  }

  /** What a notebook shows: its table and notes. */
  [Symbol.for("Jupyter.display")](): Record<string, string> {
    return display(this.#table());
  }
}
