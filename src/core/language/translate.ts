import { own } from "../options.ts";
import { fillTemplate } from "../template.ts";
import { activeTheme } from "../theme/active.ts";
import { LANGUAGES } from "./languages.ts";
import type { Phrase } from "./phrases.ts";

/** An English phrase, with "p-value" as the theme's journal writes it. */
function inPNotation(phrase: Phrase): string {
  const label = activeTheme()["pkgwide-lst:p_notation"]?.label;
  if (!label) return phrase;
  return phrase === "p-value" ? label : phrase.replace("p-value", () => `${label[0]} value`);
}

/** A phrase in the language and the words of the theme in force, with its tokens filled. */
export function translate(phrase: Phrase, tokens: Readonly<Record<string, string>> = {}): string {
  const { "pkgwide-str:language": language = "en", "pkgwide-lst:phrases": overrides } =
    activeTheme();
  const text = own(overrides, phrase) ?? own(LANGUAGES[language].phrases, phrase) ??
    inPNotation(phrase);
  return fillTemplate(text, (name) => own(tokens, name) ?? `{${name}}`);
}

/** The name of a test. One that is no phrase, as a user's own, stays as it is. */
export function translateMethod(method: string): string {
  const k = method.match(/^\d+(?=-sample )/)?.[0];
  return k ? translate(method.replace(k, "{k}") as Phrase, { k }) : translate(method as Phrase);
}
