import * as fc from "fast-check";
import assert from "node:assert/strict";
import * as s from "../../../mod.ts";
import { assertClose } from "../../support/assert-close.ts";
import { textsOf } from "../../support/plots.ts";
import { bodyOf, footnotesOf, headersOf, refuses } from "../../support/tables.ts";

const trial = s.exampleTrial().mutate({ status: "death * ifelse(stage == 'T1', 2, 1)" });
const y = "Surv(months, status)";
const fit = s.cuminc(`${y} ~ arm`, trial);

Deno.test("the table has cmprsk's estimates, log-log limits and Gray's test", () => {
  const table = s.tblCuminc(fit, { times: 12 }).addP();
  assert.deepEqual(bodyOf(table), [
    "Treatment||0.3",
    "Placebo|26% (18%, 35%)|",
    "Drug|23% (15%, 32%)|",
  ]);
  assert.ok(footnotesOf(table).includes("Gray’s test"));
  assert.match(table.methodsText(), /Aalen–Johansen.*Gray’s test/s);
  assertClose(fit.tests()[1], { statistic: 0.187610559, df: 1, "p.value": 0.6649128138 }, 1e-8);
  assertClose(
    fit.at(12)[1],
    { estimate: 0.23, "conf.low": 0.15281545, "conf.high": 0.3166967 },
    1e-6,
  );
});

Deno.test("each cause has the cells of gtsummary 2.6.1, under a heading", () => {
  const table = s.tblCuminc(fit, { times: [6, 12], outcomes: [1, 2], label: { arm: "Arm" } });
  assert.deepEqual(bodyOf(table.addP()), [
    "Cumulative incidence: 1",
    "Arm|||0.3",
    "Placebo|18% (11%, 26%)|26% (18%, 35%)|",
    "Drug|17% (10%, 25%)|23% (15%, 32%)|",
    "Cumulative incidence: 2",
    "Arm|||0.7",
    "Placebo|2.0% (0.38%, 6.4%)|7.0% (3.1%, 13%)|",
    "Drug|3.0% (0.80%, 7.8%)|5.0% (1.8%, 11%)|",
  ]);
  assert.equal(bodyOf(table.addN().addNevent())[1], "Arm|200|83||");
  assert.equal(
    table.inlineText({ variable: "arm: 2", level: "Drug", time: 12 }),
    "5.0% (1.8%, 11%)",
  );
});

Deno.test("the plot names its cause", async () => {
  assert.ok(textsOf(await fit.plot({ outcome: 2 }).toSvg()).includes("Cumulative incidence: 2"));
});

Deno.test("the incidences of all causes add up to one minus Kaplan-Meier", async () => {
  const row = fc.record({ t: fc.integer({ min: 0, max: 6 }), e: fc.integer({ min: 0, max: 3 }) });
  await fc.assert(
    fc.property(fc.array(row), (rows) => {
      const data = [...rows, { t: 6, e: 1 }];
      const total = s.cuminc("Surv(t, e) ~ 1", data).at(6).reduce(
        (sum, at) => sum + at.estimate,
        0,
      );
      assertClose(total, 1 - s.survfit("Surv(t, e > 0) ~ 1", data).at(6)[0].estimate);
    }),
    { seed: 1, numRuns: 40 },
  );
});

Deno.test("the first level is censoring, and a status that does not say is refused", () => {
  const data = { t: [1, 2, 3, 4], e: ["relapse", "none", "death", "relapse"] };
  refuses(() => s.cuminc("Surv(t, e) ~ 1", data), /does not say what is censoring/);
  const ordered = s.frame(data, { levels: { e: ["none", "relapse", "death"] } });
  const named = s.cuminc("Surv(t, e) ~ 1", ordered);
  assertClose(named.at(4).map(({ estimate }) => estimate), [5 / 8, 3 / 8]);
  assert.match(named.notes[0], /"none", was taken as censoring/);
  refuses(() => s.cuminc("Surv(t, t / 2) ~ 1", data), /whole number/);
  refuses(() => s.cuminc("Surv(t, t * 0) ~ 1", data), /every row is censored/);
});

Deno.test("what is for other curves is refused", () => {
  refuses(() => s.survfit(`${y} ~ arm`, trial), /use cuminc\(\) or crr\(\)/);
  refuses(() => s.tblCuminc(fit, { times: 1, outcomes: 0 }), /the causes are 1/);
  refuses(() => s.tblCuminc(fit, { times: 1 }).addP({ test: "logrank" }), /Their test is "gray"/);
  refuses(() => s.crr("Surv(months / 2, months, status) ~ arm", trial), /takes no start/);
  refuses(() => s.crr(`${y} ~ arm + strata(sex)`, trial), /strata/);
});

Deno.test("crr has cmprsk's ratios, alone, one by one and pooled", () => {
  const model = s.crr(`${y} ~ arm + age`, trial, { reference: { arm: "Drug" } });
  const table = s.tblRegression(model, { exponentiate: true });
  assert.equal(headersOf(table)[1], "SHR");
  assert.equal(bodyOf(table)[1], "Placebo|1.29|0.83, 2.02|0.3");
  assert.match(table.addGlobalP().methodsText(), /Fine–Gray regression.*cause 1/);
  const pooled = s.crr(`${y} ~ arm + age`, s.imputations([trial, trial]), {
    reference: { arm: "Drug" },
  });
  assertClose(pooled.coefficients[0], { estimate: 0.25803258, "std.error": 0.22772037 }, 1e-5);
  const options = { y, method: s.crr, methodArgs: { failcode: 2 }, include: ["arm", "stage"] };
  assert.match(s.tblUvregression(trial, options).notes.join(), /"stage".*separation/);
});

Deno.test("a status of causes with no 0 gets a note, since 1 may mean censoring", () => {
  const notesFor = (e) => s.cuminc("Surv(t, e) ~ 1", { t: [1, 2, 3, 4], e }).notes;
  assert.match(notesFor([1, 2, 3, 2])[0], /nobody is censored, and 1, 2, 3 are each a cause/);
  assert.deepEqual(notesFor([0, 1, 2, 1]), []);
  assert.deepEqual(notesFor([1, 1, 1, 1]), []);
});
