import { show, suggest, SummaError } from "./errors.ts";

const TOKEN = /\{([^{}]+)\}/g;

/** The names in a template's braces, each once, in order. */
export function tokensOf(...templates: readonly string[]): string[] {
  const names = templates.flatMap((template) =>
    [...template.matchAll(TOKEN)].map(([, name]) => name)
  );
  return [...new Set(names)];
}

/** The template with each token replaced. What is put in is never read as a template itself. */
export function fillTemplate(template: string, textOf: (token: string) => string): string {
  return template.replace(TOKEN, (_, token: string) => textOf(token));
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
