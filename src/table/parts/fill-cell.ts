import { GAP } from "../../core/format/number-format.ts";
import { fillTemplate, tokensOf } from "../../core/template.ts";
import { HIDDEN } from "../state/cells.ts";
import type { Statistics } from "../state/state.ts";

/**
 * A template with its statistics filled in. A cell that would hold only gaps and counts of 0 is a
 * single gap. `isCount` tells which tokens are counts.
 */
export function fillCell(
  template: string,
  { values, formats, gap = GAP }: Statistics,
  isCount: (token: string) => boolean = () => false,
): string {
  const isGap = (token: string) => Number.isNaN(values[token]);
  const isNone = (token: string) => values[token] === 0 && isCount(token);
  const tokens = tokensOf(template);
  if (tokens.length && tokens.every((token) => values[token] === HIDDEN)) {
    return formats[tokens[0]](values[tokens[0]] as number);
  }
  if (tokens.some(isGap) && tokens.every((token) => isGap(token) || isNone(token))) return gap;
  return fillTemplate(
    template,
    (token) => isGap(token) ? gap : formats[token](values[token] as number),
  );
}
