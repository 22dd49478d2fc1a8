import assert from "node:assert/strict";
import * as summa from "../../mod.ts";
import { assertClose } from "../support/assert-close.ts";
import { graphicsOf, marksOf, shapesOf, textsOf } from "../support/plots.ts";
import { refuses } from "../support/tables.ts";

const trial = summa.exampleTrial();
const logistic = summa.glm("response ~ age + marker + arm", trial, { family: "binomial" });

/** A table of odds ratios whose first rows are set to `[estimate, low, high]`. */
const ratios = (...numbers) =>
  summa.tblRegression(logistic, { exponentiate: true }).modifyTableBody((body) =>
    numbers.map(([estimate, low, high], row) => (
      { ...body[row], estimate, "conf.low": low, "conf.high": high, "p.value": 0.5 - row / 4 }
    ))
  );
const axisOf = (table) => table.toGrid().head.at(-1).find(({ graphic }) => graphic)?.graphic;
const ticksOf = (table) => shapesOf(axisOf(table), "text").map(({ text }) => text);
// The axis starts 14 pixels in, and each doubling takes 40 of its 160.
const QUARTER_TO_FOUR = { limits: [0.25, 4] };

Deno.test("ratios stand on a logarithmic axis", () => {
  const table = ratios([2, 0.5, 4]).addForest(QUARTER_TO_FOUR);
  const [{ shapes: [noEffect, interval, point, ...rest], description }] = graphicsOf(table);
  [[noEffect.x, 94], [interval.x, 54], [interval.x2, 174], [point.x + point.width / 2, 134]]
    .forEach(([actual, expected]) => assertClose(actual, expected));
  assert.deepEqual([rest, description], [[], "2.00 (0.50, 4.00)"]);
  assert.deepEqual(ticksOf(table), ["0.5", "1", "2"]);
  shapesOf(axisOf(table), "text").forEach(({ x }, index) => assertClose(x, 54 + 40 * index));
});

Deno.test("what lies beyond the axis gets an arrow, and no point at its end", () => {
  const [graphic] = graphicsOf(ratios([8, 1, 16]).addForest(QUARTER_TO_FOUR));
  assert.equal(shapesOf(graphic, "line").filter(({ x, x2 }) => x === 174 && x2 === 169).length, 2);
  assert.deepEqual(shapesOf(graphic, "rect"), []);
});

Deno.test("a boundless interval leaves the axis to the others, and half of one is not drawn", () => {
  const axis = axisOf(ratios([2, 0.5, 4]).addForest());
  assert.deepEqual(axisOf(ratios([2, 0.5, 4], [1e7, 0, Infinity]).addForest()), axis);
  const [half] = graphicsOf(ratios([2, 0.5, undefined]).addForest(QUARTER_TO_FOUR));
  assert.deepEqual(half.shapes.map(({ kind }) => kind), ["line", "rect"]);
});

Deno.test("only estimates in one unit share an axis", () => {
  const differences = (...include) =>
    summa.tblSummary(trial, { by: "arm", include }).addDifference();
  const unlike = differences("age", "marker").addForest();
  assert.equal(axisOf(unlike), undefined);
  assert.deepEqual(graphicsOf(unlike).map(({ shapes }) => shapes[0].x), [94, 94]);
  assert.ok(ticksOf(differences("response", "death").addForest()).includes("0%"));
  refuses(() => differences("age", "marker").addForest({ limits: [0, 1] }), /different units/);
  const outcomes = { x: "arm", method: summa.lm, include: ["age", "marker"] };
  assert.equal(axisOf(summa.tblUvregression(trial, outcomes).addForest()), undefined);
});

Deno.test("pictures move with their rows, and a stack keeps only an axis that is true of all", () => {
  const table = ratios([2, 1, 4], [0.5, 0.25, 1]).addForest();
  const [first, second] = graphicsOf(table);
  assert.deepEqual(graphicsOf(table.sortP()), [second, first]);
  assert.deepEqual(graphicsOf(summa.tblMerge([table, table])), [first, first, second, second]);
  assert.deepEqual(axisOf(summa.tblStack([table, table])), axisOf(table));
  const other = ratios([20, 10, 40]);
  assert.equal(axisOf(summa.tblStack([table, other.addForest()])), undefined);
  assert.deepEqual(ticksOf(summa.tblStack([ratios([2, 1, 4]), other]).addForest()), [
    "1",
    "2",
    "5",
    "10",
    "20",
  ]);
});

Deno.test("a forest needs estimates and sound limits", () => {
  refuses(() => summa.tblSummary(trial, { by: "arm" }).addP().addForest(), /no column `estimate`/);
  refuses(() => ratios([undefined]).plot(), /every estimate is missing/);
  refuses(() => ratios([2, 1, 4]).addForest({ limits: [0, 4] }), /above 0/);
  refuses(() => ratios([2, 1, 4]).plot({ limits: [4, 1] }), /the lower first/);
  refuses(() => ratios([2, 1, 4]).addForest().addForest(), /already/);
});

Deno.test("a forest plot puts estimates where the ticks say", async () => {
  const svg = await ratios([2, 0.5, 4]).plot({ ...QUARTER_TO_FOUR, width: 400 }).toSvg();
  const places = (kind) =>
    [...marksOf(svg, kind).join().matchAll(/translate\(([\d.]+)/g)].map(([, x]) => Number(x));
  const [half, one, two] = places("x-axis tick label");
  assert.deepEqual([one - half, two - one, places("dot")], [100, 100, [two]]);
  assert.match(marksOf(svg, "rule").join(), new RegExp(`x2="${two + 100}" x1="${half}"`));
});

Deno.test("a forest plot keeps its table's language, and users' text as text", async () => {
  const german = summa.themeLanguage("de", { setTheme: false });
  const plot = summa.withTheme(german, () => ratios([2, 0.5, 4])).modifyTableBody((body) =>
    body.map((row) => ({ ...row, label: "<script>&\u0001" }))
  ).plot({ title: "</text>" });
  const svg = await plot.toSvg();
  for (const text of ["2,00 (0,50; 4,00)", "0,5", "&lt;script&gt;&amp;␁", "&lt;/text&gt;"]) {
    assert.ok(textsOf(svg).includes(text), text);
  }
  assert.doesNotMatch(svg, /<script/);
  assert.equal(await plot.toSvg(), svg);
});
