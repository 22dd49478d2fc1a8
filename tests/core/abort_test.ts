import assert from "node:assert/strict";
import { join } from "node:path";
import { Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import * as summa from "../../mod.ts";
import { temporaryFolder } from "../../scripts/lib/project.ts";

const { exampleTrial, readCsv, readData, readXlsx, saveReport, survfit, tblSummary } = summa;
const REASON = { why: "Any value can be a reason." };
const isReason = (error) => error === REASON;
const table = tblSummary(exampleTrial(), { include: ["age"] });
const plot = survfit("Surv(months, death) ~ arm", exampleTrial()).plot();

/** Each asynchronous call, with the file that it reads or replaces. */
const CALLS = [
  ["a.csv", readCsv],
  ["a.csv", readData],
  ["a.json", readData],
  ["a.xlsx", readXlsx],
  ["a.docx", (path, options) => table.save(path, options)],
  ["a.txt", (path, options) => table.save(path, options)],
  ["a.txt", (_, options) => table.toDocx(options)],
  ["a.txt", (_, options) => table.toXlsx(options)],
  ["a.html", (path, options) => saveReport(path, [table], options)],
  ["a.svg", (path, options) => plot.save(path, options)],
  ["a.svg", (_, options) => plot.toSvg(options)],
];

Deno.test("each call rejects with the reason, and leaves its file as it was", async () => {
  for (const [name, call] of [...CALLS, ["a.parquet", readData]]) {
    using folder = temporaryFolder();
    const path = join(folder.path, name);
    await Deno.writeTextFile(path, "old");
    await assert.rejects(call(path, { signal: AbortSignal.abort(REASON) }), isReason);
    const controller = new AbortController();
    const started = call(path, { signal: controller.signal });
    controller.abort(REASON);
    await assert.rejects(started, isReason);
    await assert.rejects(call(path, { signal: controller }), /`signal` must be an AbortSignal/);
    assert.equal(await Deno.readTextFile(path), "old");
    assert.deepEqual([...Deno.readDirSync(folder.path)].map(({ name }) => name), [name]);
  }
});

Deno.test("a signal that is never aborted stops nothing", async () => {
  using folder = temporaryFolder();
  const options = { signal: new AbortController().signal };
  for (const name of ["a.csv", "a.json", "a.xlsx"]) await table.save(join(folder.path, name));
  for (const [name, call] of CALLS) await call(join(folder.path, name), options);
  assert.match(await Deno.readTextFile(join(folder.path, "a.svg")), /<svg/);
  assert.deepEqual((await readCsv(new Blob(["x\n1\n"]).stream(), options)).column("x"), [1]);
});

Deno.test("an abort ends the wait for a stalled stream, and frees the stream", async () => {
  const text = new TextEncoder().encode("x\n1\n2\n");
  for (const start of [text, gzipSync(text).subarray(0, 15)]) {
    const { promise: cancelled, resolve: cancel } = Promise.withResolvers();
    const web = new ReadableStream({ start: (stream) => stream.enqueue(start), cancel });
    const node = new Readable({ read() {} });
    node.push(start);
    for (const source of [web, node]) {
      const controller = new AbortController();
      setTimeout(() => controller.abort(REASON), 20);
      await assert.rejects(readCsv(source, { signal: controller.signal }), isReason);
    }
    await cancelled;
    assert.ok(node.destroyed);
  }
});

Deno.test("an abort ends a download that has begun", async () => {
  const controller = new AbortController();
  const { promise: hungUp, resolve: cancel } = Promise.withResolvers();
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, () => {
    setTimeout(() => controller.abort(REASON), 20);
    const start = (stream) => stream.enqueue(new TextEncoder().encode("x\n1\n"));
    return new Response(new ReadableStream({ start, cancel }));
  });
  const url = `http://127.0.0.1:${server.addr.port}/a.csv`;
  await assert.rejects(readCsv(url, { signal: controller.signal }), isReason);
  await hungUp;
});
