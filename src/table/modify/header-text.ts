import { show } from "../../core/errors.ts";
import { escapeHtml } from "../../core/escape-html.ts";
import { parseMarkdown } from "../../core/markdown.ts";
import { check, is, own } from "../../core/options.ts";
import { literal, type RichText } from "../../core/rich-text.ts";
import { fillTemplate, unknownToken } from "../../core/template.ts";
import { runsOfHtml } from "../../render/read-html.ts";
import type { TextOptions } from "./options.ts";

/** The rule of the option that says how a header or a note is written. */
export const TEXT_RULES = { textInterpret: is.oneOf("md", "html", "none") };

/**
 * Parses a header or note as Markdown, HTML or plain text, and fills its tokens. A token's text is
 * never read as markup.
 */
export function fillHeader(
  source: string,
  tokens: Readonly<Record<string, string>>,
  { textInterpret }: TextOptions = {},
): RichText {
  check("write a header or note", "its text", source, is.text);
  const textOf = (token: string) => {
    const text = own(tokens, token);
    if (text === undefined) throw unknownToken(`fill ${show(source)}`, token, Object.keys(tokens));
    return text;
  };
  if (textInterpret === "none") return literal(fillTemplate(source, textOf));
  if (textInterpret !== "html") return parseMarkdown(source, textOf);
  const html = source.replace(
    /\{\{|\}\}|\{([\w.]+)\}/g,
    (match, token?: string) => token ? escapeHtml(textOf(token)) : match[0],
  );
  return runsOfHtml(html);
}
