import assert from "node:assert/strict";
import * as fc from "fast-check";
import * as s from "../../../mod.ts";
import { bodyOf, footnotesOf, headersOf, refuses } from "../../support/tables.ts";

const summary = (data, statistic, options = {}) =>
  s.tblSummary(data, { include: "x", type: "continuous", statistic, ...options });
const cell = (...args) => bodyOf(summary(...args))[0].slice("x|".length);
const range = (values) => Math.max(...values) - Math.min(...values);
const grouped = { x: [1, 10, 100, null, 0, 4], arm: ["a", "a", "a", "a", "b", "b"] };

Deno.test("se, cv, gmean and gsd have their values, decimals and names", () => {
  // Mean 37 and SD 54.745; the logarithms to base 10 are 0, 1 and 2.
  const table = summary({ x: [1, 10, 100] }, "{se}; {cv}; {gmean}; {gsd}");
  assert.deepEqual(bodyOf(table), ["x|32; 1.48; 10; 10.00"]);
  assert.deepEqual(footnotesOf(table), ["SE; CV; Geometric Mean; Geometric SD"]);
  assert.match(table.methodsText(), /coefficient of variation, the geometric mean/);
  assert.equal(cell({ x: [1, 10, 100] }, "{cv}%"), "148.0%");
  refuses(() => cell({ x: [1, 2] }, "{cv} {cv}%"), /both as a ratio/);
  const days = { x: [new Date(0), new Date(4 * 864e5)] };
  assert.equal(cell(days, "{se}"), "2");
  refuses(() => cell(days, "{gmean}"), /dates have no \{gmean\}/);
});

Deno.test("a statistic that the values rule out is a gap with a note", () => {
  const table = summary(grouped, "{gmean}", { by: "arm" }).addOverall();
  assert.equal(bodyOf(table)[0], "x|—|10|—");
  assert.ok(table.notes.includes('"x" has values that are not above 0 in "b", and so no {gmean}.'));
  assert.match(summary({ x: [0.1, 0.2, -0.3] }, "{cv}").notes[0], /a mean of 0/);
  assert.match(summary({ x: [3] }, "{se}").notes[0], /one value/);
});

Deno.test("a change of unit scales se and gmean, and leaves cv and gsd", () => {
  const values = fc.array(fc.integer({ min: 1, max: 1e6 }), { minLength: 2 });
  const statistics = (x) => summary({ x }, "{se}{gmean}{cv}{gsd}").cards.map(({ stat }) => stat);
  fc.assert(
    fc.property(values, (x) => {
      const [before, after] = [statistics(x), statistics(x.map((value) => value * 8))];
      [8, 8, 1, 1].forEach((factor, at) =>
        assert.ok(Math.abs(after[at] - factor * before[at]) <= 1e-10 * after[at])
      );
    }),
    { seed: 1, numRuns: 30 },
  );
});

Deno.test("beside a hidden number of values they are hidden too", () => {
  const x = Array.from({ length: 400 }, (_, row) => row ? row : null);
  const data = { x, arm: x.map((_, row) => row % 2) };
  const shown = (data) =>
    bodyOf(summary(data, "{se} {gmean}", { by: "arm" }).addOverall().suppressSmallCells())[0];
  assert.match(shown(data), /^x\|x\|x\|/);
  assert.equal(shown({ ...data, x: x.map(() => 5) }), "x" + "|0.0000 5.0000".repeat(3));
});

Deno.test("a token of one's own gets each cell's values", () => {
  const table = summary(grouped, "{mean} [{range}]", {
    by: "arm",
    tokens: { range, first: (values) => values[0] },
    digits: { range: 1, first: 2 },
  });
  assert.equal(bodyOf(table.addOverall())[0], "x|23 [100.0]|37 [99.0]|2 [4.0]");
  assert.match(bodyOf(table.addOverall({ statistic: "{first}" }))[0], /^x\|1\.00\|/);
  assert.deepEqual(footnotesOf(table), ["Mean [range]"]);
  assert.equal(table.inlineText({ variable: "x", column: "b", pattern: "{range}" }), "4.0");
  assert.match(table.methodsText(), /user-defined statistic \(range\)/);
  const sets = s.imputations([{ x: [1, 2, 3] }, { x: [1, 2, 7] }]);
  assert.equal(cell(sets, "{range}", { tokens: { range }, digits: 0 }), "4");
  const wide = s.tblWideSummary(grouped, {
    include: "x",
    type: "continuous",
    statistic: "{range}",
    tokens: { range },
  });
  assert.deepEqual([headersOf(wide)[1], ...bodyOf(wide)], ["range", "x|100"]);
});

Deno.test("one's own cv replaces summa's, with its name and format", () => {
  const own = summary({ x: [1, 10, 100] }, "{cv}%", { tokens: { cv: () => 12 } });
  const custom = s.tblCustomSummary({ x: ["a"] }, {
    statFns: () => ({ cv: 12 }),
    statistic: "{cv}%",
  });
  assert.deepEqual([bodyOf(own)[0], bodyOf(custom)[1]], ["x|12%", "a|12%"]);
  assert.deepEqual([...footnotesOf(own), ...footnotesOf(custom)], ["cv%", "cv%"]);
});

Deno.test("a token that fails in a cell leaves a gap, and one that cannot work is refused", () => {
  const third = (values) => values[2].valueOf();
  const table = summary(grouped, "{third}", { by: "arm", tokens: { third } });
  assert.equal(bodyOf(table)[0], "x|100|—");
  assert.match(table.notes[0], /no \{third\} of "x" in "b"/);
  refuses(() => cell({ x: [1] }, "{third}", { tokens: { third } }), /its function failed/);
  refuses(() => cell({ x: [1] }, "{a}", { tokens: { a: () => "1" } }), /must return a number/);
  refuses(() => cell({ x: [1] }, "{mean}", { tokens: { mean: range } }), /has \{mean\} already/);
  const ranged = (options) => summary(grouped, "{range}", { tokens: { range }, ...options });
  refuses(() => ranged({ statistic: "{rnge}" }), /Did you mean "range"/);
  refuses(() => ranged({ type: "categorical" }), /needs numbers/);
  refuses(() => ranged({ weights: "x" }), /`tokens`.*weighted/);
  refuses(() => ranged().suppressSmallCells(), /custom statistics/);
});
