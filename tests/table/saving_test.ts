import assert from "node:assert/strict";
import { temporaryFolder } from "../../scripts/lib/project.ts";
import { tblSummary, withTheme } from "../../mod.ts";

const table = tblSummary({ x: ["a"] });
const CSV = "Characteristic,N = 1\r\nx,\r\na,1 (100%)\r\n";

/** Runs a program in a folder, and gives what it wrote to standard error. */
async function errorsOf(program, cwd, flags = ["-A"]) {
  const script = `import * as s from "${import.meta.resolve("../../mod.ts")}";\n${program}`;
  Deno.writeTextFileSync(`${cwd}/main.js`, script);
  const args = ["run", "--no-config", "--quiet", ...flags, "main.js"];
  const { stderr } = await new Deno.Command(Deno.execPath(), { args, cwd, env: { NO_COLOR: "1" } })
    .output();
  return new TextDecoder().decode(stderr);
}

Deno.test("saving keeps a file's mode and links, and takes the longest of names", async () => {
  using folder = temporaryFolder();
  const [shared, linked, alias] = ["shared", "linked", "alias"].map((name) =>
    `${folder.path}/${name}.csv`
  );
  for (const mode of [0o664, 0o600, 0o777]) {
    Deno.writeTextFileSync(shared, "old");
    Deno.chmodSync(shared, mode);
    await table.save(shared);
    assert.equal(Deno.statSync(shared).mode & 0o777, mode);
  }
  Deno.writeTextFileSync(linked, "old");
  Deno.linkSync(linked, alias);
  await table.save(linked);
  assert.equal(Deno.readTextFileSync(alias), CSV);
  const long = `${folder.path}/${"n".repeat(251)}.csv`;
  await table.save(long);
  assert.equal(Deno.readTextFileSync(long), CSV);
  assert.equal([...Deno.readDirSync(folder.path)].length, 4);
});

Deno.test("leave to write the one file is enough, so Deno has only one question", async () => {
  using folder = temporaryFolder();
  const program = 'await s.tblSummary({ x: ["a"] }).save("t.csv");';
  assert.equal(await errorsOf(program, folder.path, ["--no-prompt", "--allow-write=t.csv"]), "");
  assert.equal(Deno.readTextFileSync(`${folder.path}/t.csv`), CSV);
});

Deno.test("a table's notes are printed once when it is saved, unless the theme is quiet", async () => {
  using folder = temporaryFolder();
  const printed = await errorsOf(
    `const flagged = (name) => s.tblSummary({ [name]: ["Y", null] });
    const [first, second] = [flagged("a%s"), flagged("b")];
    await first.save("first.csv");
    await first.save("again.txt");
    await s.tblSummary({ x: [1, 2] }).save("clean.csv");
    await s.saveReport("report.html", ["Text", first, second, second.boldLabels()]);
    const early = flagged("c");
    s.setTheme({ "pkgwide-lgl:quiet": true });
    await early.save("quiet.csv");
    await s.saveReport("quiet.html", [flagged("d")]);`,
    folder.path,
  );
  assert.deepEqual(printed.trim().split("\n").map((line) => line.split(" holds only")[0]), [
    'Note on first.csv: "a%s"',
    'Note on report.html: "b"',
  ]);
});

Deno.test("an error's stack starts at the user's line", async () => {
  using folder = temporaryFolder();
  const printed = await errorsOf(
    's.tblSummary(s.exampleTrial(), { by: "arm" }).addP({ test: { agee: "t.test" } });',
    folder.path,
  );
  const frames = printed.split("\n").filter((line) => /^\s+at /.test(line));
  assert.match(printed, /SummaError: Cannot compare "agee"/);
  assert.deepEqual(frames.map((line) => /main\.js:2:\d+/.test(line)), [true]);
});

Deno.test("a table that is too wide for Word or Excel is refused with the cause", async () => {
  const byGroups = (count) => {
    const group = Array.from({ length: count }, (_, row) => `g${row}`);
    return tblSummary({ group, x: group.map(() => true) }, { by: "group" });
  };
  assert.ok((await byGroups(62).toDocx()).length);
  await assert.rejects(
    byGroups(70).toDocx(),
    /has 71 columns, and one in Word holds 63\. Split it/,
  );
  const widen = (grid) => ({ ...grid, head: [[{ text: "wide", span: 16_385 }]], body: [] });
  const wide = withTheme({ "as_hux_table.gtsummary-lst:addl_cmds": widen }, () => byGroups(2));
  await assert.rejects(wide.toXlsx(), /16,385 columns, and a sheet holds .* 16,384 columns/);
});

Deno.test("a plot's PDF has no printed notes if it is made or saved under a quiet theme", async () => {
  using folder = temporaryFolder();
  const printed = await errorsOf(
    `const plot = (title) => s.plotData({ x: [1, 2] }, { x: "x", title });
    const [quiet, early] = [{ "pkgwide-lgl:quiet": true }, plot("一")];
    await plot("二").toPdf();
    await s.withTheme(quiet, () => plot("三")).toPdf();
    s.setTheme(quiet);
    await early.save("early.pdf");
    await plot("四").toPdf({ onNote: (note) => console.error(note) });`,
    folder.path,
  );
  assert.deepEqual(printed.match(/[一二三四]/g), ["二", "四"]);
});
