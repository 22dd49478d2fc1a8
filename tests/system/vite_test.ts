import assert from "node:assert/strict";
import { cpSync, existsSync } from "node:fs";
import { extname, join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { gzipSync } from "node:zlib";
import { launchBrowser } from "../../scripts/lib/browser.ts";
import { attempt, run } from "../../scripts/lib/commands.ts";
import { projectPath, temporaryFolder } from "../../scripts/lib/project.ts";
import { programOf, ts } from "../../scripts/release/typescript.ts";
import {
  exampleTrial,
  readData,
  readXlsx,
  tblSummary,
  themeJournal,
  withTheme,
} from "../../mod.ts";
import { keepScreenshot } from "./measure-page.ts";
import { packInto, startProject } from "./npm-project.ts";
import { finish } from "./web/named-methods/later.js";
import { EXPECTED, SHORT_FILE } from "./web/workout.js";

const VITE = ["node", "node_modules/vite/bin/vite.js"];
const WITH_PLUGIN = ["--config", "plugin.config.js"];
/** The target, and a ceiling just above today's size, so that it cannot grow unseen. */
const MOST_GZIPPED_BYTES = { withPlugin: 90_000, without: 228_000 };

const TYPES = { ".html": "text/html", ".js": "text/javascript" };
const NO_WORKERS_OR_WASM = { "content-security-policy": "script-src 'self'; worker-src 'none'" };

/** Builds one of the pages in web/, and gives the folder to serve. */
async function build(cwd, name, flags = []) {
  const { code, stderr } = await attempt([...VITE, "build", name, ...flags], { cwd });
  assert.equal(code, 0, stderr);
  assert.doesNotMatch(stderr, /externalized|resolve/);
  return join(cwd, name, "dist");
}

/** Opens a built page. `served` gathers all that the browser asks for. */
async function visit(browser, folder, headers = {}) {
  const served = [];
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (request) => {
    const path = join(folder, new URL(request.url).pathname.replace(/\/$/, "/index.html"));
    if (!existsSync(path)) return new Response(null, { status: 404 });
    served.push(Deno.readFileSync(path));
    const type = TYPES[extname(path)] ?? "application/octet-stream";
    return new Response(served.at(-1), { headers: { "content-type": type, ...headers } });
  });
  const page = await browser.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  await page.goto(`http://127.0.0.1:${server.addr.port}/`, { waitUntil: "networkidle" });
  return {
    page,
    served,
    async [Symbol.asyncDispose]() {
      await page.close();
      await server.shutdown();
      assert.deepEqual(errors, []);
    },
  };
}

/** Starts Vite's development server, and gives its address once it listens. */
async function startDevelopmentServer(cwd, name) {
  const [program, ...args] = [...VITE, name, ...WITH_PLUGIN, "--host", "127.0.0.1", "--port", "0"];
  const server = new Deno.Command(program, { args, cwd, stdin: "piped", stdout: "piped" }).spawn();
  const { promise: listening, resolve, reject } = Promise.withResolvers();
  const reading = (async () => {
    for await (const text of server.stdout.pipeThrough(new TextDecoderStream())) {
      const [url] = stripVTControlCharacters(text).match(/http:\S+/) ?? [];
      if (url) resolve(url);
    }
    reject(new Error("Vite stopped before it listened."));
  })();
  return {
    url: await listening,
    async [Symbol.asyncDispose]() {
      server.kill();
      await Promise.all([server.stdin.close(), server.status, reading]);
    },
  };
}

async function dropOn(page, path) {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [path], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"]) {
    await session.send("Input.dispatchDragEvent", { type, x: 20, y: 20, data });
  }
}

async function download(page, name, folder) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.getByText(name).click()]);
  await file.saveAs(join(folder, name));
  return join(folder, name);
}

