import assert from "node:assert/strict";
import * as s from "../../mod.ts";
import { cleanData } from "./data.ts";

const NAMES = ["height", "age", "crp", "sex", "item", "seen"];
const set = (values, changes) => void Object.assign(values, changes);
const later = (dates, days) =>
  dates.map((date, row) => new Date(+date + (days + row % 90) * 864e5));

/** Each slip: its kind, its columns, how it is planted, and whether its line of code mends it. */
const SLIPS = [
  ["gap-code", ["age"], (d) => set(d.age, { 3: -99, 9: -99 })],
  ["gap-code", ["item"], (d) => set(d.item, { 3: 999 })],
  ["gap-code", ["sex"], (d) => set(d.sex, { 3: "N/A" })],
  ["unit", ["height"], (d) => set(d.height, { 5: 1.8, 8: 1.65 })],
  ["outlier", ["height"], (d) => set(d.height, { 5: 1750 })],
  ["unit", ["height"], (d) => d.height = d.height.map((cm, row) => row % 3 ? cm : cm / 100)],
  ["gap-code", ["height"], (d) => d.height = d.height.map((cm, row) => row % 8 ? cm : 0)],
  ["gap-code", ["item"], (d) => d.item = d.item.map((item, row) => row % 8 ? item : 9)],
  ["gap-code", ["age"], (d) => set(d.age, { 3: -1 })],
  ["look-alike", ["sex"], (d) => set(d.sex, { 4: "M", 5: "F" })],
  ["unit", ["height"], (d) => set(d.height, { 5: 66, 6: 68, 7: 67, 8: 69 })],
  ["outlier", ["age"], (d) => set(d.age, { 5: 640 })],
  ["outlier", ["crp"], (d) => set(d.crp, { 5: 250_000 })],
  ["outlier", ["item"], (d) => set(d.item, { 5: 55 })],
  ["outlier", ["crp"], (d) => set(d.crp, { 5: Infinity })],
  ["duplicate-rows", [], (d) => Object.values(d).forEach((values) => values[7] = values[2])],
  ["duplicate-id", ["id"], (d) => set(d.id, { 7: 3 }), false],
  ["constant", ["site"], (d) => d.site = d.id.map(() => "Lund")],
  ["constant", ["notes"], (d) => d.notes = d.id.map(() => null)],
  ["look-alike", ["sex"], (d) => set(d.sex, { 4: "male " })],
  ["look-alike", ["sex"], (d) => set(d.sex, { 4: "Femael" }), false],
  ["numbers-as-text", ["crp"], (d) => set(d.crp = d.crp.map(String), { 4: "<0.1" }), false],
  ["numbers-as-text", ["crp"], (d) => set(d.crp = d.crp.map(String), { 4: "not done" })],
  ["impossible-date", ["seen"], (d) => set(d.seen, { 4: new Date("1899-12-30") })],
  ["impossible-date", ["seen"], (d) => set(d.seen, { 4: new Date("1970-01-01") })],
  [
    "impossible-date",
    ["seen"],
    (d) => set(d.seen = d.seen.map((date) => date.toISOString().slice(0, 10)), { 4: "2021-02-30" }),
  ],
  ["impossible-date", ["admitted", "discharged"], (d) => {
    d.admitted = d.seen;
    delete d.seen;
    set(d.discharged = later(d.admitted, 1), { 6: new Date(+d.admitted[6] - 864e5) });
  }, false],
  ["repeated-column", ["height", "inches"], (d) => d.inches = d.height.map((cm) => cm / 2.54)],
  ["repeated-column", ["sex", "male"], (d) => d.male = d.sex.map((sex) => Number(sex === "Male"))],
  ["shared-gaps", ["height", "crp"], (d) => {
    for (const row of [1, 12, 23, 34, 45]) d.height[row] = d.crp[row] = null;
  }, false],
];

