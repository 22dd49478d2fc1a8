import assert from "node:assert/strict";
import { dirname, join } from "node:path";
import { parseHTML } from "npm:linkedom@0.18.15";
import { run } from "../../scripts/lib/commands.ts";
import { convertWithOffice } from "../../scripts/lib/office.ts";
import { temporaryFolder } from "../../scripts/lib/project.ts";
import { everyTable } from "./every-kind.ts";

const tidy = (text) => text.replace(/\s+/g, " ").trim();
/** Text as it should be read back: on one line, and with the bell's stand-in. */
const shown = (text) => tidy(text.replaceAll("\x07", "␇"));
const marked = ({ text, marks = [] }) => shown(text + marks.join(","));

/** Rows with a place for each column. A spanning cell stands in its first, or else in all. */
function rectangle(rows, write, { repeat = false } = {}) {
  return rows.map((row) =>
    row.flatMap((cell) => [
      write(cell),
      ...Array((cell.span ?? 1) - 1).fill(repeat ? write(cell) : ""),
    ])
  );
}

const notesOf = ({ caption, footnotes, sourceNotes }) =>
  [caption ?? [], footnotes.map(({ text }) => text), sourceNotes].flat().map(shown);

/** The rows of a page's tables, and all of its text. */
function readHtml(html) {
  const { document } = parseHTML(`<html><body>${html}</body></html>`);
  assert.equal(document.querySelector("script"), null);
  for (const lineBreak of document.querySelectorAll("br")) lineBreak.replaceWith(" ");
  const rows = [...document.querySelectorAll("tr")].map((row) =>
    [...row.children].map((cell) => ({
      text: cell.textContent,
      span: Number(cell.getAttribute("colspan") ?? 1),
    }))
  );
  return {
    rows: rectangle(rows, ({ text }) => tidy(text)),
    text: tidy(document.documentElement.textContent),
  };
}

/** Asserts that a page has the rows in place, and the grid's caption and notes. */
function assertHolds(html, grid, rows = rectangle([...grid.head, ...grid.body], marked)) {
  const page = readHtml(html);
  // A sheet has its caption in a row.
  const start = grid.caption && page.rows[0][0] === shown(grid.caption) ? 1 : 0;
  assert.deepEqual(page.rows.slice(start, start + rows.length), rows);
  for (const note of notesOf(grid)) assert.ok(page.text.includes(note), `"${note}" is missing`);
}

/** One header for each column, with the spanning ones before its own. */
function joinedHeaders(head, write, joint) {
  const rows = rectangle(head, write, { repeat: true });
  return rows[0].map((_, column) => rows.map((row) => row[column]).filter(Boolean).join(joint));
}

const pipeRows = ({ head, body }, joint) => [
  joinedHeaders(head, marked, joint),
  ...rectangle(body, marked),
];

/** The body without marks, with the names of stacked parts as a first column. */
function flatBody({ body }, write) {
  return body.flatMap((row, index) => {
    const part = body.slice(0, index + 1).findLast(([first]) => first.heads === "rows");
    return part === row ? [] : [[...part?.map(write) ?? [], ...rectangle([row], write)[0]]];
  });
}

/** The grid as a format without pictures should show it: without the columns that hold them. */
function withoutPictures(grid) {
  const column = grid.body.map((row) => row.findIndex((cell) => cell.graphic)).find((at) =>
    at >= 0
  );
  if (column === undefined) return grid;
  const cut = (rows) => rows.map((row) => row.toSpliced(column, 1));
  return { ...grid, head: cut(grid.head), body: cut(grid.body) };
}

/** Asserts that some text has the pieces in order, wherever its lines break. */
function assertInOrder(text, pieces) {
  const squeeze = (text) => text.normalize("NFKC").replace(/\s/g, "");
  let rest = squeeze(text);
  for (const piece of pieces.map(squeeze)) {
    assert.ok(rest.includes(piece), `"${piece}" is not in "${rest.slice(0, 200)}"`);
    rest = rest.slice(rest.indexOf(piece) + piece.length);
  }
}

/** Asserts that the text of a PDF has every cell, in the order of the grid. */
function assertPrinted(text, grid) {
  assertInOrder(text, [...grid.head, ...grid.body].flat().map(marked));
  for (const note of notesOf(grid)) assertInOrder(text, [note]);
}

const pandoc = (from) => (path) => run(["pandoc", "-f", from, "-t", "html", "--wrap=none", path]);
const each = (read) => async (paths) => {
  const results = [];
  for (const path of paths) results.push(await read(path));
  return results;
};
const readFiles = each((path) => Deno.readTextFile(path));
const office = async (paths) => readFiles(await convertWithOffice(paths, "html"));
const typeset = (command) =>
  each(async (path) => {
    await run(command(path), { cwd: dirname(path) });
    return run(["pdftotext", "-raw", path.replace(/\w+$/, "pdf"), "-"]);
  });

