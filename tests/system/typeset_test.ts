import assert from "node:assert/strict";
import { join } from "node:path";
import { run } from "../../scripts/lib/commands.ts";
import { executeNotebook } from "../../scripts/lib/jupyter.ts";
import { projectPath, temporaryFolder } from "../../scripts/lib/project.ts";
import { renderLatex } from "../../src/render/latex/latex.ts";
import { renderTypst } from "../../src/render/typst.ts";
import { awkwardGrid, fullGrid, gridOfTexts, wideGrid } from "../support/typeset-grids.ts";

/** Compiles a source once. Gives the program's messages and the text of each page. */
async function compile(program, source) {
  using folder = temporaryFolder();
  const cwd = folder.path;
  const [file, ...args] = program === "typst"
    ? ["table.typ", "compile"]
    : ["table.tex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape"];
  Deno.writeTextFileSync(join(cwd, file), source);
  const log = await run([program, ...args, file], { cwd });
  const text = (await run(["pdftotext", "-layout", "table.pdf", "-"], { cwd })).normalize("NFKC");
  return { log, text, pages: text.split("\f").slice(0, -1) };
}

function article(packages, ...content) {
  return `\\documentclass{article}${packages}\\begin{document}\n${content.join("")}\\end{document}`;
}

function assertShows(text, pieces) {
  const squeezed = text.replace(/\s/g, "");
  for (const piece of pieces) {
    assert.ok(squeezed.includes(piece.replace(/\s/g, "")), `${piece} is not in\n${text}`);
  }
}

function assertRunsOverPages(pages) {
  assert.ok(pages.length > 1);
  for (const page of pages) assert.match(page, /Treatment[^]*Characteristic/);
  assert.equal(pages.join("").match(/Level \d+ +35 \(36%\) +33 \(32%\)/g).length, 80);
  assert.equal(pages.join("").match(/Baseline by arm/g).length, 1);
  assert.match(pages.at(-1), /CI = Confidence Interval/);
}

const LITERAL = [
  "χ2 ≥ ≤ ± —",
  "∞ αβγ",
  '< > | " -- ---',
  "[1, 2]",
  "*starred*",
  "\\input{x} #panic()",
];

for (
  const [program, fonts] of [
    ["pdflatex", ""],
    ["pdflatex", "\\usepackage[T1]{fontenc}\\usepackage{lmodern}"],
    ["xelatex", ""],
  ]
) {
  Deno.test(`${program}${fonts && " with T1"} sets every table with booktabs alone`, async () => {
    const tables = [fullGrid(), wideGrid(), awkwardGrid(), gridOfTexts([])];
    const { log, text } = await compile(
      program,
      article(`${fonts}\\usepackage{booktabs}`, ...tables.map((grid) => renderLatex(grid))),
    );
    assert.doesNotMatch(log, /Overfull/);
    assertShows(text, [...LITERAL, "[second]", "bell[U+0007]", "Level 1 35 (36%)", "Site8"]);
    assert.equal(text.includes("[U+4E2D"), program === "pdflatex");
  });
}

Deno.test("xelatex sets Cyrillic itself in a font that has it", async () => {
  const packages = "\\usepackage{booktabs,fontspec}\\setmainfont{Liberation Serif}";
  const { text } = await compile(
    "xelatex",
    article(packages, renderLatex(gridOfTexts(["Возраст"]))),
  );
  assertShows(text, ["Возраст"]);
});

Deno.test("a whole document repeats its headers on each page", async () => {
  const { log, pages } = await compile("pdflatex", renderLatex(fullGrid(80), { standalone: true }));
  assert.doesNotMatch(log, /Overfull/);
  assertRunsOverPages(pages);
});

Deno.test("a longtable takes awkward text, and a number only with a caption", async () => {
  const tables = [wideGrid(), gridOfTexts([]), awkwardGrid()]
    .map((grid) => renderLatex(grid, { longtable: true }));
  const { text } = await compile(
    "pdflatex",
    article("\\usepackage{booktabs,longtable}", ...tables),
  );
  assertShows(text, [...LITERAL, "Table 1:", "Site8"]);
});

Deno.test("Typst shows awkward text as it is, and repeats headers on each page", async () => {
  const tables = [wideGrid(), awkwardGrid(), gridOfTexts([])].map(renderTypst);
  assertShows((await compile("typst", tables.join("\n"))).text, [
    ...LITERAL,
    "% & _ # $ { } ~ ^ \\",
  ]);
  assertRunsOverPages((await compile("typst", renderTypst(fullGrid(80)))).pages);
});

Deno.test("the PDF of a notebook shows its table and caption", async () => {
  using folder = temporaryFolder();
  const path = join(folder.path, "table.ipynb");
  const source = `import { tblSummary } from ${JSON.stringify(projectPath("mod.ts"))};
    tblSummary([{ pet: "cat" }, { pet: "dog" }, { pet: "dog" }]).modifyCaption("Our pets")`;
  const notebook = {
    cells: [{
      cell_type: "code",
      id: "a",
      metadata: {},
      execution_count: null,
      outputs: [],
      source,
    }],
    metadata: { kernelspec: { name: "deno", display_name: "Deno", language: "typescript" } },
    nbformat: 4,
    nbformat_minor: 5,
  };
  Deno.writeTextFileSync(path, JSON.stringify(notebook));
  Deno.writeTextFileSync(path, JSON.stringify(await executeNotebook(path)));
  const latex = await run(["jupyter", "nbconvert", "--to=latex", "--no-input", "--stdout", path], {
    env: { JUPYTER_CONFIG_DIR: folder.path },
  });
  assert.match(latex, /\\begin\{longtable\}/);
  assertShows((await compile("xelatex", latex)).text, ["Our pets", "cat 1 (33%)", "dog 2 (67%)"]);
});
