/** The header and the footer of a page. Lengths are points. */

import { USUAL_POINTS } from "../pages/measure.ts";
import type { PageOptions, SIDES } from "../pages/options.ts";
import { runningParts } from "../pages/running.ts";
import { type Canvas, SHARE_BEFORE } from "./canvas.ts";
import { ACTION } from "./libraries.ts";
import type { Box } from "./typesetter.ts";

type Side = typeof SIDES[number];

const TYPE = { points: USUAL_POINTS };
/** The least space between two parts. */
const GAP = 10;

/**
 * How wide each part may be before it wraps, so that none overlaps another. It takes their widths.
 */
function roomsOf({ left = 0, center, right = 0 }: Partial<Record<Side, number>>, width: number) {
  const beside = (other: number, share: number) => other && Math.min(other, share * width) + GAP;
  if (center === undefined) {
    return { left: width - beside(right, 1 / 2), center: 0, right: width - beside(left, 1 / 2) };
  }
  const side = (width - Math.min(center, width / 3)) / 2 - GAP;
  return { left: side, center: width - 2 * beside(Math.max(left, right), 1 / 3), right: side };
}

/** A header or a footer with the numbers of one page. Without text, it has no height. */
export function runningBox(
  { typesetter }: Canvas,
  line: PageOptions["header"],
  numbers: { page: number; pages: number },
  width: number,
): Box {
  const parts = runningParts(ACTION, line).map(({ side, text }) => ({
    side,
    text: text.map((run) => run.field ? { ...run, text: String(numbers[run.field]) } : run),
  }));
  const wanted = parts.map(({ side, text }) => [side, typesetter.width(text, TYPE)]);
  const rooms = roomsOf(Object.fromEntries(wanted), width);
  const placed = parts.flatMap(({ side, text }) => {
    let bottom = 0;
    return typesetter.lines(text, TYPE, rooms[side]).map((line) => ({
      line,
      x: SHARE_BEFORE[side] * (width - line.width),
      bottom: bottom += line.height,
    }));
  });
  return {
    width,
    height: Math.max(0, ...placed.map(({ bottom }) => bottom)),
    draw(left, top) {
      for (const { line, x, bottom } of placed) line.draw(left + x, top + bottom - line.height);
    },
  };
}
