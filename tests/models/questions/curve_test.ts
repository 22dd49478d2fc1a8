import assert from "node:assert/strict";
import { coxph, exampleTrial, lm, multinom } from "../../../mod.ts";

const trial = exampleTrial();

Deno.test("each level has its curve, over the range of the data", () => {
  const x = [0, 1, 2, 3, 4, 0, 1, 2, 3, 4];
  const group = x.map((_, i) => i < 5 ? "a" : "b");
  const y = x.map((x, i) => i < 5 ? x * x : 10 - x);
  const points = lm("y ~ group * poly(x, 2)", { x, y, group }).plot("x", { by: "group" }).tidy();
  assert.deepEqual([points[0].x, points.at(-1).x, points.length], [0, 4, 202]);
  for (const { x, group, estimate } of points) {
    assert.ok(Math.abs(estimate - (group === "a" ? x * x : 10 - x)) < 1e-9);
  }
});

Deno.test("a Cox model's curve is a ratio to the median, where its band closes", async () => {
  const data = {
    time: [5, 3, 8, 1, 9, 2, 7],
    dead: [1, 1, 0, 1, 1, 1, 1],
    x: [1, 2, 3, 3.33, 5, 6, 9],
  };
  const plot = coxph("Surv(time, dead) ~ x", data).plot("x");
  assert.deepEqual(plot.tidy().find(({ x }) => x === 3.33), {
    x: 3.33,
    estimate: 1,
    "conf.low": 1,
    "conf.high": 1,
  });
  assert.match(await plot.toSvg(), /Hazard Ratio vs 3\.33/);
});

Deno.test("what has no curve is refused with the reason", () => {
  const model = lm("bmi ~ age + grade + marker", trial);
  assert.throws(() => model.plot("grade"), /has levels, whose means `emmeans` gives/);
  assert.throws(() => model.plot("aeg"), /not a predictor.*"age"/);
  assert.throws(() => model.plot("age", { by: "marker" }), /`by` needs a factor/);
  assert.throws(() => model.plot("age", { range: [60, 40] }), /the lesser first/);
  assert.throws(() => multinom("grade ~ age", trial).plot("age"), /several equations/);
});
