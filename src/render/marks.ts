/** How the marks of footnotes are written. */

import type { Cell } from "../core/grid.ts";

const ON_THE_LINE = "0123456789abcdefghijklmnoprstuvwxyz";
const RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ";

const ENDS_RAISED = /[⁰¹²³⁴-⁹]$/;

/**
 * A cell's marks, parted by commas. After raised text they also begin with one, since they would
 * otherwise read as more digits of its exponent.
 */
export function markText({ text, rich, marks }: Pick<Cell, "text" | "rich" | "marks">): string {
  if (!marks?.length) return "";
  const isAfterRaised = ENDS_RAISED.test(text) ||
    rich?.findLast((run) => run.text)?.script === "sup";
  return (isAfterRaised ? "," : "") + marks.join(",");
}

/** A cell's marks for a format that cannot raise text. */
export function plainMarkText({ text, marks }: Pick<Cell, "text" | "marks">): string {
  return markText({ text, marks }).split(",").map(raisedMark).join("˒");
}

/**
 * A footnote's mark in raised characters or, if fonts have none, as for "q" or "A", in brackets.
 */
export function raisedMark(mark: string): string {
  if (mark.match(/[\p{L}\p{N}]/gu)?.some((character) => !ON_THE_LINE.includes(character))) {
    return `[${mark}]`;
  }
  return mark.replace(/\w/g, (character) => RAISED[ON_THE_LINE.indexOf(character)] ?? character);
}
