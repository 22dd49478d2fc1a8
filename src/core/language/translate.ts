import { own } from "../options.ts";
import { fillTemplate, matchTemplate } from "../template.ts";
import type { Catalogs } from "./catalogs.ts";
import type { Language } from "./languages.ts";
import type { TablePhrase } from "./phrases.ts";

/** The elements of a theme that decide a table's words. */
interface Wording {
  readonly "pkgwide-str:language"?: Language;
  readonly "pkgwide-lst:phrases"?: Readonly<Record<string, string | undefined>>;
  readonly "pkgwide-lst:p_notation"?: { readonly label?: string };
}

type Tokens = Readonly<Record<string, string>>;

let catalogs: Catalogs | undefined;

/** Hands over the catalogs. A module that can put a language into a theme calls it as it loads. */
export function provideCatalogs(all: Catalogs): void {
  catalogs = all;
}

function catalogOf(language: Language): Tokens | undefined {
  if (language === "en") return undefined;
  if (!catalogs) throw new Error(`No module has provided the catalog of "${language}".`);
  return catalogs[language];
}

/** An English phrase, with "p-value" as the theme's journal writes it. */
function inPNotation(phrase: string, theme: Wording): string {
  const label = theme["pkgwide-lst:p_notation"]?.label;
  if (!label) return phrase;
  return phrase === "p-value" ? label : phrase.replace("p-value", () => `${label[0]} value`);
}

/**
 * The name of a test or of a model's effect, in the theme's own words or else its language. A name
 * that has no translation, such as one that a user made up, stays in English.
 */
export function translateName(theme: Wording, name: string, tokens: Tokens = {}): string {
  const { "pkgwide-str:language": language = "en", "pkgwide-lst:phrases": overrides } = theme;
  const text = own(overrides, name) ?? own(catalogOf(language), name) ??
    inPNotation(name, theme);
  return fillTemplate(text, (token) => own(tokens, token) ?? `{${token}}`);
}

/** One of summa's phrases in the theme's own words or else its language, with its tokens filled. */
export function translate(theme: Wording, phrase: TablePhrase, tokens?: Tokens): string {
  return translateName(theme, phrase, tokens);
}

/**
 * A phrase with its tokens filled, for a record that is English whatever the theme, such as a
 * frame's exclusions. A table that shows the record translates it with `translateRecorded`.
 */
export function inEnglish(phrase: TablePhrase, tokens?: Tokens): string {
  return translate({}, phrase, tokens);
}

/** Translates a text that `inEnglish` made from one of the phrases. Any other text stays as it is. */
export function translateRecorded(
  theme: Wording,
  text: string,
  phrases: readonly TablePhrase[],
): string {
  for (const phrase of phrases) {
    const tokens = matchTemplate(phrase, text);
    if (tokens) return translate(theme, phrase, tokens);
  }
  return text;
}
