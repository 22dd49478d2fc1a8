import assert from "node:assert/strict";
import * as fc from "fast-check";
import * as s from "../../../mod.ts";
import { KINDS } from "../../system/every-kind.ts";

const trial = s.exampleTrial();
const summary = (data) => s.tblSummary(data, { by: "arm", include: ["age", "grade", "response"] });
const ownFormat = (value) => `≈${s.styleNumber(1000 * value, { digits: 1 })}`;

/** Beside every kind, the parts of a table that none of those has. */
const MAKERS = {
  ...KINDS,
  codebook: (data) => s.tblCodebook(data),
  pictures: (data) => summary(data).addHistogram().addDifference().addForest(),
  intervals: (data) => summary(data).addCi({ styleFun: ownFormat }).addP({ pvalueFun: ownFormat }),
  apa: (data) => s.tblSummary(data, { by: "arm", include: ["age", "sex"], layout: "apa" }),
  suppressed: (data) => summary(data).addOverall().addP().suppressSmallCells(),
  testedTerms: (data) => KINDS.hierarchical(data).addP().addDifference(),
  twoLanguages: (data) =>
    s.tblStack([
      summary(data).addP(),
      s.withTheme({ "pkgwide-str:language": "fr" }, () => summary(data).addP()),
    ]),
};

const unset = { setTheme: false };
const theme = fc.constantFrom(
  {},
  s.themeJournal("jama", { strict: true, ...unset }),
  s.themeJournal("lancet", unset),
  s.themeJournal("apa", unset),
  s.themeJournal("qjecon", unset),
  s.themeLanguage("de", { phrases: { "q-value": "Q" }, ...unset }),
  { ...s.themeCompact(unset), "pkgwide-str:font_family": "Georgia", "add_q-arg:method": "holm" },
  { "pkgwide-fn:pvalue_fun": ownFormat, "pkgwide-fn:prependpvalue_fun": ownFormat },
  { "pkgwide-chr:footnote_symbol": ["*", "†"], "modify_abbreviation-arg:prefix": "Key" },
);

/** About four fifths of the trial's rows. */
const data = fc.array(fc.nat(4), { minLength: trial.nrow, maxLength: trial.nrow })
  .map((draws) => trial.mutate({ draw: draws }).filter("draw > 0").drop("draw"));

const column = (table, at) => {
  const shown = table.tableStyling.columns.filter(({ hidden }) => !hidden);
  return shown[at % shown.length].name;
};
const rows = (at) => (row) => (row.label.length + at) % 2;
const cells = (table, at) => ({ columns: column(table, at), rows: rows(at) });

/** Each takes a table, and a number that chooses its columns and rows. */
const MODIFIERS = {
  ...Object.fromEntries([
    "addForest",
    "addQ",
    "addSignificanceStars",
    "boldLabels",
    "boldLevels",
    "italicizeLabels",
    "italicizeLevels",
    "removeBold",
    "removeColumnMerge",
    "removeFootnoteHeader",
    "removeRowType",
    "separatePFootnotes",
    "sortP",
  ].map((name) => [name, (table) => table[name]()])),
  boldP: (table) => table.boldP({ t: 0.5 }),
  filterP: (table) => table.filterP({ t: 0.5 }),
  header: (table, at) => table.modifyHeader({ [column(table, at)]: "_H_^2^ of {N}" }),
  spanner: (table, at) =>
    table.modifySpanningHeader({ [column(table, at)]: "**S**" }, { level: 1 + at % 3 }),
  caption: (table) => table.modifyCaption("**Table** of p values"),
  notes: (table) => table.modifySourceNote("One").modifyAbbreviation("A = a", { sep1: " – " }),
  symbols: (table) => table.modifyFootnoteSymbol(["§", "¶"]),
  footnote: (table, at) => table.modifyFootnoteBody("A _note_", cells(table, at)),
  hide: (table, at) => table.modifyColumnHide(column(table, at)),
  unhide: (table) => table.modifyColumnUnhide(s.everything()),
  merge: (table, at) =>
    table.modifyColumnMerge(`{${column(table, at)}} / {${column(table, at + 1)}}`, {
      rows: rows(at),
    }),
  styling: (table, at) =>
    table.modifyTableStyling({ ...cells(table, at), textFormat: "italic", ruleAbove: true }),
  indent: (table, at) => table.modifyIndent({ ...cells(table, at), indent: at }),
  missing: (table, at) => table.modifyMissingSymbol("n/a", cells(table, at)),
  format: (table, at) =>
    table.modifyFmtFun({ [column(table, at)]: s.labelStyleSigfig({ digits: 4, suffix: "!" }) }),
  ownFormat: (table, at) =>
    table.modifyFmtFun({ [column(table, at)]: ownFormat }, at % 2 ? { rows: rows(at) } : {}),
  ownPostFormat: (table, at) => table.modifyPostFmtFun((text) => `[${text}]`, cells(table, at)),
  reverse: (table) => table.modifyTableBody((body) => body.toReversed()),
  group: (table) =>
    table.addVariableGroupHeader("Group", { variables: table.tableBody[0]?.variable ?? [] }),
  merged: (table) => s.tblMerge([table, table]),
  stacked: (table) => s.tblStack([table, table], { groupHeader: ["Part", "Part"] }),
  belowOther: (table) => s.tblStack([KINDS.effects(trial), table]),
  split: (table) => s.tblSplit(table, { rowNumbers: 1 }).at(-1),
};
const steps = fc.array(fc.tuple(fc.constantFrom(...Object.keys(MODIFIERS)), fc.nat(12)), {
  maxLength: 5,
  size: "max",
});

