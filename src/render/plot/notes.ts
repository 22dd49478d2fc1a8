import { oneLine } from "../../core/text-width.ts";
import { textLine, widthOf } from "./figure.ts";
import { anchorAt, type Annotation } from "./legend.ts";

const FONT_SIZE = 11;
const LINE_HEIGHT = 15;
/** The width of a note's text, as a share of what `widthOf` allows for a label. */
const NARROWING = 0.76;
/** A word with the spaces after it, or one character of a script that has no spaces. */
const PIECE =
  /[\u3040-\u30ff\u4e00-\u9fff][\u3001\u3002\uff01-\uff1f]* *|[^ \u3040-\u30ff\u4e00-\u9fff]+ */g;

/** Text in lines of about `room` pixels at most. A longer word has a line of its own. */
export function wrapped(text: string, room: number): string[] {
  const lines = [""];
  for (const piece of oneLine(text).match(PIECE) ?? []) {
    const line = lines.at(-1)!;
    if (line && widthOf(line + piece.trimEnd()) > room) lines.push(piece);
    else lines[lines.length - 1] += piece;
  }
  return lines.map((line) => line.trimEnd());
}

/** Notes in small type, each on lines of its own that fit `room`. */
export function notesBlock(notes: readonly string[], room: number): Annotation {
  const lines = notes.flatMap((note) => wrapped(note, room / NARROWING));
  return {
    width: Math.ceil(NARROWING * widthOf(...lines)),
    height: lines.length && (lines.length + 0.4) * LINE_HEIGHT,
    marks: (library, dx, dy) =>
      lines.map((line, index) =>
        textLine(library, line, {
          ...anchorAt(dx, dy + (index + 0.9) * LINE_HEIGHT),
          fontSize: FONT_SIZE,
          fillOpacity: 0.8,
        })
      ),
  };
}
