import assert from "node:assert/strict";
import * as fc from "fast-check";
import * as arrow from "npm:apache-arrow@21.1.0";
import pl from "npm:nodejs-polars@0.25.2";
import { frame, readData, SummaError } from "../../../mod.ts";
import { readHybrid } from "../../../src/read/parquet/hybrid.ts";
import { columnsOf, fails } from "../../read/support.ts";

const SEEDED = { seed: 21, numRuns: 25 };

/** The same data by each way that takes buffers. */
async function everyWay(df, file = df.writeIPC()) {
  const stream = df.writeIPCStream();
  return {
    polars: frame(df),
    arrow: frame(arrow.tableFromIPC(stream)),
    views: await readData(new File([file], "a.arrow")),
    offsets: await readData(new File([stream], "a.arrows")),
    parquet: await readData(new File([df.writeParquet({ compression: "zstd" })], "a.parquet")),
  };
}

Deno.test("buffers give the frame that the values give, however they are cut", async () => {
  // Few letters, so that many texts differ only in their length or in one byte.
  const textOf = (maxLength) =>
    fc.string({
      unit: fc.constantFrom("a", "a", "a", "b", "é", " ", "\0"),
      maxLength,
      size: "max",
    });
  const record = fc.record({
    short: fc.option(textOf(6)),
    long: fc.option(textOf(9).map((text) => `same${text}ends`)),
    mixed: fc.option(textOf(14)),
    double: fc.option(fc.double()),
    whole: fc.option(fc.maxSafeInteger().map((value) => Math.trunc(value / 2) + 0)),
    small: fc.option(fc.integer({ min: -128, max: 127 })),
    flag: fc.option(fc.boolean()),
  });
  const types = { double: pl.Float64, whole: pl.Int64, small: pl.Int8, flag: pl.Bool };
  const records = fc.array(record, { minLength: 20, maxLength: 90, size: "max" });
  await fc.assert(
    fc.asyncProperty(records, fc.nat(18), async (rows, skipped) => {
      const df = pl.DataFrame(
        Object.keys(rows[0]).map((name) => {
          const values = rows.map((row) => row[name]);
          const type = types[name] ?? pl.String;
          return pl.Series(name, values, name in types && name !== "flag" ? pl.Float64 : type).cast(
            type,
          );
        }),
      );
      const twice = [...rows, ...rows].slice(skipped);
      const expected = frame(twice);
      const ways = await everyWay(df.vstack(df).slice(skipped, twice.length));
      const sliced = frame(arrow.tableFromIPC(df.vstack(df).writeIPCStream()).slice(skipped));
      for (const [way, data] of Object.entries({ ...ways, sliced })) {
        assert.deepEqual([columnsOf(data), data.notes], [columnsOf(expected), expected.notes], way);
      }
    }),
    SEEDED,
  );
});

const LEVELS = ["none", "low", "a level too long for a view", "high"];
const DAY = 86_400_000;

/** A Polars table of some records, with the types that only a file can give it. */
function typedDataFrame(rows) {
  const vector = (name, type) => arrow.vectorFromArray(rows.map((row) => row[name]), type);
  const dictionary = new arrow.Dictionary(new arrow.Utf8(), new arrow.Uint8(), null, true);
  const table = new arrow.Table({
    dose: vector("dose", dictionary),
    site: vector("site", new arrow.LargeUtf8()),
    day: vector("day", new arrow.DateDay()),
    time: vector("time", new arrow.TimestampMillisecond()),
    signed: vector("signed", new arrow.Int64()),
    unsigned: vector("unsigned", new arrow.Uint64()),
    word: vector("word", new arrow.Uint32()),
  });
  const categories = LEVELS.map((level) => `${level.length};${level}`).join("");
  table.schema.fields[0].metadata.set("_PL_ENUM_VALUES2", categories);
  return pl.readIPC(Buffer.from(arrow.tableToIPC(table, "file")))
    .withColumns(pl.col("site").cast(pl.Categorical));
}

