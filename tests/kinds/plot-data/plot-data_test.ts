import assert from "node:assert/strict";
import {
  exampleTrial,
  frame,
  plotData,
  saveReport,
  SummaError,
  themeLanguage,
  withTheme,
} from "../../../mod.ts";
import { temporaryFolder } from "../../../scripts/lib/project.ts";
import { marksOf, textsOf } from "../../support/plots.ts";

const trial = exampleTrial();
const texts = async (plot) => textsOf(await plot.toSvg());

Deno.test("a plot has the frame's labels, a legend in the order of levels, and panels", async () => {
  const shown = await texts(plotData(trial, { x: "age", by: "arm", facet: "sex" }));
  assert.deepEqual(shown.filter((text) => !/^\d*$/.test(text)), [
    ...["Count", "Age, years", "Sex: Female", "Sex: Male", "Treatment", "Placebo", "Drug"],
    ...["N = 192", "Rows left out for a missing value (Age, years): 8"],
  ]);
});

Deno.test("each row that is left out is counted once, and the data's notes follow", async () => {
  const data = { x: [1, 2, null, null, Infinity, 6], y: [1, 3, null, 4, 5, 2] };
  const plot = plotData(data, { x: "x", y: "y", fit: false, notes: false });
  assert.deepEqual(plot.notes, [
    "N = 3",
    "Rows left out for a missing value (x; y): 2",
    "Rows left out for an infinite value (x): 1",
  ]);
  assert.ok(!(await texts(plot)).includes("N = 3"));
  assert.match(Deno.inspect(plot), /^Plot: .*\nN = 3\n/);

  const noted = frame({ arm: ["Drug", "drug", "Drug"], age: ["1", "2", "3"] });
  assert.equal(noted.notes.length, 1);
  assert.deepEqual(plotData(noted, { x: "arm" }).notes, ["N = 3", ...noted.notes]);
  assert.deepEqual(plotData(noted, { x: "age" }).notes, ["N = 3"]);
});

Deno.test("a plot keeps the language and marks of the theme that it was made under", async () => {
  const german = themeLanguage("de", { setTheme: false });
  const data = { x: [0.5, 1, 1.5], y: [0, 10_000, 30_000] };
  const shown = await texts(withTheme(german, () => plotData(data, { x: "x", y: "y" })));
  for (const text of ["1,0", "20.000", "Kleinste-Quadrate-Gerade (95%-KI)"]) {
    assert.ok(shown.includes(text), text);
  }
});

Deno.test("dates are ISO dates on an axis, and years have no mark of thousands", async () => {
  const day = ["2021-01-01", "2021-03-01", "2021-05-01"].map((text) => new Date(text));
  const shown = await texts(plotData({ day, year: [1990, 2000, 2020] }, { x: "day", y: "year" }));
  assert.ok(shown.includes("2021-03") && shown.includes("2000"));
});

Deno.test("users' text stays text, and a level that names a colour is no colour", async () => {
  const rows = JSON.parse('[{"__proto__":"<b>&","by":"red"},{"__proto__":"a","by":"blue"}]');
  const svg = await plotData(rows, { x: "__proto__", by: "by", facet: "__proto__" }).toSvg();
  assert.ok(textsOf(svg).includes("__proto__: &lt;b&gt;&amp;"));
  assert.doesNotMatch(svg, /<b>|"(red|blue)"/);
});

