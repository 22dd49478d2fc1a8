// Rules for a table's font, which a theme or a stored table can set.
import type { Rule } from "../options.ts";

/** The rule for a font size, in CSS pixels. */
export const isFontSize: Rule = {
  needs: "a number from 4 to 96",
  test: (value) => typeof value === "number" && value >= 4 && value <= 96,
};

/** The rule for a font's name. It goes into CSS and LaTeX as it is, so it may hold no markup. */
export const isFontName: Rule = {
  needs: "the name of a typeface",
  test: (value) => typeof value === "string" && /^[\p{L}\p{N} _-]+$/u.test(value),
};
