import { withItalicP } from "../../core/format/p-notation.ts";
import type { Grid } from "../../core/grid.ts";
import { plainText, richKey, type RichText } from "../../core/rich-text.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import type { TableState } from "../state/state.ts";

/** The letters that stand for a number from 1: "a" to "z", then "aa", "ab" and so on. */
export function lettersOf(number: number): string {
  if (!number) return "";
  return lettersOf(Math.floor((number - 1) / 26)) + String.fromCharCode(97 + (number - 1) % 26);
}

/** The symbols in turn, then each twice, and so on, as in gt. No mark comes a second time. */
function* repeating(symbols: readonly string[]): Generator<string> {
  const used = new Set<string>();
  for (let times = 1;; times++) {
    for (const mark of symbols.map((symbol) => symbol.repeat(times))) {
      if (!used.has(mark)) yield mark;
      used.add(mark);
    }
  }
}

function* counting(markOf: (number: number) => string): Generator<string> {
  for (let number = 1;; number++) yield markOf(number);
}

/** Marks footnotes in the order in which they are met. Equal ones share a mark. */
export class Footnotes {
  readonly #theme: ThemeElements;
  readonly #marks: Generator<string>;
  readonly #met: Grid["footnotes"] = [];
  /** Where each footnote is in `#met`. */
  readonly #places = new Map<string, number>();

  constructor({ theme, noteStyle }: TableState) {
    this.#theme = theme;
    const symbols = noteStyle?.symbols ?? theme["pkgwide-chr:footnote_symbol"];
    this.#marks = symbols
      ? repeating(symbols)
      : counting(theme["pkgwide-str:footnote_marks"] === "letters" ? lettersOf : String);
  }

  /** The marks of a cell's footnotes, in order, as a part of that cell. */
  marksOf(footnotes: readonly RichText[] = []): { marks?: string[] } {
    if (!footnotes.length) return {};
    const places = footnotes.map((footnote) => {
      const rich = withItalicP(footnote, this.#theme);
      const key = richKey(rich);
      if (!this.#places.has(key)) {
        this.#places.set(key, this.#met.length);
        this.#met.push({ mark: this.#marks.next().value, text: plainText(rich), rich });
      }
      return this.#places.get(key)!;
    });
    return { marks: [...new Set(places)].sort((a, b) => a - b).map((at) => this.#met[at].mark) };
  }

  /** All that have been met. */
  list(): Grid["footnotes"] {
    return [...this.#met];
  }
}
