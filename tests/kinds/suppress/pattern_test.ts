import assert from "node:assert/strict";
import {
  array,
  assert as holds,
  constant,
  constantFrom,
  integer,
  oneof,
  property,
  tuple,
} from "fast-check";
import { frame, tblCross, tblSummary } from "../../../mod.ts";
import { fewestHidden, pinned, sumsOf, withTotals } from "./reader.ts";

const runs = (numRuns) => ({ seed: 10, numRuns });
const aCount = oneof(
  constant(0),
  constant(1),
  integer({ min: 1, max: 12 }),
  integer({ min: 9, max: 40 }),
  integer({ min: 11, max: 40 }),
);
const listOf = (item, length) => array(item, { minLength: length, maxLength: length });
const matrices = (rows, columns) =>
  tuple(integer({ min: 1, max: rows }), integer({ min: 1, max: columns }))
    .chain(([rows, columns]) => listOf(listOf(aCount, columns), rows))
    .filter((counts) => counts.flat().some(Boolean));
const labels = (prefix, length) => Array.from({ length }, (_, index) => prefix + index);

/** A cross table, and what a reader of its grid has to work with. */
function readCross(counts, below) {
  const rows = counts.flatMap((row, r) =>
    row.flatMap((count, c) => Array(count).fill({ x: `r${r}`, y: `c${c}` }))
  );
  const levels = { x: labels("r", counts.length), y: labels("c", counts[0].length) };
  const { body } = tblCross(frame(rows, { levels })).suppressSmallCells({ below }).toGrid();
  const full = withTotals(counts);
  const names = full.map((row, r) => labels(`${r}:`, row.length));
  const texts = body.slice(1).flatMap((row) => row.slice(1).map(({ text }) => text));
  const truth = new Map(names.flat().map((name, at) => [name, full.flat()[at]]));
  const shown = new Map(
    names.flat().flatMap((name, at) =>
      texts[at] === "x" ? [] : [[name, Number(texts[at].replace(",", ""))]]
    ),
  );
  for (const [name, count] of shown) assert.equal(count, truth.get(name));
  return { truth, shown, sums: sumsOf(names), below };
}

Deno.test("the reader pins a lone hidden cell, and a pair that adds up to 2", () => {
  const truth = new Map([["a", 1], ["b", 1], ["c", 20], ["all", 22]]);
  const without = (...names) => ({
    truth,
    shown: new Map([...truth].filter(([name]) => !names.includes(name))),
    sums: [["a", "b", "c", "all"]],
    below: 11,
  });
  assert.deepEqual(pinned(without("a")), ["a", "b"]);
  assert.deepEqual(pinned(without("a", "b")), ["a", "b"]);
  assert.deepEqual(pinned(without("a", "b", "c")), []);
  assert.equal(fewestHidden(without()), 3);
});

Deno.test("no small count of a cross table can be worked out", () => {
  holds(
    property(matrices(5, 4), constantFrom(3, 5, 11), (counts, below) => {
      assert.deepEqual(pinned(readCross(counts, below)), []);
    }),
    runs(150),
  );
});

Deno.test("a small cross table hides as few cells as brute force does", () => {
  holds(
    property(matrices(3, 3), constantFrom(3, 5, 11), (counts, below) => {
      const read = readCross(counts, below);
      assert.equal(read.truth.size - read.shown.size, fewestHidden(read));
    }),
    runs(80),
  );
});

Deno.test("a large cross table keeps most of its cells", () => {
  const counts = Array.from(
    { length: 60 },
    (_, r) =>
      Array.from(
        { length: 8 },
        (_, c) => c === r % 8 && r % 2 ? 1 + r % 3 : 11 + (r * 7 + c * 3) % 9,
      ),
  );
  const read = readCross(counts, 11);
  // Each of the 30 rows with a small count needs a second hidden cell.
  assert.ok(read.truth.size - read.shown.size <= 62);
  assert.deepEqual(pinned(read), []);
});

/** Each variable's values, the last of which is missing, and its lines in the grid's body. */
const VARIABLES = {
  stage: { values: ["a", "b", "c", null], lines: [1, 2, 3, 4] },
  died: { values: [true, false, null], lines: [5, undefined, 6] },
  age: { values: [50, null], lines: [undefined, 8] },
};

