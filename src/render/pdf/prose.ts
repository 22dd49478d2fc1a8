/** A report's headings, paragraphs and lists as strips. Lengths are points. */

import { plainText } from "../../core/rich-text.ts";
import type { ListItem, Prose } from "../pages/blocks.ts";
import { HEADING_POINTS, LIST_INDENT, USUAL_POINTS } from "../pages/measure.ts";
import { type Canvas, toPoints } from "./canvas.ts";
import type { Outline } from "./libraries.ts";
import { type Strip, stripsOf, TIE } from "./paginate.ts";
import type { Box } from "./typesetter.ts";

/** The space above a paragraph, a list or a figure. */
export const BLOCK_SPACE = 7;
const HEADING_SPACE = 14;
const LEADING = 1.15;
const BODY = { points: USUAL_POINTS };

/** Lines between which a page may end, though not after the first or before the last. */
function flowing(lines: readonly Box[], space: number): Strip[] {
  return lines.map(({ height, draw }, index) => ({
    height: LEADING * height,
    draw,
    space: index ? 0 : space,
    tie: lines.length > 1 && (index === 0 || index === lines.length - 2) ? TIE.firm : TIE.none,
  }));
}

/** Strips of which the first does something more when it is drawn. */
function beginningWith(also: Strip["draw"], [first, ...others]: readonly Strip[]): Strip[] {
  const draw = (left: number, top: number) => {
    also(left, top);
    first.draw(left, top);
  };
  return [{ ...first, draw }, ...others];
}

/** A paragraph. */
export function paragraphStrips({ typesetter }: Canvas, text: Prose, width: number): Strip[] {
  return flowing(typesetter.lines(text, BODY, width), BLOCK_SPACE);
}

/** Adds a bookmark to the page that is being drawn. */
export type AddBookmark = (title: string, level: number) => void;

/** Each bookmark goes under the last one of a higher level. */
export function bookmarksIn(root: Outline): AddBookmark {
  const open: { level: number; item: Outline }[] = [];
  return (title, level) => {
    while (open.length && open.at(-1)!.level >= level) open.pop();
    open.push({ level, item: (open.at(-1)?.item ?? root).addItem(title, { expanded: true }) });
  };
}

/** A heading, which stays with what follows it and has a bookmark. */
export function headingStrips(
  { typesetter }: Canvas,
  { text, level }: { text: Prose; level: number },
  width: number,
  addBookmark: AddBookmark,
): Strip[] {
  const bold = text.map((run) => ({ ...run, bold: true }));
  const lines = typesetter.lines(bold, { points: HEADING_POINTS[level - 1] }, width);
  const strips = stripsOf(lines, HEADING_SPACE, TIE.firm);
  return beginningWith(() => addBookmark(plainText(text), level), strips);
}

/** A list, whose bullets and numbers hang left of its text. */
export function listStrips(
  { typesetter }: Canvas,
  items: readonly ListItem[],
  width: number,
): Strip[] {
  const step = toPoints(LIST_INDENT);
  return items.flatMap(({ depth, number, text }, index) => {
    const [marker] = typesetter.lines([{ text: number === undefined ? "•" : `${number}.` }], BODY);
    const indent = depth * step + Math.max(step, marker.width + USUAL_POINTS / 2);
    const lines = typesetter.lines(text, BODY, width - indent);
    const indented = lines.map((line): Box => ({
      ...line,
      draw: (left, top) => line.draw(left + indent, top),
    }));
    return beginningWith(
      (left, top) => marker.draw(left + depth * step, top + lines[0].ascent - marker.ascent),
      flowing(indented, index ? 0 : BLOCK_SPACE),
    );
  });
}
