import { show, suggest, SummaError } from "./errors.ts";

/** A doubled brace, which stands for a single one as in R's glue, or else a token and its name. */
const BRACES = /\{\{|\}\}|\{([^{}]+)\}/g;

/** The names in a template's braces, each once, in order. */
export function tokensOf(...templates: readonly string[]): string[] {
  const names = templates.flatMap((template) =>
    [...template.matchAll(BRACES)].flatMap(([, name]) => name ?? [])
  );
  return [...new Set(names)];
}

/** The template with each token replaced. What is put in is never read as a template itself. */
export function fillTemplate(template: string, textOf: (token: string) => string): string {
  return template.replace(BRACES, (match, token?: string) => token ? textOf(token) : match[0]);
}

/** Another template, with each token replaced by a part of a template. Doubled braces stay so. */
export function rewriteTemplate(template: string, partOf: (token: string) => string): string {
  return template.replace(BRACES, (match, token?: string) => token ? partOf(token) : match);
}

/** A template in parts: its tokens, each with the text that follows it, after any leading text. */
export function splitTemplate(template: string): { token?: string; text: string }[] {
  const found = [...template.matchAll(BRACES)].filter(([, token]) => token);
  return [
    { text: template.slice(0, found[0]?.index) },
    ...found.map(({ 0: match, 1: token, index }, at) => (
      { token, text: template.slice(index + match.length, found[at + 1]?.index) }
    )),
  ];
}

/** What each token stands for in a text that was made from the template, or else `undefined`. */
export function matchTemplate(template: string, text: string): Record<string, string> | undefined {
  const parts = splitTemplate(template);
  const pattern = parts.map(({ token, text }) =>
    (token ? "(.+)" : "") + escapeRegExp(fillTemplate(text, String))
  );
  const found = new RegExp(`^${pattern.join("")}$`, "s").exec(text);
  // Only the first part lacks a token, so a part's index is that of its group.
  return found
    ? Object.fromEntries(parts.flatMap(({ token }, at) => token ? [[token, found[at]]] : []))
    : undefined;
}

/** The error for a token that a template may not use. */
export function unknownToken(action: string, token: string, known: readonly string[]): SummaError {
  const hint = suggest(token, known, "tokens");
  return new SummaError(action, `there is no token ${show(`{${token}}`)}. ${hint}`);
}

/** Throws unless all of a template's tokens are known. */
export function checkTokens(action: string, template: string, known: readonly string[]): void {
  const unknown = tokensOf(template).find((token) => !known.includes(token));
  if (unknown !== undefined) throw unknownToken(action, unknown, known);
}

/** The pattern that matches just this text. Node 22 lacks `RegExp.escape`. */
export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}
