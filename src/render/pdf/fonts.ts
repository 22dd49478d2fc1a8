/** The fonts of a PDF, and which of them sets each character. */

import { listOf, show, SummaError } from "../../core/errors.ts";
import type { TextRun } from "../../core/rich-text.ts";
import { ACTION, type Font, type Libraries } from "./libraries.ts";

/** The OpenType feature by which PDFKit is told that some text runs from right to left. */
export const RIGHT_TO_LEFT = ["rtla"];

/** Typefaces with Arimo's widths, for which it stands in without a note. */
const LIKE_ARIMO = /^(arimo|arial|helvetica|liberation sans|sans-serif)$/i;
const INKLESS = /\p{Default_Ignorable_Code_Point}/u;
const CONTROL_PICTURES = /[\u2400-\u241f]/;

/** The typeface and the style that some text asks for. */
export interface FontWish extends Pick<TextRun, "bold" | "italic"> {
  readonly family?: string;
}

/** A character with its accents, and a font that has them. */
export interface Letter {
  readonly text: string;
  readonly font: Font;
}

/** fontkit takes the direction from the script, and so would reverse a number in Arabic digits. */
function withExplicitDirection(font: Font): Font {
  const layout = font.layout.bind(font);
  font.layout = (text, features) =>
    layout(text, [], null, null, features?.includes(RIGHT_TO_LEFT[0]) ? "rtl" : "ltr");
  return font;
}

/** fontkit reads a table only when it is needed, so a file that was cut short would fail late. */
function isEmbeddable({ type, directory: { tables } }: Font, file: Uint8Array): boolean {
  return type === "TTF" && ("glyf" in tables || "CFF " in tables) &&
    ["head", "hhea", "cmap", "post"].every((name) => name in tables) &&
    Object.values(tables).every(({ offset, length }) => offset + length <= file.length);
}

function fontsIn(file: Uint8Array, name: string, create: Libraries["create"]): Font[] {
  let cause: unknown;
  try {
    const read = create(file);
    const fonts = "fonts" in read ? read.fonts : [read];
    if (fonts.every((font) => isEmbeddable(font, file))) return fonts.map(withExplicitDirection);
  } catch (error) {
    cause = error;
  }
  const reason =
    `${name} is not a whole .ttf, .otf or .ttc file with outlines that a PDF can embed.`;
  throw new SummaError(ACTION, reason, { cause });
}

const isOf = (family: string | undefined, font: Font) =>
  !!family && font.familyName?.toLowerCase() === family.toLowerCase();

function has(font: Font, text: string): boolean {
  return [...text].every((character) =>
    font.hasGlyphForCodePoint(character.codePointAt(0)!) || INKLESS.test(character)
  );
}

/** A character's code. The picture of a control character gives that of the control itself. */
function codeOf(character: string): string {
  const code = character.codePointAt(0)! - (CONTROL_PICTURES.test(character) ? 0x2400 : 0);
  return `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
}

/** Arimo and the user's fonts. It remembers what they lacked. */
export class Fonts {
  readonly #fonts: readonly Font[];
  readonly #ranked = new Map<string, Font[]>();
  readonly #missingCharacters = new Set<string>();
  readonly #missingFamilies = new Set<string>();

  constructor({ arimo, create }: Libraries, own: readonly Uint8Array[]) {
    this.#fonts = [
      ...arimo.flatMap((file) => fontsIn(file, "Arimo", create)),
      ...own.flatMap((file, index) => fontsIn(file, `item ${index + 1} of \`fonts\``, create)),
    ];
  }

  /** The fonts from the best: by their family, then by their style, and then as they were given. */
  ranked({ family, bold = false, italic = false }: FontWish): Font[] {
    const key = `${bold} ${italic} ${family ?? ""}`;
    if (!this.#ranked.has(key)) {
      if (family && !LIKE_ARIMO.test(family) && !this.#fonts.some((font) => isOf(family, font))) {
        this.#missingFamilies.add(family);
      }
      // Bold and italics can be imitated with a plain font, but not the other way round.
      const misfit = (has: boolean, wanted: boolean) => has === wanted ? 0 : has ? 3 : 1;
      const cost = (font: Font) =>
        (isOf(family, font) ? 0 : 10) + misfit(font.head.macStyle.bold, bold) +
        misfit(font.head.macStyle.italic, italic);
      this.#ranked.set(key, this.#fonts.toSorted((a, b) => cost(a) - cost(b)));
    }
    return this.#ranked.get(key)!;
  }

  /** How a character and its accents are set. What no font has is spelled as its code. */
  spell(grapheme: string, ranked: readonly Font[]): Letter[] {
    const font = ranked.find((font) => has(font, grapheme));
    if (font) return [{ text: grapheme, font }];
    const characters = [...grapheme];
    if (characters.length > 1) return characters.flatMap((one) => this.spell(one, ranked));
    if (/\s/.test(grapheme)) return this.spell(" ", ranked);
    this.#missingCharacters.add(grapheme);
    return [...`[${codeOf(grapheme)}]`].flatMap((one) => this.spell(one, ranked));
  }

  /** What the fonts have lacked so far. */
  notes(): string[] {
    const characters = [...this.#missingCharacters];
    const families = [...new Set(this.#fonts.map(({ familyName }) => familyName))];
    const notes = [...this.#missingFamilies].map((family) =>
      `The theme's typeface ${show(family)} is not among the fonts (${listOf(families)}), so ` +
      "Arimo stands in for it. Pass the bytes of its files as `fonts`."
    );
    if (!characters.length) return notes;
    return [
      ...notes,
      `No font has ${listOf(characters.map(show))}. Each is printed as its code, such as ` +
      `[${codeOf(characters[0])}]. Pass the bytes of a .ttf, .otf or .ttc file that has them as ` +
      "`fonts`.",
    ];
  }
}
