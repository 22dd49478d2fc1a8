// Rules for the settings of footnotes and abbreviations, which modifiers and themes both take.
import { is, type Rule } from "./options.ts";

/** The rule for footnote symbols. They may hold no comma, since commas separate a cell's marks. */
export const isFootnoteSymbols: Rule = {
  needs: 'an array of different texts without spaces or commas, such as ["*", "†"]',
  test: (value) =>
    Array.isArray(value) && value.length > 0 && new Set(value).size === value.length &&
    value.every((symbol) => typeof symbol === "string" && /^[^\s,]+$/.test(symbol)),
};

/** The rule for the word that begins the line of abbreviations, such as "Abbreviations". */
export const isAbbreviationPrefix: Rule = is.either(is.text, {
  needs: "an array of its singular and its plural",
  test: (value) => Array.isArray(value) && value.length === 2 && value.every(is.text.test),
});
