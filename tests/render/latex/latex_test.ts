import assert from "node:assert/strict";
import * as fc from "fast-check";
import { checkOptions } from "../../../src/core/options.ts";
import { escapeLatex } from "../../../src/render/latex/characters.ts";
import { LATEX_RULES, renderLatex } from "../../../src/render/latex/latex.ts";
import { fullGrid, gridOfTexts } from "../../support/typeset-grids.ts";

const { raw } = String;

function assertLines(latex, expected) {
  const lines = latex.split("\n");
  for (const line of expected) assert.ok(lines.includes(line), `${line}\nis not in\n${latex}`);
}

Deno.test("spanners, headings, indents and rules are drawn with booktabs", () => {
  assertLines(renderLatex(fullGrid(), { label: "tab:one" }), [
    raw`\caption{Baseline by arm}\label{tab:one}`,
    raw`\begin{tabular}{lccc}`,
    raw` & \multicolumn{2}{c}{\textbf{Treatment}} & \textbf{Model} \\`,
    raw`\cmidrule(lr){2-3}`,
    raw`\cmidrule(lr){4-4}`,
    raw`\multicolumn{4}{l}{\textbf{Women}} \\*`,
    raw`\textit{Grade} &  &  &  \\*`,
    raw`\hspace*{1em}Level 1 & 35 (36\%) & 33 (32\%) &  \\`,
  ]);
  assert.match(renderLatex(fullGrid()), /\\midrule\nTotal & 98/);
});

Deno.test("longtable is used only on request or in a whole document", () => {
  assert.doesNotMatch(renderLatex(fullGrid()), /longtable|documentclass/);
  assert.match(renderLatex(fullGrid(), { longtable: true }), /\\begin\{longtable\}\{lccc\}/);
  assert.match(renderLatex(fullGrid(), { standalone: true }), /^\\documentclass[^]*\\endhead/);
  assert.doesNotMatch(renderLatex(fullGrid(), { standalone: true, longtable: false }), /endhead/);
});

Deno.test("the size of type goes from pixels to points, and only ever shrinks", () => {
  const latex = renderLatex(gridOfTexts(["a"], { fontSize: 11, compact: true }));
  assertLines(latex, [raw`\summasize{8}\summapad{.4}\summafit{7}\summafit{6}\summafit{5}%`]);
});

Deno.test("text is escaped", () => {
  assertLines(renderLatex(gridOfTexts(["[a]", " *", "a--b", "\\input{x}", "χ² ≥ é", "\x07"])), [
    raw`{[}a] \\`,
    raw`{*} \\`,
    raw`a-\kern0pt-b \\`,
    raw`\textbackslash{}input\{x\} \\`,
    raw`\ensuremath{\chi}\textsuperscript{2} \ensuremath{\geq} \'{e} \\`,
    raw`{[U+0007]} \\`,
  ]);
  assert.equal(escapeLatex("中文"), raw`\ifdefined\Umathchar 中文\else{[U+4E2D U+6587]}\fi{}`);
});

Deno.test("no text leaves a special character bare or a brace open", async () => {
  const unit = fc.oneof(
    fc.constantFrom(..."\\{}%&#$^_~a\u0301\u0338"),
    fc.string({ unit: "binary", maxLength: 1 }),
  );
  await fc.assert(
    fc.property(fc.string({ unit }), (text) => {
      const bare = escapeLatex(text).replace(/\\./g, "");
      assert.doesNotMatch(bare, /[%&#$^_\p{Cc}]/u);
      assert.equal(bare.split("{").length, bare.split("}").length);
    }),
    { seed: 7, numRuns: 500 },
  );
});

Deno.test("a label that LaTeX would read as code is refused", () => {
  assert.throws(
    () => checkOptions("write LaTeX", { label: "a}%" }, LATEX_RULES),
    /`label` must be made of letters/,
  );
});
