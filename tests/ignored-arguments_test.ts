import assert from "node:assert/strict";
import { temporaryFolder } from "../scripts/lib/project.ts";
import * as s from "../mod.ts";
import { refuses } from "./support/tables.ts";

const answers = { id: [1, 2], q1: ["low", "high"], q2: ["high", "high"] };
const scale = ["low", "high"];

Deno.test("mutate takes labels, levels and types, and refuses other options", () => {
  const made = s.frame(answers).mutate({ copy: (row) => row.q1, code: (row) => row.id }, {
    labels: { copy: "Copy" },
    levels: { copy: scale },
    types: { code: "text" },
  });
  assert.deepEqual([made.label("copy"), made.levels("copy"), made.column("code")], ["Copy", scale, [
    "1",
    "2",
  ]]);
  refuses(
    () => s.frame(answers).mutate({ a: () => 1 }, { label: { a: "A" } }),
    /Did you mean "labels"/,
  );
});

Deno.test("selectors are keys of labels, levels and types, and a name beats them", async () => {
  const options = {
    levels: { [s.startsWith("q")]: scale },
    labels: { q2: "Second", [s.startsWith("q")]: "Question" },
    types: { [s.endsWith("id")]: "text" },
  };
  using folder = temporaryFolder();
  Deno.writeTextFileSync(`${folder.path}/a.json`, JSON.stringify(answers));
  const sources = [
    s.frame(answers, options),
    s.parseCsv("id,q1,q2\n1,low,high\n2,high,high\n", options),
    await s.readData(`${folder.path}/a.json`, options),
  ];
  for (const data of sources) {
    assert.deepEqual([data.levels("q1"), data.levels("q2"), data.column("id")], [scale, scale, [
      "1",
      "2",
    ]]);
    assert.deepEqual(data.names.map((name) => data.label(name)), ["id", "Question", "Second"]);
  }
  refuses(() => s.frame(answers, { labels: { [s.allContinuous()]: "X" } }), /only in a table/);
});

Deno.test("a selector where only a name can stand is refused", () => {
  const all = s.everything();
  const calls = [
    () => s.tblSummary(answers, { [all]: "{n}" }),
    () => s.tblSummary(answers, { multiple: { [all]: ["q1", "q2"] } }),
    () => s.frame(answers).mutate({ [all]: () => 1 }),
    () => s.lm("id ~ q1", answers, { reference: { [all]: "low" } }),
    () => s.setTheme({ [all]: 1 }),
  ];
  for (const call of calls) refuses(call, /the selector .* stands where/);
});

Deno.test("an argument that a method has no use for is refused", () => {
  const table = s.tblSummary(answers, { by: "q1" });
  refuses(
    () => table.modifyColumnHide("stat_1", "stat_2"),
    /only 1 argument, and also got "stat_2"/,
  );
  refuses(() => table.boldLabels({ variables: "q2" }), /boldLabels\(\): it takes no arguments/);
  refuses(() => table.toCsv({ delimiter: ";" }), /toCsv\(\): it takes no arguments/);
  refuses(() => s.frame(answers).filter(() => true, { by: "q1" }), /`by` is for expressions/);
  assert.equal(table.toText(undefined), table.toText());
});

Deno.test("every builder, and every method of a kind of table, refuses an unknown option", () => {
  const [trial, nope] = [s.exampleTrial(), { nope: 1 }];
  const [model, survival] = [s.lm("marker ~ age + grade", trial), "Surv(months, death) ~ arm"];
  const summary = s.tblSummary(trial, { by: "arm", include: "age" });
  const byStratum = { tblFun: () => summary, strata: "sex" };
  const row = { variable: "a", row_type: "label", label: "A" };
  /** Each builder's arguments, of which the last is its options. */
  const builders = {
    coxZph: [s.coxph(survival, trial), {}],
    cronbachAlpha: [trial, {}],
    plotData: [trial, { x: "age" }],
    tblCodebook: [trial, {}],
    tblContinuous: [trial, { variable: "age", include: "sex" }],
    tblCorrelation: [trial, {}],
    tblCross: [trial, { row: "sex", col: "arm" }],
    tblCuminc: [s.cuminc(survival, trial), { times: 6 }],
    tblCustomSummary: [trial, { include: "sex", statFns: () => ({ a: 1 }), statistic: "{a}" }],
    tblFlow: [trial, {}],
    tblHierarchical: [answers, { variables: "q1", id: "id", denominator: answers }],
    tblHierarchicalCount: [answers, { variables: "q1" }],
    tblLikert: [answers, { include: "q1" }],
    tblListing: [answers, {}],
    tblMerge: [[summary], {}],
    tblMissing: [trial, {}],
    tblModels: [[model], {}],
    tblRates: [trial, { events: "death", time: "months" }],
    tblRegression: [model, {}],
    tblSplit: [summary, { rowNumbers: 1 }],
    tblStack: [[summary], {}],
    tblStrata: [trial, byStratum],
    tblStrataNestedStack: [trial, byStratum],
    tblSubgroup: ["bmi ~ arm", trial, { method: s.lm, include: "sex" }],
    tblSummary: [trial, { by: "arm", include: "age" }],
    tblSurvfit: [s.survfit(survival, trial), { times: 6 }],
    tblSvysummary: [s.svydesign(trial, { weights: "months" }), { include: "age" }],
    tblUvregression: [trial, { y: "bmi", method: s.lm, include: "age" }],
    tblWideSummary: [trial, { include: "age" }],
  };
  assert.deepEqual(Object.keys(s).filter((name) => /^tbl/.test(name) && !(name in builders)), []);
  /** The arguments that come before a method's options. */
  const before = {
    "CoxZphTable.plot": ["arm"],
    "HierarchicalTable.filterHierarchical": [() => true],
    "RegressionTable.combineTerms": ["age"],
    "SummaryTable.addStat": [() => 1],
  };
  const refusal = /no option "nope"|it takes (no|only 1) argument/;
  for (const [name, args] of Object.entries(builders)) {
    refuses(() => s[name](...args.with(-1, { ...args.at(-1), ...nope })), refusal);
    const made = s[name](...args);
    const kind = made.constructor;
    if (!made.tableBody || kind.name === "Table") continue;
    const members = Object.getOwnPropertyDescriptors(kind.prototype);
    for (const [method, { value }] of Object.entries(members)) {
      // Getters have no value, and `traits` is not public.
      if (!value || ["constructor", "traits"].includes(method)) continue;
      refuses(() => made[method](...before[`${kind.name}.${method}`] ?? [], nope), refusal);
    }
  }
  refuses(() => s.createTable([row], nope), refusal);
  refuses(() => s.tblModels([model], { stars: { [s.everything()]: 0.1 } }), /stands where a mark/);
});