Deno.test("Enums, Categoricals, dates and wide integers are their values, however they are cut", async () => {
  const safe = BigInt(Number.MAX_SAFE_INTEGER);
  const record = fc.record({
    dose: fc.option(fc.constantFrom(...LEVELS)),
    site: fc.option(fc.constantFrom("z", "b", "", "a long name of a site")),
    day: fc.option(fc.integer({ min: -40_000, max: 40_000 }).map((day) => new Date(day * DAY))),
    time: fc.option(fc.integer().map((step) => new Date(step * 1001))),
    signed: fc.option(fc.bigInt(-safe, safe)),
    unsigned: fc.option(fc.bigInt(0n, safe)),
    word: fc.option(fc.nat(2 ** 32 - 1)),
  });
  const records = fc.array(record, { minLength: 20, maxLength: 60, size: "max" });
  await fc.assert(
    fc.asyncProperty(records, fc.nat(18), async (rows, skipped) => {
      const df = typedDataFrame(rows);
      const twice = [...rows, ...rows].slice(skipped);
      const expected = columnsOf(frame(twice));
      const doses = LEVELS.filter((level) => expected.dose.includes(level));
      const cut = df.vstack(df).slice(skipped, twice.length);
      // Polars cannot write a Categorical of several chunks to an Arrow file.
      const ways = await everyWay(cut, cut.rechunk().writeIPC());
      for (const [way, data] of Object.entries(ways)) {
        assert.deepEqual([columnsOf(data), data.levels("dose")], [expected, doses], way);
      }
    }),
    SEEDED,
  );
});

Deno.test("texts are told apart when there are more of them than slots to remember them", async () => {
  const textAt = (row) => row % 13 ? (row * 7919 % 20_011).toString(36) : null;
  const short = Array.from({ length: 45_000 }, (_, row) => textAt(row));
  const columns = { short, long: short.map((text) => text && `the same ${text} at each end`) };
  const df = pl.DataFrame(
    Object.entries(columns).map(([name, all]) => pl.Series(name, all, pl.String)),
  );
  for (const [way, data] of Object.entries(await everyWay(df))) {
    assert.deepEqual(columnsOf(data), columns, way);
  }
});

Deno.test("a view that points to no buffer is damage, and not an empty text", async () => {
  const bytes = pl.DataFrame({ x: ["first", "second"] }).writeIPC();
  for (const length of [13, -1]) {
    bytes.writeInt32LE(length, bytes.indexOf("second") - 4);
    await fails(readData(new File([bytes], "a.arrow")), /damaged.*"x"/);
  }
});

Deno.test("a file with a changed byte is read with all its rows, or refused in summa's words", async () => {
  const column = (valueAt) =>
    Array.from({ length: 40 }, (_, row) => row % 7 === 1 ? null : valueAt(row));
  const df = pl.DataFrame({
    number: column((row) => row / 3),
    short: column((row) => "abc"[row % 3]),
    long: column((row) => `a text too long for a view ${row}`),
  });
  const files = {
    "a.parquet": df.writeParquet({ compression: "uncompressed" }),
    "zstd.parquet": df.writeParquet({ compression: "zstd" }),
    "a.arrow": df.writeIPC(),
  };
  const names = fc.constantFrom(...Object.keys(files));
  await fc.assert(
    fc.asyncProperty(names, fc.noBias(fc.nat()), fc.nat(255), async (name, place, byte) => {
      const bytes = Uint8Array.from(files[name]);
      bytes[place % bytes.length] = byte;
      const read = await readData(new File([bytes], name)).catch((error) => error);
      if (read instanceof Error) assert.ok(read instanceof SummaError, read.stack);
      else for (const values of Object.values(columnsOf(read))) assert.equal(values.length, 40);
    }),
    { ...SEEDED, numRuns: 200 },
  );
});

