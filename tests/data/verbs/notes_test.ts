// A note must reach every table that its fault reaches, and no other.
import assert from "node:assert/strict";
import * as s from "../../../mod.ts";

const raw = s.frame({
  id: [1, 2, 3, 4, 5, 6, 7, 8],
  arm: ["A", "B", "A", "B", "A", "B", "A", "B"],
  age: [31, 45, 52, 38, 61, 29, 47, 55],
  chol: [200, null, 310, 180, null, 260, 240, 330],
});
const data = raw.mutate({ low: (row) => row.chol < 250, w: (row) => 1 + row.chol / 100 });
const onAge = (rows, include = "age") => s.tblSummary(rows, { include, type: "continuous" });
const isNoted = (table) => /JavaScript takes a missing value/.test(table.notes.join());

Deno.test("a note reaches the tables whose rows, strata, weights or adjustment its column decided", () => {
  const byArm = s.tblSummary(data, { by: "arm", include: "age", type: "continuous" });
  const design = s.svydesign(data, { weights: "w" });
  for (
    const [name, table] of Object.entries({
      strata: s.tblStrata(data, { strata: "low", tblFun: (part) => onAge(part) }),
      weights: s.tblSvysummary(design, { include: "age", type: "continuous" }),
      model: s.tblRegression(s.svyglm("age ~ arm", design)),
      adjusted: byArm.addDifference({ adjVars: "w" }),
      filter: onAge(data.filter("low")),
      semi: onAge(data.join({ low: [true] }, { how: "semi" })),
      inner: onAge(data.join({ low: [true] }, { how: "inner", reason: "High" })),
      head: onAge(data.sort("w").head(3)),
      first: onAge(data.sort("w").filter("row_number() == 1", { by: "arm" })),
      distinct: onAge(data.distinct("low", "age")),
    })
  ) assert.ok(isNoted(table), name);
  for (const table of [byArm, byArm.addP(), onAge(data.sort("w"))]) assert.ok(!isNoted(table));
});

Deno.test("a note lapses with the rows that it is about", () => {
  assert.ok(isNoted(onAge(data.filter("id != 2"), "w")));
  assert.ok(!isNoted(onAge(data.sort("age").filter("!is.na(chol)"), "w")));
  assert.deepEqual(raw.mutate({ r: "1 / (id - 1)" }).filter("id > 1").notes, []);
  const labs = raw.join({ id: [1, 2, 3], crp: [4, 5, 6] }, { by: "id" });
  assert.deepEqual(labs.filter("!is.na(crp)").notes, []);

  const visits = raw.head(2).join({ id: [1, 1, 2], day: [0, 7, 0] }, { by: "id" });
  const countsCopies = (rows) => /counts every copy/.test(rows.notes.join());
  assert.ok(countsCopies(visits.filter("day < 9")));
  assert.ok(countsCopies(visits.count("arm")));
  assert.ok(countsCopies(visits.summarise({ age: "mean(age)" })));
  assert.ok(!countsCopies(visits.filter("day == max(day)", { by: "id" })));
  assert.ok(!countsCopies(visits.summarise({ last: "max(day)" }, { by: "id" })));
});

Deno.test("first and last say when they pass over a gap", () => {
  const visits = s.frame({ id: [1, 1, 2, 2], x: [null, 5, 7, 8] });
  const first = (text) => visits.summarise({ v: text }, { by: "id" });
  assert.match(
    first("first(x)").notes.join(),
    /In 1 group, first\(x\) passed over a missing value/,
  );
  assert.deepEqual(first("first(x, na.rm = FALSE)").column("v"), [null, 7]);
  for (const text of ["first(x, na.rm = TRUE)", "last(x)"]) assert.deepEqual(first(text).notes, []);
});

Deno.test("an expression that cannot mean what it says gets a note", () => {
  const notes = (rows, text) => s.frame(rows).mutate({ v: text }).notes.join();
  assert.match(notes(raw, 'id != "Placebo"'), /no row has "Placebo": the values are numbers/);
  assert.match(notes({ b: [true] }, 'b == "true"'), /the values are TRUE and FALSE/);
  assert.match(notes({ 2019: [1], 2020: [5] }, "2020 - 2019"), /write `2020`/);
  assert.equal(notes({ 12: [1], months: [5] }, "months / 12") + notes(raw, 'id == "1"'), "");
  assert.match(notes(raw, 'case_when(chol > 300 ~ "High", age > 0 ~ "Normal")'), /In 2 rows/);
});

Deno.test("the note of a filter that kept no row is in the error of a summary or a model", () => {
  const none = raw.filter("arm == 1");
  assert.throws(() => onAge(none), /has no rows\. In arm == 1, no row has "1"/);
  assert.throws(() => s.lm("chol ~ age", none), /has no rows\. In arm == 1, no row has "1"/);
  assert.throws(() => onAge(raw.filter("arm != 1").filter("age > 99")), /has no rows\.$/);
});
