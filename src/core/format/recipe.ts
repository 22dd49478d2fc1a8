// A function cannot be stored, so each of summa's public formats says how to make it again.
import type { Formatter } from "../formatter.ts";
import type { ThemeElements } from "../theme/elements.ts";
import { type FormatOptions, marksOf } from "./number-format.ts";

/** A journal whose own rules for p-values summa knows. */
export type Journal = "jama" | "nejm" | "lancet" | "apa";

/** The options of a format, with its digits even if they are the default. */
type Settled = FormatOptions & { digits: number };

/** Which of summa's formats a function is, with its options. */
export type Recipe =
  | Settled & { kind: "number" | "sigfig"; scale?: number }
  | Settled & { kind: "ratio" }
  | Settled & { kind: "percent"; cap?: boolean }
  | Settled & { kind: "pvalue"; prependP?: boolean }
  | { kind: "journal"; journal: Journal; prependP: boolean }
  | { kind: "fixed"; text: string };

const RECIPE = Symbol("recipe");

type AnyFormat = (input: never) => string;

/** Marks a format with its recipe, in a way that `console.log` does not show. */
export function withRecipe<Format extends AnyFormat>(recipe: Recipe, format: Format): Format {
  return Object.defineProperty(format, RECIPE, { value: recipe });
}

/** The recipe of one of summa's formats. Any other function has none. */
export function recipeOf(format: AnyFormat): Recipe | undefined {
  return (format as { [RECIPE]?: Recipe })[RECIPE];
}

/** A format that writes the same text whatever it is given. */
export function fixedText(text: string): () => string {
  return withRecipe({ kind: "fixed", text }, () => text);
}

/**
 * A format's recipe with the number marks of `theme` filled in, so that it writes the same under
 * any other theme. A journal's format and a user's function have no such recipe.
 */
export function recipeUnder(theme: ThemeElements, format: Formatter): Recipe | undefined {
  const recipe = recipeOf(format);
  if (!recipe || recipe.kind === "journal") return undefined;
  return recipe.kind === "fixed" ? recipe : { ...recipe, ...marksOf(recipe, theme) };
}
