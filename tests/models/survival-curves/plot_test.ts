import assert from "node:assert/strict";
import { survfit } from "../../../mod.ts";
import { temporaryFolder } from "../../../scripts/lib/project.ts";
import { marksOf, textsOf } from "../../support/plots.ts";

const fit = survfit("Surv(time, died) ~ 1", { time: [1, 2, 3, 4], died: [1, 0, 1, 1] });
const SIZE = { width: 400, height: 200, times: [0, 2, 4] };
const pointsOf = (mark) =>
  [...mark.matchAll(/[ML(]([\d.]+),([\d.]+)/g)].map(([, x, y]) => [+x, +y]);

Deno.test("a curve steps down at events, and is marked at censoring", async () => {
  const svg = await fit.plot({ ...SIZE, confInt: true }).toSvg();
  const line = pointsOf(marksOf(svg, "line")[0]);
  const fromStart = ([x, y]) => [x - line[0][0], y - line[0][1]];
  // Survival is 3/4, 3/8 and 0, which is 50, 125 and 200 pixels down.
  assert.equal(line.map(fromStart).join(" "), "0,0 100,0 100,50 300,50 300,125 400,125 400,200");
  assert.deepEqual(fromStart(pointsOf(marksOf(svg, "dot")[0]).at(-1)), [200, 50]);
  // The last step has no limits, and the band must reach it all the same.
  assert.equal(Math.max(...pointsOf(marksOf(svg, "area")[0]).map((at) => fromStart(at)[0])), 400);
  assert.deepEqual(textsOf(svg).slice(-5), ["Number at risk", "Overall", "4", "3", "1"]);
});

Deno.test("risk rises from 0, on an axis that ends at a round value above it", async () => {
  const rare = survfit("Surv(time, died) ~ 1", { time: [1, 2, 3, 4], died: [1, 0, 0, 0] });
  const svg = await rare.plot({ ...SIZE, type: "risk" }).toSvg();
  const line = pointsOf(marksOf(svg, "line")[0]);
  // The risk is 1/4 from time 1 on, which is the top of the axis.
  assert.deepEqual(line.slice(1, 3).map(([x, y]) => [x - line[0][0], y - line[0][1]]), [
    [100, 0],
    [100, -200],
  ]);
  assert.deepEqual(textsOf(svg).slice(3, 9), ["0.00", "0.05", "0.10", "0.15", "0.20", "0.25"]);
  assert.ok(textsOf(svg).includes("Risk (1 − survival)"));
});

Deno.test("marks of censoring are thinned only where they would bury the curve", async () => {
  const marked = async (count, options) => {
    const time = Array.from({ length: count }, (_, row) => (row + 1) / count);
    const svg = await survfit("Surv(time, died) ~ 1", { time, died: time.map(() => 0) })
      .plot({ width: 400, ...options }).toSvg();
    return [marksOf(svg, "dot")[0].match(/<path/g).length, svg.includes("are thinned")];
  };
  assert.deepEqual(await marked(100), [100, false]);
  // Of marks 2.5 pixels apart, every sixth is 14 or more from the last.
  assert.deepEqual(await marked(160), [27, true]);
  assert.deepEqual(await marked(160, { censorMarks: "all" }), [160, false]);
});

Deno.test("marks, bands and numbers at risk can be left out", async () => {
  const svg = await fit.plot({ censorMarks: false, riskTable: false }).toSvg();
  assert.deepEqual([marksOf(svg, "dot").join(""), marksOf(svg, "area")], ["", []]);
  assert.ok(!textsOf(svg).includes("Number at risk"));
});

Deno.test("a plot is saved as SVG, and not in a format that it lacks", async () => {
  using folder = temporaryFolder();
  await fit.plot().save(`${folder.path}/curves.svg`);
  assert.equal(await Deno.readTextFile(`${folder.path}/curves.svg`), await fit.plot().toSvg());
  await assert.rejects(fit.plot().save(`${folder.path}/curves.eps`), /must be one of \.svg, \.png/);
});