/** How each format is written, read back by another program, and compared with its grid. */
const FORMATS = {
  "page.html": { write: (table) => table.toHtml() },
  "inline.html": { write: (table) => table.toHtml({ inlineStyles: true }) },
  "github.md": {
    write: (table) => table.toMarkdown(),
    read: each(pandoc("gfm")),
    check: (html, grid) => assertHolds(html, grid, pipeRows(grid, " ")),
  },
  "pandoc.md": {
    write: (table) => table.toMarkdown({ flavor: "pandoc" }),
    read: each(pandoc("markdown")),
    check: (html, grid) => assertHolds(html, grid, pipeRows(grid, ": ")),
  },
  "word.docx": { write: (table) => table.toDocx(), read: each(pandoc("docx")) },
  "rich.rtf": {
    write: (table) => table.toRtf(),
    read: office,
    check(html, grid) {
      // Each page of a long table is a table of its own, under the same header.
      const [first, ...later] = html.split(/(?=<table)/).slice(1);
      const head = readHtml(first).rows.slice(0, grid.head.length);
      const rest = later.map((table) => {
        assert.deepEqual(readHtml(table).rows.slice(0, head.length), head);
        return table.replace(new RegExp(`(<tr.*?</tr>\\s*){${head.length}}`, "s"), "");
      });
      assertHolds([html.split("<table")[0], first, ...rest].join(""), grid);
      const pictures = [...grid.head, ...grid.body].flat().filter(({ graphic }) => graphic);
      assert.equal(html.match(/<img /g)?.length ?? 0, pictures.length);
    },
  },
  "print.pdf": {
    // Arimo lacks the bell's stand-in, and a note says so.
    write: (table) => table.toPdf({ onNote: (note) => assert.match(note, /^No font has "␇"\./) }),
    read: each(async (path) => ({
      text: await run(["pdftotext", "-raw", path, "-"]),
      fonts: (await run(["pdffonts", path])).trim().split("\n").slice(2),
    })),
    check({ text, fonts }, grid) {
      assertPrinted(text.replace(/\[U\+0007\]/g, "␇"), grid);
      assert.ok(fonts.length > 0);
      // Embedded, a subset, and mapped to Unicode.
      for (const font of fonts) assert.match(font, /\+Arimo.* yes +yes +yes /);
    },
  },
  "excel.xlsx": {
    write: (table) => table.toXlsx(),
    read: office,
    check(html, grid) {
      const write = (cell) =>
        marked(/\d$/.test(cell.text) ? { ...cell, text: `${cell.text} ` } : cell);
      // A number's marks are raised characters of its format, where text has a space before them.
      const lowered = html.replace(
        /(?<=>-?[\d.,]+%?)[¹²³⁴-⁹]/g,
        (mark) => ` ${mark.normalize("NFKC")}`,
      );
      assertHolds(lowered, grid, rectangle([...grid.head, ...grid.body], write));
    },
  },
  "typst.typ": {
    write: (table) => `#set page(height: auto)\n${table.toTypst()}`,
    read: typeset((path) => ["typst", "compile", path]),
    check: assertPrinted,
  },
  "latex.tex": {
    write: (table) => table.toLatex({ standalone: true }),
    read: typeset((path) => ["pdflatex", "-halt-on-error", "-no-shell-escape", path]),
    // TeX's fonts have no pictures of control characters.
    check: (text, grid) => assertPrinted(text.replace(/\[U\+0007\]/g, "␇"), grid),
  },
  "flat.csv": {
    write: (table) => table.toCsv(),
    read: each(pandoc("csv")),
    check(html, grid) {
      // Each of these would start a formula.
      const write = ({ text }) => shown(text).replace(/^(?=[=@]|- |-.*\+)/, "'");
      const { rows } = readHtml(html);
      const head = rectangle(grid.head, write, { repeat: true });
      assert.deepEqual(rows.slice(0, head.length).map((row) => row.slice(-head[0].length)), head);
      assert.deepEqual(rows.slice(head.length), flatBody(grid, write));
    },
  },
  "records.json": {
    write: (table) => JSON.stringify(table.toRecords()),
    check(json, grid) {
      const plain = (cell) => tidy(cell.text);
      const keys = [grid.groupHeader ?? [], joinedHeaders(grid.head, plain, ": ")].flat()
        .map((key, column, all) => all.indexOf(key) < column ? `${key} (2)` : key);
      const records = flatBody(grid, ({ text }) => text)
        .map((row) => Object.fromEntries(row.map((text, column) => [keys[column], text])));
      assert.deepEqual(JSON.parse(json), records);
    },
  },
  "plain.txt": {
    write: (table) => table.toText(),
    check(text, grid) {
      assert.doesNotMatch(text, /[^\P{Cc}\n]/u);
      // The cells of a row stand side by side, each with its first line, then each with its second.
      const lines = (row) =>
        [0, 1].flatMap((line) => row.map((cell) => shown(cell.text.split("\n")[line] ?? "")));
      assertInOrder(text, grid.body.flatMap(lines));
      const headers = grid.head.flat().flatMap((cell) => cell.text.split("\n").map(shown));
      for (const piece of [...headers, ...notesOf(grid)]) assertInOrder(text, [piece]);
    },
  },
};

for (const [file, { write, read = readFiles, check = assertHolds }] of Object.entries(FORMATS)) {
  Deno.test(`every kind of table is read back from ${file}`, async (test) => {
    using folder = temporaryFolder();
    const tables = everyTable();
    const paths = tables.map(([kind]) => join(folder.path, `${kind}-${file}`));
    for (const [index, [, table]] of tables.entries()) {
      await Deno.writeFile(paths[index], await new Blob([await write(table)]).bytes());
    }
    const results = await read(paths);
    for (const [index, [kind, table]] of tables.entries()) {
      const grid = /\.(md|xlsx|csv|json)$/.test(file)
        ? withoutPictures(table.toGrid())
        : table.toGrid();
      await test.step(kind, () => check(results[index], grid));
    }
  });
}
