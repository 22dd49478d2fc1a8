import { textWidth, visible } from "../../core/text-width.ts";

/** How much of a long line is quoted on each side of the place. */
const CONTEXT = 50;

/**
 * Two lines to end an error with: the line of `source` that holds a place, and a caret under it.
 */
export function pointAt(source: string, place: number): string {
  const spelt = (text: string) => visible(text.replaceAll("\t", " "));
  const before = spelt(source.slice(0, place).split(/\r?\n/).at(-1)!.trimStart());
  const after = spelt(source.slice(place).split(/\r?\n/)[0]);
  const left = before.length > CONTEXT ? `…${before.slice(-CONTEXT)}` : before;
  const right = after.length > CONTEXT ? `${after.slice(0, CONTEXT)}…` : after;
  return `\n  ${left}${right}\n  ${" ".repeat(textWidth(left))}^`;
}
