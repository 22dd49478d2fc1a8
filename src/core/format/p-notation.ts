import type { RichText } from "../rich-text.ts";
import type { ThemeElements } from "../theme/elements.ts";
import { numberMarks } from "./marks.ts";

/** The letter of "P value", of "p < .05", or of a header that is nothing else. */
const P_LETTER = /(?<![\p{L}\p{N}])([Pp])(?= ?[<=>] ?0?[.,·]\d|[ -][Vv]alue)|^([Pp])$/u;

/** ".03" for "0.03", also after a sign or a bound. */
export function withoutLeadingZero(text: string, theme: ThemeElements): string {
  const { decimalMark } = numberMarks(theme);
  return text.replace(
    /^(\D*)0(\D)/,
    (whole, before, mark) => mark === decimalMark ? before + mark : whole,
  );
}

/** A p-value's number, with or without its leading zero as the theme has it. */
function pNumber(text: string, theme: ThemeElements): string {
  const isBare = theme["pkgwide-lst:p_notation"]?.leadingZero === false;
  return isBare ? withoutLeadingZero(text, theme) : text;
}

/** "p<0.05" or "P < .05", in the notation of the theme. */
export function pStatement(relation: string, number: string, theme: ThemeElements): string {
  const { label = "p", spaced } = theme["pkgwide-lst:p_notation"] ?? {};
  return [label.startsWith("P") ? "P" : "p", relation, pNumber(number, theme)].join(
    spaced ? " " : "",
  );
}

/** The text with each letter that stands for a p-value in italics, if the theme asks for that. */
export function withItalicP(rich: RichText, theme: ThemeElements): RichText {
  if (!theme["pkgwide-lst:p_notation"]?.italic) return rich;
  return rich.flatMap((run) =>
    run.html ? run : run.text.split(P_LETTER).flatMap((text, index) =>
      // `split` gives other text at every third index, and the pattern's two groups between.
      text ? { ...run, text, ...index % 3 && { italic: true } } : []
    )
  );
}

/** The statistics of a whole model that cannot exceed 1, and so may lose their leading zero. */
export const BOUNDED_STATISTICS = ["r.squared", "adj.r.squared", "r.squared.max", "concordance"];
