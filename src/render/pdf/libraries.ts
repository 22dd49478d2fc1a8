/** The packages that make a PDF. They are typed here, so that `deno check` need not fetch them. */

import { SummaError } from "../../core/errors.ts";
import { loadPackage } from "../../core/runtime/packages.ts";
import { readArimo } from "../graphic/arimo.ts";

/** What an error says could not be done. */
export const ACTION = "write PDF";

/** A font as fontkit has read it. */
export interface Font {
  readonly type: string;
  readonly familyName: string | null;
  readonly directory: {
    readonly tables: Readonly<Record<string, { offset: number; length: number }>>;
  };
  readonly head: { readonly macStyle: { readonly bold: boolean; readonly italic: boolean } };
  readonly unitsPerEm: number;
  readonly ascent: number;
  readonly descent: number;
  readonly lineGap: number;
  hasGlyphForCodePoint(codePoint: number): boolean;
  layout(text: string, features?: string[], script?: null, language?: null, way?: string): unknown;
}

/** A name, such as "black", "#rrggbb", or red, green and blue from 0 to 255. */
export type Colour = string | readonly number[];

/** A bookmark, or the list of them all. */
export interface Outline {
  addItem(title: string, options: { expanded: boolean }): Outline;
}

/** PDFKit's document. Lengths are points, from the top left of the page. */
export interface Pdf {
  readonly outline: Outline;
  readonly page: { readonly height: number };
  /** The current font, with its name in the file. */
  readonly _font: { readonly id: string };
  addContent(operators: string): Pdf;
  addPage(options: { size: number[]; margin: number }): Pdf;
  end(): void;
  save(): Pdf;
  restore(): Pdf;
  translate(x: number, y: number): Pdf;
  scale(x: number, y?: number): Pdf;
  rotate(degrees: number): Pdf;
  transform(...matrix: number[]): Pdf;
  path(data: string): Pdf;
  rect(x: number, y: number, width: number, height: number): Pdf;
  clip(): Pdf;
  fill(): Pdf;
  stroke(): Pdf;
  fillColor(colour: Colour, opacity?: number): Pdf;
  strokeColor(colour: Colour, opacity?: number): Pdf;
  lineWidth(width: number): Pdf;
  lineCap(style: string): Pdf;
  lineJoin(style: string): Pdf;
  miterLimit(limit: number): Pdf;
  dash(lengths: number[]): Pdf;
  font(font: Font, size: number): Pdf;
  widthOfString(text: string, options: { features?: string[] }): number;
  text(text: string, x: number, y: number, options: object): Pdf;
  link(x: number, y: number, width: number, height: number, address: string): Pdf;
  image(png: Uint8Array, x: number, y: number, size: { width: number; height: number }): Pdf;
  markContent(tag: "Span", options: { actual: string }): Pdf;
  endMarkedContent(): Pdf;
}

interface Levels {
  readonly levels: Uint8Array;
}

/** Unicode's algorithm for text that runs both ways. It takes one UTF-16 unit for a character. */
export interface Bidi {
  getEmbeddingLevels(text: string): Levels;
  getReorderSegments(text: string, levels: Levels, first: number, last: number): number[][];
  getBidiCharTypeName(character: string): string;
  getMirroredCharacter(character: string): string | null;
}

/** The packages, and the files of our own font. */
export interface Libraries {
  readonly arimo: readonly Uint8Array[];
  readonly PDFDocument: new (options: object) => Pdf;
  readonly toBytes: (pdf: Pdf) => Promise<Uint8Array>;
  readonly create: (file: Uint8Array) => Font | { fonts: Font[] };
  readonly LineBreaker: new (text: string) => Iterable<{ position: number }>;
  readonly bidi: Bidi;
}

/** Loads all that a PDF needs. */
export async function loadLibraries(): Promise<Libraries> {
  // First, since fontkit also reads a file, and would fail less clearly.
  const arimo = await readArimo(["regular", "bold", "italic", "boldItalic"]);
  if (!arimo) {
    const reason = "Deno may not read the font that the file embeds. Run with --allow-read.";
    throw new SummaError(ACTION, reason);
  }
  const [{ PDFDocument }, { toBytes }, { create }, { LineBreaker }, bidi] = await Promise.all([
    loadPackage<Pick<Libraries, "PDFDocument">>("pdfkit"),
    loadPackage<Pick<Libraries, "toBytes">>("pdfkit", "/output"),
    loadPackage<Pick<Libraries, "create">>("fontkit"),
    loadPackage<Pick<Libraries, "LineBreaker">>("linebreak"),
    loadPackage<{ default(): Bidi }>("bidi-js"),
  ]);
  return { arimo, PDFDocument, toBytes, create, LineBreaker, bidi: bidi.default() };
}
