import type { Grid } from "../core/grid.ts";
import type { Theme } from "../core/theme/elements.ts";
import type { Model } from "../model/model.ts";
import { renderCsv } from "../render/flat.ts";
import { renderHtml } from "../render/html.ts";
import { renderLatex } from "../render/latex/latex.ts";
import { renderMarkdown } from "../render/markdown.ts";
import { renderText } from "../render/text.ts";
import { renderTypst } from "../render/typst.ts";
import { gridFor, textGridFor } from "./export.ts";

type Engine = (model: Model) => Record<string, string>;

// A longtable, as nbconvert's pages may be too short for the table.
const latex: Engine = (model) => ({
  "text/latex": renderLatex(gridFor(model, "latex"), { longtable: true }),
});
const markdown: Engine = (model) => ({
  "text/markdown": renderMarkdown(textGridFor(model), "github", model.notes),
});
const text: Engine = () => ({});

/** A notebook cannot show a Word or Excel file, so it gets their grid as HTML. */
function htmlOf(format: "html" | "docx" | "xlsx"): Engine {
  return (model) => ({
    "text/html": renderHtml(gridFor(model, format), model.notes),
    ...latex(model),
  });
}

function sourceOf(render: typeof renderTypst, gridOf: (model: Model) => Grid): Engine {
  return (model) => ({
    "text/plain": [render(gridOf(model)), ...model.notes.map((note) => `Note: ${note}`)].join(
      "\n",
    ),
  });
}

const ENGINES: Readonly<Record<NonNullable<Theme["pkgwide-str:print_engine"]>, Engine>> = {
  html: htmlOf("html"),
  gt: htmlOf("html"),
  docx: htmlOf("docx"),
  flextable: htmlOf("docx"),
  xlsx: htmlOf("xlsx"),
  huxtable: htmlOf("xlsx"),
  latex,
  kable_extra: latex,
  markdown,
  kable: markdown,
  text,
  tibble: text,
  typst: sourceOf(renderTypst, gridFor),
  csv: sourceOf(renderCsv, textGridFor),
};

/** What a console gets: the text table and its notes. */
export function printed(model: Model): string {
  return renderText(textGridFor(model), model.notes);
}

/** What a notebook gets, by media type: plain text, and what the theme's print engine adds. */
export function display(model: Model): Record<string, string> {
  const engine = ENGINES[model.theme["pkgwide-str:print_engine"] ?? "html"];
  return { "text/plain": printed(model), ...engine(model) };
}
