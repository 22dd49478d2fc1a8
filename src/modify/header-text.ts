import { show } from "../core/errors.ts";
import { parseMarkdown } from "../core/markdown.ts";
import { own } from "../core/options.ts";
import { fillRich, type RichText } from "../core/rich-text.ts";
import { unknownToken } from "../core/template.ts";

/** Reads a header's Markdown and then fills its tokens, so that what they hold stays literal. */
export function fillHeader(source: string, tokens: Readonly<Record<string, string>>): RichText {
  return fillRich(parseMarkdown(source), (token) => {
    const text = own(tokens, token);
    if (text === undefined) throw unknownToken(`fill ${show(source)}`, token, Object.keys(tokens));
    return text;
  });
}
