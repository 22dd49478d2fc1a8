import { eastAsianWidth } from "npm:get-east-asian-width@1.7.0";

const CONTROL_PICTURES = 0x2400;
let graphemes: Intl.Segmenter | undefined;

/** The text with a stand-in for each control character, which would break a file or a terminal. */
export function visible(text: string): string {
  return text.toWellFormed().replace(/[\p{Cc}\uFFFE\uFFFF]/gu, (character) => {
    const code = character.charCodeAt(0);
    return code < 0x20 ? String.fromCharCode(CONTROL_PICTURES + code) : "\uFFFD";
  });
}

function graphemeWidth(grapheme: string): number {
  if (/^[\p{Mn}\p{Me}\p{Cf}]+$/u.test(grapheme)) return 0;
  if (/\p{Emoji_Presentation}|\uFE0F/u.test(grapheme)) return 2;
  return eastAsianWidth(grapheme.codePointAt(0)!);
}

/** The columns that one line of text fills in a terminal: two for a wide character. */
export function textWidth(text: string): number {
  if (/^[ -\u02FF\u2010-\u2027]*$/.test(text)) return text.length;
  graphemes ??= new Intl.Segmenter("en");
  let width = 0;
  for (const { segment } of graphemes.segment(text)) width += graphemeWidth(segment);
  return width;
}

/** The text with one space for each line break and the white space around it. */
export function oneLine(text: string): string {
  // Starting only where white space starts keeps a long run of it from taking quadratic time.
  return text.replace(/(?<!\s)\s*[\r\n]\s*/g, " ");
}

/** The lines of a text, whichever system's line breaks it has. */
export function linesOf(text: string): string[] {
  return text.split(/\r\n?|\n/);
}