async function assertDropGivesDocuments(page, cwd) {
  await dropOn(page, projectPath("notebooks", "trial.csv"));
  const word = await download(page, "table.docx", cwd);
  // R's quartiles of type 2, and wilcox.test's 0.916.
  const age = /age[\s|]+56 \(48, 63\)[\s|]+56 \(48, 64\)[\s|]+>0\.9/;
  assert.match(await page.locator("table").innerText(), age);
  assert.match(await run(["pandoc", "--to=plain", "--wrap=none", word]), age);
  const sheet = await readXlsx(await download(page, "table.xlsx", cwd));
  assert.match(Object.values(sheet.rows()[0]).join(" "), age);
  const pdf = await download(page, "table.pdf", cwd);
  assert.match(await run(["pdftotext", "-layout", pdf, "-"]), age);
  const report = await run([
    "pandoc",
    "--wrap=none",
    "--to=plain",
    await download(page, "report.docx", cwd),
  ]);
  assert.match(report, /^Results/);
  assert.match(report, age);
  assert.match(await page.locator("svg.summa-plot").textContent(), /Placebo/);
}

/** The workout's results, and whether a worker sent back rows that it had scanned. */
function workOut(page) {
  return page.evaluate(async (gzip) => {
    let hasScanned = false;
    const { promise: hasStarted, resolve } = Promise.withResolvers();
    globalThis.Worker = class extends Worker {
      constructor(...given) {
        super(...given);
        // After a pause, in which summa's own listeners hear of it.
        const start = () => setTimeout(resolve);
        for (const type of ["message", "error"]) this.addEventListener(type, start);
        this.addEventListener("message", ({ data }) => hasScanned ||= data.scan?.rows > 0);
      }
    };
    return { results: await globalThis.workout(globalThis.summa, gzip, hasStarted), hasScanned };
  }, [...gzipSync(SHORT_FILE)]);
}

