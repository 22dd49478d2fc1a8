import assert from "node:assert/strict";
import * as fc from "fast-check";
import {
  frame,
  loadTable,
  tblHierarchical,
  tblHierarchicalCount,
  tblMerge,
  tblSplit,
  tblStack,
  tblStrata,
  tblSummary,
  withTheme,
} from "../../../mod.ts";
import { bodyOf, footnotesOf, headersOf, refuses } from "../../support/tables.ts";

const denominator = { id: [1, 2, 3, 4, 5, 6], arm: ["A", "A", "A", "B", "B", "C"] };
const events = {
  id: [1, 1, 1, 2, 4, 4, 5],
  arm: ["A", "A", "A", "A", "B", "B", "B"],
  organ: ["Skin", "Skin", "Gut", "Skin", "Skin", "Skin", "Skin"],
  term: ["Pain", "Pain", "Pain", "Rash", "Pain", "Rash", "Rash"],
  grade: ["mild", "bad", "mild", "mild", "mild", null, "bad"],
};
const variables = ["organ", "term"];
const rates = (options = {}, data = events) =>
  tblHierarchical(data, { variables, id: "id", by: "arm", denominator, ...options });
const labelsOf = (table) => table.tableBody.map(({ label }) => label).join();

Deno.test("a subject counts once in a row, and a group without events shows zeros", () => {
  const table = rates({ overallRow: true }).addOverall();
  assert.deepEqual(bodyOf(table), [
    "Number of patients with event|4 (67%)|2 (67%)|2 (100%)|0 (0%)",
    "Gut|1 (17%)|1 (33%)|0 (0%)|0 (0%)",
    "Pain|1 (17%)|1 (33%)|0 (0%)|0 (0%)",
    "Skin|4 (67%)|2 (67%)|2 (100%)|0 (0%)",
    "Pain|2 (33%)|1 (33%)|1 (50%)|0 (0%)",
    "Rash|3 (50%)|1 (33%)|2 (100%)|0 (0%)",
  ]);
  assert.deepEqual(headersOf(table).slice(1), ["Overall N = 6", "A N = 3", "B N = 2", "C N = 1"]);
  assert.deepEqual(footnotesOf(table), ["n (%)"]);
  const { arm: _, ...ungrouped } = events;
  assert.deepEqual(bodyOf(rates({}, ungrouped)), bodyOf(rates()));
});

Deno.test("a table of events counts repeats, and has no rates", () => {
  const table = tblHierarchicalCount(events, { variables, by: "arm", overallRow: true });
  assert.deepEqual(bodyOf(table.addOverall({ last: true })), [
    "Total number of events|4|3|7",
    "Gut|1|0|1",
    "Pain|1|0|1",
    "Skin|3|3|6",
    "Pain|2|1|3",
    "Rash|1|2|3",
  ]);
  assert.deepEqual(headersOf(table).slice(1), ["A", "B"]);
  refuses(() => table.filterHierarchical(({ p }) => p[0] > 0), /only `n`/);
  refuses(() => tblHierarchicalCount(events, { variables, statistic: "{p}" }), /no token "\{p\}"/);
});

Deno.test("include, statistic, digits and label work by variable", () => {
  const table = rates({
    by: undefined,
    include: "term",
    overallRow: true,
    label: { ".overall": "Any" },
    statistic: { term: "{n}/{N} ({p}%)" },
    digits: { p: 1 },
  });
  assert.deepEqual(bodyOf(table).slice(0, 3), ["Any|4 (66.7%)", "Gut|", "Pain|1/6 (16.7%)"]);
});

Deno.test("a subject counts at their highest declared grade", () => {
  const graded = frame(events, { levels: { grade: ["mild", "bad"] } });
  const options = { variables: ["term", "grade"], by: undefined, statistic: "{n}" };
  assert.equal(bodyOf(rates(options, graded)).join(), "Pain|2,mild|1,bad|1,Rash|3,mild|1,bad|1");
  assert.match(rates(options, graded).notes.join(), /1 event with a missing "grade".*highest/);
  const alone = rates({ ...options, variables: "grade" }, graded);
  assert.equal(bodyOf(alone).join(), "mild|3,bad|2");
  const every = rates({ ...options, highest: false }, graded);
  assert.equal(bodyOf(every).join(), "Pain|2,mild|2,bad|1,Rash|2,mild|1,bad|1");
  assert.equal(
    bodyOf(rates(options, graded.filter((row) => !row.grade))).join(),
    "Rash|1,Unknown|1",
  );
});

