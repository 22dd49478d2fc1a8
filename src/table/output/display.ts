import type { ThemeElements } from "../../core/theme/elements.ts";
import { renderNotebookHtml } from "../../render/html/html-notebook.ts";
import { renderMarkdown } from "../../render/markdown.ts";
import { renderText } from "../../render/text.ts";
import type { TableState } from "../state/state.ts";
import { type CommandsKey, gridFor } from "./export.ts";
import * as formats from "./formats.ts";
import { type Format, write } from "./write.ts";

type Engine = (state: TableState) => Record<string, string>;

// A longtable, as nbconvert's pages may be too short for the table.
const latex: Engine = (state) => ({
  "text/latex": write(formats.latex, state, { longtable: true }),
});
const markdown: Engine = (state) => ({
  "text/markdown": renderMarkdown(gridFor(state, formats.markdown), "github", state.notes),
});
const text: Engine = () => ({});

/** A notebook cannot show a Word or Excel file, so it gets their grid as HTML, pictures and all. */
function htmlOf({ commandsKey }: { commandsKey?: CommandsKey }): Engine {
  return (state) => ({
    "text/html": renderNotebookHtml(
      gridFor(state, { commandsKey, drawsPictures: true }),
      state.notes,
    ),
    ...latex(state),
  });
}

function sourceOf(format: Format<object, string>): Engine {
  return (state) => ({
    "text/plain": [write(format, state, {}), ...state.notes.map((note) => `Note: ${note}`)].join(
      "\n",
    ),
  });
}

const ENGINES: Readonly<Record<NonNullable<ThemeElements["pkgwide-str:print_engine"]>, Engine>> = {
  html: htmlOf(formats.html),
  gt: htmlOf(formats.html),
  docx: htmlOf(formats.docx),
  flextable: htmlOf(formats.docx),
  xlsx: htmlOf(formats.xlsx),
  huxtable: htmlOf(formats.xlsx),
  latex,
  kable_extra: latex,
  markdown,
  kable: markdown,
  text,
  tibble: text,
  typst: sourceOf(formats.typst),
  csv: sourceOf(formats.csv),
};

/** What a console gets: the text table and its notes. */
export function printed(state: TableState): string {
  return renderText(gridFor(state, formats.text), state.notes);
}

/** What a notebook gets, by media type: plain text, and what the theme's print engine adds. */
export function display(state: TableState): Record<string, string> {
  const engine = ENGINES[state.theme["pkgwide-str:print_engine"] ?? "html"];
  return { "text/plain": printed(state), ...engine(state) };
}
