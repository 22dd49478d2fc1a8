import assert from "node:assert/strict";
import { inspect } from "node:util";
import * as fc from "fast-check";
import { columnFrom } from "../../../src/data/input/to-column.ts";
import { callbackRows, callbackValues } from "../../../src/data/verbs/callbacks/run.ts";

function contentsOf(data, loaded = new Set()) {
  const columns = new Map(
    Object.entries(data).map(([name, values]) => {
      const column = columnFrom(values, name);
      return [name, () => (loaded.add(name), column)];
    }),
  );
  return { columns, nrow: Object.values(data)[0].length, notes: [], labels: new Map() };
}

const day = (text) => new Date(`${text}T12:00:00Z`);
const DATA = contentsOf({
  a: [1, null, 0, null, 9],
  b: [2, 7, null, null, 0],
  sex: ["Male", "Male", "Female", "Female", null],
  seen: [day("2013-01-01"), day("2014-01-01"), null, day("2015-01-01"), day("2012-01-01")],
  site: [1, 2, 1, 2, 1],
});
// As text, so that the formatter and the linter leave each form as it is.
const compile = (source) =>
  new Function(
    `const items = ["a", "b"], [first, second] = items, text = "2013-06-01", date = new Date(text);
    const helper = (row) => row.a + row.b;
    return ${source};`,
  )();
