/** The order in which the letters of a line stand, where some run from right to left. */

import type { Bidi } from "./libraries.ts";

/** The blocks that hold letters which run from right to left, and the marks that turn text. */
const MAY_TURN = /[\u0590-\u08ff\u200f\u202a-\u202e\u2066-\u2069\ud800-\udbff\ufb1d-\ufeff]/;

/** For each kind of character beyond U+FFFF, one below it that behaves alike. */
const STAND_INS: Readonly<Record<string, string>> = { L: "a", R: "א", AL: "ع", EN: "1", AN: "١" };

/** A letter in its place from the left. */
export type Directed<Letter> = Letter & { readonly isRightToLeft?: boolean };

/**
 * Reads a paragraph, whose first letter with a direction gives its own. The result puts the letters
 * from `start` to before `end` in order from the left, and turns the brackets that need it.
 */
export function directionsOf<Letter extends { readonly text: string }>(
  letters: readonly Letter[],
  bidi: Bidi,
): (start: number, end: number) => Directed<Letter>[] {
  if (!letters.some(({ text }) => MAY_TURN.test(text))) {
    return (start, end) => letters.slice(start, end);
  }
  const units = letters.map(({ text: [first] }) =>
    first.length === 1 ? first : STAND_INS[bidi.getBidiCharTypeName(first)] ?? "*"
  ).join("");
  const embedding = bidi.getEmbeddingLevels(units);
  const turned = (letter: Letter) => {
    const text = letter.text.replace(/^./, (first) => bidi.getMirroredCharacter(first) ?? first);
    return { ...letter, text, isRightToLeft: true };
  };
  return (start, end) => {
    const line = letters.slice(start, end)
      .map((letter, index) => embedding.levels[start + index] % 2 ? turned(letter) : letter);
    if (!line.length) return line;
    for (const [first, last] of bidi.getReorderSegments(units, embedding, start, end - 1)) {
      for (let [a, b] = [first - start, last - start]; a < b; a++, b--) {
        [line[a], line[b]] = [line[b], line[a]];
      }
    }
    return line;
  };
}
