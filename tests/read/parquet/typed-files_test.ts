import assert from "node:assert/strict";
import * as arrow from "npm:apache-arrow@21.1.0";
import pl from "npm:nodejs-polars@0.25.2";
import { frame, readData, resetLimits, setLimits } from "../../../mod.ts";
import { temporaryFolder } from "../../../scripts/lib/project.ts";
import { columnsOf, fails } from "../support.ts";

// make-files.py writes these files.
const bytesOf = (name) => Deno.readFileSync(new URL(name, import.meta.url));
const FILES = ["types.parquet", "types.feather", "types.arrows"];

async function read(name, bytes = bytesOf(name), options = {}) {
  using folder = temporaryFolder();
  Deno.writeFileSync(`${folder.path}/${name}`, bytes);
  return await readData(`${folder.path}/${name}`, options);
}

for (const name of FILES) {
  Deno.test(`pyarrow's types are read from ${name}`, async () => {
    const data = await read(name);
    assert.deepEqual(columnsOf(data), {
      count: [4294967295, null, 3],
      id: ["9007199254740993", null, "-3"],
      single: [2.35, null, null],
      flag: [true, null, false],
      day: [new Date("1969-12-31"), null, new Date("2021-12-31")],
      instant: [new Date(-2), null, new Date("2023-11-14T22:13:20.123Z")],
      clock: ["00:00:01", null, "13:30:00"],
      stay: [1, null, -0.5],
      price: [1.1, null, -0.07],
      ticks: [["a", "b"], null, []],
      dose: ["high", null, "low"],
    });
    assert.deepEqual(data.levels("dose"), ["low", "high"]);
    const notes = [/"nested" .* struct/, /index of a pandas/, /"id" .* text/, /"clock"/, /days/];
    assert.equal(data.notes.length, notes.length);
    notes.forEach((note, index) => assert.match(data.notes[index], note));
  });

  Deno.test(`${name} is refused wherever it is cut`, async () => {
    const bytes = bytesOf(name);
    // A stream's messages end at multiples of 8, and the last of them 8 bytes before its end.
    for (let length = bytes.length - 8; length > 0; length -= 304) {
      await fails(read(name, bytes.subarray(0, length)), /cut short/);
    }
  });

  Deno.test(`${name} takes options, and is held to the limits`, async () => {
    const data = await read(name, undefined, {
      labels: { dose: "Dose" },
      types: { count: "text" },
    });
    assert.deepEqual([data.label("dose"), data.column("count")[2]], ["Dose", "3"]);
    const coded = await read(name, undefined, {
      na: { stay: -0.5 },
      levels: { stay: { 1: "Day" } },
    });
    assert.deepEqual(coded.column("stay"), ["Day", null, null]);
    await fails(read(name, undefined, { sheet: 1 }), /no option "sheet"/);
    setLimits({ columns: 12 });
    await fails(read(name), /more than 12 columns/).finally(resetLimits);
  });
}

Deno.test("LZ4 blocks that refer to one another are read", async () => {
  const expected = Array.from({ length: 20_000 }, (_, row) => row % 7);
  assert.deepEqual((await read("long.feather")).column("x"), expected);
});

Deno.test("the limit on bytes counts what a small file unpacks to", async () => {
  const parquet = pl.DataFrame({ x: Array(20_000).fill(1) }).writeParquet({ compression: "zstd" });
  for (const [name, bytes] of [["long.feather", bytesOf("long.feather")], ["a.parquet", parquet]]) {
    assert.ok(bytes.length < 10_000);
    setLimits({ bytes: 10_000 });
    await fails(read(name, bytes), /more than 10,000 bytes/).finally(resetLimits);
  }
});

Deno.test("a page that does not match its checksum is refused", async () => {
  const bytes = bytesOf("types.parquet");
  const largestCount = bytes.findIndex((_, at) =>
    bytes.subarray(at, at + 4).every((b) => b === 255)
  );
  bytes[largestCount] = 0;
  await fails(read("types.parquet", bytes), /damaged.*"count"/);
});

Deno.test("Polars' Enum keeps its order, its Categorical has none, and its Int128 is read", async () => {
  const type = new arrow.Dictionary(new arrow.Utf8(), new arrow.Uint8());
  const table = new arrow.Table({ dose: arrow.vectorFromArray(["high", "légère"], type) });
  table.schema.fields[0].metadata.set("_PL_ENUM_VALUES2", "8;légère4;none4;high");
  const t = pl.readIPC(Buffer.from(arrow.tableToIPC(table, "file"))).hstack([
    pl.Series("site", ["z", "a"]).cast(pl.Categorical),
    pl.Series("n", [1, -2]),
  ]);
  const df = pl.SQLContext({ t }).execute("SELECT dose, site, CAST(n AS HUGEINT) AS n FROM t")
    .collectSync();
  for (
    const data of [await read("a.parquet", df.writeParquet()), await read("a.ipc", df.writeIPC())]
  ) {
    assert.deepEqual(columnsOf(data), { dose: ["high", "légère"], site: ["z", "a"], n: [1, -2] });
    assert.deepEqual([data.levels("dose"), data.levels("site")], [["légère", "high"], ["a", "z"]]);
  }
});

Deno.test("reading Arrow bytes leaves them as they were, so they can be read again", async () => {
  const t = pl.DataFrame({ id: [1, 2], n: [1, -2] });
  const query = "SELECT id, CAST(n AS HUGEINT) AS n FROM t";
  const bytes = new Uint8Array(pl.SQLContext({ t }).execute(query).collectSync().writeIPC());
  const before = bytes.slice();
  assert.deepEqual(columnsOf(await readData(bytes)), { id: [1, 2], n: [1, -2] });
  assert.deepEqual(columnsOf(await readData(bytes)), { id: [1, 2], n: [1, -2] });
  assert.deepEqual(bytes, before);
});

Deno.test("a code such as -99 gets its note in Parquet and Arrow, unless summa saved it", async () => {
  const age = [...Array.from({ length: 60 }, (_, row) => 20 + row), -99, -99];
  const df = pl.DataFrame({ age });
  for (const bytes of [df.writeParquet(), df.writeIPC()]) {
    assert.match((await readData(bytes)).notes.join(), /-99 \(2 rows\) lies far/);
    assert.deepEqual((await readData(bytes, { na: -99 })).notes, []);
  }
  using folder = temporaryFolder();
  await frame({ age }).save(`${folder.path}/own.parquet`);
  assert.deepEqual((await readData(`${folder.path}/own.parquet`)).notes, []);
});
