/** Whether two models were fitted to the same data, as a comparison of their likelihoods needs. */
import type { Design, Outcome } from "./design.ts";

/** Whether two arrays hold the same numbers. One that is absent counts as empty. */
export function areEqual(a: ArrayLike<number> = [], b: ArrayLike<number> = []): boolean {
  return a.length === b.length && Array.from(a).every((value, i) => value === b[i]);
}

/** The arrays that hold an outcome: its values, its codes, or its times and events. */
function arraysOf(outcome: Outcome): ArrayLike<number>[] {
  return Object.values<unknown>(outcome).filter((part): part is Float64Array =>
    ArrayBuffer.isView(part)
  );
}

/** Whether two designs have as many rows, and in the same places if their data are as long. */
export function haveSameRows(a: Design, b: Design): boolean {
  const isSameData = a.source?.data.nrow === b.source?.data.nrow;
  return isSameData ? areEqual(a.rows, b.rows) : a.rows.length === b.rows.length;
}

/** Whether two designs have the same outcome in each row, whatever its name. */
export function haveSameOutcome(a: Design, b: Design): boolean {
  const [first, second] = [a.outcome, b.outcome].map(arraysOf);
  return first.length === second.length && first.every((part, at) => areEqual(part, second[at]));
}
