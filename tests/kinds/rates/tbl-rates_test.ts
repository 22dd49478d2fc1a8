import assert from "node:assert/strict";
import { allCategorical, frame, svydesign, tblRates } from "../../../mod.ts";
import { bodyOf, headersOf, refuses } from "../../support/tables.ts";

// The counts of R's help page for poisson.test, with a level that has no events and one unused.
const towns = frame({
  town: ["Other", "Fredericia", "Fredericia", "Small", null, "Small"],
  cases: [23, 5, 6, 0, 1, null],
  years: [3011, 300, 500, 100, 89, 7],
}, { levels: { town: ["Unused", "Other", "Fredericia", "Small"] } });
const rates = (options = {}, data = towns) =>
  tblRates(data, { events: "cases", time: "years", include: "town", ...options });

Deno.test("rates and their ratios are those of poisson.test", () => {
  const table = rates();
  assert.deepEqual(bodyOf(table), [
    "Overall|35|4,000|8.75|6.09, 12.2|||",
    "town|||||||",
    "Unused|0|0|—|—|—|—|—",
    "Other|23|3,011|7.64|4.84, 11.5|—|—|",
    "Fredericia|11|800|13.8|6.86, 24.6|1.80|0.79, 3.84|0.14",
    "Small|0|100|0|0, 36.9|0.00|0.00, 5.24|>0.9",
  ]);
  assert.deepEqual(table.notes, [
    '1 row with a missing "cases" or "years" was left out.',
    '1 row with a missing "town" was left out of its rates.',
    'The level "Unused" of "town" has no person-time, and so no rate.',
  ]);
  assert.equal(table.inlineText({ variable: "town", level: "Fredericia" }), "13.8 (6.86, 24.6)");
  assert.deepEqual(bodyOf(table.addSignificanceStars()), bodyOf(table));
  assert.match(bodyOf(rates({ per: 0.01 }))[0], /\|0.0000875\|/);
  assert.deepEqual(bodyOf(rates({ include: allCategorical() })), bodyOf(table));
});

Deno.test("a reference without events gives infinite ratios and a note, and no correction", () => {
  const table = rates({ reference: "Small", overall: false });
  assert.match(bodyOf(table)[2], /\|∞\|0.19, ∞\|>0.9$/);
  assert.match(table.notes.at(-1), /"Small" of "town" has no events/);
  const none = rates({}, { town: ["a", "b"], cases: [0, 0], years: [1, 2] });
  assert.equal(none.cards.find(({ stat_name }) => stat_name === "ratio").stat, undefined);
});

Deno.test("events may be yes and no, and a status of 1 and 2 is questioned", () => {
  const of = (cases) => rates({ include: [], per: 1 }, { cases, years: [1, 2, 5] });
  for (const cases of [[true, false, true], ["Yes", "No", "Yes"], [1, 0, 1]]) {
    assert.deepEqual([of(cases).tableBody[0].estimate, of(cases).notes], [0.25, []]);
  }
  assert.deepEqual(headersOf(of([1, 0, 1])).slice(1), ["Events", "Person-time", "Rate", "95% CI"]);
  assert.match(of([1, 2, 1]).notes[0], /counted as two events/);
});

Deno.test("what can give no rate is refused", () => {
  refuses(() => rates({ events: "town", include: [] }), /row 1 holds "Other", and it needs counts/);
  refuses(() => rates({}, towns.mutate({ cases: "cases / 2" })), /holds 11.5/);
  refuses(() => rates({}, towns.mutate({ years: "years - 100" })), /row 5 holds -11/);
  refuses(() => rates({}, towns.mutate({ years: () => new Date(0) })), /lengths of time/);
  refuses(() => rates({ reference: "Smal" }), /Did you mean "Small"/);
  refuses(() => rates({ reference: "Unused" }), /no person-time/);
  refuses(() => rates({ include: [], reference: "Small" }), /`reference` needs a variable/);
  refuses(() => rates({ include: "cases" }), /which the rates are of/);
  refuses(() => rates({ time: undefined }), /`time` must be text/);
  refuses(() => rates({}, svydesign(towns, { weights: "years" })), /weights would be lost/);
  const many = Array.from({ length: 12 }, (_, town) => ({ town, cases: 1, years: 1 }));
  refuses(() => rates({}, many), /it is continuous/);
});

Deno.test("a rate that rounds up to a power of ten still has three figures", () => {
  const rateOf = (time) =>
    tblRates({ events: [1], time: [time] }, { events: "events", time: "time", per: 1 })
      .inlineText({ variable: "overall", pattern: "{estimate}" });
  assert.deepEqual([10.001, 1.0001, 0.10001].map(rateOf), ["0.100", "1.00", "10.0"]);
});
