// The rules of the settings of a table's notes, which a modifier and a theme both take.
import { is, type Rule } from "./options.ts";

/** The rule of the marks of footnotes. A comma parts the marks of one cell. */
export const isFootnoteSymbols: Rule = {
  needs: 'an array of different texts without spaces or commas, such as ["*", "†"]',
  test: (value) =>
    Array.isArray(value) && value.length > 0 && new Set(value).size === value.length &&
    value.every((symbol) => typeof symbol === "string" && /^[^\s,]+$/.test(symbol)),
};

/** The rule of what begins the line of abbreviations. */
export const isAbbreviationPrefix: Rule = is.either(is.text, {
  needs: "an array of its singular and its plural",
  test: (value) => Array.isArray(value) && value.length === 2 && value.every(is.text.test),
});
