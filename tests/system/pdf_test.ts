// formats_test.ts reads every kind of table back, and word_test.ts tests the options of pages.
import assert from "node:assert/strict";
import * as summa from "../../mod.ts";
import { attempt, run } from "../../scripts/lib/commands.ts";
import { pdfPages } from "../../scripts/lib/office.ts";
import { projectPath, temporaryFolder } from "../../scripts/lib/project.ts";

const trial = summa.exampleTrial();
const upTo = (count) => Array.from({ length: count }, (_, index) => index);
const fontOf = async (name) => Deno.readFile(await run(["fc-match", "-f", "%{file}", name]));

/** A report as Poppler reads it. Its words are in the order of the file, with their boxes. */
async function printed(items, options = {}) {
  using folder = temporaryFolder();
  const [path, notes] = [`${folder.path}/report.pdf`, []];
  await summa.saveReport(path, items, { ...options, onNote: (note) => notes.push(note) });
  const { stdout, stderr } = await attempt(["pdftotext", "-raw", "-bbox", path, "-"]);
  assert.equal(stderr, "");
  const words = [...stdout.matchAll(/xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)</g)]
    .map(([, left, , right, bottom, text]) => ({ left: +left, right: +right, bottom, text }));
  const rowsOf = async (...command) => (await run([...command, path])).split("\n").slice(2, -1);
  return {
    notes,
    words,
    pages: await pdfPages(path),
    info: await run(["pdfinfo", path]),
    fonts: await rowsOf("pdffonts"),
    images: await rowsOf("pdfimages", "-list"),
  };
}

Deno.test("bold, italics and raised marks are set in their own embedded fonts and sizes", async () => {
  const table = summa.tblSummary(trial, { include: "grade" }).italicizeLevels()
    .modifyCaption("**_Title_**");
  const { fonts, words, info } = await printed([table]);
  assert.deepEqual(
    fonts.map((font) => font.match(/\+(\S+).* yes +yes +yes /)[1]).sort(),
    ["Arimo-Bold", "Arimo-BoldItalic", "Arimo-Italic", "Arimo-Regular"],
  );
  const word = (text) => words.find((one) => one.text === text);
  assert.ok(word("200").bottom - word("1").bottom > 3);
  // One level is four spaces of 0.3 em.
  assert.equal(Math.round(word("II").left - word("Grade").left), 12);
  assert.match(info, /^Title: +Title$/m);
});

Deno.test("a row taller than a page loses no word, and each page has the header", async () => {
  const all = upTo(2500).map((index) => `w${index}`);
  const listing = summa.tblListing({ Who: ["a", "b", "c"], Said: ["x", all.join(" "), "last"] });
  const { pages, words } = await printed([listing]);
  assert.ok(pages.length > 2);
  for (const page of pages) assert.match(page, /^\s*Who +Said/);
  assert.deepEqual(pages.join("").match(/w\d+|last/g), [...all, "last"]);
  // A4 has 842 points, and a margin 72.
  assert.ok(words.every(({ bottom }) => bottom <= 770));
});

Deno.test("a table too wide for any page is shrunk with a note, and no number is broken", async () => {
  const data = { group: upTo(70).map((at) => `G${at}`), x: upTo(70).map((at) => 100 + at) };
  const table = summa.tblSummary(data, {
    by: "group",
    type: { x: "continuous" },
    statistic: "{mean}",
    digits: 2,
  });
  const { notes, words } = await printed(["Text", summa.tblSummary({ x: ["a"] }), table]);
  assert.match(notes.join(), /^Table 2 is too wide.* \d\.\d points.*tblSplit/);
  const means = words.filter(({ text }) => text.includes("."));
  assert.deepEqual(means.map(({ text }) => text), data.x.map((mean) => `${mean}.00`));
  assert.ok(means.every(({ left }, at) => left > (means[at - 1]?.right ?? 72)));
  assert.ok(means.at(-1).right < 770);
});

Deno.test("other scripts are set in the user's fonts, or else spelled as codes", async () => {
  const table = summa.tblSummary({ label: ["عمر ١٢٣", "शिक्षा"] }).boldLevels();
  const without = await printed([table]);
  assert.match(without.pages[0], /\[U\+0639\]\[U\+0645\]\[U\+0631\]/);
  assert.match(without.notes.join(), /^No font has "ع", "م", "ر"/);

  const fonts = [await fontOf("DejaVu Sans"), await fontOf("Lohit Devanagari")];
  const { notes, pages, words } = await printed([table], { fonts });
  assert.deepEqual(notes, []);
  for (const text of ["عمر", "शिक्षा"]) assert.ok(pages[0].includes(text), pages[0]);
  // Poppler's words are spelled from the left: the number keeps its order, left of the word.
  const [number, word] = ["١٢٣", "رمع"].map((text) => words.find((one) => one.text === text));
  assert.ok(number.right < word.left);
});

