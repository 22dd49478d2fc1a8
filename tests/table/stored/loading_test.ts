import assert from "node:assert/strict";
import * as fc from "fast-check";
import * as s from "../../../mod.ts";
import { projectPath, temporaryFolder } from "../../../scripts/lib/project.ts";
import { pendingTable, PLAIN_KIND } from "../../../src/kinds/pending-table.ts";
import { bodyOf, refuses } from "../../support/tables.ts";
import { everyTable, KINDS } from "../../system/every-kind.ts";

const trial = s.exampleTrial();
const summary = (options) =>
  s.tblSummary(trial, { by: "arm", include: ["age", "grade"] }).addP(options);
const reloaded = (table, options) => s.loadTable(JSON.stringify(table), options);
const kept = JSON.parse(Deno.readTextFileSync(projectPath("tests/table/stored/version-1.json")));

/** Loads a summary's file after an edit. */
function loadEdited(edit) {
  const file = summary().toJSON();
  edit(file);
  return s.loadTable(JSON.stringify(file));
}

Deno.test("every method of a kind's own is carried out after loading, or refused with the cause", () => {
  const loaded = reloaded(summary());
  for (
    const [kind, table] of [...everyTable(), ["means", s.emmeans(s.lm("age ~ arm", trial), "arm")]]
  ) {
    for (
      let at = table;
      at !== Object.getPrototypeOf(Object.getPrototypeOf(loaded));
      at = Object.getPrototypeOf(at)
    ) {
      for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(at))) {
        if (typeof value !== "function") continue;
        // If a kind overrides a method, a loaded table must not fall back on that of all tables.
        if (Object.hasOwn(Object.getPrototypeOf(loaded), name)) continue;
        assert.ok(Object.hasOwn(loaded, name), `${name} of ${kind}`);
        refuses(() => loaded.boldLabels()[name](), /needs the data .* before the table is stored/);
      }
    }
  }
  refuses(() => loaded.plot(), /Cannot call plot\(\): it needs the data/);
  refuses(() => reloaded(KINDS.correlation(trial)).addQ(), /addQ\(\): it needs the data/);
  refuses(() => reloaded(KINDS.hierarchical(trial).addP()).sortP(), /sortP\(\): it needs the data/);
});

Deno.test("a loaded regression table has the same forest plot", async () => {
  const table = KINDS.subgroups(trial);
  assert.equal(await reloaded(table).plot().toSvg(), await table.plot().toSvg());
});

Deno.test("summa's formats write new numbers after loading, also in a part with other marks", () => {
  const table = summary({ pvalueFun: s.labelStylePvalue({ digits: 3, suffix: "!" }) });
  assert.deepEqual(reloaded(table).addQ().toGrid(), table.addQ().toGrid());
  const french = s.withTheme({ "pkgwide-str:language": "fr" }, summary);
  const changed = reloaded(s.tblStack([summary(), french]))
    .modifyTableBody((body) => body.map((row) => ({ ...row, "p.value": 0.0123 })));
  assert.deepEqual([0, -1].map((at) => bodyOf(changed).at(at).split("|").at(-1)), [
    "0.012",
    "0,012",
  ]);
});

Deno.test("a user's function is stored as its results, and must be given again for new numbers", () => {
  const pvalueFun = (p) => `${p.toFixed(4)}?`;
  const table = summary({ pvalueFun });
  assert.doesNotMatch(JSON.stringify(table), /toFixed/);
  const loaded = reloaded(table);
  refuses(
    () => loaded.addQ().toText(),
    /column "q.value" in the row "Grade".*keeps only the results. Give it again/,
  );
  assert.deepEqual(loaded.addQ({ pvalueFun }).toGrid(), table.addQ().toGrid());
  const bracketed = reloaded(table.modifyPostFmtFun((text) => `[${text}]`, { columns: "p.value" }));
  refuses(() => bracketed.modifyFmtFun({ "p.value": String }).toText(), /modifyPostFmtFun/);
});

Deno.test("a format that throws keeps a table from being stored only if its cell is shown", () => {
  const fail = () => assert.fail("no such number");
  refuses(() => JSON.stringify(summary({ pvalueFun: fail })), /column "p.value".*no such number/);
  const hidden = summary({ pvalueFun: fail }).modifyColumnHide("p.value");
  assert.deepEqual(reloaded(hidden).toGrid(), hidden.toGrid());
});

Deno.test("a table is stored as its theme shows it, and takes its pages from where it is loaded", () => {
  const table = s.withTheme({
    "pkgwide-fun:pre_conversion": (table) => table.modifySourceNote("Draft"),
    "save_flex_docx-arg:template": "private/letterhead.docx",
    "save_flex_docx-arg:footer": "Theirs",
  }, summary);
  assert.doesNotMatch(JSON.stringify(table), /letterhead|Theirs/);
  const loaded = s.withTheme({ "save_flex_docx-arg:footer": "Ours" }, () => reloaded(table));
  assert.deepEqual(loaded.toGrid().sourceNotes, ["Draft"]);
  assert.match(loaded.toRtf(), /Ours/);
});

