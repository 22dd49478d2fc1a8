import { own } from "../options.ts";
import { fillTemplate } from "../template.ts";
import { activeTheme } from "../theme/active.ts";
import { LANGUAGES } from "./languages.ts";
import type { Phrase } from "./phrases.ts";

/** A phrase in the language and the words of the theme in force, with its tokens filled. */
export function translate(phrase: Phrase, tokens: Readonly<Record<string, string>> = {}): string {
  const { "pkgwide-str:language": language = "en", "pkgwide-lst:phrases": overrides } =
    activeTheme();
  const journals = phrase === "p-value" && language === "en"
    ? activeTheme()["pkgwide-lst:p_notation"]?.label
    : undefined;
  const text = own(overrides, phrase) ?? journals ?? own(LANGUAGES[language].phrases, phrase) ??
    phrase;
  return fillTemplate(text, (name) => own(tokens, name) ?? `{${name}}`);
}

/** The name of a test. One that is no phrase, as a user's own, stays as it is. */
export function translateMethod(method: string): string {
  const k = method.match(/^\d+(?=-sample )/)?.[0];
  return k ? translate(method.replace(k, "{k}") as Phrase, { k }) : translate(method as Phrase);
}
