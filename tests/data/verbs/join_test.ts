import assert from "node:assert/strict";
import * as fc from "fast-check";
import { frame, parseCsv, tblSummary } from "../../../mod.ts";
import { numberByHash } from "../../../src/data/columns/hashing.ts";
import { notesOn } from "../../../src/data/frame.ts";
import { join } from "../../../src/data/verbs/join/join.ts";
import { refuses } from "../../support/tables.ts";

const cells = (data) => data.rows().map(Object.values);
const patients = frame({ id: [1, 2, 3, null], age: [50, 61, 72, 83] });
const labs = frame({ id: [2, 1, 9], hb: [12, 13, 14] });

Deno.test("a full join has dplyr's rows and names", () => {
  // full_join(x, y, by = c(id = "k"), na_matches = "never") in dplyr 1.2.1.
  const joined = frame({ id: [2, 1, null, 3, 2], a: [1, 2, 3, 4, 5], k: [11, 12, 13, 14, 15] })
    .join({ k: [4, 2, null, 1, 4], id: [21, 22, 23, 24, 25], a: [6, 7, 8, 9, 10] }, {
      by: { id: "k" },
      how: "full",
    });
  assert.deepEqual(joined.names, ["id", "a.x", "k", "id.y", "a.y"]);
  assert.deepEqual(cells(joined), [
    [2, 1, 11, 22, 7],
    [1, 2, 12, 24, 9],
    [null, 3, 13, null, null],
    [3, 4, 14, null, null],
    [2, 5, 15, 22, 7],
    [4, null, null, 21, 6],
    [null, null, null, 23, 8],
    [4, null, null, 25, 10],
  ]);
  assert.match(joined.notes[0], /"id" became "id" and "id.y", "a" became "a.x" and "a.y"/);
});

Deno.test("every kind of join agrees with nested loops, for every kind of key", () => {
  const spellings = [
    (n) => n,
    (n) => n * 1e11 - 0.5,
    (n) => `k${n}`,
    (n) => new Date(n * 864e5 + 1),
    (n) => n > 1,
  ];
  const key = fc.option(fc.nat(3), { freq: 5 });
  const side = fc.array(fc.tuple(key, key), { maxLength: 8 });
  const how = fc.constantFrom("left", "inner", "full", "semi", "anti");
  fc.assert(
    fc.property(
      side,
      side,
      how,
      fc.constantFrom(...spellings),
      fc.boolean(),
      (xs, ys, how, spell, hasTwo) => {
        const by = hasTwo ? ["a", "b"] : ["a"];
        const keysOf = (pair) => pair.slice(0, by.length).map((n) => n === null ? null : spell(n));
        const [left, right] = [xs.map(keysOf), ys.map(keysOf)];
        const match = (x, y) => !x.includes(null) && JSON.stringify(x) === JSON.stringify(y);
        const expected = left.flatMap((x, row) => {
          const found = right.flatMap((y, other) => match(x, y) ? [[...x, row, other]] : []);
          if (how === "semi" || how === "anti") {
            return !found.length === (how === "anti") ? [[...x, row]] : [];
          }
          return found.length || how === "inner" ? found : [[...x, row, null]];
        });
        right.forEach((y, row) => {
          if (how === "full" && !left.some((x) => match(x, y))) expected.push([...y, null, row]);
        });
        const dataOf = (rows, name) => ({
          ...Object.fromEntries(by.map((key, at) => [key, rows.map((row) => row[at])])),
          [name]: Float64Array.from(rows.keys()),
        });
        const joined = frame(dataOf(left, "x")).join(dataOf(right, "y"), {
          by,
          how,
          relationship: "many-to-many",
        });
        assert.deepEqual(cells(joined), expected);
      },
    ),
    { seed: 16, numRuns: 400 },
  );
});

Deno.test("values that share a hash stay apart", () => {
  const texts = ["a", "b", "a", "c", "b", "c"];
  const { codes, firsts } = numberByHash(new Int32Array(6), (item) => texts[item]);
  assert.deepEqual([[...codes], [...firsts]], [[0, 1, 0, 2, 1, 2], [0, 1, 3]]);
});

