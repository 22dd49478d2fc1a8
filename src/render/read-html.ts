/** A user's HTML as text, for the formats that cannot show HTML. */

import { own } from "../core/options.ts";
import type { RichText, TextRun } from "../core/rich-text.ts";

const ENTITIES: Readonly<Record<string, string>> = {
  amp: "&",
  lt: "<",
  gt: ">",
  quot: '"',
  apos: "'",
  nbsp: "\u00A0",
  ndash: "–",
  mdash: "—",
  minus: "−",
  le: "≤",
  ge: "≥",
  plusmn: "±",
  times: "×",
  sup2: "²",
  sup3: "³",
  deg: "°",
  micro: "µ",
  dagger: "†",
  alpha: "α",
  beta: "β",
  chi: "χ",
};

/** A browser takes "<" for a tag only before a name, so it shows all of "p < 0.05 or p > 0.1". */
const TAG = /<[a-z/!?][^<>]*>/gi;
/** A whole `sup` or `sub` element. The group makes `split` keep it. */
const SCRIPT = /(<su[pb]\b[^<>]*>.*?<\/su[pb]\s*>)/is;

/** Text with its numeric entities, and the common named ones, turned into their characters. */
export function decodeEntities(text: string): string {
  return text.replace(
    /&(?:#(x[\da-f]{1,5}|\d{1,6})|(\w+));/gi,
    (entity, code?: string, name = "") =>
      code ? String.fromCodePoint(Number(`0${code}`)) : own(ENTITIES, name) ?? entity,
  );
}

/**
 * HTML as runs, each with its share of the source. Of its styles only raised and lowered text is
 * kept, since 10<sup>9</sup> would otherwise become 109.
 */
export function runsOfHtml(source: string): RichText {
  return source.split(SCRIPT).flatMap((html, index): TextRun[] => {
    const text = decodeEntities(html.replace(/<br\s*\/?>/gi, "\n").replace(TAG, ""));
    const isScript = index % 2 === 1;
    if (isScript) return [{ text, script: /^<sup/i.test(html) ? "sup" : "sub", html }];
    return html ? [{ text, html }] : [];
  });
}