Deno.test("the theme's typeface is taken from the user's fonts", async () => {
  const table = summa.withTheme(
    { "pkgwide-str:font_family": "Liberation Serif" },
    () => summa.tblSummary(trial, { include: "grade" }),
  );
  const files = [await fontOf("Liberation Serif:bold"), await fontOf("Liberation Serif")];
  const { notes, fonts } = await printed([table], { fonts: files });
  assert.deepEqual(notes, []);
  assert.deepEqual(
    fonts.map((font) => font.match(/\+(\S+)/)[1]).sort(),
    ["LiberationSerif", "LiberationSerif-Bold"],
  );
});

Deno.test("a suppressed number is not in the file", async () => {
  const data = {
    arm: upTo(640).map((at) => at < 140 ? "A" : "B"),
    died: upTo(640).map((at) => at < 137 || at > 400 ? "Died" : "Lived"),
  };
  const open = summa.tblSummary(data, { by: "arm" });
  assert.match((await printed([open])).pages[0], /\b137\b/);
  const { pages, words } = await printed([open.suppressSmallCells("cms")]);
  assert.match(pages[0], /Lived/);
  assert.deepEqual(words.filter(({ text }) => /^(137|3)$/.test(text)), []);
});

Deno.test("every kind of plot is lines and text, and other SVG is pixels with a note", async () => {
  const model = summa.coxph("Surv(months, death) ~ arm + stage", trial);
  const hazards = summa.tblRegression(model, { exponentiate: true });
  const plots = [
    summa.survfit("Surv(months, death) ~ arm", trial).plot({ confInt: true }),
    hazards.plot(),
    summa.tblLikert({ clear: [1, 2, 3, 3], useful: [3, 2, 1, 1] }).plot(),
    summa.tblFlow(trial.filter("age >= 40", { reason: "Under 40" }), { by: "arm" }).plot(),
    summa.tblCorrelation(trial, { include: ["age", "marker", "months"] }).plot(),
    ...[{ x: "age" }, { x: "grade" }, { x: "grade", y: "marker" }, {
      x: "age",
      y: "marker",
      facet: "grade",
      plotOptions: { x: { domain: [40, 60] } },
    }].map((options) => summa.plotData(trial, { ...options, by: "arm" })),
  ];
  const { notes, images, words } = await printed([hazards.addForest(), ...plots]);
  assert.deepEqual([notes, images], [[], []]);
  const read = words.map(({ text }) => text).join("");
  for (const plot of plots) {
    for (const [, text] of (await plot.toSvg()).matchAll(/>([^<]+)<\/text>/g)) {
      assert.ok(read.includes(text.replace(/\s/g, "")), text);
    }
  }
  const toSvg = () =>
    '<svg xmlns="http://www.w3.org/2000/svg" width="90" height="40"><ellipse rx="9" ry="5"/></svg>';
  const other = await printed(["A sketch", { toSvg }]);
  assert.match(other.images[0], / image +270 +120 /);
  assert.match(other.notes.join(), /^The plot .* pixels/);
});

Deno.test("a plot's own file has the plot's size", async () => {
  using folder = temporaryFolder();
  const plot = summa.survfit("Surv(months, death) ~ arm", trial).plot();
  await plot.save(`${folder.path}/plot.pdf`);
  const [, width, height] = (await plot.toSvg()).match(/width="(\d+)" height="(\d+)"/);
  const info = await run(["pdfinfo", `${folder.path}/plot.pdf`]);
  assert.ok(info.includes(` ${0.75 * width} x ${0.75 * height} pts`), info);
});

Deno.test("Deno needs leave to read the font, and no other", async () => {
  using folder = temporaryFolder();
  const script = `${folder.path}/script.ts`;
  await Deno.writeTextFile(
    script,
    `import { tblSummary } from ${JSON.stringify(projectPath("mod.ts"))};
    await tblSummary({ x: ["a"] }).toPdf();`,
  );
  const deno = ["deno", "run", "--no-prompt"];
  assert.match((await attempt([...deno, script])).stderr, /Cannot write PDF: .*--allow-read/);
  await run([...deno, "--allow-read", script]);
});