Deno.test("the installed tarball works in a minified Vite build", async (test) => {
  using project = temporaryFolder();
  const cwd = project.path;
  await startProject(cwd, await packInto(cwd), "vite@8.4.6");
  cpSync(projectPath("tests/system/web"), cwd, { recursive: true });
  const built = await build(cwd, "drop");
  await using browser = await launchBrowser();

  await test.step("its declarations pass TypeScript's own check", () => {
    const entries = ["mod.d.ts", "vite.d.ts"];
    const program = programOf(entries.map((file) => join(cwd, "node_modules/@summa/tables", file)));
    const faults = ts.getPreEmitDiagnostics(program).map(({ file, messageText }) =>
      `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`
    );
    assert.deepEqual(faults, []);
  });

  await test.step("a dropped CSV becomes a table, a plot, and Word, Excel and PDF", async () => {
    await using site = await visit(browser, built);
    await assertDropGivesDocuments(site.page, cwd);
    await keepScreenshot(site.page, "vite-drop");
  });

  await test.step("the browser can show the PNG of a plot and of a cell", async () => {
    await using site = await visit(browser, built);
    const widths = await site.page.evaluate(async () => {
      const { exampleTrial, plotData, tblSummary } = globalThis.summa;
      const table = tblSummary(exampleTrial(), { include: ["age"] }).addHistogram();
      document.body.innerHTML = table.toHtml({ inlineStyles: true });
      const cell = document.querySelector("img");
      await cell.decode();
      const png = await plotData(exampleTrial(), { x: "age" }).toPng({ dpi: 96 });
      return [cell.naturalWidth / cell.width, (await createImageBitmap(new Blob([png]))).width > 0];
    });
    assert.deepEqual(widths, [3, true]);
  });

  await test.step("the readers that load on first use read what they do in Deno", async () => {
    await using site = await visit(browser, built);
    for (const path of ["parquet/types.parquet", "parquet/types.feather", "spss/survey.sav"]) {
      const bytes = Deno.readFileSync(projectPath("tests/read", path));
      const rows = await site.page.evaluate(async (bytes) => {
        const file = new File([Uint8Array.from(bytes)], "data");
        return JSON.stringify((await globalThis.summa.readData(file)).rows());
      }, [...bytes]);
      assert.equal(rows, JSON.stringify((await readData(bytes)).rows()), path);
    }
  });

  await test.step("a theme brings its language", async () => {
    await using site = await visit(browser, built);
    const html = await site.page.evaluate(() => {
      globalThis.summa.themeLanguage("es");
      return globalThis.summa.tblSummary({ x: [1, 2] }).toHtml();
    });
    assert.match(html, /Característica/);
  });

  await test.step("gzip, pictures, workers and kernels work", async () => {
    await using site = await visit(browser, built);
    const hasScanned = navigator.hardwareConcurrency > 1;
    assert.deepEqual(await workOut(site.page), { results: EXPECTED, hasScanned });
  });

  await test.step("a page that forbids workers and WebAssembly gets the same results", async () => {
    await using site = await visit(browser, built, NO_WORKERS_OR_WASM);
    assert.deepEqual(await workOut(site.page), { results: EXPECTED, hasScanned: false });
  });

  await test.step("what a browser cannot do is refused with another way", async () => {
    await using site = await visit(browser, built);
    const [saved, read, template, parsed, cut] = await site.page.evaluate(() => {
      const { parseCsv, readCsv, tblSummary } = globalThis.summa;
      const [table, gzip] = [tblSummary({ x: [1, 2] }), Uint8Array.of(0x1f, 0x8b, 8)];
      const calls = [
        () => table.save("table.docx"),
        () => readCsv("trial.csv"),
        () => table.toDocx({ template: "journal.dotx" }),
        () => parseCsv(gzip),
        () => readCsv(gzip),
      ];
      return Promise.all(calls.map((call) => Promise.resolve().then(call).catch(String)));
    });
    assert.match(saved, /Cannot save "table.docx": a browser has no files.*`toDocx`/);
    assert.match(read, /Cannot read "trial.csv": a browser has no paths. Pass a File/);
    assert.match(template, /template "journal.dotx": a browser has no paths. Pass a File/);
    assert.match(parsed, /it is gzip, which only `await readCsv/);
    assert.match(cut, /damaged or cut short/);
  });

  await test.step("a file that the server withholds is named, with the remedy", async () => {
    for (const [status, remedy] of [[404, /summaPlugin\(\)/], [403, /server\.fs\.allow/]]) {
      await using site = await visit(browser, built);
      await site.page.route("**/*.ttf", (route) => route.fulfill({ status }));
      const pdf = site.page.evaluate(() => globalThis.summa.tblSummary({ x: [1, 2] }).toPdf());
      await assert.rejects(pdf, remedy);
    }
  });

  await test.step("a page with one table loads no more than its ceiling", async () => {
    for (const [way, flags] of Object.entries({ withPlugin: WITH_PLUGIN, without: [] })) {
      await using site = await visit(browser, await build(cwd, "one-table", flags));
      const text = await site.page.locator("table").innerText();
      assert.match(text, /smoker\s+1 \(33%\)\s+1 \(100%\)/);
      const size = site.served.reduce((sum, bytes) => sum + gzipSync(bytes).length, 0);
      console.log(`${way}: ${size} bytes gzipped, in ${site.served.length} files`);
      assert.ok(size <= MOST_GZIPPED_BYTES[way], `${way}: ${size} bytes`);
    }
  });

  await test.step("the plugin keeps what any module or `keep` names, and no more", async () => {
    await using site = await visit(browser, await build(cwd, "named-methods"));
    const inPage = (method) => site.page.evaluate((method) => globalThis.table[method](), method);
    const table = withTheme(themeJournal("jama", { setTheme: false }), () => {
      const adults = exampleTrial().filter((row) => row.age >= 18);
      return tblSummary(adults, { by: "arm", include: ["age"] });
    });
    assert.equal(await site.page.evaluate(() => globalThis.finish()), finish(table));
    assert.equal(await inPage("toCsv"), table.toCsv());
    assert.deepEqual(await inPage("toJSON"), table.toJSON());
    await assert.rejects(inPage("toLatex"), /the build left it out.*keep: \["toLatex"\]/);
    // The worker shares the page's plugin, and each keeps its own methods.
    const typst = tblSummary({ smoker: [true, false] }).toTypst();
    assert.equal(await site.page.evaluate(() => globalThis.fromWorker), typst);
    await assert.rejects(inPage("toTypst"), /the build left it out/);
  });

  await test.step("with the plugin, a dropped CSV becomes Word and PDF", async () => {
    await using site = await visit(browser, await build(cwd, "drop", WITH_PLUGIN));
    await assertDropGivesDocuments(site.page, cwd);
  });

  await test.step("with the plugin, it does so in the development server too", async () => {
    await using server = await startDevelopmentServer(cwd, "drop");
    await using page = await browser.newPage();
    await page.goto(server.url, { waitUntil: "networkidle" });
    await assertDropGivesDocuments(page, cwd);
  });
});
