import assert from "node:assert/strict";
import { assert as holds, constantFrom, double, integer, property } from "fast-check";
import * as s from "../../mod.ts";
import { refuses } from "../support/tables.ts";

const JOURNALS = ["jama", "nejm", "lancet", "apa"];
const trial = s.exampleTrial();
const strict = (journal) => s.themeJournal(journal, { strict: true, setTheme: false });
const under = (journal, build) => s.withTheme(strict(journal), build);
const ofP = (p) =>
  s.tblRegression([{ term: "x", estimate: 1.5, "p.value": p }], { confInt: false });
const summary = (data = trial) => s.tblSummary(data, { by: "arm", include: ["age", "response"] });
const logistic = (data = trial, options = {}) =>
  s.tblRegression(s.glm("response ~ age + grade", data, { family: "binomial" }), {
    exponentiate: true,
    ...options,
  });

Deno.test("strict themes round p-values by each journal's rule, at its boundaries too", () => {
  const expected = [
    [0.00009, "<.001", "<0.001", "<0·0001", "< .001"],
    [0.00096, "<.001", "<0.001", "0·0010", "< .001"],
    [0.001, ".001", "0.001", "0·0010", ".001"],
    [0.00996, ".010", "0.010", "0·010", ".010"],
    [0.01, ".01", "0.01", "0·010", ".010"],
    [0.044, ".04", "0.04", "0·044", ".044"],
    [0.046, ".046", "0.05", "0·046", ".046"],
    [0.0497, ".0497", "0.05", "0·050", ".050"],
    [0.04999, "<.05", "0.05", "0·050", ".050"],
    [0.05, ".05", "0.05", "0·050", ".050"],
    [0.0996, ".10", "0.10", "0·10", ".100"],
    [0.99, ".99", "0.99", "0·99", ".990"],
    [1, ">.99", ">0.99", ">0·99", "> .999"],
  ];
  for (const [p, ...texts] of expected) {
    const shown = JOURNALS.map((name) => under(name, () => ofP(p)).toGrid().body[0].at(-1).text);
    assert.deepEqual(shown, texts);
  }
});

Deno.test("JAMA never shows a value under .05 as .05 or more", () => {
  const format = strict("jama")["pkgwide-fn:pvalue_fun"];
  holds(
    property(
      double({ min: 0.04, max: 0.05, maxExcluded: true, noNaN: true }),
      (p) => format(p) === "<.05" || Number(format(p)) < 0.05,
    ),
    { seed: 1 },
  );
});

Deno.test("inline text follows each notation, and a q-value keeps its letter", () => {
  const quote = (name, column) =>
    under(name, () => ofP(0.27).addQ()).inlineText({ variable: "x", column });
  assert.deepEqual(JOURNALS.map((name) => quote(name, "p.value")), [
    "P = .27",
    "P=0.27",
    "p=0·27",
    "p = .270",
  ]);
  assert.equal(quote("jama", "q.value"), "q = .27");
});

Deno.test("JAMA names the reference, slants P and letters footnotes past z", () => {
  const model = under("jama", () => logistic());
  assert.equal(model.toGrid().body[2][1].text, "1 [Reference]");
  assert.deepEqual(model.toGrid().head[0].at(-1).rich.map(({ text, italic }) => [text, italic]), [
    ["P", true],
    [" value", undefined],
  ]);
  let table = under("jama", () => ofP(0.2));
  for (let note = 1; note <= 28; note++) {
    table = table.modifyFootnoteBody(`Note ${note}`, { columns: "label", replace: false });
  }
  assert.deepEqual(table.toGrid().body[0][0].marks.slice(-4), ["y", "z", "aa", "ab"]);
  assert.match(table.toText(), /^\[q\] Note 17$/m);
  assert.match(table.toText(), /^ᵃᵇ Note 28$/m);
  assert.match(table.toLatex(), /superscript.*ab\}+ ?Note 28/);
});

