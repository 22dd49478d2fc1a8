// The rules of a table's type, which a theme and a stored table both give.
import type { Rule } from "../options.ts";

/** The rule of a size of type, in CSS pixels. */
export const isFontSize: Rule = {
  needs: "a number from 4 to 96",
  test: (value) => typeof value === "number" && value >= 4 && value <= 96,
};

/** The rule of a typeface's name, which stands in CSS, LaTeX and other markup. */
export const isFontName: Rule = {
  needs: "the name of a typeface",
  test: (value) => typeof value === "string" && /^[\p{L}\p{N} _-]+$/u.test(value),
};
