// Prints what each builder makes of data with one name for a column, a level, a token and a label.
// It does so for each name among the arguments, which it prints as NAME.
import process from "node:process";
import * as summa from "../../mod.ts";

// Deno removes the accessor that Node and browsers have.
Object.defineProperty(Object.prototype, "__proto__", {
  configurable: true,
  get() {
    return Object.getPrototypeOf(this);
  },
  set(prototype) {
    Reflect.setPrototypeOf(
      this,
      Object(prototype) === prototype ? prototype : Object.getPrototypeOf(this),
    );
  },
});

function tablesWith(name) {
  const rows = Array.from({ length: 60 }, (_, id) => ({
    id,
    y: 1 + (id * 37) % 23,
    died: Number(id % 5 < 3),
    [name]: [name, "zz"][Number(id % 7 < 3)],
    arm: [name, "zz"][id % 2],
  }));
  const csv = [Object.keys(rows[0]), ...rows.map(Object.values)].join("\n");
  const data = summa.frame(rows).mutate({ [name]: (row) => row[name] }).filter((row) => row[name]);
  const label = { [name]: name };
  const both = { by: "arm", include: ["y", name] };
  const summary = () => summa.tblSummary(data, { ...both, label, digits: { [name]: 1 } });
  const term = `\`${name}\``;
  const events = { variables: [name], by: "arm" };
  return {
    summary: () => summary().addOverall().addN().addP().addQ().addCi().addStatLabel().sortP(),
    csv: () => summa.tblSummary(summa.parseCsv(csv), { by: name }).addP(),
    declared: () =>
      summa.tblSummary(
        summa.frame(data.rows(), { labels: label, levels: { [name]: ["zz", name] } }),
      ),
    dichotomous: () => summa.tblSummary(data, { ...both, value: label }).addDifference(),
    survey: () =>
      summa.tblSvysummary(summa.svydesign(data, { weights: "y", strata: name }), both).addP(),
    cross: () => summa.tblCross(data, { row: name, col: "arm" }).addP(),
    continuous: () => summa.tblContinuous(data, { variable: "y", by: "arm", include: name }).addP(),
    wide: () => summa.tblWideSummary(data, { include: name }),
    likert: () =>
      summa.tblLikert(summa.frame(data, { levels: { [name]: [name, "zz"] } }), { include: name }),
    token: () =>
      summa.tblCustomSummary(data, {
        ...both,
        statFns: () => ({ [name]: 7 }),
        statistic: `{${name}}`,
      }).addOverall(),
    tokenDigits: () =>
      summa.tblCustomSummary(data, {
        ...both,
        statFns: () => ({ [name]: 7 }),
        statistic: `{${name}}`,
        digits: { y: { [name]: 3 } },
      }),
    addStat: () => summary().addStat(() => ({ [name]: 7 })),
    hierarchical: () =>
      summa.tblHierarchical(data, { ...events, id: "id", denominator: data }).addOverall(),
    counts: () => summa.tblHierarchicalCount(data, events),
    linear: () => summa.tblRegression(summa.lm(`y ~ ${term} * arm`, data), { label }).addGlobalP(),
    logistic: () => summa.tblRegression(summa.glm(`died ~ ${term}`, data, { family: "binomial" })),
    cox: () => summa.tblRegression(summa.coxph(`Surv(y, died) ~ ${term}`, data)),
    univariable: () =>
      summa.tblUvregression(data, { method: summa.lm, y: "y", include: [name, "arm"] }),
    survival: () =>
      summa.tblSurvfit(summa.survfit(`Surv(y, died) ~ ${term}`, data), { times: [5] }).addP(),
    strata: () => summa.tblStrata(data, { strata: name, tblFun: (part) => summa.tblSummary(part) }),
    merge: () => summa.tblMerge([summary(), summary()], { tabSpanner: false }),
    stack: () => summa.tblStack([summary(), summary()]),
    split: () => summa.tblSplit(summary(), { variables: "y" })[1],
    ownColumn: () => {
      const own = summa.createTable([{ variable: name, row_type: "label", label: name, [name]: 7 }])
        .modifyColumnUnhide(name).modifyTableBody((body) => body);
      return summa.tblStack([own, own]);
    },
  };
}

const results = process.argv.slice(2).map((name) =>
  Object.entries(tablesWith(name)).map(([builder, build]) => {
    const table = build();
    const { head, body } = table.toGrid();
    const texts = [...head, ...body].map((cells) => cells.map(({ text }) => text));
    const all = JSON.stringify([texts, table.toRecords(), table.tableBody, table.toCsv()]);
    // As in R, a term that starts with an underscore is in back quotes.
    return [builder, all.replaceAll(name, "NAME").replaceAll("`", "")];
  })
);
console.log(JSON.stringify(results));