Deno.test("the methods name the release that computed the numbers", () => {
  const old = loadEdited((file) => file.computedWith = ["0.0.7"]);
  assert.match(old.methodsText(), /done with summa 0\.0\.7 \(/);
  assert.match(s.tblStack([old, summary()]).methodsText(), /summa 0\.0\.7 and \d+\.\d+\.\d+ \(/);
});

Deno.test("neither the object that a table gave nor the one that it was loaded from can change it", () => {
  const wipe = (value) => {
    for (const key of Object.keys(value)) {
      if (value[key] && typeof value[key] === "object") wipe(value[key]);
      else value[key] = "wiped";
    }
  };
  for (const given of Object.values(structuredClone(kept))) {
    const table = s.loadTable(given, { trustHtml: true });
    const before = JSON.stringify(table);
    wipe(given);
    wipe(table.toJSON());
    assert.equal(JSON.stringify(table), before);
  }
});

Deno.test("a file holds no row of the data, and no fitted value or residual", () => {
  const noise = Array.from({ length: trial.nrow }, (_, row) => 1 + Math.sin(row) ** 2);
  const data = trial.mutate({ noise, id: noise.map((_, row) => `patient ${row}`) });
  const model = s.lm("noise ~ arm + bmi", data);
  const json = JSON.stringify([
    s.tblSummary(data, { by: "arm", include: "noise", statistic: "{mean} ({sd})" }).addP(),
    s.tblRegression(model).addGlanceTable(),
    model.anova(),
    model.check(),
  ]);
  assert.doesNotMatch(json, /patient/);
  const ofRows = [...noise.slice(1), ...model.predict(), ...model.residuals()];
  assert.deepEqual(ofRows.filter((x) => x !== null && json.includes(String(x).slice(0, 12))), []);
});

Deno.test("a .json export is still the records, and a pending table says to await it", async () => {
  using folder = temporaryFolder();
  await summary().save(`${folder.path}/a.json`);
  const exported = Deno.readTextFileSync(`${folder.path}/a.json`);
  assert.deepEqual(JSON.parse(exported), summary().toRecords());
  refuses(() => s.loadTable(exported), /records of a .json export .* JSON.stringify\(table\)/);
  const pending = pendingTable(PLAIN_KIND, {}, {}, () => Promise.resolve(summary()));
  refuses(() => JSON.stringify(pending), /it is pending. `await` it first/);
});

Deno.test("what is no stored table, or a newer one, is refused with the cause", () => {
  const json = JSON.stringify(summary());
  assert.equal(s.loadTable(`\uFEFF${json}\r\n`).toText(), summary().toText());
  const cases = [
    [json.slice(0, 500), /JSON is damaged or cut short: .*position 500/],
    ["table-1.json", /"table-1.json" is not JSON. Read the file/],
    ["", /"" is not JSON/],
    ["{}", /`format` is not "summa-table"/],
    [undefined, /needs the text of a stored table.*got undefined/],
    [Promise.resolve(json), /`await` missing/],
    [{ format: "summa-table", version: 2, shiny: true }, /`version` is 2.*up to 1. Upgrade summa/],
    [{ format: "summa-table", version: "1" }, /`version` must be a whole number/],
  ];
  for (const [given, message] of cases) refuses(() => s.loadTable(given), message);
  refuses(() => s.loadTable(json, { trustHTML: true }), /Did you mean "trustHtml"/);
});

Deno.test("the error of a damaged file names the place", () => {
  const cases = [
    [(file) => delete file.rows, /`rows` must be an array, and is missing/],
    [(file) => file.rows[2].values.label = 1, /`rows\[2\].values.label` must be text, and is 1/],
    [(file) => file.rows[0].values["p.value"] = [], /`rows\[0\].values\["p.value"\]` must be/],
    [
      (file) => file.rows[0].values.stat1 = "",
      /`rows\[0\].values.stat1` is of no column.*"stat_1"/,
    ],
    [(file) => file.rows[1].heading = 0, /`rows\[1\].heading` is 0, which `headings` lacks/],
    [(file) => file.cards[3].stat = { date: "2023-02-30T00:00:00.000Z" }, /`cards\[3\].stat`/],
    [(file) => file.columns[1].hiden = true, /`columns\[1\]` has the unknown field.*"hidden"/],
    [(file) => file.columns.push(file.columns[0]), /`columns\[\d+\].name` repeats "variable"/],
    [(file) => file.columns.shift(), /lacks the column "variable"/],
    [(file) => file.columns.forEach((column) => column.hidden = true), /no column that is shown/],
    [(file) => file.theme.pValueFormat = "(p) => p", /`theme.pValueFormat` must be an object/],
    [
      (file) => file.theme.pValueFormat = { kind: "constructor" },
      /pValueFormat.kind` must be one of/,
    ],
    [(file) => file.theme.fontFamily = "x';color:red", /`theme.fontFamily` must be the name/],
    [(file) => file.columns[0].align = 'left"><img>', /`columns\[0\].align` must be one of/],
    [(file) => file.caption = [{ text: "x", script: "script" }], /`caption\[0\].script` must be/],
    [(file) => file.columns[0].style = { indent: 1e9 }, /`columns\[0\].style.indent` must be/],
  ];
  for (const [edit, message] of cases) refuses(() => loadEdited(edit), message);
});

Deno.test("the limit on cells holds for a loaded table", () => {
  const json = JSON.stringify(summary());
  s.setLimits({ cells: 10 });
  try {
    refuses(() => s.loadTable(json), /load the table: it has more than 10 cells/);
  } finally {
    s.resetLimits();
  }
});

/** Every place in some JSON, as the object or array that holds it and its key. */
function placesIn(holder) {
  return Object.entries(holder).flatMap(([key, value]) => [
    [holder, key],
    ...value && typeof value === "object" ? placesIn(value) : [],
  ]);
}

Deno.test("whatever is changed in a file, it works or is refused, and its text stays text", async () => {
  const MARKUP = `'"><x-tag onclick=1>`;
  const damage = fc.constantFrom(undefined, null, true, -1, 0, 1e300, "", "{x}", MARKUP, [], {}, [
    [],
  ]);
  const name = fc.constantFrom(...Object.keys(kept));
  const property = fc.property(name, fc.noBias(fc.nat()), damage, (name, at, value) => {
    const file = structuredClone(kept[name]);
    const places = placesIn(file).filter(([holder]) => !("stat_name" in holder));
    const [holder, key] = places[at % places.length];
    holder[key] = value;
    try {
      const table = s.loadTable(JSON.stringify(file));
      const notebook = table[Symbol.for("Jupyter.display")]()["text/html"];
      assert.doesNotMatch(notebook + s.tblMerge([table, table]).toHtml(), /<x-tag/);
      JSON.stringify([table.methodsText(), s.tblStack([table, table])]);
    } catch (error) {
      if (!(error instanceof s.SummaError)) throw error;
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});

Deno.test("markup in every text of a file stays text in HTML", () => {
  const marked =
    /^(text|description|label|missingSymbol|merge|prefix|suffix|html|\w+Mark|\w+Prefix)$/;
  for (const file of Object.values(structuredClone(kept))) {
    for (const [holder, key] of placesIn(file)) {
      if (marked.test(key) && typeof holder[key] === "string") holder[key] += `"><x-tag>`;
    }
    const table = s.loadTable({ ...file, notes: ["<x-tag>"] });
    const notebook = table[Symbol.for("Jupyter.display")]()["text/html"];
    for (const html of [table.toHtml(), table.toHtml({ inlineStyles: true }), notebook]) {
      assert.match(html, /&lt;x-tag/);
      assert.doesNotMatch(html, /<x-tag/);
    }
  }
});

Deno.test("HTML is kept only in a file that is trusted, and a note says so", () => {
  const html = ["<u>Own</u>", { textInterpret: "html" }];
  const table = summary().modifyCaption(...html).modifySourceNote(...html)
    .modifyAbbreviation(...html).modifyHeader({ label: html[0] }, html[1])
    .modifySpanningHeader({ stat_1: html[0] }, html[1])
    .modifyFootnoteBody(html[0], { columns: "label", ...html[1] })
    .modifyFootnoteHeader(html[0], { columns: "label", ...html[1] });
  assert.doesNotMatch(reloaded(table).toHtml(), /<u>/);
  assert.deepEqual(reloaded(table).toRecords(), table.toRecords());
  assert.match(reloaded(table).notes.join(), /HTML is shown as plain text.*trustHtml/);
  assert.deepEqual(reloaded(table, { trustHtml: true }).toGrid(), table.toGrid());
  assert.deepEqual(reloaded(table, { trustHtml: true }).notes, table.notes);
});

Deno.test("names that every object has are names like any other", () => {
  const names = ["__proto__", "constructor", "toJSON"];
  const cells = Object.fromEntries(names.map((name, index) => [name, index + 0.5]));
  const table = s.createTable([{ variable: "__proto__", row_type: "label", label: "A", ...cells }])
    .modifyColumnUnhide(names).modifyBold({ columns: names, rows: () => true });
  assert.deepEqual(bodyOf(reloaded(table)), ["A|0.500|1.50|2.50"]);
  assert.deepEqual(reloaded(table).toGrid(), table.toGrid());
  const json = JSON.stringify(table).replace('"theme":{', '"theme":{"__proto__":{"compact":true}');
  refuses(() => s.loadTable(json), /`theme` has the unknown field "__proto__"/);
});