SLIPS.forEach(([kind, columns, plant, isMended = true], index) => {
  Deno.test(`slip ${index + 1}, ${kind} in ${columns}, is the one finding, and its code runs`, () => {
    for (const [seed, nrow] of [[1, 100], [2, 250], [3, 800]]) {
      const planted = cleanData(seed, NAMES, nrow);
      plant(planted);
      const data = s.frame(planted);
      const { findings } = s.explore(data);
      assert.deepEqual(findings.map((found) => [found.kind, found.columns]), [[kind, columns]]);
      const result = new Function("data", "frame", "tblMissing", `return ${findings[0].mend}`)(
        data,
        s.frame,
        s.tblMissing,
      );
      if (isMended) assert.deepEqual(s.explore(result).findings, [], findings[0].mend);
      else assert.ok(result.nrow > 0 && result.nrow < 3 || /Missing|missing/.test(result.toText()));
    }
  });
});

Deno.test("at most 5% of 200 clean data sets get a finding", () => {
  const flagged = Array.from({ length: 200 }, (_, seed) => s.explore(cleanData(seed + 1)).findings)
    .filter(({ length }) => length);
  assert.ok(flagged.length <= 10, flagged.flat().map(({ text }) => text).join("\n"));
});

Deno.test("findings are ranked, and their code takes any name", () => {
  const name = `it's "a" \\ \`b\``;
  const { height, age, id } = cleanData(4, NAMES, 100);
  const data = s.frame({
    one: id.map(() => 1),
    [name]: height.with(3, 1.7),
    age: age.with(0, 999),
  });
  const { findings } = s.explore(data);
  assert.deepEqual(findings.map(({ kind }) => kind), ["gap-code", "unit", "constant"]);
  assert.equal(new Function("data", `return ${findings[1].mend}`)(data).column(name)[3], 170);
});

const series = (length, valueAt) => Array.from({ length }, (_, row) => valueAt(row));

Deno.test("the best factor is chosen, and a far cluster of any size is shown", () => {
  const [unit] =
    s.explore({ glu: series(200, (row) => [5.1, 5.3, 5.5, 5.4][row] ?? 70 + row % 51) }).findings;
  assert.match(unit.text, /Multiplied by 18,/);
  for (const [nrow, far] of [[300, 10], [300, 60], [30_000, 11]]) {
    const data = s.frame({
      sbp: series(nrow, (row) => row < far ? 5000 + 70 * row : 110 + row % 41),
    });
    const [{ kind, mend }] = s.explore(data).findings;
    assert.deepEqual([kind, new Function("data", `return ${mend}`)(data).nrow], ["outlier", far]);
  }
});

Deno.test("what is merely unusual gets no finding", () => {
  const event = series(200, (row) => Number(row === 3));
  const items = series(
    12,
    (item) => [
      `q${item}`,
      series(300, (row) => row % 10 && (row * (item + 3) ** 2 + (row >> 2) * item) % 7 % 4),
    ],
  );
  for (
    const data of [
      {
        old: series(200, (row) => row < 25 ? row * 7 % 31 : null),
        full: series(200, (row) => row * 7 % 31),
      },
      { stroke: event, death: event },
      { id: series(30, (row) => row + 1), year: series(30, (row) => 1990 + row) },
      { born: series(200, (row) => new Date(Date.UTC(1890 + row % 70, 3, 5, 1))) },
    ]
  ) assert.deepEqual(s.explore(data).findings, []);
  assert.ok(
    s.explore(Object.fromEntries(items)).findings.every(({ kind }) => kind !== "duplicate-rows"),
  );
});

Deno.test("a finding on a column hides only the note that says the same", () => {
  const percents = ["10%", "12%", "13%", "11%", "14%", "-99%", "12%"];
  const data = s.frame({ p: percents });
  const report = String(s.explore(data));
  assert.match(report, /"p" has -99 in 1 row/);
  assert.match(report, /Note: In "p", the sign "%" was left off/);

  const read = s.parseCsv("age,sex\n34,Male\n51,male\n47,Male\n62,Female\n-99,Male\n");
  assert.equal(read.notes.length, 2);
  assert.doesNotMatch(String(s.explore(read)), /Note:/);
});

Deno.test("a -1 among many large whole numbers is found wherever it stands", () => {
  for (const row of [0, 7, 19_999]) {
    const income = Array.from({ length: 20_000 }, (_, at) => (at % 100 + 1) * 1000);
    income[row] = income[7] = -1;
    assert.deepEqual(s.explore({ income }).findings.map(({ kind }) => kind), ["gap-code"]);
  }
});