/** What some work gives, or else the message of summa's refusal. */
function outcome(work) {
  try {
    return { result: work() };
  } catch (error) {
    if (!(error instanceof s.SummaError)) throw error;
    return { refusal: error.message };
  }
}

/** A modifier's table, if that can be shown. */
const modified = (table, [name, at]) =>
  outcome(() => {
    const changed = MODIFIERS[name](table, at);
    changed.toGrid();
    return changed;
  });

function quotes(table) {
  return table.tableBody.slice(0, 3).flatMap(({ variable, row_type, label }) => {
    const row = { variable, ...row_type !== "label" && { level: label } };
    const last = { ...row, column: column(table, 11) };
    const patterns = ["{p.value}", "{n} of {N}", "{estimate}"].map((pattern) => ({
      ...last,
      pattern,
    }));
    return [row, last, ...patterns].map((options) => outcome(() => table.inlineText(options)));
  });
}

function assertAlike(loaded, table) {
  assert.deepEqual(loaded.toGrid(), table.toGrid());
  for (const part of ["tableBody", "cards", "notes"]) assert.deepEqual(loaded[part], table[part]);
  assert.equal(loaded.methodsText(), table.methodsText());
}

/** The only ways in which a loaded table may fall short of the one that was stored. */
const NEEDS_MORE = /keeps only the results|which a stored table does not hold/;

for (const [index, [kind, make]] of Object.entries(MAKERS).entries()) {
  Deno.test(`a stored table loads as it was, and changes as it would have: ${kind}`, async () => {
    const property = fc.property(
      data,
      theme,
      theme,
      steps,
      steps,
      (data, own, other, first, then) => {
        const built = outcome(() => s.withTheme(own, () => make(data))).result;
        fc.pre(built !== undefined);
        let table = first.reduce((table, step) => modified(table, step).result ?? table, built);
        const json = JSON.stringify(table);

        s.withTheme(other, () => {
          let loaded = s.loadTable(json);
          assertAlike(loaded, table);
          assert.deepEqual(quotes(loaded), quotes(table));
          assert.deepEqual(JSON.parse(JSON.stringify(loaded)), JSON.parse(json));

          for (const step of then) {
            const [expected, found] = [modified(table, step), modified(loaded, step)];
            if (NEEDS_MORE.test(found.refusal)) continue;
            assert.equal(found.refusal, expected.refusal);
            if (expected.result) [table, loaded] = [expected.result, found.result];
          }
          assertAlike(loaded, table);
          assertAlike(s.loadTable(loaded.toJSON()), table);
        });
      },
    );
    await fc.assert(property, { seed: index, numRuns: 4 });
  });
}