Deno.test("a later journal without strict undoes the rules", () => {
  const build = () => [logistic().toText(), summary().addP().toText()];
  for (const name of ["jama", "nejm", "lancet"]) {
    const plain = () => s.withTheme(s.themeJournal(name, { setTheme: false }), build);
    for (const earlier of JOURNALS) assert.deepEqual(under(earlier, plain), plain());
  }
  const economic = () =>
    s.withTheme(s.themeJournal("qjecon", { setTheme: false }), () => ofP(0.27));
  assert.equal(under("jama", economic).inlineText({ variable: "x", column: "p.value" }), "p=0.3");
  refuses(() => s.themeJournal("qjecon", { strict: true }), /no strict rules/);
});

Deno.test("checkStyle lists each breach with what is expected", () => {
  const records = [
    { term: "a", variable: "x", estimate: null, reference_row: true },
    { term: "b", variable: "x", estimate: 0.5, "p.value": 0.0312 },
  ];
  const table = s.tblRegression(records, { confInt: false })
    .modifyFootnoteHeader("*p<0.05", { columns: "estimate" });
  assert.deepEqual(table.checkStyle("jama").map(Object.values), [
    ["header", "estimate", "1", "footnote mark", "a"],
    ["header", "p.value", "p-value", "p-value notation", "P value"],
    ["header", "p.value", "p-value", "italic p", "*p*-value"],
    [1, "estimate", "—", "reference level", "0 [Reference]"],
    [2, "p.value", "0.031", "p-value format", ".03"],
    ["note", undefined, "*p<0.05", "p-value notation", "*P < .05"],
    ["note", undefined, "*p<0.05", "italic p", "**p*<0.05"],
  ]);
  assert.deepEqual(table.checkStyle("lancet").find(({ rule }) => rule === "decimal mark"), {
    row: 2,
    column: "estimate",
    text: "0.50",
    rule: "decimal mark",
    expected: "0·50",
  });
  const fit = s.tblRegression(s.lm("marker ~ grade", trial)).addGlanceTable();
  assert.ok(fit.checkStyle("apa").some(({ rule }) => rule === "leading zero"));
  refuses(() => table.checkStyle("bmj"), /one of "jama"/);
});

Deno.test("a table built under a strict theme breaks none of its rules", () => {
  const kinds = [
    (data) => summary(data).addP().addQ().addCi().addOverall().separatePFootnotes(),
    (data) => summary(data).addDifference({ confLevel: 0.975 }).addSignificanceStars(),
    (data) => s.tblCross(data, { row: "stage", col: "arm" }).addP({ sourceNote: true }),
    (data) => s.tblSummary(data, { by: "stage", include: "age" }).addPairwise(),
    (data) => s.tblContinuous(data, { variable: "age", include: "stage" }).addP(),
    (data) => s.tblSummary(data, { by: "arm", include: "marker", weights: "months" }).addP(),
    (data) => s.tblSurvfit(s.survfit("Surv(months, death) ~ arm", data), { times: 12 }).addP(),
    (data) => s.tblRegression(s.lm("marker ~ grade", data)).addGlanceTable().addGlobalP(),
    (data) => s.tblRegression(s.lm("marker ~ grade", data)).addGlanceSourceNote(),
    (data) => s.tblMerge([logistic(data), logistic(data, { addEstimateToReferenceRows: true })]),
    (data) => s.tblStack([logistic(data), summary(data).addP()], { groupHeader: ["A", "B"] }),
  ];
  for (const build of kinds) {
    holds(
      property(constantFrom(...JOURNALS), integer({ min: 2, max: 40 }), (journal, step) => {
        const table = under(journal, () => build(trial.filter((_, row) => row % step)));
        assert.deepEqual(table.checkStyle(journal), []);
      }),
      { seed: 1, numRuns: 12 },
    );
    assert.notDeepEqual(build(trial).checkStyle("lancet"), []);
  }
});