Deno.test("a series is whole across its slices, also where its texts turn long", () => {
  const short = pl.Series("x", ["a", null, "bb"]).extendConstant("c", 2 ** 17);
  const values = frame({ x: short.concat(pl.Series("x", ["more than twelve bytes", null])) })
    .column("x");
  assert.equal(values.length, 2 ** 17 + 5);
  assert.deepEqual(values.slice(0, 4), ["a", null, "bb", "c"]);
  assert.deepEqual(values.slice(-3), ["c", "more than twelve bytes", null]);
});

Deno.test("levels that outgrow a byte after the first batch keep their rows", async () => {
  const parts = [["b", null, "a"], Array.from({ length: 300 }, (_, row) => `level ${row % 129}`)];
  const [first, second] = parts.map((x) => pl.DataFrame({ x }));
  for (const [way, data] of Object.entries(await everyWay(first.vstack(second)))) {
    assert.deepEqual(data.column("x"), parts.flat(), way);
  }
});

Deno.test("a time falls in the millisecond that has begun, to the nanosecond", async () => {
  const ticks = [-1n, -1_000_000n, -1_000_001n, 1_700_000_000_123_999_999n];
  const data = arrow.makeData({
    type: new arrow.TimestampNanosecond(),
    data: BigInt64Array.from(ticks),
  });
  const df = pl.readIPC(
    Buffer.from(arrow.tableToIPC(new arrow.Table({ at: arrow.makeVector(data) }), "file")),
  );
  const { polars, views, parquet } = await everyWay(df);
  for (const read of [polars, views, parquet]) {
    assert.deepEqual(read.column("at").map(Number), [-1, -1, -2, 1_700_000_000_123]);
  }
});

Deno.test("the bytes of a missing text make no level", () => {
  const data = arrow.makeData({
    type: new arrow.Utf8(),
    length: 4,
    nullCount: 2,
    nullBitmap: Uint8Array.of(0b1100),
    valueOffsets: Int32Array.of(0, 4, 8, 12, 16),
    data: new TextEncoder().encode("gonekeptkeptlast"),
  });
  const read = frame({ x: arrow.makeVector(data) });
  assert.deepEqual([read.column("x"), read.levels("x")], [[null, null, "kept", "last"], [
    "kept",
    "last",
  ]]);
});

Deno.test("damaged zstd is refused, and the next file is read", async () => {
  const x = Array.from({ length: 500 }, (_, row) => row / 7);
  const bytes = pl.DataFrame({ x }).writeParquet({ compression: "zstd" });
  const damaged = Uint8Array.from(bytes);
  damaged[bytes.indexOf(Buffer.from("28b52ffd", "hex"))] = 0;
  await fails(readData(damaged), /damaged.*"x"/);
  assert.deepEqual((await readData(bytes)).column("x"), x);
});

Deno.test("Parquet's packed numbers are read at every width", () => {
  // The example of Parquet's Encodings.md, and then 5 three times.
  const example = Uint8Array.of(3, 0b10001000, 0b11000110, 0b11111010, 6, 5);
  assert.deepEqual([...readHybrid(example, 3, 11)], [0, 1, 2, 3, 4, 5, 6, 7, 5, 5, 5]);
  assert.throws(() => readHybrid(example, 3, 12), /cut short/);
  assert.throws(() => readHybrid(example.with(0, 95), 3, 11), /cut short/);
  assert.deepEqual([...readHybrid(example.subarray(0, 2), 3, 2)], [0, 1]);
  for (let width = 1; width <= 32; width++) {
    const numbers = Array.from(
      { length: 16 },
      (_, at) => BigInt.asUintN(width, -(7n ** BigInt(3 * at))),
    );
    const bits = numbers.reduceRight((all, number) => all << BigInt(width) | number, 0n);
    const bytes = Array.from(
      { length: 2 * width },
      (_, at) => Number(bits >> BigInt(8 * at) & 255n),
    );
    assert.deepEqual(
      readHybrid(Uint8Array.of(5, ...bytes), width, 16),
      Int32Array.from(numbers, Number),
    );
  }
});
