/** A straight stroke, from (x, y) to (x2, y2). */
export type Stroke = readonly [x: number, y: number, x2: number, y2: number];

/**
 * The characters of numbers, as paths with spaces between them. Each pair of digits is a point:
 * 0 to 6 from the left, then 0 (the top) to 8 (the baseline) or 9.
 */
const GLYPHS: Readonly<Record<string, string>> = {
  "0": "20405163655748281705031120",
  "1": "123038",
  "2": "021120405162530868",
  "3": "0120405162534424 4455665748281807",
  "4": "48400666",
  "5": "60100423435465665748281807",
  "6": "50301104061728485766655443231405",
  "7": "006028",
  "8": "2413021120405162534424150617284857665544",
  "9": "18385764625140201102031425455463",
  ".": "1718",
  ",": "1709",
  "'": "1012",
  "’": "1002",
  "·": "1414",
  "-": "0545",
  "−": "0464",
  "+": "0464 3137",
  "e": "05656453230406172858",
  "%": "6008 0020220200 4666684846",
};

const UNIT_WIDTH = 0.68;
const UNIT_HEIGHT = 0.85;
const BASELINE = 8;
const NARROW = /[\s.,'’·]/;

/** The strokes of a number centred on `x`, above `y`. A character without a glyph is a space. */
export function strokesOf(text: string, x: number, y: number): Stroke[] {
  const advances = [...text].map((character) => NARROW.test(character) ? 2.8 : 5.8);
  let end = x - advances.reduce((total, advance) => total + advance, 0) / 2;
  return [...text].flatMap((character, index) => {
    const left = end + 0.8;
    end += advances[index];
    return (GLYPHS[character] ?? "").split(" ").flatMap((path) => {
      const points = (path.match(/../g) ?? []).map(([across, down]) =>
        [left + Number(across) * UNIT_WIDTH, y + (Number(down) - BASELINE) * UNIT_HEIGHT] as const
      );
      return points.slice(1).map((point, before): Stroke => [...points[before], ...point]);
    });
  });
}
