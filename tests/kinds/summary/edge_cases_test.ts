import assert from "node:assert/strict";
import { frame, tblSummary } from "../../../mod.ts";
import { bodyOf, headersOf, refuses } from "../../support/tables.ts";

Deno.test("a column that is all missing shows its missing counts and a gap", () => {
  const table = tblSummary({ x: [null, null, NaN], g: ["a", "b", "b"] }, { by: "g" });
  assert.deepEqual(bodyOf(table), ["x|—|—", "Unknown|1|2"]);
  assert.deepEqual(table.notes, ['"x" has no values.']);
});

Deno.test("a group without a value of a variable has a gap, and a note", () => {
  const data = { g: ["a", "b", "b"], x: [null, 1, 3], y: [null, "u", "v"] };
  const table = tblSummary(data, { by: "g", type: { x: "continuous" }, missing: "no" });
  assert.deepEqual(bodyOf(table), ["x|—|2.00 (1.00, 3.00)", "y||", "u|—|1 (50%)", "v|—|1 (50%)"]);
  assert.deepEqual(table.notes, ['"x" has no values in "a".', '"y" has no values in "a".']);
});

Deno.test("one value has a mean but no SD", () => {
  const table = tblSummary({ x: [5] }, {
    type: "continuous",
    statistic: "{mean} ({sd})",
    digits: 0,
  });
  assert.deepEqual(bodyOf(table), ["x|5 (—)"]);
  assert.match(table.cards.find((card) => card.stat_name === "sd").error, /one value/);
});

Deno.test('"NULL" and "None" are levels', () => {
  assert.deepEqual(bodyOf(tblSummary({ x: ["NULL", "ok", "ok", "ok", null] })), [
    "x|",
    "NULL|1 (25%)",
    "ok|3 (75%)",
    "Unknown|1",
  ]);
  assert.deepEqual(bodyOf(tblSummary({ x: ["None", "None", "Mild", null] })), [
    "x|",
    "Mild|1 (33%)",
    "None|2 (67%)",
    "Unknown|1",
  ]);
});

Deno.test('a group named "Overall" stays apart from the overall column', () => {
  const table = tblSummary({ g: ["Overall", "Overall", "b"], x: [true, false, false] }, { by: "g" })
    .addOverall();
  assert.deepEqual(headersOf(table).slice(1), ["Overall N = 3", "b N = 1", "Overall N = 2"]);
  assert.deepEqual(bodyOf(table), ["x|1 (33%)|0 (0%)|1 (50%)"]);
});

Deno.test("rows without a group are left out everywhere, with a note", () => {
  const table = tblSummary({ g: ["a", "a", "b", null], x: ["u", "v", "v", "w"] }, { by: "g" })
    .addOverall().addN();
  assert.equal(headersOf(table)[2], "Overall N = 3");
  assert.deepEqual(bodyOf(table), [
    "x|3|||",
    "u||1 (33%)|1 (50%)|0 (0%)",
    "v||2 (67%)|1 (50%)|1 (100%)",
  ]);
  assert.deepEqual(table.notes, ['1 row with a missing "g" was left out.']);
});

Deno.test("levels 1, 2, 10 keep that order in rows and columns", () => {
  const table = tblSummary({ g: [10, 2, 1], x: ["dose 10", "dose 2", "dose 1"], y: [2, 10, 1] }, {
    by: "g",
  }).addOverall({ last: true });
  assert.deepEqual(headersOf(table).slice(1), ["1 N = 1", "2 N = 1", "10 N = 1", "Overall N = 3"]);
  assert.deepEqual(table.tableBody.map((row) => row.label), [
    "x",
    "dose 1",
    "dose 2",
    "dose 10",
    "y",
    "1",
    "2",
    "10",
  ]);
});

Deno.test("any column name is summarised like any other", () => {
  const names = [
    "variable",
    "label",
    "missing",
    "dose (mg)",
    "constructor",
    "__proto__",
    "toString",
  ];
  const data = Object.fromEntries(names.map((name) => [name, [true, false]]));
  const table = tblSummary(data, { label: { missing: "missing" }, digits: {} });
  assert.deepEqual(bodyOf(table), names.map((name) => `${name}|1 (50%)`));
});

