import { listOf, show, SummaError } from "../../core/errors.ts";
import { levelText, type Value } from "../../core/values.ts";
import type { Outcome } from "./design.ts";

/** The place of a cause among an outcome's. `option` is the option that named it. */
export function findCause(causes: readonly Value[], wanted: Value, option: string): number {
  const index = causes.findIndex((cause) => levelText(cause) === levelText(wanted));
  if (index >= 0) return index;
  throw new SummaError(
    `use ${show(wanted)} as \`${option}\``,
    `the causes are ${listOf(causes.map(show))}. Status 0, or the first level, is censoring.`,
  );
}

/** Which rows ended in the cause at that place, and which in another. */
export function splitEvents(
  { codes }: NonNullable<Outcome<"survival">["status"]>,
  cause: number,
): { event: Uint8Array; competing: Uint8Array } {
  return {
    event: Uint8Array.from(codes, (code) => Number(code === cause + 1)),
    competing: Uint8Array.from(codes, (code) => Number(code > 0 && code !== cause + 1)),
  };
}

/** A note on what was taken for censoring, unless that is plain: a 0 or a false that occurs. */
export function censoringNotes({ status }: Outcome<"survival">): string[] {
  if (status?.censoring) {
    return [`The first level of the status, ${show(status.censoring)}, was taken as censoring.`];
  }
  // Many files code censoring as 1, which would pass for a cause.
  if (status?.censoring !== 0 || status.causes.length < 2 || status.codes.includes(0)) return [];
  return [
    `No row has a status of 0, so nobody is censored, and ${listOf(status.causes.map(show))} are ` +
    "each a cause. If one of them means censoring, recode it as 0.",
  ];
}
