/**
 * A stretch of text in one style. "\n" in it is a line break.
 *
 * @example
 * ```ts
 * import type { TextRun } from "@summa/tables";
 *
 * const squared: TextRun[] = [{ text: "R", italic: true }, { text: "2", script: "sup" }];
 * ```
 */
export interface TextRun {
  /** The characters, always literal. */
  readonly text: string;
  /** Set in bold. */
  readonly bold?: boolean;
  /** Set in italics. */
  readonly italic?: boolean;
  /** Set below or above the line. */
  readonly script?: "sub" | "sup";
  /** Markup that the author wrote as HTML. Other formats show `text`. */
  readonly html?: string;
}

/** Styled text. Data enters it only as the `text` of a run, so it can never become markup. */
export type RichText = readonly TextRun[];

/** Text to be shown as it is. */
export function literal(text: string): RichText {
  return text ? [{ text }] : [];
}

/** Text to be shown as it is, in bold. */
export function bold(text: string): RichText {
  return [{ text, bold: true }];
}

const ON_THE_LINE = "0123456789+-−()";
const SHIFTED = {
  sup: { characters: "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁽⁾", sign: "^" },
  sub: { characters: "₀₁₂₃₄₅₆₇₈₉₊₋₋₍₎", sign: "_" },
};

/** Text in Unicode's raised or lowered characters, or as ^(2.5) where it lacks one. */
export function shifted(text: string, script: "sub" | "sup"): string {
  const { characters, sign } = SHIFTED[script];
  const spelt = Array.from(
    text,
    (plain) => plain.trim() ? characters[ON_THE_LINE.indexOf(plain)] : plain,
  );
  return spelt.every(Boolean) ? spelt.join("") : `${sign}(${text})`;
}

/** The characters without their styles. A number's exponent stays one: 10⁹ never becomes 109. */
export function plainText(rich: RichText): string {
  return rich.reduce((before, { text, script }) => {
    const wouldJoinNumber = script && /[\d⁺⁻]$/.test(before) && /^[\d+\-−]/.test(text);
    return before + (wouldJoinNumber ? shifted(text, script) : text);
  }, "");
}

/** A key that is equal for texts whose runs have the same characters and styles. */
export function richKey(rich: RichText): string {
  return JSON.stringify(
    rich.map((run) => [run.text, !run.bold, !run.italic, run.script, run.html]),
  );
}
