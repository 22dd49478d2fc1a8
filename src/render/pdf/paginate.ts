/** Where pages end. All that a section holds is a stack of strips, whose heights are exact. */

import type { Box } from "./typesetter.ts";

/** How firmly a strip stays on the same page as the next one. */
export const TIE = { none: 0, wished: 1, firm: 2 } as const;

/** A line of text, a row of a table or a figure. Lengths are points. */
export interface Strip extends Pick<Box, "height" | "draw"> {
  /** The space above it, unless it begins a page. */
  readonly space?: number;
  readonly tie: typeof TIE[keyof typeof TIE];
  /** What stands above it if it begins a page: its table's caption and header. */
  readonly repeated?: readonly Strip[];
  /** What stands under it if it ends a page: its table's closing rule. */
  readonly closing?: Strip;
  /** As much of it as fits in a height, and the rest. Nothing if it cannot be cut there. */
  cut?(height: number): [Strip, Strip] | undefined;
}

/** A strip, and how far below the top of its page's room it stands. */
export interface Placed {
  readonly strip: Strip;
  readonly top: number;
}

/** A group that is taller than a page starts on a new one only if less than this share is left. */
const FAIR_START = 1 / 3;

/** The height of some strips, from the top of the first. */
export function heightOf(strips: readonly Strip[]): number {
  return strips.reduce((total, { height, space = 0 }, at) => total + height + (at && space), 0);
}

/** Boxes as strips that stay together if they can, with some space above the first. */
export function stripsOf(boxes: readonly Box[], space: number, tie: Strip["tie"]): Strip[] {
  return boxes.map(({ height, draw }, index) => ({
    height,
    draw,
    space: index ? 0 : space,
    tie: index < boxes.length - 1 ? Math.max(tie, TIE.wished) as Strip["tie"] : tie,
  }));
}

/** Parts strips after each one whose tie is weaker than `least`. */
function groupsOf(strips: readonly Strip[], least: number): Strip[][] {
  const groups: Strip[][] = [];
  for (const [index, strip] of strips.entries()) {
    if (index === 0 || strips[index - 1].tie < least) groups.push([]);
    groups.at(-1)!.push(strip);
  }
  return groups;
}

/**
 * Fills pages of some height. Tied strips are parted, the weaker ties first, only if they fit no
 * page.
 */
export function paginate(strips: readonly Strip[], height: number): Placed[][] {
  const pages: Placed[][] = [[]];
  let used = 0;
  /** Whether the page holds nothing yet but what is repeated. */
  let isFresh = true;

  const topOf = ({ space = 0 }: Strip) => used && used + space;
  const put = (strip: Strip) => {
    pages.at(-1)!.push({ strip, top: topOf(strip) });
    used = topOf(strip) + strip.height;
    isFresh = false;
  };
  const turnPageFor = ({ repeated = [] }: Strip) => {
    if (isFresh) return;
    const { closing } = pages.at(-1)!.at(-1)!.strip;
    if (closing) put(closing);
    pages.push([]);
    used = 0;
    repeated.forEach(put);
    isFresh = true;
  };
  const fitsHere = (group: readonly Strip[]) => topOf(group[0]) + heightOf(group) <= height;
  const fitsAPage = (group: readonly Strip[]) =>
    heightOf([...group[0].repeated ?? [], ...group]) <= height;

  const putInParts = (whole: Strip) => {
    let strip = whole;
    while (!fitsHere([strip])) {
      const parts = fitsAPage([whole]) ? undefined : strip.cut?.(height - topOf(strip));
      if (parts) put(parts[0]);
      else if (isFresh) break;
      strip = parts?.[1] ?? strip;
      turnPageFor(strip);
    }
    put(strip);
  };
  const place = (some: readonly Strip[], least: number) => {
    for (const group of groupsOf(some, least)) {
      if (fitsHere(group) || fitsAPage(group)) {
        if (!fitsHere(group)) turnPageFor(group[0]);
        group.forEach(put);
      } else if (least < TIE.firm) place(group, TIE.firm);
      else {
        if (height - used < FAIR_START * height) turnPageFor(group[0]);
        group.forEach(putInParts);
      }
    }
  };
  place(strips, TIE.wished);
  return pages;
}
