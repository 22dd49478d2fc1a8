/** Styled text as lines that have been measured, and can draw themselves. Lengths are points. */

import { linesOf, visible } from "../../core/text-width.ts";
import { totalWidth } from "../columns.ts";
import type { Prose } from "../pages/blocks.ts";
import { type Directed, directionsOf } from "./direction.ts";
import { type Fonts, type Letter, RIGHT_TO_LEFT } from "./fonts.ts";
import type { Font, Libraries, Pdf } from "./libraries.ts";

const SCRIPT_SCALE = 0.7;
/** How far below the baseline raised and lowered text stands, in ems. */
const SCRIPT_DROP = { sup: -0.33, sub: 0.15 };
/** The outline, in ems, and the slant, in degrees, that imitate a style which a font lacks. */
const IMITATION = { stroke: 0.035, slant: 12 };
const LINK_COLOUR = "#0563c1";
/** Room for the error of adding widths up, so that text fits the width that it was measured at. */
const TOLERANCE = 0.01;

const PLAIN = /^[ -~]*$/;
/** A thin space between thousands, at which Unicode would let a line end. */
const SPACE_IN_NUMBER = /(?<=\d)\u2009(?=\d)/g;
const LATIN = /^\p{Script=Latin}/u;
/** The scripts of India and South-East Asia, whose glyphs do not stand in the order of the text. */
const REORDERED = /[\u0900-\u109f\u1780-\u17ff]/;

/** The size and the typeface of some text. */
export interface Type {
  readonly points: number;
  readonly family?: string;
}

/** Something of a known size, which is drawn from its top left corner. */
export interface Box {
  readonly width: number;
  readonly height: number;
  draw(left: number, top: number): void;
}

/** A line of text. Its baseline is `ascent` below its top. */
export interface Line extends Box {
  readonly ascent: number;
}

interface StyledLetter extends Letter {
  readonly run: Prose[number];
}

/** Letters that are shaped together, in the order in which they are read. */
type Piece = Directed<StyledLetter>;

/** Gathers letters that stand side by side. A piece has one font, style, direction and script. */
function piecesOf(letters: readonly Directed<StyledLetter>[]): Piece[] {
  const pieces: Piece[] = [];
  let wasLatin = true;
  for (const letter of letters) {
    const last = pieces.at(-1);
    const isLatin: boolean = /^\p{L}/u.test(letter.text) ? LATIN.test(letter.text) : wasLatin;
    if (
      last?.font === letter.font && last.run === letter.run &&
      last.isRightToLeft === letter.isRightToLeft && isLatin === wasLatin
    ) {
      const text = letter.isRightToLeft ? letter.text + last.text : last.text + letter.text;
      pieces[pieces.length - 1] = { ...last, text };
    } else pieces.push(letter);
    wasLatin = isLatin;
  }
  return pieces;
}

const sizeOf = ({ run }: Piece, points: number) => run.script ? SCRIPT_SCALE * points : points;
const featuresOf = ({ isRightToLeft }: Piece) => isRightToLeft ? RIGHT_TO_LEFT : undefined;

/** Where a stretch of letters ends without the spaces that close it. */
function trimmedEnd(letters: readonly Letter[], start: number, end: number): number {
  while (end > start && letters[end - 1].text === " ") end--;
  return end;
}

/** Sets the text of one document. */
export class Typesetter {
  readonly #pdf: Pdf;
  readonly #fonts: Fonts;
  readonly #libraries: Libraries;
  readonly #graphemes = new Intl.Segmenter("en");

  constructor(pdf: Pdf, fonts: Fonts, libraries: Libraries) {
    this.#pdf = pdf;
    this.#fonts = fonts;
    this.#libraries = libraries;
  }

