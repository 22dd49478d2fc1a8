// The plain reader, the scanner and the workers must not differ in anything that a user can see.
import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import * as fc from "fast-check";
import { parseCsv } from "../../../mod.ts";
import { seededRandom } from "../../../src/core/random.ts";
import { Frame } from "../../../src/data/frame.ts";
import { typeColumns } from "../../../src/data/input/draft.ts";
import { CsvReader } from "../../../src/read/csv/csv-reader.ts";
import { ParallelFeed } from "../../../src/read/csv/parallel-feed.ts";
import { ScanWorker } from "../../../src/read/csv/scan-worker.ts";
import { scannerFor } from "../../../src/read/csv/scanner.ts";

const RUNS = Number(Deno.env.get("CSV_RUNS") ?? 1);
const SAMPLE_SIZE = 100;
const encode = (text) => new TextEncoder().encode(text);
const quoted = (text) => `"${text.replaceAll('"', '""')}"`;

const COLUMN_KINDS = [
  fc.stringMatching(/^-?[1-9]\d{0,3}(\.\d{1,4})?$/),
  fc.stringMatching(/^-?(0|[1-9]\d{0,17})\.\d{1,24}$/),
  fc.stringMatching(/^-?\d{1,17}$/),
  fc.stringMatching(/^[-0-9.]{1,9}$/),
  fc.stringMatching(/^\d{1,3},\d{1,3}$/),
  fc.stringMatching(/^20[012]\d-0[1-9]-[012]\d$/),
  fc.double({ noNaN: true }).map(String),
  fc.constantFrom("Yes", "no", "NA", "TRUE", "Total", "-99", "a long level, of many bytes"),
  fc.constantFrom(
    "Zürich",
    "Zu\u0308rich",
    "東京",
    "\u00a0",
    "\u3000",
    "😀",
    " x ",
    'a "b"',
    "l\nm",
  ),
];
const ODD_CELLS = fc.constantFrom(...[
  ...[
    '""',
    '"NA"',
    "NA",
    " ",
    ' "a"',
    '5"',
    '"x\r\ny"',
    '"1.5"',
    '"a" ',
    "-0",
    "-0.0",
    "007",
    "1e3",
  ],
]);
const ODD_LINES = fc.constantFrom(
  "",
  " ",
  "Source: a survey",
  "Three plain words",
  "a\rb",
  '"',
  "\0",
);

