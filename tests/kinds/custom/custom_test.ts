import assert from "node:assert/strict";
import * as s from "../../../mod.ts";
import { smallTrial, summary } from "../../support/small-trial.ts";
import { bodyOf, headersOf, refuses } from "../../support/tables.ts";

const custom = (options) =>
  s.tblCustomSummary(smallTrial, { by: "arm", missing: "no", ...options });
const sizes = ({ data, fullData }) => ({
  rows: data.nrow,
  all: fullData.nrow,
  word: data.nrow > 2 ? "many" : "few",
});

Deno.test("a function gets each cell's rows, without the variable's gaps", () => {
  const table = custom({
    statFns: sizes,
    statistic: "{rows}/{all} {word} {N_miss}",
    overallRow: true,
    overallRowLast: true,
    overallRowLabel: "All",
  });
  assert.deepEqual(bodyOf(table), [
    "Age|5/12 many 1|6/12 many 0",
    "site||",
    "x|1/12 few 0|1/12 few 1",
    "y|3/12 many 0|2/12 few 1",
    "z|2/12 few 0|2/12 few 1",
    "cured|2/12 few 0|5/12 many 0",
    "All|6/12 many 0|6/12 many 0",
  ]);
});

Deno.test("a function is told what it summarises", () => {
  const told = ({ variable, by, type, statDisplay }) => ({
    text: [variable, by, type, statDisplay].join(),
  });
  assert.equal(
    custom({ include: "age", statFns: told, statistic: "{text}" }).tableBody[0].stat_1,
    "age,arm,continuous,{text}",
  );
});

Deno.test("continuous2, digits, addOverall and addP", () => {
  const table = custom({
    include: "age",
    type: "continuous2",
    statFns: sizes,
    statistic: ["{rows}", "{p_miss}% {word}"],
    digits: { rows: 1 },
    overallRow: false,
  }).addOverall().addP();
  assert.deepEqual(bodyOf(table), [
    "Age||||0.4",
    "rows|11.0|5.0|6.0|",
    "% Missing word|8.3% many|17% many|0% many|",
  ]);
  assert.match(table.notes[0], /not the statistics that are shown/);
});

Deno.test("a cell that cannot be computed is a gap with a note", () => {
  const table = custom({
    include: "site",
    statFns: ({ data }) => s.tTest(data.numbers("age")),
    statistic: "{estimate}",
  });
  assert.deepEqual(bodyOf(table).slice(1, 3), ["x|—|—", "y|30|30"]);
  assert.match(table.notes[0], /"site" has a gap at "x" in "A"/);
});

Deno.test("a broken function gets an error that names the variable", () => {
  refuses(
    () => custom({ statFns: ({ data }) => data.numbers("agee"), statistic: "{x}" }),
    /"age": its function failed.*"agee"/,
  );
  refuses(() => custom({ statFns: () => 1, statistic: "{x}" }), /"age".*must return a record/);
  refuses(() => custom({ statFns: sizes, statistic: "{row}" }), /"age".*Did you mean "rows"/);
  refuses(() => custom({ statFns: { age: sizes }, statistic: "{rows}" }), /"site".*no function/);
  refuses(() => custom({ statFns: sizes }), /needs `statFns` and `statistic`/);
});

Deno.test("the ready-made functions", () => {
  const cell = (statFns, statistic) =>
    custom({ include: "site", statFns, statistic, digits: 3 }).tableBody[2].stat_1;
  assert.equal(cell(s.continuousSummary("age"), "{mean} {sd} {p75}"), "30.000 10.000 40.000");
  // R: poisson.test(0, 90) and prop.test(0, 3).
  assert.equal(
    cell(s.ratioSummary("cured", "age"), "{num} {denom} {ratio} {conf.low} {conf.high}"),
    "0.000 90.000 0.000 0.000 0.041",
  );
  assert.equal(
    cell(s.proportionSummary("cured", 1), "{n} {N} {prop} {conf.high}"),
    "0.000 3.000 0.000 0.690",
  );
  assert.equal(cell(s.proportionSummary("age", [20, 30], { weights: "age" }), "{p}"), "55.556");
  refuses(() => cell(s.proportionSummary("site", "w"), "{n}"), /no such level/);
});

const added = (table) => bodyOf(table).map((row) => row.split("|").slice(3).join("|"));