  /** The lines of a text, none wider than `width` unless one letter is. Empty text has one. */
  lines(text: Prose, type: Type, width = Infinity): Line[] {
    return this.#paragraphs(text, type).flatMap((letters) => {
      const inOrder = directionsOf(letters, this.#libraries.bidi);
      const line = (start: number, end: number) =>
        this.#line(piecesOf(inOrder(start, trimmedEnd(letters, start, end))), type);
      const whole = line(0, letters.length);
      if (whole.width <= width + TOLERANCE) return [whole];
      const starts = this.#lineStarts(letters, type, width + TOLERANCE);
      return starts.map((start, index) => line(start, starts[index + 1] ?? letters.length));
    });
  }

  /** The width of a text's longest line, if none wraps. */
  width(text: Prose, type: Type): number {
    return this.lines(text, type).reduce((widest, { width }) => Math.max(widest, width), 0);
  }

  /** The letters between a text's own line breaks. */
  #paragraphs(text: Prose, { family }: Type): StyledLetter[][] {
    const paragraphs: StyledLetter[][] = [[]];
    for (const run of text) {
      const ranked = this.#fonts.ranked({ family, bold: run.bold, italic: run.italic });
      for (const [index, line] of linesOf(run.text).entries()) {
        if (index > 0) paragraphs.push([]);
        const graphemes = PLAIN.test(line)
          ? line
          : Array.from(this.#graphemes.segment(visible(line).normalize()), (one) => one.segment);
        for (const grapheme of graphemes) {
          for (const { text, font } of this.#fonts.spell(grapheme, ranked)) {
            paragraphs.at(-1)!.push({ text, font, run });
          }
        }
      }
    }
    return paragraphs;
  }

  /** For each word by Unicode's rules, with its closing spaces, the index of the letter after it. */
  *#wordEnds(letters: readonly Letter[]): Generator<number> {
    let [end, offset] = [0, 0];
    const text = letters.map(({ text }) => text).join("").replace(SPACE_IN_NUMBER, "\u202f");
    for (const { position } of new this.#libraries.LineBreaker(text)) {
      while (offset < position) offset += letters[end++].text.length;
      yield end;
    }
  }

  /** The first letter of each line. A word is broken only if it is longer than a whole line. */
  #lineStarts(letters: readonly StyledLetter[], { points }: Type, room: number): number[] {
    const widthOf = (start: number, end: number) =>
      totalWidth(piecesOf(letters.slice(start, end)).map((piece) => this.#widthOf(piece, points)));
    const starts = [0];
    let filled = 0;
    const add = (start: number, end: number) => {
      const inked = widthOf(start, trimmedEnd(letters, start, end));
      if (inked > room && end - start > 1) {
        for (let letter = start; letter < end; letter++) add(letter, letter + 1);
        return;
      }
      if (filled && inked && filled + inked > room) {
        starts.push(start);
        filled = 0;
      }
      filled += widthOf(start, end);
    };
    let start = 0;
    for (const end of this.#wordEnds(letters)) add(start, start = end);
    return starts;
  }

  #widthOf(piece: Piece, points: number): number {
    return this.#pdf.font(piece.font, sizeOf(piece, points))
      .widthOfString(piece.text, { features: featuresOf(piece) });
  }

  #line(pieces: readonly Piece[], { points, family }: Type): Line {
    const widths = pieces.map((piece) => this.#widthOf(piece, points));
    const fonts = [...new Set([this.#fonts.ranked({ family })[0], ...pieces.map((p) => p.font)])];
    const most = (units: (font: Font) => number) =>
      points * Math.max(...fonts.map((font) => (units(font) + font.lineGap / 2) / font.unitsPerEm));
    const ascent = most((font) => font.ascent);
    const height = ascent + most((font) => -font.descent);
    const draw = (left: number, top: number) => {
      for (const [index, piece] of pieces.entries()) {
        const { href } = piece.run;
        if (href) {
          this.#pdf.link(left, top, widths[index], height, href);
          this.#pdf.save().fillColor(LINK_COLOUR).strokeColor(LINK_COLOUR);
          this.#pdf.rect(left, top + ascent + 0.1 * points, widths[index], 0.05 * points).fill();
        }
        this.#draw(piece, left, top + ascent, points);
        if (href) this.#pdf.restore();
        left += widths[index];
      }
    };
    return { width: totalWidth(widths), height, ascent, draw };
  }

  #draw(piece: Piece, left: number, baseline: number, points: number): void {
    const { text, font, run: { bold, italic, script } } = piece;
    const pdf = this.#pdf.font(font, sizeOf(piece, points));
    const isThickened = bold && !font.head.macStyle.bold;
    const isReordered = REORDERED.test(text);
    if (isThickened) pdf.lineWidth(IMITATION.stroke * sizeOf(piece, points));
    // What a reader copies or searches, in place of what the glyphs spell.
    if (isReordered) pdf.save().markContent("Span", { actual: text });
    pdf.text(text, left, baseline + (script ? SCRIPT_DROP[script] * points : 0), {
      lineBreak: false,
      baseline: "alphabetic",
      features: featuresOf(piece),
      oblique: italic && !font.head.macStyle.italic && IMITATION.slant,
      fill: true,
      stroke: isThickened,
    });
    if (!isReordered) return;
    // Poppler places the copied text by the transform and the font in force at the end of its span.
    // PDFKit has already undone both, so they are set again.
    pdf.transform(1, 0, 0, -1, 0, pdf.page.height);
    pdf.addContent(`/${pdf._font.id} ${sizeOf(piece, points).toFixed(3)} Tf`);
    pdf.endMarkedContent().restore();
  }
}
