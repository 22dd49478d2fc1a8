// deno-lint-ignore-file ban-ts-comment
import * as s from "../../../mod.ts";

interface Patient {
  arm: string;
  age: number | null;
}
const records: Patient[] = [{ arm: "a", age: 1 }];
const columns = { arm: ["a"], age: new Float64Array(1) };
const data = [{ age: 1, arm: "A" }];

// Each call is there twice: spelt right, and with a column misspelt.
s.tblSummary(records, { by: "arm" });
// @ts-expect-error
s.tblSummary(records, { by: "arn" });
s.tblSummary(records, { digits: { age: 1 } });
// @ts-expect-error
s.tblSummary(records, { digits: { agee: 1 } });
s.tblSummary(records, { include: [s.not("age"), s.allContinuous()] });
// @ts-expect-error
s.tblSummary(records, { include: [s.not("agee"), s.allContinuous()] });
s.tblSummary(records, { include: ["age", "age"] });
// @ts-expect-error
s.tblSummary(records, { include: ["age", "agee"] });
s.tblSummary(records, { label: { age: "Age" } });
// @ts-expect-error
s.tblSummary(records, { label: { agee: "Age" } });
s.tblSummary(columns, { statistic: { [s.allContinuous()]: "{mean}", age: "{sd}" } });
// @ts-expect-error
s.tblSummary(columns, { statistic: { [s.allContinuous()]: "{mean}", agee: "{sd}" } });
s.tblSummary(s.frame(columns), { by: "arm" }).addOverall({ statistic: { age: "{sd}" } });
// @ts-expect-error
s.tblSummary(s.frame(columns), { by: "arm" }).addOverall({ statistic: { agee: "{sd}" } });
s.tblSummary(s.exampleTrial(), { type: { age: "continuous" } });
// @ts-expect-error
s.tblSummary(s.exampleTrial(), { type: { agee: "continuous" } });
s.tblCross(data, { row: "age", col: "arm" });
// @ts-expect-error
s.tblCross(data, { row: "age", col: "amr" });
s.tblContinuous(data, { variable: "arm" });
// @ts-expect-error
s.tblContinuous(data, { variable: "amr" });
s.tblContinuous(data, { variable: "age" }).addP({ test: { arm: "t.test" } });
// @ts-expect-error
s.tblContinuous(data, { variable: "age" }).addP({ test: { amr: "t.test" } });
s.tblWideSummary(data, { include: ["arm"] });
// @ts-expect-error
s.tblWideSummary(data, { include: ["amr"] });
s.tblLikert(data, { label: { arm: "Arm" } });
// @ts-expect-error
s.tblLikert(data, { label: { amr: "Arm" } });

const tokens = { range: (values: number[]) => Math.max(...values) - Math.min(...values) };
s.tblSummary(records, { tokens, digits: { age: { range: 1, mean: 2 } }, missing: { age: "no" } });
s.tblSummary(records, {
  tokens: { n2: (values) => values.length },
  digits: { n2: 0 },
  percent: data,
});
// @ts-expect-error
s.tblSummary(records, { tokens, digits: { age: { rnge: 1 } } });
// @ts-expect-error
s.tblSummary(records, { missing: { agee: "no" } });