Deno.test("addStat fills label, level or missing rows", () => {
  const table = summary({ include: ["age", "site"] });
  assert.deepEqual(added(table.addStat(({ variable }) => variable)), [
    "age",
    "",
    "site",
    "",
    "",
    "",
    "",
  ]);
  assert.deepEqual(added(table.addStat(() => "m", { location: "missing" })), [
    "",
    "m",
    "",
    "",
    "",
    "",
    "m",
  ]);
  for (
    const result of [[{ a: "1", b: "4" }, { a: "2" }, { a: "3", b: null }], {
      a: ["1", "2", "3"],
      b: ["4", null, NaN],
    }]
  ) {
    assert.deepEqual(added(table.addStat(() => result, { location: "level" })).slice(3, 6), [
      "1|4",
      "2|",
      "3|",
    ]);
  }
  assert.deepEqual(headersOf(table.addStat(() => 1).addStat(() => 2)).slice(3), [
    "add_stat_1",
    "add_stat_2",
  ]);
});

Deno.test("addStat's levels follow the rows, however they are sorted", () => {
  const table = summary({ include: "site", sort: "frequency" }).modifyTableBody((body) =>
    body.toReversed()
  )
    .addStat(({ data, variable }) => data.levels(variable), { location: "level" });
  for (const row of table.tableBody.filter((row) => row.row_type === "level")) {
    assert.equal(row.add_stat_1, row.label);
  }
});

Deno.test("addStat's p-values are formatted, and feed boldP and addQ", () => {
  const table = summary({ include: ["age", "cured"], missing: "no" }).addStat(({ type }) => ({
    "p.value": type === "continuous" ? 0.0001 : 0.5,
  })).addQ().boldP();
  assert.deepEqual(added(table), ["<0.001|<0.001", "0.5|0.5"]);
  assert.deepEqual(table.toGrid().body.map((row) => row[3].bold), [true, undefined]);
});

Deno.test("addStat names the variable of a wrong result", () => {
  refuses(
    () => summary().addStat(() => [1, 2], { location: "level" }),
    /"site": it has 3 level rows, and its function gave 2 results/,
  );
  refuses(() => summary().addStat({ cured: () => null.x }), /"cured": its function failed/);
  refuses(() => summary().addStat(() => ({ stat_1: 1 })), /"stat_1" already/);
});

Deno.test("the overall row keeps its label when `label` names every variable", () => {
  const table = s.tblCustomSummary(s.exampleTrial(), {
    include: "stage",
    label: "Tumour stage",
    statFns: sizes,
    statistic: "{rows}",
    overallRow: true,
  });
  assert.deepEqual(table.tableBody.slice(0, 2).map(({ label }) => label), [
    "Overall",
    "Tumour stage",
  ]);
});

Deno.test("the overall row follows the first variable where a map leaves it out", () => {
  const data = { site: ["a", "a", "b"], sex: ["f", "m", "m"] };
  const count = ({ data }) => ({ rows: data.nrow, half: data.nrow / 2 });
  const table = (options) =>
    s.tblCustomSummary(data, { statFns: count, overallRow: true, ...options });
  const alike = table({
    statFns: { site: count, sex: count },
    statistic: { site: "{rows}", sex: "{rows}" },
    digits: { site: 1 },
  });
  assert.deepEqual([bodyOf(alike)[0], alike.notes], ["Overall|3.0", []]);
  const statistic = { site: "{rows}", sex: "{half}" };
  assert.match(table({ statistic }).notes[0], /has the statistic of "site"/);
  const named = table({ statistic: { ...statistic, ".overall": "{half}" } });
  assert.deepEqual([bodyOf(named)[0], named.notes], ["Overall|1.50", []]);
});

Deno.test("a proportion has an interval if its weights are frequencies", () => {
  const row = (w) =>
    bodyOf(s.tblCustomSummary({ all: ["all", "all"], cured: [1, 0], w }, {
      include: "all",
      statFns: s.proportionSummary("cured", 1, { weights: "w" }),
      statistic: "{prop} {conf.low} {conf.high}",
    }))[1];
  // prop.test(7, 10)
  assert.equal(row([7, 3]), "all|0.700 0.354 0.919");
  assert.equal(row([0.7, 0.3]), "all|0.700 — —");
});
