import type { Cell, Grid } from "../core/grid.ts";
import type { TextRun } from "../core/rich-text.ts";
import { linesOf, textWidth, visible } from "../core/text-width.ts";
import { spread } from "./columns.ts";
import { cellRuns } from "./runs.ts";

/** Whose Markdown to write. */
export type MarkdownFlavor = "github" | "pandoc";

function escaped(text: string, flavor: MarkdownFlavor): string {
  // Pandoc also reads citations, and turns quotes, dashes and dots into typographic ones.
  const special = flavor === "pandoc"
    ? /[\\`*_[\]<>|~^$&@"'{}]|-(?=-)|\.(?=\.\.)/g
    : /[\\`*_[\]<>|~$&@]|:(?=\w+:|\/\/)|(?<=www)\./g;
  return linesOf(text).map((line) => visible(line).replace(special, "\\$&"))
    .join(flavor === "pandoc" ? " " : "<br>");
}

function runMarkdown({ text, bold, italic, script }: TextRun, flavor: MarkdownFlavor): string {
  // A delimiter must touch its text, so white space stays outside.
  const inner = text.trim();
  if (!inner) return escaped(text, flavor);
  const [before, after] = [
    text.slice(0, text.indexOf(inner)),
    text.slice(text.indexOf(inner) + inner.length),
  ];
  let markdown = escaped(inner, flavor);
  if (script && flavor === "github") markdown = `<${script}>${markdown}</${script}>`;
  if (script && flavor === "pandoc") {
    markdown = ["", markdown.replaceAll(" ", "\\ "), ""].join(script === "sup" ? "^" : "~");
  }
  const stars = "*".repeat((bold ? 2 : 0) + (italic ? 1 : 0));
  return escaped(before, flavor) + stars + markdown + stars + escaped(after, flavor);
}

function richMarkdown(cell: Cell, flavor: MarkdownFlavor): string {
  const text = joinLike(cellRuns(cell)).map((run) => runMarkdown(run, flavor)).join("");
  return text && "&nbsp;".repeat(cell.indent ?? 0) + text;
}

/** Neighbours in one style as one run, since their delimiters would run together. */
function joinLike(runs: readonly TextRun[]): TextRun[] {
  return runs.reduce<TextRun[]>((joined, run) => {
    const last = joined.at(-1);
    const isLike = last && !last.bold === !run.bold && !last.italic === !run.italic &&
      last.script === run.script;
    return isLike ? joined.with(-1, { ...last, text: last.text + run.text }) : [...joined, run];
  }, []);
}

/** Text that starts a paragraph, where a list, a heading or a rule could begin. */
function paragraph(markdown: string): string {
  return markdown.trimStart().replace(/^[#+\-=:%(]/, "\\$&").replace(
    /^(\w+)([.)])(?=\s|$)/,
    "$1\\$2",
  );
}

/** A grid as a pipe table. It has one header row, so spanning headers go before their columns' own. */
export function renderMarkdown(
  grid: Grid,
  flavor: MarkdownFlavor = "github",
  notes: readonly string[] = [],
): string {
  const write = (cell: Cell) => richMarkdown(cell, flavor);
  const head = grid.head.map(spread);
  const columns = head.at(-1)!;
  const header = columns.map((_, column) =>
    head.map((row) => write(row[column])).filter(Boolean).join(flavor === "github" ? "<br>" : ": ")
  );
  const body = grid.body.map((row) =>
    row.flatMap((cell) => [write(cell), ...Array<string>((cell.span ?? 1) - 1).fill("")])
  );
  const widths = columns.map((_, column) =>
    [header, ...body].reduce((most, row) => Math.max(most, textWidth(row[column])), 3)
  );
  const line = (row: readonly string[]) =>
    `| ${
      row.map((text, column) => text + " ".repeat(widths[column] - textWidth(text))).join(" | ")
    } |`;
  const rule = columns.map(({ align }, column) =>
    `${align === "right" ? "-" : ":"}${"-".repeat(widths[column] - 2)}${
      align === "center" || align === "right" ? ":" : "-"
    }`
  );

  const caption = grid.caption && paragraph(write({ text: grid.caption, rich: grid.richCaption }));
  return [
    ...caption ? [flavor === "pandoc" ? `Table: ${caption}` : caption] : [],
    [header, rule, ...body].map(line).join("\n"),
    ...grid.footnotes.map(({ mark, text, rich }) =>
      `${write({ text: "", marks: [mark] })} ${write({ text, rich })}`
    ),
    ...grid.sourceNotes.map((text, index) =>
      paragraph(write({ text, rich: grid.richSourceNotes?.[index] }))
    ),
    ...notes.map((note) => `> ${paragraph(write({ text: note }))}`),
  ].join("\n\n") + "\n";
}