const withTexts = (found) => ({ ...found, notes: found.notes.map(({ text }) => text) });
const mutated = (source, missing) => withTexts(callbackValues(DATA, compile(source), "y", missing));
const filtered = (source, missing) => withTexts(callbackRows(DATA, compile(source), missing));
const blamed = ({ notes }) =>
  [...notes.join().matchAll(/"(\w+)" (?:is missing|\(\d)/g)].map(([, name]) => name).sort().join();

Deno.test("a note counts the rows in which a missing cell gave a value", () => {
  const { values, notes, sources } = mutated("(row) => row.a - row.b");
  assert.deepEqual([values, [...sources]], [[-1, -7, 0, 0, 9], ["a", "b"]]);
  assert.match(notes[0], /"y" gave a value in 3 rows .* "a" \(2 rows\), "b" \(2 rows\).*`missing`/);
  const kept = filtered("(row) => row.a < 5");
  assert.deepEqual([[...kept.rows], [...kept.gaps]], [[0, 1, 2, 3], []]);
  assert.match(kept.notes[0], /kept 2 rows where "a" is missing.*expression/);
  assert.equal(filtered("(row) => row.a > 5").gaps.length, 2);
});

Deno.test("mutate blames just the columns that are not dealt with", () => {
  const cases = {
    "": [
      "(row) => row.a === null || row.b == null ? 0 : row.a - row.b",
      "(row) => (row.a ?? 0) + (row['b'] || 0)",
      "(row) => row.sex?.length ?? 0",
      "(row) => row.sex ? row.sex.length : 0",
      "({ a, b: other }) => a !== null && other !== null ? a - other : -1",
      "({ site, a, b }) => site === 1 ? a : b",
      "(row) => { const x = row.a, r = row; if (x === null) return 0; return x + (r.b ?? 0); }",
      "(row) => { const [x, y] = [row.a, row.b]; return x === null || y === null ? 0 : x + y; }",
      "(row) => { const ok = (v) => v !== null; return ok(row.a) ? row.a + 1 : 0; }",
      "(row) => { switch (row.a) { case null: return 0; default: return 1; } }",
      "(row) => Number.isFinite(row.a) && typeof row.b === 'number'",
      "(row) => [row.a, row.b].includes(null)",
      "(row) => items.map((key) => row[key]).filter((v) => v !== null).reduce((s, v) => s + v, 0)",
      "(row) => { let n = 0; for (const key of items) if (row[key] != null) n++; return n; }",
      "(row) => Object.values(row).filter((value) => value === null).length",
      "(row) => row.a /* === 1 */ && row.a > 5",
      "e=>null==e.a||void 0==e.b?0:e.a-e.b",
      "function(e){var n;return null!==(n=e.a)&&void 0!==n?n:0}",
      "({ y(row) { return row.a ?? 0; } }).y",
    ],
    "a": [
      "(row) => row.a === undefined ? 0 : row.a + 1",
      "(row) => typeof row.a === 'undefined' ? 0 : row.a + 1",
      "(row) => isNaN(row.a) ? 0 : row.a + 1",
      "({ a = 0 }) => a + 1",
      "(row) => row.a ? 'some' : 'none'",
      "(row) => `${row.a} === null` // row.a === null\n",
      "(row) => [{ a: 1 }].map((row) => row.a ?? 0)[0] + row.a",
      "(row) => { { var x = row.a; } return x + 1; }",
      "(row) => { const xs = []; xs.push(row.a); return xs[0] + 1; }",
      "(...args) => args[0].a + 1",
      "function () { return arguments[0].a + 1; }",
      "(row) => { const f = (n) => n ? f(n - 1) : row.a + 1; return f(2); }",
    ],
    "b": [
      "(row) => row.a === null ? null : row.a - row.b",
      "(row) => row[first] === null ? null : row[first] - row[second]",
      "(row) => row.a === null ? null : helper(row)",
      "(row) => (row.a ?? row.b) > 5",
      "({ a, b }) => (a ?? 0) + b",
    ],
    "a,b": ["(row) => helper(row)", "helper", "helper.bind(null)", "(r) => Math.max(r.a, r.b)"],
    "sex": ["(row) => row.sex === 'Male'", "(row) => String(row.sex)"],
  };
  for (const [columns, sources] of Object.entries(cases)) {
    for (const source of sources) assert.equal(blamed(mutated(source)), columns, source);
  }
});

Deno.test("a filter is blamed only for rows that a missing cell let in", () => {
  const cases = [
    ["(row) => row.sex === 'Male'", ""],
    ["(row) => row.sex === 'Male' || row.a > 5", ""],
    ["(row) => row.a > 5 || row.b > 5", ""],
    ["(row) => items.some((key) => row[key] >= 7)", ""],
    ["(row) => row.sex !== 'Male'", "sex"],
    ["(row) => !['Male'].includes(row.sex)", "sex"],
    ["(row) => row.a >= 0", "a"],
    ["(row) => -1 < row.a", "a"],
    ["(row) => !row.a", "a"],
    ["(row) => row.a === row.b", "a,b"],
  ];
  for (const [source, columns] of cases) assert.equal(blamed(filtered(source)), columns, source);
});

Deno.test("without a note, a test gives what three-valued logic gives", () => {
  const test = fc.letrec((tie) => ({
    any: fc.oneof({ maxDepth: 3 }, tie("leaf"), tie("not"), tie("both")),
    leaf: fc.tuple(
      fc.constantFrom("a", "b"),
      fc.constantFrom("<", "<=", ">", ">=", "===", "!=="),
      fc.integer({ min: -1, max: 3 }),
    ).map(([name, operator, limit]) => {
      const source = `row.${name} ${operator} ${limit}`;
      const plain = compile(`(row) => ${source}`);
      return { source, truth: (row) => row[name] === null ? 0.5 : Number(plain(row)) };
    }),
    not: tie("any").map((x) => ({ source: `!(${x.source})`, truth: (row) => 1 - x.truth(row) })),
    both: fc.tuple(tie("any"), fc.boolean(), tie("any")).map(([x, isAnd, y]) => ({
      source: `(${x.source}) ${isAnd ? "&&" : "||"} (${y.source})`,
      truth: (row) => (isAnd ? Math.min : Math.max)(x.truth(row), y.truth(row)),
    })),
  })).any;
  const cell = fc.constantFrom(null, -1, 0, 2);
  fc.assert(
    fc.property(test, cell, cell, ({ source, truth }, a, b) => {
      const contents = contentsOf({ a: [a], b: [b] });
      const { values, notes } = callbackValues(contents, compile(`(row) => ${source}`), "y");
      if (!notes.length) assert.equal(Number(values[0]), truth({ a, b }));
      else assert.ok(a === null || b === null);
    }),
    { seed: 16, numRuns: 500 },
  );
});

Deno.test("`missing` propagates gaps, or silences the note", () => {
  const { values, notes } = mutated("(row) => row.a - row.b", "propagate");
  assert.deepEqual([values, notes], [[-1, null, null, null, 9], []]);
  assert.deepEqual(mutated("(row) => row.sex.length", "propagate").values, [4, 4, 6, 6, null]);
  assert.deepEqual(mutated("helper", "handled").notes, []);
  const kept = filtered("(row) => row.a < 5", "propagate");
  assert.deepEqual([[...kept.rows], [...kept.gaps]], [[0, 2], [1, 3]]);
  assert.throws(() => mutated("(row) => row.sex.length"), TypeError);
  assert.throws(() => mutated("(row) => row.a.trim()", "propagate"), TypeError);
  assert.throws(() => mutated("(row) => row.a ?? row.sexx", "propagate"), /Did you mean "sex"/);
});

Deno.test("comparisons that cannot work are noted", () => {
  const cases = [
    ["(row) => row.seen > '2013-06-01'", /"seen", which holds dates, with text \("2013-06-01"\)/],
    ["({ seen }) => { const cut = `2013`; return cut <= seen; }", /with text \("2013"\)/],
    ["(row) => row.seen > row.sex", /the column "sex"/],
    ["(row) => row.seen > text", /If the variable holds text/],
    ["(row) => row.seen === date", /by `===`/],
    ["(row) => row.site === '1'", /"site", which holds numbers, with "1"/],
    ["(row) => ['1', '2'].includes(row.site)", /holds numbers/],
    ["(row) => row[first] !== '1'", /"a", which holds numbers/],
    ["(row) => row.sex === 1", /"sex", which holds text, with 1/],
    ["(row) => row.seen > date", /^$/],
    ["(row) => row.seen > new Date('2030-01-01')", /^$/],
    ["(row) => row.seen !== null && +row.seen === +date", /^$/],
    ["(row) => row.site == '1' || row.site > '1'", /^$/],
    ["(row) => row.site === 1 || row.site === '1'", /^$/],
    ["(row) => row.a === null || row.a === ''", /^$/],
  ];
  for (const [source, note] of cases) {
    assert.match(filtered(source, "handled").notes.join(), note, source);
  }
});

Deno.test("only the columns that are read are loaded", () => {
  const loaded = new Set();
  callbackRows(contentsOf({ a: [1], b: [2] }, loaded), (row) => "b" in row && row.a);
  callbackRows(contentsOf({ a: [1], b: [2] }, loaded), (row) => row.a || row.b);
  assert.deepEqual([...loaded], ["a"]);
});

Deno.test("a row acts as a plain record", () => {
  const record = () => ({
    z: null,
    2: "x",
    ["__proto__"]: 3,
    constructor: 4,
    seen: day("2013-01-01"),
  });
  const data = Object.fromEntries(
    Object.entries(record()).map(([name, value]) => [name, [value, value]]),
  );
  const uses = [
    (row) => ({ ...row }),
    (row) => [row.__proto__, row.constructor, row[2], row.z ??= 1, row.z++, row.z],
    ({ z, ...rest }) => [z, rest],
    (row) => [delete row.constructor, row.constructor],
    (row) => [Object.keys(row), Object.entries(row), JSON.stringify(row), String(row)],
    (row) => [inspect(row), Deno.inspect(row), Deno.inspect([row])],
    (row) => ["z" in row, "y" in row, "toString" in row, Object.hasOwn(row, "z")],
    (row) => [Object.getPrototypeOf(row) === Object.prototype, row instanceof Object],
    (row) => [row.seen === row.seen, row.seen.setTime(0), row.seen, row.z = 1, row.seen],
    (row) => [row.y = 5, row.y, row.__proto__ = 6, delete row.z, { ...row }, Deno.inspect(row)],
    (row) => [Object.isFrozen(Object.freeze(row)), { ...row }],
  ];
  const contents = contentsOf(data);
  for (const use of uses) {
    // A bound function has no source to read, and so gets the rows that allow everything.
    for (const callback of [use, use.bind(null)]) {
      const { values } = callbackValues(contents, callback, "y");
      assert.deepEqual(values, [use(record()), use(record())], String(use));
    }
  }
  const later = mutated("(row) => () => row.a").values;
  assert.deepEqual(later.map((read) => read()), [1, null, 0, null, 9]);
  const kept = [];
  callbackRows(DATA, (row, index) => kept[index] = row);
  assert.deepEqual(kept.map((row) => row.a), [1, null, 0, null, 9]);
});