Deno.test("sorting and filtering keep parents, their counts and styles", () => {
  const table = rates({ overallRow: true, label: { ".overall": "Any" } })
    .modifyBold({ columns: "label", rows: ({ label }) => label === "Rash" }).sortHierarchical();
  assert.equal(labelsOf(table), "Any,Skin,Rash,Pain,Gut,Pain");
  assert.equal(
    labelsOf(table.sortHierarchical({ sort: "alphanumeric" })),
    "Any,Gut,Pain,Skin,Pain,Rash",
  );
  const common = table.filterHierarchical(({ p }) => p.some((rate) => rate > 0.5));
  assert.deepEqual(bodyOf(common), bodyOf(table).slice(0, 3));
  assert.deepEqual(common.toGrid().body.map(([{ bold }]) => !!bold), [false, false, true]);
  assert.equal(labelsOf(common.filterHierarchical(({ overall }) => overall.n < 3)), "Any");
  assert.equal(bodyOf(common.addOverall())[2], "Rash|3 (50%)|1 (33%)|2 (100%)|0 (0%)");
});

Deno.test("a filter can judge an outer variable, and keep the parents that it empties", () => {
  const table = rates({ variables: ["organ", "term", "grade"] }, {
    id: [1, 2, 4, 1, 5, 3, 6],
    organ: ["Skin", "Skin", "Skin", "Skin", "Gut", "Gut", "Eye"],
    term: ["Rash", "Rash", "Rash", "Itch", "Nausea", "Pain", "Blur"],
    grade: ["Mild", "Mild", "Severe", "Mild", "Mild", "Mild", "Mild"],
  });
  const kept = (options) =>
    labelsOf(table.filterHierarchical(({ overall }) => overall.n >= 2, options));
  // The rows that gtsummary 2.6.1 keeps.
  assert.equal(kept({ var: "organ" }), "Gut,Nausea,Mild,Pain,Mild,Skin,Itch,Mild,Rash,Mild,Severe");
  assert.equal(kept({ var: "term" }), "Skin,Rash,Mild,Severe");
  assert.equal(kept({ var: "term", keepEmpty: true }), "Eye,Gut,Skin,Rash,Mild,Severe");
  assert.equal(kept({ keepEmpty: true }), "Eye,Blur,Gut,Nausea,Pain,Skin,Itch,Rash,Mild");
  refuses(() => kept({ var: "arm" }), /`var`.*"organ"/);
  refuses(() => kept({ keep_empty: true }), /keepEmpty/);
});

Deno.test("p-values move terms with their parents", () => {
  const table = rates().modifyTableBody((body) =>
    body.map((row) => ({ ...row, "p.value": row.label === "Rash" ? 0.01 : 0.5 }))
  );
  assert.equal(labelsOf(table.sortP()), "Skin,Rash,Pain,Gut,Pain");
  assert.equal(labelsOf(table.filterP()), "Skin,Rash");
});

Deno.test("inlineText quotes any row", () => {
  const table = rates({ overallRow: true });
  const pain = { variable: "term", level: "Pain", column: "B" };
  refuses(() => table.inlineText(pain), /2 rows match/);
  assert.equal(
    table.inlineText({ ...pain, rows: (row) => row.group1_level === "Skin" }),
    "1 (50%)",
  );
  assert.equal(
    table.inlineText({ variable: "organ", level: "Gut", column: "A", pattern: "{n}/{N}" }),
    "1/3",
  );
  assert.equal(table.inlineText({ variable: ".overall", column: "A" }), "2 (67%)");
});

