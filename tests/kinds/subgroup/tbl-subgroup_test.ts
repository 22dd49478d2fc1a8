import assert from "node:assert/strict";
import * as fc from "fast-check";
import * as s from "../../../mod.ts";
import { assertClose } from "../../support/assert-close.ts";
import { graphicsOf, textsOf } from "../../support/plots.ts";
import { bodyOf, footnotesOf, headersOf, refuses } from "../../support/tables.ts";

/** Rows from cells of `[group, arm, events, rows]`. */
const expand = (...cells) =>
  s.frame(
    cells.flatMap(([g, arm, events, size]) =>
      Array.from({ length: size }, (_, row) => ({ g, arm, y: Number(row < events) }))
    ),
  );
const LOGISTIC = {
  method: s.glm,
  methodArgs: { family: "binomial" },
  exponentiate: true,
  confInt: false,
  include: "g",
};
const CELLS = [["x", "A", 10, 20], ["x", "B", 15, 20], ["z", "A", 10, 30], ["z", "B", 5, 25]];
const counts = expand(...CELLS);
const table = s.tblSubgroup("y ~ arm", counts, LOGISTIC);
const trial = s.exampleTrial();
const survival = s.tblSubgroup("Surv(months, death) ~ arm", trial, {
  method: s.coxph,
  include: ["sex", "stage"],
  exponentiate: true,
});

Deno.test("a subgroup has its counts by arm and their odds ratio", () => {
  assert.deepEqual(headersOf(table), [
    "Subgroup",
    "A Events / N",
    "B Events / N",
    "OR",
    "p-value for interaction",
  ]);
  // 20/25 over 20/30; 15/5 over 10/10; 5/20 over 10/20. R's anova(test = "LRT") gives the p-value.
  assert.deepEqual(bodyOf(table), [
    "Overall|20 / 50|20 / 45|1.20|",
    "g||||0.050",
    "x|10 / 20|15 / 20|3.00|",
    "z|10 / 30|5 / 25|0.50|",
  ]);
  assertClose(table.tableBody[1]["p.interaction"], 0.04952208214, 1e-6);
  assert.deepEqual(footnotesOf(table), ["B vs A", "Likelihood-ratio test"]);
  assert.deepEqual(table.tableBody.map(({ N, N_event }) => [N, N_event])[3], [55, 15]);
  assert.equal(table.inlineText({ variable: "g", level: "x" }), "3.00");
  assert.equal(
    table.inlineText({ variable: "g", level: "x", column: "B", pattern: "{p}%" }),
    "75%",
  );
  assert.match(
    table.methodsText(),
    /separately within each level of g\. .* likelihood-ratio tests/,
  );
});

Deno.test("the levels' counts add up, and each ratio is that of its 2 × 2 table", () => {
  const cell = fc.tuple(fc.integer({ min: 1, max: 8 }), fc.integer({ min: 1, max: 8 }));
  fc.assert(
    fc.property(fc.array(cell, { minLength: 4, maxLength: 4 }), (cells) => {
      const data = expand(
        ...cells.map(([yes, no], at) => [...CELLS[at].slice(0, 2), yes, yes + no]),
      );
      const [all, , x, z] = s.tblSubgroup("y ~ arm", data, LOGISTIC).tableBody;
      const odds = cells.map(([yes, no]) => yes / no);
      assertClose([x.estimate, z.estimate], [odds[1] / odds[0], odds[3] / odds[2]], 1e-5);
      assert.deepEqual([x.N + z.N, x.N_event + z.N_event], [all.N, all.N_event]);
    }),
    { seed: 20, numRuns: 15 },
  );
});

