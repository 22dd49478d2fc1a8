import assert from "node:assert/strict";
import * as fc from "fast-check";
import * as library from "../../mod.ts";
import { projectPath } from "../../scripts/lib/project.ts";
import { each, levels, list, pairs, perColumn, toNumber } from "../../src/command/flags.ts";
import { modelProgram } from "../../src/command/model.ts";
import { call, Code, programText, runProgram } from "../../src/command/program.ts";
import { summaryProgram } from "../../src/command/summary.ts";
import { assertClose } from "../support/assert-close.ts";

const TRIAL = projectPath("notebooks", "trial.csv");
const SURVEY = projectPath("notebooks", "survey.csv");

Deno.test("any text is the same text in a program, as a value and as a key", () => {
  const pieces = ['"', "\\", "`", "${x}", "\n", "\u2028", "\u202E", "\x9b", "\ud800", "$&", ")"];
  const text = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.array(fc.constantFrom(...pieces, "__proto__", "a")).map((all) => all.join("")),
  );
  fc.assert(
    fc.property(text, text, (key, value) => {
      const record = { [key]: [value, -1.5, true], "-": { [value]: key } };
      const code = new Code("Array", () => Array).call("of", 0).call("concat", record).text;
      assert.deepEqual(new Function(`return ${code}`)(), [0, record]);
      assert.doesNotMatch(code.replaceAll("\n", ""), /[\p{Cc}\p{Bidi_Control}\u2028]/u);
    }),
    { seed: 22, numRuns: 300, examples: [["__proto__", "__proto__"]] },
  );
});

Deno.test("a program imports what it calls, and leaves out options that are not set", () => {
  assert.equal(
    programText(summaryProgram("a.sav", { by: ["arm"], p: true, output: ["t.docx"] }), "summa"),
    `import { readData, tblSummary } from "summa";

const data = await readData("a.sav");
const table = tblSummary(data, { by: "arm" })
  .addP();
await table.save("t.docx");
`,
  );
  assert.equal(call("frame", [], { labels: undefined }).text, "frame([])");
});

Deno.test("lists and pairs are cut only at a comma or = that has no backslash", () => {
  assert.deepEqual(list("b, c\\, d", ["a"]), ["a", "b", "c, d"]);
  assert.deepEqual(pairs(String)("a,b\\=c = n={n}, x"), { a: "n={n}, x", "b=c": "n={n}, x" });
  assert.deepEqual(Object.keys(pairs(String)("__proto__=x", { a: "y" })), ["a", "__proto__"]);
  assert.deepEqual(levels("<65,>=65"), ["<65", ">=65"]);
  assert.deepEqual(levels("1=No\\, never,2=>=3"), { 1: "No, never", 2: ">=3" });
  assert.equal(perColumn(toNumber)("2"), 2);
  assert.deepEqual(perColumn(toNumber)("b=2", { a: 1 }), { a: 1, b: 2 });
  assert.deepEqual(each(String)("b", ["a"]), ["a", "b"]);
});

Deno.test("no value is hidden by a later one, or guessed at", () => {
  assert.throws(() => pairs(String)("a=2", { a: "1" }), /given twice/);
  assert.throws(() => pairs(String)("a"), /then = and a value/);
  assert.throws(() => perColumn(toNumber)("a=2", 1), /name a column each time/);
  assert.throws(() => perColumn(toNumber)("2", { a: 1 }), /name a column each time/);
  assert.throws(() => list("a,,b"), /empty/);
  for (const text of ["", "0x10", "1,5"]) assert.throws(() => toNumber(text), /a number/);
});

Deno.test("a flag that could have no effect is refused", () => {
  for (
    const [flags, message] of [
      [{ p: true }, /--p: it needs --by/],
      [{ by: ["arm"], test: "t.test" }, /--test: it needs --p/],
      [{ strict: true }, /--strict: it needs --journal/],
      [{ skipLast: 1 }, /--skip-last: it is for a file/],
      [{ include: ["age"], exclude: ["sex"] }, /both --include and --exclude/],
    ]
  ) assert.throws(() => summaryProgram(undefined, flags), message);
  const fit = (flags) => modelProgram(TRIAL, "y ~ x", flags);
  assert.throws(() => fit({ fitter: "cox" }), /Did you mean "coxph"/);
  assert.throws(() => fit({ fitter: "svyglm" }), /needs a design/);
  assert.throws(() => fit({ fitter: "lm", surveyWeights: "w" }), /needs svyglm/);
});

Deno.test("the formula and the flags choose the fitter", () => {
  for (
    const [formula, flags, fitter] of [
      ["y ~ x", {}, "lm"],
      ["y ~ I(a | b) + `(1 | id)`", {}, "lm"],
      ["Survived ~ x", { family: "binomial" }, "glm"],
      ["y ~ x", { link: "log" }, "glm"],
      ["y ~ x + (x || id)", {}, "lmer"],
      ["y ~ x + (1 | id)", { family: "poisson" }, "glmer"],
      ["y ~ x", { id: "id", family: "binomial" }, "geeglm"],
      ["Surv(a, b, d) ~ x", { id: "id" }, "coxph"],
      ["Surv(t, d) ~ x", { failcode: "1" }, "crr"],
      ["y ~ x", { surveyIds: ["town"] }, "svyglm"],
      ["Surv(t, d) ~ x", { surveyWeights: "w" }, "svycoxph"],
      ["y ~ x", { fitter: "glmNb" }, "glmNb"],
    ]
  ) {
    const text = programText(modelProgram("a.csv", formula, flags), "summa");
    assert.equal(text.match(/const model = (\w+)/)[1], fitter, formula);
    assert.equal(typeof library[fitter], "function");
  }
});

Deno.test("the models of the command are R's", async () => {
  const design = { surveyIds: ["town"], surveyStrata: ["region"], surveyWeights: "weight" };
  for (
    const [file, formula, flags, expected] of [
      [TRIAL, "age ~ arm", {}, [0.34715588, 1.69588738]],
      [TRIAL, "response ~ arm + age", { family: "binomial" }, [-0.73647301, 0.30779074]],
      [TRIAL, "Surv(months, death) ~ arm", {}, [0.16519741, 0.19568772]],
      [TRIAL, "marker ~ arm", { id: "stage" }, [0.18581633, 0.10693816]],
      [TRIAL, "grade ~ arm", { fitter: "polr", levels: { grade: ["I", "II", "III"] } }, [
        0.60517254,
        0.26324988,
      ]],
      // R's subset() of the design. A design of the filtered rows has the error 0.36111321.
      [SURVEY, "bmi ~ sex", { ...design, surveyNest: true, verbs: [["filter", "town > 2"]] }, [
        0.54737831,
        0.36399709,
      ]],
    ]
  ) {
    // With no file to save in, nothing is delivered.
    const constants = await runProgram(modelProgram(file, formula, { ...flags, output: [] }));
    const row = constants.get("model").tidy().find(({ term }) => /^(arm|sex)/.test(term));
    assertClose([row.estimate, row["std.error"]], expected, 1e-4);
  }
});
