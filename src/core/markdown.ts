import type { RichText, TextRun } from "./rich-text.ts";
import { fillTemplate } from "./template.ts";

type Style = Omit<TextRun, "text" | "html">;

/** Literal text, or a delimiter that becomes literal text if it finds no partner. */
interface Piece {
  readonly text: string;
  readonly canOpen?: boolean;
  readonly canClose?: boolean;
  role?: "open" | "close";
}

const STYLES: Readonly<Record<string, Style>> = {
  "*": { italic: true },
  "_": { italic: true },
  "**": { bold: true },
  "__": { bold: true },
  "^": { script: "sup" },
  "~": { script: "sub" },
  "<sup>": { script: "sup" },
  "<sub>": { script: "sub" },
};

// An escape, a line break, a token (kept whole, for the underscore in {N_miss}), or a delimiter.
const SPECIAL = /\\[!-/:-@[-`{-~]|(?<! ) *\n|<br ?\/?>|\{[^{}]+\}|<\/?su[bp]>|\*+|_+|[\^~]/g;
const SPECIAL_IN_TEMPLATE = new RegExp(`\\{\\{|\\}\\}|${SPECIAL.source}`, "g");
const WORD = /[\p{L}\p{N}]/u;
const SPACE = /^\s?$/;

/** A run of `*`, `_`, `^` or `~` as delimiters. A run of three is two: bold and italic. */
function delimiters(run: string, before: string, after: string): Piece[] {
  const insideWord = (side: string) => run[0] === "_" && WORD.test(side);
  const canOpen = !SPACE.test(after) && !insideWord(before);
  // In a legend such as "*p<0.05,**p<0.01,***p<0.001", no run of stars closes another.
  const startsItem = /[,;]/.test(before) && WORD.test(after);
  const canClose = !SPACE.test(before) && !insideWord(after) && !startsItem;
  const texts = run.length === 3 ? [run.slice(1), run[0]] : [run];
  if (!Object.hasOwn(STYLES, texts[0])) return [{ text: run }];
  return (canOpen ? texts : texts.toReversed()).map((text) => ({ text, canOpen, canClose }));
}

function piecesOfMatch(match: string, before: string, after: string): Piece[] {
  if (match[0] === "\\") return [{ text: match[1] }];
  if (match.endsWith("\n") || match.startsWith("<br")) return [{ text: "\n" }];
  if (match.startsWith("</")) return [{ text: match, canClose: true }];
  if (match[0] === "<") return [{ text: match, canOpen: true }];
  return delimiters(match, before, after);
}

function split(source: string, textOf?: (token: string) => string): Piece[] {
  const pieces: Piece[] = [];
  let done = 0;
  for (const { 0: match, index } of source.matchAll(textOf ? SPECIAL_IN_TEMPLATE : SPECIAL)) {
    pieces.push({ text: source.slice(done, index) });
    done = index + match.length;
    if ("{}".includes(match[0])) {
      pieces.push({ text: textOf ? fillTemplate(match, textOf) : match });
    } else pieces.push(...piecesOfMatch(match, source.charAt(index - 1), source.charAt(done)));
  }
  return [...pieces, { text: source.slice(done) }].filter(({ text }) => text);
}

const openerOf = ({ text }: Piece) => text.replace("</", "<");

/** Sets the `role` of each delimiter that has a partner. */
function pairDelimiters(pieces: readonly Piece[]): void {
  const waiting = new Map<string, Piece>();
  for (const piece of pieces) {
    const opener = piece.canClose ? waiting.get(openerOf(piece)) : undefined;
    if (opener) {
      [opener.role, piece.role] = ["open", "close"];
      waiting.delete(opener.text);
    } else if (piece.canOpen) {
      waiting.set(piece.text, piece);
    } else if (/\s/.test(piece.text)) {
      // As in Pandoc, ^ and ~ hold no spaces, so "~5 mg (~10%)" stays as it is.
      waiting.delete("^");
      waiting.delete("~");
    }
  }
}

/**
 * Reads inline Markdown: `**bold**`, `_italic_`, `^super^` or `<sup>`, `~sub~` or `<sub>`, a line
 * break as "\n" or `<br>`, and backslash escapes. All else, other HTML included, is literal, as is
 * the text that `textOf` gives for a `{token}`. With `textOf`, a doubled brace stands for one.
 */
export function parseMarkdown(source: string, textOf?: (token: string) => string): RichText {
  const pieces = split(source, textOf);
  pairDelimiters(pieces);
  const runs: TextRun[] = [];
  const open = new Set<string>();
  let text = "";
  const endRun = () => {
    if (text) runs.push(Object.assign({ text }, ...[...open].map((name) => STYLES[name])));
    text = "";
  };
  for (const piece of pieces) {
    if (piece.role) endRun();
    if (piece.role === "open") open.add(piece.text);
    else if (piece.role === "close") open.delete(openerOf(piece));
    else text += piece.text;
  }
  endRun();
  return runs;
}