Deno.test("a subgroup without the reference arm is never compared with another", () => {
  const data = expand(...CELLS, ["x", "C", 5, 20], ["w", "B", 3, 9], ["w", "C", 4, 8]);
  const three = s.tblSubgroup("y ~ arm", data, { ...LOGISTIC, overall: false });
  assert.deepEqual(bodyOf(three).slice(1), [
    "w|0 / 0|3 / 9|4 / 8||",
    "B vs A||||—|",
    "C vs A||||—|",
    "x|10 / 20|15 / 20|5 / 20||",
    "B vs A||||3.00|",
    "C vs A||||0.33|",
    "z|10 / 30|5 / 25|0 / 0||",
    "B vs A||||0.50|",
    "C vs A||||—|",
  ]);
  assert.deepEqual(three.notes, [
    'Where "g" is "w": No complete row is in "A", so there is no estimate.',
    'Where "g" is "z": No complete row is in "C", so that has no estimate.',
  ]);
  const rows = ({ subgroup }) => subgroup === "x";
  assert.equal(three.inlineText({ variable: "g", level: "C vs A", rows }), "0.33");
});

Deno.test("`reference`, factor() and a coding of 0 and 1 give arms", () => {
  const methodArgs = { family: "binomial", reference: { arm: "B", g: "z" } };
  const flipped = s.tblSubgroup("y ~ arm + g", counts, {
    ...LOGISTIC,
    methodArgs,
    treatment: "arm",
  });
  assert.equal(bodyOf(flipped)[2], "x|10 / 20|15 / 20|0.33|");
  const coded = counts.mutate({ b: "as.numeric(arm == 'B')", dose: "50 * b" });
  const of = (formula, treatment) => s.tblSubgroup(formula, coded, { ...LOGISTIC, treatment });
  assert.deepEqual(bodyOf(of("y ~ b")), bodyOf(table));
  assert.deepEqual(bodyOf(of("y ~ factor(dose)", "dose")), bodyOf(table));
  // The 50th root of 3.
  assert.equal(bodyOf(of("y ~ dose"))[2], "x|25 / 40|1.02|");
  assert.equal(footnotesOf(of("y ~ dose"))[0], "Per unit of dose");
});

Deno.test("what cannot be estimated is a gap with its cause, beside true counts", () => {
  const separated = s.tblSubgroup(
    "y ~ arm",
    expand(...CELLS.slice(0, 3), ["z", "B", 0, 9]),
    LOGISTIC,
  );
  assert.equal(bodyOf(separated)[3], "z|10 / 30|0 / 9|—|");
  assert.match(separated.notes[0], /^Where "g" is "z": .*separation/);

  const lone = s.tblSubgroup("y ~ arm", expand(...CELLS.slice(0, 3), [null, "B", 1, 2]), LOGISTIC);
  assert.equal(bodyOf(lone)[1], "g||||—");
  assert.match(lone.notes[0], /2 rows with a missing value in "g" are in none/);
  assert.match(lone.notes.at(-1), /no p-value for interaction: .* fewer than two/);
});

Deno.test("a subgroup never reads the outcome or the treatment in a way of its own", () => {
  // Among women every status is 1, which by itself would mean an event.
  const data = trial.mutate({ status: "ifelse(sex == 'Male', death + 1, 1)" });
  const cox = s.tblSubgroup("Surv(months, status) ~ arm", data, {
    method: s.coxph,
    include: "sex",
  });
  assert.match(bodyOf(cox)[2], /^Female\|0 \/ 55\|0 \/ 59\|—\|—/);
  const scaled = s.tblSubgroup("bmi ~ scale(age)", trial, { method: s.lm, include: "sex" });
  assert.equal(scaled.tableBody[2].estimate, undefined);
  assert.match(scaled.notes.join(), /"scale\(age\)" would be coded otherwise/);
});

Deno.test("weighted counts say so, and imputations are pooled", async () => {
  const weighted = s.tblSubgroup("y ~ arm", counts.mutate({ w: "2" }), {
    ...LOGISTIC,
    methodArgs: { family: "binomial", weights: "w", robust: "HC0" },
  });
  assert.equal(bodyOf(weighted)[2], "x|20 / 40|30 / 40|3.00|");
  assert.deepEqual(footnotesOf(weighted), ["B vs A", "Wald test", "Sum of weights"]);
  assert.ok(textsOf(await weighted.plot().toSvg()).includes("A, B: Sum of weights"));

  const other = expand(["x", "A", 12, 20], ...CELLS.slice(1));
  const pooled = s.tblSubgroup("y ~ arm", s.imputations([counts, other]), LOGISTIC);
  // The geometric mean of 3 and 2.
  assert.equal(bodyOf(pooled)[2], "x|11 / 20|15 / 20|2.45|");
  assert.equal(footnotesOf(pooled)[1], "Pooled Wald (D1) test");
  const moved = s.imputations([counts, counts.sort("y")]);
  refuses(() => s.tblSubgroup("y ~ arm", moved, LOGISTIC), /differs between the imputations/);
});