Deno.test("numbers match as levels do, and a missing one is not 0", () => {
  const joined = frame({ dose: [0.1 + 0.2, -0, null, Infinity] }).join({
    dose: [0, 0.3, Infinity],
    n: [1, 2, 3],
  });
  assert.deepEqual(joined.column("n"), [2, 1, null, 3]);
  assert.match(joined.notes[0], /joined by the names they share: "dose"/);
});

Deno.test("unmatched rows are noted under the tables that they affect", () => {
  const by = "id";
  const left = patients.join(labs, { by });
  assert.match(
    tblSummary(left, { include: "hb" }).notes.join(),
    /2 rows of the first frame had no match \(such as id = 3; 1 row with a missing key\)/,
  );
  assert.deepEqual(notesOn(left, ["id", "age"]), []);
  assert.match(left.notes[1], /1 row of the second frame had no match \(such as id = 9\)/);
  assert.match(notesOn(patients.join(labs, { by, how: "full" }), ["age"]).join(), /id = 9/);
  assert.match(notesOn(patients.join(labs, { by, how: "inner" }), ["age"]).join(), /id = 3/);
  assert.deepEqual(
    notesOn(patients.join(labs, { by, how: "inner", reason: "No sample" }), ["hb"]),
    [],
  );
  for (const how of ["semi", "anti"]) assert.deepEqual(patients.join(labs, { by, how }).notes, []);
});

Deno.test("a left join's reason keeps its rows, and their note from under the tables", () => {
  const joined = patients.join(labs, { by: "id", reason: "No sample" });
  assert.deepEqual([joined.nrow, joined.exclusions], [patients.nrow, []]);
  assert.deepEqual(notesOn(joined, ["hb"]), []);
  assert.match(joined.notes[0], /2 rows of the first .* keeps such rows: No sample\.$/);
});

Deno.test("repeated rows are noted, unless the relationship is given", () => {
  const visits = frame({ id: [1, 1, 1, 2, 3], week: [0, 4, 8, 0, 0] });
  const joined = (options) => patients.join(visits, { by: "id", ...options });
  assert.match(notesOn(joined(), ["age"]).join(), /repeated 1 row .*id = 1, 3 times/);
  assert.doesNotMatch(notesOn(joined(), ["week"]).join(), /repeated/);
  assert.deepEqual(notesOn(joined({ relationship: "one-to-many" }), ["age"]), []);
  assert.deepEqual(notesOn(visits.join(patients, { by: "id" }), ["age", "week"]), []);
});

Deno.test("keys that differ only in spelling are noted, from either side", () => {
  const noted = (left, right, how = "semi") =>
    frame({ id: left, x: left.map(() => 1) }).join({ id: right, y: right.map(() => 1) }, {
      by: "id",
      how,
    }).notes.join();
  for (
    const [left, right] of [["p1", "P1"], ["P1 ", "P1"], ["007", "7"], ["P-01", "p-1"], [
      "É1\u00a0",
      "é1",
    ]]
  ) {
    assert.ok(noted([left], [right]).includes(`such as id = "${left}" and id = "${right}"`), left);
  }
  assert.match(noted(["P1"], ["P1", "p1"], "left"), /such as id = "P1" and id = "p1"/);
  assert.equal(noted(["P10", "A1.05", "P101"], ["P1", "A1.5", "P11"]), "");
  const twoKeys = frame({ id: ["a"], week: [1] }).join({ id: ["A"], week: [2] }, {
    by: ["id", "week"],
    how: "anti",
  });
  assert.deepEqual(twoKeys.notes, []);
});