Deno.test("data that disagree are errors that name the column, and gaps get notes", () => {
  const changed = (name, value) => ({ ...events, [name]: events[name].with(0, value) });
  refuses(() => rates({}, changed("id", 9)), /"id" is 9 is not in the denominator/);
  refuses(() => rates({}, changed("id", null)), /"id" is missing in row 1/);
  refuses(() => rates({}, changed("arm", "B")), /"arm" is "B" in row 1 .* "A" for that subject/);
  refuses(() => rates({ denominator: { id: [1, 1], arm: ["A", "A"] } }), /"id" is "1" twice/);
  refuses(() => rates({ denominator: { id: denominator.id } }), /denominator has no column "arm"/);
  refuses(() => rates({ denominator: undefined }), /need a `denominator`/);
  for (const name of ["arm", "term"]) {
    assert.deepEqual(rates({}, changed(name, null)).notes, [
      `1 event with a missing "${name}" was left out.`,
    ]);
  }
  const none = rates({ overallRow: true, statistic: "{n}" }, frame(events).filter(() => false));
  assert.deepEqual(bodyOf(none), ["Number of patients with event|0|0|0"]);
});

Deno.test("a table keeps its theme's language and marks", () => {
  const theme = { "pkgwide-str:language": "de", "style_number-arg:decimal.mark": "," };
  const table = withTheme(theme, () => rates({ overallRow: true, digits: { p: 1 } })).addOverall();
  assert.match(bodyOf(table)[0], /^Anzahl der Patienten mit Ereignis\|4 \(66,7\s?%\)/);
});

Deno.test("merged tables show each count under its own parents", async () => {
  const term = fc.constantFrom("x", "y", "z");
  const records = fc.array(
    fc.record({ id: fc.integer({ min: 1, max: 6 }), a: term, b: term, c: term, d: term }),
    { minLength: 1 },
  );
  const property = fc.property(
    records,
    records,
    fc.integer({ min: 1, max: 4 }),
    (first, second, depth) => {
      const variables = ["a", "b", "c", "d"].slice(0, depth);
      const parts = [first, second].map((data) =>
        rates({ variables, by: undefined, statistic: "{n}" }, data)
      );
      const path = [];
      for (const [{ text, indent = 0 }, ...cells] of tblMerge(parts).toGrid().body) {
        path.splice(indent / 4, Infinity, text);
        const isUnder = (row) => path.every((term, index) => row[variables[index]] === term);
        const expected = [first, second].map((data) =>
          new Set(data.filter(isUnder).map(({ id }) => id)).size
        );
        assert.deepEqual(cells.map(({ text }) => Number(text)), expected);
      }
    },
  );
  await fc.assert(property, { seed: 1 });
});

Deno.test("{events} counts every event, and at a grade those of subjects who went higher", () => {
  const table = rates({ statistic: "{n} [{events}]", overallRow: true }).addOverall();
  assert.deepEqual(bodyOf(table).filter((_, row) => [0, 3, 4].includes(row)), [
    "Number of patients with event|4 [7]|2 [4]|2 [3]|0 [0]",
    "Skin|4 [6]|2 [3]|2 [3]|0 [0]",
    "Pain|2 [3]|1 [2]|1 [1]|0 [0]",
  ]);
  assert.deepEqual(footnotesOf(table), ["n [events]"]);
  assert.equal(table.cards.find(({ stat_name }) => stat_name === "events").stat, 4);
  const graded = rates(
    { variables: ["organ", "grade"], statistic: "{n} [{events}]" },
    frame(events, { levels: { grade: ["mild", "bad"] } }),
  );
  assert.deepEqual(bodyOf(graded).slice(-2), ["mild|1 [2]|1 [1]|0 [0]", "bad|1 [1]|1 [1]|0 [0]"]);
});