Deno.test("levels are literal in cells and headers", () => {
  const levels = ["<b>x", ">65", "a*b*", "{n}", "$&", "=1+1", "50%_a"];
  const table = tblSummary(frame({ g: levels, x: levels }, { levels: { g: levels, x: levels } }), {
    by: "g",
  });
  assert.deepEqual(headersOf(table).slice(1), levels.map((level) => `${level} N = 1`));
  assert.deepEqual(table.tableBody.slice(1).map((row) => row.label), levels);
  const shown = table.toHtml().replace(/<style>[^]*<\/style>|<[^>]+>/g, "")
    .replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&amp;", "&");
  for (const output of [shown, table.toText()]) {
    for (const level of levels) assert.equal(output.split(level).length - 1, 2, level);
  }
});

Deno.test("1 of 16 is 6.3%", () => {
  assert.deepEqual(bodyOf(tblSummary({ x: Array.from({ length: 16 }, (_, i) => i === 0) })), [
    "x|1 (6.3%)",
  ]);
});

Deno.test("percentCap keeps a percent from reading as all or none", () => {
  const data = { x: [...Array(999).fill("a"), "b"], y: Array(1000).fill(true) };
  assert.deepEqual(bodyOf(tblSummary(data)).slice(1, 3), ["a|999 (100%)", "b|1 (0.1%)"]);
  assert.deepEqual(bodyOf(tblSummary(data, { percentCap: true })).slice(1), [
    "a|999 (>99%)",
    "b|1 (0.1%)",
    "y|1,000 (100%)",
  ]);
  assert.deepEqual(bodyOf(tblSummary(data, { percentCap: true, digits: 0 })).slice(1, 3), [
    "a|999 (>99%)",
    "b|1 (<1%)",
  ]);
});

Deno.test("quartiles follow quantileType", () => {
  const options = { type: "continuous", statistic: "{p25}, {p75}", digits: 2 };
  assert.deepEqual(bodyOf(tblSummary({ x: [1, 2, 3, 10] }, options)), ["x|1.50, 6.50"]);
  assert.deepEqual(bodyOf(tblSummary({ x: [1, 2, 3, 10] }, { ...options, quantileType: 7 })), [
    "x|1.75, 4.75",
  ]);
});

Deno.test("a large mean does not spoil the SD", () => {
  const table = tblSummary({ x: [1e9 + 1, 1e9 + 2, 1e9 + 3] }, {
    type: "continuous",
    statistic: "{sd}",
  });
  assert.equal(table.cards.find((card) => card.stat_name === "sd").stat, 1);
});

Deno.test("{p_miss} is of the group", () => {
  const data = { g: ["a", "a", "a", "a", "b"], x: [null, true, true, true, true] };
  assert.equal(
    bodyOf(tblSummary(data, { by: "g", missingStat: "{p_miss}%" }))[1],
    "Unknown|25%|0%",
  );
});

Deno.test("dates are summarised as ISO dates in every time zone, and their spread in days", async () => {
  const script = `
    import { tblSummary } from "${import.meta.resolve("../../../mod.ts")}";
    const days = [29, 30, 31, 32, 33];
    const data = { utc: days.map((d) => new Date(Date.UTC(2021, 11, d))), local: days.map((d) => new Date(2021, 11, d)) };
    console.log(tblSummary(data, { statistic: "{median} ({p25}, {p75}) {var}", digits: { var: 1 } }).tableBody.map((row) => row.stat_0).join());`;
  for (const TZ of ["Pacific/Auckland", "America/Los_Angeles"]) {
    const { stdout } = await new Deno.Command(Deno.execPath(), {
      args: ["eval", script],
      env: { TZ },
    }).output();
    const cell = "2021-12-31 (2021-12-30, 2022-01-01) 2.5";
    assert.equal(new TextDecoder().decode(stdout).trim(), `${cell},${cell}`);
  }
});

Deno.test("an identifier is left out with a note, or refused by name", () => {
  const id = Array.from({ length: 50_000 }, (_, i) => `P${i}`);
  const data = { id, x: id.map((_, i) => i % 2) };
  assert.deepEqual(bodyOf(tblSummary(data)), ["x|25,000 (50%)"]);
  assert.match(tblSummary(data).notes[0], /^"id" was left out/);
  refuses(
    () => tblSummary(data, { include: ["id", "x"] }),
    /"id": it has more than 30,000 different values/,
  );
  refuses(() => tblSummary(data, { by: "id" }), /group by "id"/);
});

Deno.test("Infinity is shown where it is the answer, with a note", () => {
  const table = tblSummary({ x: [1, 2, Infinity] }, {
    type: "continuous",
    statistic: "{median}; {max}; {mean}; {sd}",
  });
  assert.deepEqual(bodyOf(table), ["x|2; ∞; ∞; —"]);
  assert.deepEqual(table.notes, ['"x" has 1 infinite value.']);
});
