import type { Observable } from "../../core/runtime/package-types.ts";
import { type Library, LINE_HEIGHT, textLine, widthOf } from "./figure.ts";

/** A point in pixels from the top left corner of all the axes, as the options of a mark. */
export interface Anchor {
  readonly facet: "super";
  readonly frameAnchor: "top-left";
  readonly dx: number;
  readonly dy: number;
}

/** A legend or notes around the axes. Its size is known before the library is loaded. */
export interface Annotation {
  readonly width: number;
  readonly height: number;
  /** Draws it with its top left corner so many pixels from that of the axes. */
  marks(library: Library, dx: number, dy: number): Observable.Markish;
}

const GAP = 7;

/** The anchor so many pixels right of the corner, and below it. */
export function anchorAt(dx: number, dy: number): Anchor {
  return { facet: "super", frameAnchor: "top-left", dx, dy };
}

/** A filled square, as the key of a bar. */
export function swatch(
  library: Library,
  at: Anchor,
  fill: string,
  fillOpacity = 1,
): Observable.Markish {
  return library.dot([0], { ...at, symbol: "square", r: 7, fill, fillOpacity });
}

/** A title and labels, in lines that fit `room`. `key` draws each label's sample around a point. */
export function legendBlock(
  { title, labels }: { title?: string; labels: readonly string[] },
  room: number,
  keyWidth: number,
  key: (library: Library, index: number, at: Anchor) => Observable.Markish,
): Annotation {
  let [end, line] = [title ? widthOf(title) + 2 * GAP : 0, 0];
  let width = end;
  const places = labels.map((label) => {
    const length = keyWidth + GAP + widthOf(label);
    if (end && end + length > room) [end, line] = [0, line + 1];
    const place = { start: end, line };
    width = Math.max(width, end + length);
    end += length + 2 * GAP;
    return place;
  });
  return {
    width,
    height: (line + 1) * LINE_HEIGHT + GAP,
    marks: (library, dx, dy) => {
      const at = (start: number, line: number) =>
        anchorAt(dx + start, dy + (line + 0.5) * LINE_HEIGHT);
      return [
        title ? textLine(library, title, { ...at(0, 0), fontWeight: "bold" }) : null,
        places.map(({ start, line }, index) => [
          key(library, index, at(start + keyWidth / 2, line)),
          textLine(library, labels[index], at(start + keyWidth + GAP, line)),
        ]),
      ];
    },
  };
}