Deno.test("relationships are checked, with an example", () => {
  const joined = (left, right, options) => () => frame({ id: left }).join({ id: right }, options);
  refuses(
    joined([1, 7, 7], [7, 7, 7]),
    /many-to-many: id = 7 is in 2 rows of this frame and 3 rows.*`relationship/,
  );
  refuses(joined([1, 1, 2], [1, 2, 2]), /id = 2 is in 1 row .* while id = 1 is in 2 rows/);
  for (const relationship of ["one-to-one", "many-to-one"]) {
    refuses(joined([1], [1, 1], { relationship }), /id = 1 is in 1 row of this frame and 2 rows/);
  }
  for (const relationship of ["one-to-one", "one-to-many"]) {
    refuses(joined([1, 1], [1], { relationship }), /id = 1 is in 2 rows of this frame and 1 row/);
  }
  assert.equal(
    joined([1, 2, 2, null, null], [1, 3, 3, null, null], { relationship: "one-to-one" })().nrow,
    5,
  );
  assert.equal(joined([1, 1], [1, 1], { how: "semi" })().nrow, 2);
});

Deno.test("bad keys and options are refused", () => {
  refuses(
    () => patients.join({ id: ["P1"] }),
    /this frame holds numbers \(such as 1\).*text \(such as "P1"\).*`types`/,
  );
  refuses(() => patients.join({ id: [new Date(0)] }), /holds dates/);
  refuses(() => patients.join({ id: [["a"]] }), /tick-all-that-apply/);
  refuses(() => patients.join({ ID: [1] }), /no column of the same name/);
  refuses(
    () => patients.join({ ID: [1] }, { by: "id" }),
    /the other frame has no such column. Did you mean "ID"/,
  );
  refuses(() => patients.join(labs, { by: [] }), /names no column/);
  refuses(() => patients.join(labs, { by: { id: "id", age: "id" } }), /twice/);
  refuses(() => patients.join(labs, { how: "right" }), /`how` must be one of/);
  refuses(() => patients.join(labs, { how: "full", reason: "No sample" }), /a full join also/);
});

Deno.test("labels, levels, ticks and notes follow their columns", () => {
  const left = frame({ id: [1, 2], grade: ["low", "high"] }, { labels: { grade: "Before" } });
  const right = frame({ id: [2], grade: ["high"], ["__proto__"]: [["b", "a"]] }, {
    labels: { id: "Patient", grade: "After" },
    levels: { grade: ["low", "high"] },
  });
  const joined = left.join(right, { by: "id" });
  assert.deepEqual(joined.names.map((name) => joined.label(name)), [
    "Patient",
    "Before",
    "After",
    "__proto__",
  ]);
  assert.deepEqual(joined.levels("grade.y"), ["low", "high"]);
  assert.deepEqual(joined.column("__proto__"), [null, ["a", "b"]]);

  const noted = left.join(parseCsv("id,grade\n1,Low\n2,low\n"), { by: "id" });
  assert.match(notesOn(noted, ["grade.y"]).join(), /differ only in case/);
  assert.deepEqual(notesOn(noted, ["id", "grade.x"]), []);
  const taken = frame({ id: [1], a: [1], "a.x": [2] }).join({ id: [1], a: [3] }, { by: "id" });
  assert.deepEqual(taken.rows(), [{ id: 1, "a.x.x": 1, "a.x": 2, "a.y": 3 }]);
});

Deno.test("a join that can take rows away records how many", () => {
  const earlier = { reason: "Under 18", before: 9, removed: 5, missing: 0 };
  const contents = (...ids) => ({
    columns: new Map([["id", () => ({ kind: "number", values: Float64Array.from(ids) })]]),
    nrow: ids.length,
    notes: [],
    labels: new Map(),
    exclusions: [earlier],
  });
  const recorded = (options) => join(contents(1, 2, 3, NaN), contents(1, 1), options).exclusions;
  assert.deepEqual(recorded({}), [earlier]);
  assert.deepEqual(recorded({ how: "inner" }), [earlier, {
    reason: 'No match by "id"',
    before: 4,
    removed: 3,
    missing: 1,
  }]);
  assert.deepEqual(recorded({ how: "anti", reason: "Withdrew" })[1], {
    reason: "Withdrew",
    before: 4,
    removed: 1,
    missing: 0,
  });
});