/** A group's size, and the cuts at which each variable's values change within it. */
const aGroup = oneof(integer({ min: 1, max: 13 }), integer({ min: 11, max: 70 })).chain((size) => {
  const cut = oneof(constant(size), constant(size - 1), integer({ min: 0, max: size }));
  return tuple(
    ...Object.values(VARIABLES).map(({ values }) =>
      listOf(cut, values.length - 1).map((cuts) =>
        [...cuts.toSorted((a, b) => a - b), size].map((end, at, ends) => end - (ends[at - 1] ?? 0))
      )
    ),
  );
});

function summaryOf(groups, percent) {
  const columns = Object.entries(VARIABLES).map(([name, { values }], index) => [
    name,
    groups.flatMap((group) => group[index].flatMap((count, at) => Array(count).fill(values[at]))),
  ]);
  const arm = groups.flatMap(([counts], group) =>
    counts.flatMap((n) => Array(n).fill(`g${group}`))
  );
  const data = frame({ ...Object.fromEntries(columns), arm }, {
    levels: { stage: ["a", "b", "c"] },
  });
  return tblSummary(data, {
    by: "arm",
    percent,
    missing: "always",
    type: { died: "dichotomous", age: "continuous" },
    value: { died: true },
    statistic: { stage: "{n} {p}", died: "{n} {p}", age: "{median}" },
    missingStat: "{N_miss} {N_nonmiss}",
  });
}

Deno.test("no small count of a summary follows from its headers, percents and Overall column", () => {
  const groups = array(aGroup, { minLength: 1, maxLength: 3 });
  const percents = constantFrom("column", "row", "cell");
  holds(
    property(groups, percents, constantFrom(5, 11), (groups, percent, below) => {
      const { head, body } = summaryOf(groups, percent).suppressSmallCells({ below })
        .addOverall({ last: true }).toGrid();
      const [truth, shown, least, sums] = [new Map(), new Map(), new Map(), []];
      const see = (name, text = "x") => text !== "x" && shown.set(name, Number(text));
      const width = groups.length + 1;
      const sizes = labels("size", width);
      sizes.forEach((name, at) => see(name, head[0][at + 1].text.split("N = ")[1]));
      Object.entries(VARIABLES).forEach(([variable, { values, lines }], index) => {
        const counts = values.map((_, at) => groups.map((group) => group[index][at]));
        const levels = values.slice(0, -1).map((value) => labels(`${variable} ${value} `, width));
        const [present, missing] = ["present", "missing"].map((part) =>
          labels(`${variable} ${part} `, width)
        );
        const inner = withTotals(counts.slice(0, -1));
        const outer = withTotals([inner.at(-1).slice(0, -1), counts.at(-1)]);
        for (
          const [names, full] of [[[...levels, present], inner], [[present, missing, sizes], outer]]
        ) {
          names.flat().forEach((name, at) => truth.set(name, full.flat()[at]));
          sums.push(...sumsOf(names));
        }
        present.forEach((_, column) => {
          const wordsIn = (line) => body[line][column + 1].text.split(" ");
          [missing, present].forEach((names, at) => see(names[column], wordsIn(lines.at(-1))[at]));
          levels.forEach((names, at) => {
            if (lines[at] === undefined) return;
            const [n, p = "x"] = wordsIn(lines[at]);
            if (n === "—") return;
            see(names[column], n);
            // A percent is taken to give its denominator away, however it is rounded.
            const base =
              { column: present[column], row: names.at(-1), cell: present.at(-1) }[percent];
            if (p !== "x" && n !== "0") see(base, truth.get(base));
          });
          if (variable === "age" && wordsIn(7)[0] !== "x") least.set(present[column], below);
        });
      });
      for (const [name, count] of shown) assert.equal(count, truth.get(name));
      for (const [name, count] of truth) if (!count) shown.set(name, 0);
      assert.deepEqual(pinned({ truth, shown, sums, below, least }), []);
    }),
    runs(150),
  );
});