Deno.test("the forest column and the plot keep the counts and the tests", async () => {
  const drawn = survival.addForest();
  assert.equal(graphicsOf(drawn).flat().filter(Boolean).length, 7);
  assert.equal(headersOf(drawn).at(-1), "p-value for interaction");
  const texts = textsOf(await survival.plot().toSvg());
  const [, placebo, drug] = bodyOf(survival)[2].split("|");
  const p = bodyOf(survival)[1].split("|").at(-1);
  for (const text of [placebo, drug, p, "Events / N", "HR: Drug vs Placebo"]) {
    assert.ok(texts.includes(text), text);
  }
  // The arms' headers have two lines, so this one need not widen the plot.
  assert.ok(texts.includes("p-value for") && texts.includes("interaction"));
  assert.ok(!textsOf(await survival.plot({ columns: [] }).toSvg()).includes(placebo));
  refuses(
    () => survival.plot({ removeHeaderRows: true }),
    /would lose the numbers in the row "Sex"/,
  );
});

Deno.test("the plot fits an upright page in type of 8 points or more", async () => {
  const [, width, size] = (await survival.plot().toSvg()).match(
    / width="(\d+)".*font-size="(\d+)"/,
  );
  // A4 has 451 points between margins of an inch.
  assert.ok(size * 451 / width >= 8, `${width} pixels wide`);
});

Deno.test("the modifiers of p-values take those of interaction, and stacks match arms", () => {
  const [sex, stage] = survival.tableBody.flatMap((row) => row["p.interaction"] ?? []);
  const adjusted = survival.addQ({ method: "bonferroni" }).tableBody;
  assertClose(
    adjusted.flatMap((row) => row["q.value"] ?? []),
    [2 * sex, Math.min(1, 2 * stage)],
    1e-12,
  );
  assert.equal(survival.filterP({ t: sex }).tableBody.length, 3);
  assert.match(survival.inlineText({ variable: "sex", column: "p.interaction" }), /^p=0\.\d+$/);
  assert.match(survival.inlineText({ variable: ".overall" }), /^[\d.]+ \(95% CI [\d.]+, [\d.]+\)$/);
  const reversed = s.frame(counts, { levels: { arm: ["B", "A"] } });
  const stack = s.tblStack([table, s.tblSubgroup("y ~ arm", reversed, LOGISTIC)]);
  assert.equal(bodyOf(stack)[6], "x|10 / 20|15 / 20|0.33|");
  assert.match(stack.toCsv(), /0\.33.*A vs B/);
});

Deno.test("a call that has no meaning is refused with its cause", () => {
  const call = (formula, options) => () =>
    s.tblSubgroup(formula, trial, { method: s.lm, include: "sex", ...options });
  refuses(call("bmi ~ arm + age"), /needs `treatment`, which is one of "arm", "age"/);
  refuses(call("bmi ~ arm", { treatment: "arn" }), /no such term. Did you mean "arm"/);
  refuses(call("bmi ~ arm * age", { treatment: "arm" }), /interacts with "age"/);
  refuses(call("bmi ~ age + I(age^2)", { treatment: "age" }), /as a curve/);
  refuses(call("bmi ~ 0 + arm"), /Keep the intercept/);
  refuses(call("bmi ~ arm", { include: "age" }), /continuous.*`cut`/);
  refuses(call("bmi ~ arm", { include: "arm" }), /it is the treatment/);
  refuses(call("bmi ~ arm", { include: undefined }), /`include` must be/);
  refuses(call("bmi ~ arm", { statistic: "{n}" }), /\{n\}/);
  const variables = call("death ~ arm", { include: s.allDichotomous() })().tableBody
    .map(({ variable }) => variable);
  assert.deepEqual([...new Set(variables)], [".overall", "sex", "smoker", "response"]);
});