/** Two arms of 20, in which Itch is 6 against 1, and Rash is 0 against 6. */
function safety() {
  const id = Array.from({ length: 41 }, (_, row) => row);
  // The first subject has no arm, which must not shift the others.
  const arm = id.map((row) => row ? row <= 20 ? "Drug" : "Placebo" : null);
  const subjects = { id, arm, age: id.map((row) => 40 + row * 7 % 23) };
  const itching = [1, 2, 3, 4, 5, 6, 6, 21];
  const had = [...itching, 22, 23, 24, 25, 26, 27];
  const term = had.map((_, row) => row < itching.length ? "Itch" : "Rash");
  const options = { variables: "term", id: "id", by: "arm", denominator: subjects };
  return { subjects, itching, table: tblHierarchical({ id: had, term }, options) };
}
const columnOf = (table, name) => table.tableBody.map((row) => Number(row[name].toPrecision(4)));

// R: fisher.test gives 0.09148 and 0.02020, and chisq.test without correction 0.03747 and 0.007888.
Deno.test("addP tests each row, so that terms can be sorted and filtered by it", () => {
  const { table } = safety();
  assert.deepEqual(columnOf(table.addP(), "p.value"), [0.09148, 0.0202]);
  assert.equal(footnotesOf(table.addP()).at(-1), "Fisher’s exact test");
  assert.equal(labelsOf(table.addP().sortP()), "Rash,Itch");
  assert.equal(labelsOf(table.addP().filterP()), "Rash");
  const pearson = table.addP({ test: "chisq.test.no.correct" });
  assert.deepEqual(columnOf(pearson, "p.value"), [0.03747, 0.007888]);
  assert.match(pearson.notes.at(-1), /"Itch", "Rash": An expected count/);
  assert.match(pearson.methodsText(), /compared with Pearson’s chi-squared test for term/);
  assert.equal(rates().addP({ include: "term" }).tableBody[0]["p.value"], undefined);
});

Deno.test("addDifference subtracts two groups' rates, as gtsummary does", () => {
  const table = rates().addDifference({ levels: ["B", "A"] });
  assert.equal(bodyOf(table).at(-1), "Rash|1 (33%)|2 (100%)|0 (0%)|66.7%");
  assert.equal(headersOf(table).at(-1), "Rate Difference");
  assert.equal(footnotesOf(table).at(-1), "Difference: B - A");
  assert.deepEqual(columnOf(safety().table.addDifference(), "estimate"), [0.25, -0.3]);
  refuses(() => rates().addDifference(), /3 groups. Name 2 in `levels`/);
  refuses(() => rates().addDifference({ levels: ["A", "A"] }), /twice/);
  refuses(() => rates().addDifference({ levels: ["A", "D"] }), /no group "D"/);
});

Deno.test("addEffect gives a term what a summary gives the same outcome", () => {
  const { table, subjects, itching } = safety();
  const itch = subjects.id.map((id) => itching.includes(id));
  const summary = tblSummary({ ...subjects, itch }, { by: "arm", include: "itch" });
  for (const options of [{}, { measure: "rr", reference: "Placebo", adjVars: "age" }]) {
    const [ours, theirs] = [table, summary].map((one) => one.addEffect(options).tableBody[0]);
    assert.ok(ours["conf.low"] < ours.estimate);
    assert.deepEqual([ours.estimate, ours["conf.low"]], [theirs.estimate, theirs["conf.low"]]);
  }
  assert.match(bodyOf(table.addEffect({ reference: "Placebo" }))[1], /\|-30%\|-52%, -11%\|/);
  refuses(() => table.addEffect().addP(), /call addP\(\) first/);
  refuses(() => rates({ by: undefined }).addEffect(), /no `by`/);
  const counts = tblHierarchicalCount(events, { variables, by: "arm", denominator });
  refuses(() => counts.addP(), /Use tblHierarchical/);
});

