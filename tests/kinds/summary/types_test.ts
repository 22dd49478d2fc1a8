import assert from "node:assert/strict";

const MISSPELT = [
  `tblSummary(records, { by: "arn" })`,
  `tblSummary(records, { digits: { agee: 1 } })`,
  `tblSummary(records, { include: [not("agee"), allContinuous()] })`,
  `tblSummary(records, { include: ["age", "agee"] })`,
  `tblSummary(records, { label: { agee: "Age" } })`,
  `tblSummary(columns, { statistic: { [allContinuous()]: "{mean}", agee: "{sd}" } })`,
  `tblSummary(frame(columns), { by: "arm" }).addOverall({ statistic: { agee: "{sd}" } })`,
  `tblSummary(exampleTrial(), { type: { agee: "continuous" } })`,
];

Deno.test("with typed data, a misspelt column fails deno check and a right one passes", async () => {
  const right = MISSPELT.map((call) => call.replace("arn", "arm").replace("agee", "age"));
  const opening = [
    `import { allContinuous, exampleTrial, frame, not, tblSummary } from "${
      import.meta.resolve("../../../mod.ts")
    }";`,
    `interface Patient { arm: string; age: number | null }`,
    `const records: Patient[] = [{ arm: "a", age: 1 }];`,
    `const columns = { arm: ["a"], age: new Float64Array(1) };`,
    ...right,
  ];
  const file = await Deno.makeTempFile({ suffix: ".ts" });
  try {
    await Deno.writeTextFile(file, [...opening, ...MISSPELT].join(";\n"));
    const { stderr } = await new Deno.Command(Deno.execPath(), {
      args: ["check", "--no-config", file],
      env: { NO_COLOR: "1" },
    }).output();
    const report = new TextDecoder().decode(stderr);
    const lines = [...report.matchAll(/^ {4}at .*?([^/]+\.ts):(\d+):/gm)].filter(([, name]) =>
      file.endsWith(name)
    );
    assert.deepEqual(
      lines.map(([, , line]) => line - opening.length - 1),
      [...MISSPELT.keys()],
      report,
    );
  } finally {
    await Deno.remove(file);
  }
});
