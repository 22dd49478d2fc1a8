const CONTROL_PICTURES = 0x2400;

/**
 * The first and last code points of the characters that Unicode's annex 11, East Asian Width, calls
 * wide or fullwidth, apart from emoji. A range may span code points that are not assigned.
 */
const WIDE_RANGES = [
  [0x1100, 0x115f], // Hangul's leading consonants
  [0x2329, 0x232a], // angle brackets
  [0x2630, 0x2637], // trigrams
  [0x268a, 0x268f], // monograms and digrams
  [0x2e80, 0x303e], // radicals and CJK punctuation
  [0x3041, 0x3247], // kana, Bopomofo and enclosed letters
  [0x3250, 0xa4c6], // squared words, ideographs and Yi
  [0xa960, 0xa97c], // more of Hangul's leading consonants
  [0xac00, 0xd7a3], // Hangul syllables
  [0xf900, 0xfaff], // compatibility ideographs
  [0xfe10, 0xfe19], // vertical forms
  [0xfe30, 0xfe6b], // compatibility and small forms
  [0xff01, 0xff60], // fullwidth ASCII
  [0xffe0, 0xffe6], // fullwidth signs
  [0x16fe0, 0x1b2fb], // Tangut, Khitan, historic kana and Nushu
  [0x1d300, 0x1d376], // tetragrams and counting rods
  [0x1f200, 0x1f265], // enclosed ideographs
  [0x20000, 0x3fffd], // the two planes of ideographs
];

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
  const code = grapheme.codePointAt(0)!;
  return WIDE_RANGES.some(([first, last]) => code >= first && code <= last) ? 2 : 1;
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