Deno.test("users' marks share the axes and the colours of the groups", async () => {
  const svg = await plotData({ x: [0, 5, 10], y: [1, 3, 2], arm: [..."aab"] }, {
    x: "x",
    y: "y",
    by: "arm",
    fit: false,
    plotOptions: { color: { range: ["#111111", "#222222"] } },
    marks: (Plot) => Plot.ruleX([{ at: 10, arm: "b" }], { x: "at", stroke: "arm" }),
  }).toSvg();
  const [rule] = marksOf(svg, "rule");
  const [, place] = marksOf(svg, "dot")[1].match(/translate\(([\d.]+),/);
  assert.match(rule, new RegExp(`stroke="#222222".* x1="${place}"`));
  assert.match(svg, /fill="#111111" aria-label="dot"/);
  const broken = plotData(trial, { x: "age", marks: (Plot) => Plot.nothing() });
  await assert.rejects(broken.toSvg(), /your `marks`.*nothing is not a function/);
});

Deno.test("a plot goes into a report", async () => {
  using folder = temporaryFolder();
  const plot = plotData(trial, { x: "stage" });
  await saveReport(`${folder.path}/report.html`, [plot]);
  assert.ok((await Deno.readTextFile(`${folder.path}/report.html`)).includes(await plot.toSvg()));
});

Deno.test("what cannot be drawn is refused, with the remedy", () => {
  for (
    const [options, message] of [
      [{}, /as `x`, as `y`/],
      [{ x: "agee" }, /Did you mean "age"/],
      [{ x: "stage", bins: 3 }, /`bins` does not apply to the kind "bar", only to "histogram"/],
      [{ x: "age", bins: 3, binWidth: 2 }, /not both/],
      [{ x: "age", binWidth: 1e-9 }, /more than 1,000 bins/],
      [{ x: "age", by: "bmi" }, /more than 12 different values.*`cut`/],
      [{ x: "age", y: "bmi", kind: "qq" }, /draws one column/],
      [{ x: "age", kind: "means" }, /needs both/],
      [{ x: "age", y: "bmi", fit: false, confLevel: 0.9 }, /`fit` is false/],
      [{ x: "stage", kind: "density" }, /holds text/],
      [{ x: "stage", y: "age", kind: "bar" }, /several rows.*"means"/],
      [{ x: "stage", y: "sex", by: "arm" }, /Use `facet`/],
      [{ x: "age", plotOptions: { title: "Age" } }, /Give `title` to plotData/],
      [{ x: "age", plotOptions: { color: { legend: true } } }, /asks for a legend/],
      [{ x: "age", plotOptions: { x: { domian: [0, 1] } } }, /plotOptions\.x.*mean "domain"/],
      [{ x: "age", plotOptions: { color: { sheme: "reds" } } }, /mean "scheme"/],
      [{ x: "age", plotOptions: { y: { type: "log" } } }, /reaches 0/],
      [{ x: "sex", plotOptions: { x: { domain: ["Male", "Female"] } } }, /levels/],
    ]
  ) {
    assert.throws(
      () => plotData(trial, options),
      (error) => error instanceof SummaError && message.test(error.message),
      String(message),
    );
  }
  assert.throws(() => plotData({ x: [NaN] }, { x: "x" }), /no row has a finite value/);
  assert.throws(() => plotData({ x: [0, 1.7e308] }, { x: "x" }), /too large/);
});

Deno.test("limits that cut off part of the plot get a note, and no others do", async () => {
  const days = [1, 2, 3].map((day) => new Date(Date.UTC(2024, 0, day)));
  const plot = (plotOptions) =>
    plotData({ x: days, y: [0.1, 0.5, 0.9] }, { x: "x", y: "y", fit: false, plotOptions });
  const isNoted = (options) => /beyond the axis limits/.test(plot(options).notes.join());
  for (const y of [{ domain: [0.2, 1] }, { domain: [0.8, 0] }, { domain: [0, 1], percent: true }]) {
    assert.ok(isNoted({ y }));
  }
  assert.ok(isNoted({ x: { domain: days.slice(1) } }));
  const whole = [
    {},
    { domain: [0.1, 0.9] },
    { domain: [1, 0] },
    { domain: [5, 95], percent: true },
    { domain: [-1, 0], transform: (value) => -value },
  ];
  for (const y of whole) assert.ok(!isNoted({ y, x: { domain: [days[0], days[2]] } }));
  assert.match(
    (await texts(plot({ y: { domain: [0.2, 1] } }))).join(" "),
    /beyond the axis limits/,
  );
});