const files = fc.record({
  kinds: fc.array(fc.constantFrom(...COLUMN_KINDS), { minLength: 1, maxLength: 4 }),
  delimiter: fc.constantFrom(",", ";", "\t", " "),
  newline: fc.constantFrom("\n", "\n", "\r\n", "\r"),
  quotesAll: fc.boolean(),
  hasUnnamedEnd: fc.boolean(),
  hasLastBreak: fc.boolean(),
  oddness: fc.constantFrom(0, 0, 1, 5),
}).chain(({ kinds, delimiter, newline, quotesAll, hasUnnamedEnd, hasLastBreak, oddness }) => {
  const written = (text) =>
    quotesAll || /["\n]/.test(text) || text.includes(delimiter) ? quoted(text) : text;
  const often = (usual, odd, weight) =>
    fc.oneof({ arbitrary: usual, weight: 100 }, { arbitrary: odd, weight });
  const cells = kinds.map((kind) =>
    often(often(kind, fc.constant(""), 15).map(written), ODD_CELLS, oddness)
  );
  const line = often(fc.tuple(...cells).map((row) => row.join(delimiter)), ODD_LINES, oddness);
  const names = kinds.map((_, at) => hasUnnamedEnd && at === 3 ? "" : `v${at}`).join(delimiter);
  return fc.array(line, { minLength: 15, maxLength: 60, size: "max" }).map((lines) => ({
    text: [names, ...lines].join(newline) + (hasLastBreak ? newline : ""),
    delimiter,
  }));
});

const ENCODINGS = {
  text: (text) => text,
  utf8: encode,
  utf16: (text) =>
    new Uint8Array(
      Uint16Array.from(`\ufeff${text}`.split(""), (unit) => unit.charCodeAt(0)).buffer,
    ),
  latin: (text) =>
    Uint8Array.from(text.replace(/[^\0-\xff]/g, "é"), (letter) => letter.charCodeAt(0)),
};

const readings = fc.record({
  file: files,
  encoding: fc.constantFrom(...Object.keys(ENCODINGS)),
  chunkSize: fc.integer({ min: 1, max: 700 }),
  blockBytes: fc.integer({ min: 30, max: 900 }),
  include: fc.constantFrom(undefined, undefined, ["v0"], ["v1"], ["v2", "v0"]),
  na: fc.constantFrom(undefined, [-99], ["NA", "007"]),
});

function* chunksOf(content, size) {
  for (let at = 0; at < content.length; at += size) yield content.slice(at, at + size);
}

/** All that a user can see of what a reader is given by `feed`. */
async function outcome(options, tuning, feed) {
  try {
    const reader = new CsvReader("read", options, { sampleSize: SAMPLE_SIZE, ...tuning });
    await feed(reader);
    const frame = new Frame(typeColumns(reader.finish(), options));
    return { columns: frame.names.map((name) => [name, frame.column(name)]), notes: frame.notes };
  } catch (error) {
    if (error.name !== "SummaError") throw error;
    return { error: error.message };
  }
}

async function readyWorker() {
  const worker = new ScanWorker();
  for (let tries = 0; worker.load > 0 && tries < 4000; tries++) await sleep(5);
  assert.equal(worker.load, 0);
  return worker;
}

const inChunks = (content, size) => (reader) => {
  for (const chunk of chunksOf(content, size)) reader.push(chunk);
};

const withWorker = (content, size, beforeChunk = () => {}) => async (reader) => {
  const worker = await readyWorker();
  const feed = new ParallelFeed(reader, [worker]);
  try {
    for (const chunk of chunksOf(content, size)) {
      beforeChunk(worker);
      await feed.push(chunk);
    }
    await feed.drain();
  } finally {
    feed.stop();
  }
};

function agreesWithPlain(feedOf, numRuns) {
  const holds = async ({ file: { text, delimiter }, encoding, chunkSize, blockBytes, ...rest }) => {
    const content = ENCODINGS[encoding](text);
    const options = { delimiter, ...rest };
    const plain = await outcome(options, { blockBytes, scans: false }, inChunks(content, Infinity));
    const fast = await outcome(options, { blockBytes, scans: true }, feedOf(content, chunkSize));
    // Of two faults, a zero byte is met first if it lies in the same piece of text.
    if (text.includes("\0") && plain.error) assert.ok(fast.error);
    else assert.deepEqual(fast, plain);
  };
  return fc.assert(fc.asyncProperty(readings, holds), { seed: RUNS, numRuns: numRuns * RUNS });
}

Deno.test("the scanner gives the plain reader's frame, notes and errors", () =>
  agreesWithPlain(inChunks, 200));

Deno.test("so do the workers", () => agreesWithPlain(withWorker, 12));

/** A file long enough for shapes, for codes beyond a byte, and for the scanner to forget its texts. */
function longFile(rows) {
  const random = seededRandom(1);
  const letters = () => random().toString(26).slice(2).replace(/\d/g, "z");
  const lines = Array.from({ length: rows }, (_, row) =>
    [
      (200 * random() - 100).toFixed(3).replace(".", ","),
      new Date(Math.floor(20_000 * random()) * 86_400_000).toISOString().slice(0, 10),
      quoted(`${letters()}\n${"é".repeat(150)}`),
      `P-${String(row).padStart(6, "0")}`,
    ].join(";"));
  return `dose;day;remark;id\n${lines.join("\n")}\n`;
}

Deno.test("the paths agree on a long file, even if a worker ends on the way", async () => {
  const content = encode(longFile(10_000));
  const tuning = { blockBytes: 100_000, scans: true };
  const plain = await outcome({}, { ...tuning, scans: false }, inChunks(content, Infinity));
  assert.deepEqual(plain.columns.map(([, [first]]) => first.constructor), [
    Number,
    Date,
    String,
    String,
  ]);
  let chunks = 0;
  const failMidway = (worker) => ++chunks === 40 && worker.stop();
  for (const feed of [inChunks(content, 65_536), withWorker(content, 65_536, failMidway)]) {
    assert.equal(JSON.stringify(await outcome({}, tuning, feed)), JSON.stringify(plain));
  }
});

Deno.test("the scanner takes ordinary rows, and stops at one that needs a rule", () => {
  const scanner = scannerFor({ width: 2, delimiter: "," });
  const ordinary = '1.5,a\r\n"2","b ""c""\nd"\n,7\n';
  for (const odd of ["1\n", "1,2,3\n", "Source: x,\n", '1,5"\n', "1,\0\n", "1,a\rb\n"]) {
    scanner.load(encode(`${ordinary}${odd}3,e\n`));
    const { rows, lines, bytes } = scanner.scan(0);
    assert.deepEqual({ rows, lines, bytes }, { rows: 3, lines: 4, bytes: ordinary.length }, odd);
  }
});

Deno.test("every decimal is rounded as the language rounds it", () => {
  const random = seededRandom(RUNS);
  const digits = (count) => Array.from({ length: count }, () => Math.floor(10 * random())).join("");
  const upTo = (most) => 1 + Math.floor(most * random());
  const writers = [
    () => (random() * 10 ** (upTo(14) - 4)).toFixed(upTo(20)),
    () => String(-1e-4 - 100 * random()),
    () => `${upTo(9)}${digits(upTo(15) - 1)}.${digits(upTo(8))}`,
    () => `0.${"0".repeat(upTo(6))}${digits(upTo(18))}`,
    // Halfway between two doubles, and either side of that.
    () => `${2 ** 49 + upTo(1e9)}.${["0625", "1875", "062", "063", "187", "188"][upTo(6) - 1]}`,
  ];
  const texts = Array.from({ length: 20_000 * RUNS }, (_, row) => writers[row % writers.length]());
  const read = parseCsv(`x\n${texts.join("\n")}\n`).column("x");
  assert.deepEqual(texts.filter((text, row) => read[row] !== Number(text)), []);
});

Deno.test("`include` reads only its columns, and still sees totals in another", () => {
  const text = `id,note,age\n${'1,"a, b",40\n'.repeat(9000)}2,Total,50\n3,Total,60\n`;
  const read = parseCsv(text, { include: ["age", "id"] });
  assert.deepEqual([read.names, read.nrow, read.column("age").at(-1)], [["age", "id"], 9002, 60]);
  assert.match(read.notes.join(), /last row holds "Total"/);
  assert.throws(() => parseCsv(text, { include: ["nte"] }), /include "nte".*"note"/);
});
