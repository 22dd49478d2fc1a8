import assert from "node:assert/strict";
import { labelStyleNumber, survfit, tblStack, tblSurvfit } from "../../../mod.ts";
import { bodyOf, headersOf } from "../../support/tables.ts";

// The curve falls to 3/4 on day 1000, and ends on day 4000.
const fit = survfit("Surv(days, died) ~ 1", { days: [1000, 2000, 3000, 4000], died: [1, 0, 0, 0] });
const statistic = "{estimate} [{conf.high}]";

Deno.test("a time in a header has no thousands mark", () => {
  assert.equal(headersOf(tblSurvfit(fit, { times: 1825 }))[1], "Time 1825");
  assert.equal(
    headersOf(tblSurvfit(fit, { times: 1825.5, labelHeader: "{time} d" }))[1],
    "1825.5 d",
  );
});

Deno.test("missing stands for what is not reached, in cells and in quotes", () => {
  const median = tblSurvfit(fit, { probs: 0.5, statistic, missing: "NR" });
  assert.deepEqual(bodyOf(median), ["Overall|NR [NR]"]);
  assert.equal(median.inlineText({ prob: 0.5, pattern: "{estimate}" }), "NR");
  assert.deepEqual(bodyOf(tblSurvfit(fit, { times: 5000, missing: "NE" })), ["Overall|NE"]);
});

Deno.test("estimateFun fills a quoted cell anew, in a stack too", () => {
  const table = tblSurvfit(fit, { times: 1500, statistic });
  const estimateFun = labelStyleNumber({ digits: 2 });
  assert.equal(table.inlineText({ time: 1500, estimateFun }), "0.75 [1.00]");
  const { variable } = table.tableBody[0];
  assert.equal(tblStack([table]).inlineText({ variable, estimateFun }), "0.75 [1.00]");
});