Deno.test("comparisons have no notes on the terms that were filtered out", () => {
  const { table } = safety();
  const common = table.filterHierarchical(({ n }) => n.every(Boolean));
  for (const compare of [(one) => one.addEffect(), (one) => one.addP({ test: "chisq.test" })]) {
    assert.match(compare(table).notes.join(), /"Rash/);
    assert.doesNotMatch(compare(common).notes.join(), /"Rash/);
  }
});

Deno.test("each variable has its own order, and one group's counts can decide", () => {
  const options = { variables: ["organ", "term"], by: "arm" };
  const labels = (how) =>
    tblHierarchicalCount(events, options).sortHierarchical(how).tableBody.map(({ label }) => label);
  // Under Skin, Pain has 2 events in A and 1 in B, and Rash has 1 and 2.
  assert.deepEqual(labels({ byLevel: "A" }), ["Skin", "Pain", "Rash", "Gut", "Pain"]);
  assert.deepEqual(
    labels({ sort: { organ: "alphanumeric" }, byLevel: "B" }),
    ["Gut", "Pain", "Skin", "Rash", "Pain"],
  );
  refuses(() => labels({ byLevel: "C" }), /`byLevel` is "C", and the levels of "arm" are "A", "B"/);
});

Deno.test("notes name only the rows that remain, whichever step took the others", () => {
  const denominator = { id: [1, 2, 3, 4, 5, 6], arm: ["A", "A", "A", "B", "B", "B"] };
  // All have a rash, and only one an itch.
  const events = { id: [1, 2, 3, 4, 5, 6, 1], term: [...Array(6).fill("Rash"), "Itch"] };
  const table = tblHierarchical(events, { variables: "term", id: "id", by: "arm", denominator });
  const compare = (table) => table.addP().addEffect({ measure: "rr" });
  const rare = (table) => table.filterHierarchical(({ overall }) => overall.n < 2);
  const whole = compare(table);
  assert.match(whole.notes.join(), /"Itch", "Rash"/);
  const { notes } = compare(rare(table));
  assert.match(notes.join(), /"Itch"/);
  assert.doesNotMatch(notes.join(), /Rash/);
  const cut = [
    rare(whole),
    whole.filterP({ t: 1 }),
    whole.removeRowType({ levelValue: "Rash" }),
    whole.modifyTableBody((body) => body.slice(0, 1)),
    tblSplit(whole, { rowNumbers: 1 })[0],
  ];
  for (const one of cut) assert.deepEqual(one.notes, notes);
  const renamed = whole.modifyTableBody((body) =>
    body.map(({ variable, row_type, label }) => ({ variable, row_type, label: `${label}!` }))
  );
  assert.deepEqual(renamed.notes, whole.notes);

  const data = { arm: ["A", "A", "B", "B"], x: [1, 1, 0, 0], y: [1, 0, 1, 0] };
  const summary = tblSummary(data, { by: "arm" }).addEffect({ measure: "rr" });
  assert.match(summary.notes.join(), /for "x"/);
  assert.deepEqual(summary.filterP({ t: 0 }).notes, []);
});

Deno.test("a combined table's notes go with the last row that they are about", () => {
  const data = { arm: ["A", "A", "B", "B"], x: [1, 1, 0, 0], y: [1, 0, 1, 0], z: [1, 1, 0, 0] };
  const effects = (include, rows = data) =>
    tblSummary(rows, { by: "arm", include }).addEffect({ measure: "rr" });
  const without = (table, variables) => table.removeRowType({ variables, type: "all" }).notes;
  const [whole, rest] = [effects(["x", "y", "z"]), effects(["y", "z"])];
  assert.match(whole.notes.join(), /"x", "z"/);
  const plain = tblSummary(data, { include: ["z", "x"] });
  for (const join of [tblMerge, tblStack]) {
    for (const parts of [[plain, whole], [whole, whole], [whole, rest]]) {
      assert.deepEqual(without(join(parts), "x"), rest.notes);
      assert.deepEqual(without(join(parts), ["x", "z"]), []);
    }
  }
  const twice = tblStack([effects("x"), effects("x")]);
  assert.deepEqual(twice.modifyTableBody((rows) => rows.slice(1)).notes, effects("x").notes);
  // A loaded part does not know which rows its notes are about.
  const mixed = tblStack([whole, loadTable(JSON.stringify(whole))]);
  assert.deepEqual(mixed.modifyTableBody((rows) => rows.slice(3)).notes, whole.notes);
  const strata = tblStrata({ ...data, site: ["N", "N", "N", "N"] }, {
    strata: "site",
    tblFun: (rows) => effects(["x", "y", "z"], rows),
  });
  assert.deepEqual(without(strata, "x"), rest.notes.map((note) => `N: ${note}`));
});
