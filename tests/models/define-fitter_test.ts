import assert from "node:assert/strict";
import { projectPath } from "../../scripts/lib/project.ts";
import {
  defineFitter,
  frame,
  imputations,
  lm,
  readCsv,
  SummaError,
  tblRegression,
  tblUvregression,
} from "../../mod.ts";
import { assertClose } from "../support/assert-close.ts";
import { bodyOf, headersOf, refuses } from "../support/tables.ts";
import { exponential } from "./exponential.ts";

// The expected values are those of R's survreg(dist = "exponential"), car's Anova and mice's pool.
const trial = await readCsv(projectPath("notebooks/trial.csv"));
const formula = "Surv(months, death) ~ arm + age + grade";
const pValuesOf = (table) => table.tableBody.flatMap((row) => row["p.value"] ?? []);

Deno.test("a family from outside the library gets its regression table", () => {
  const table = tblRegression(exponential(formula, trial), { exponentiate: true }).addN();
  assert.deepEqual(headersOf(table), ["Characteristic", "N", "TR", "95% CI", "p-value"]);
  assert.deepEqual(bodyOf(table), [
    "arm|192|||",
    "Drug||—|—|",
    "Placebo||0.82|0.55, 1.23|0.3",
    "age|192|0.98|0.97, 1.00|0.045",
    "grade|192|||",
    "I||—|—|",
    "II||0.97|0.59, 1.59|>0.9",
    "III||1.09|0.68, 1.76|0.7",
  ]);
  assert.match(table.toText(), /TR = Time Ratio/);
  assert.match(table.methodsText(), /exponential regression.* time ratios, with 95% Wald/);
  assert.deepEqual(table.notes, ['8 rows with missing values in "age" were left out.']);
});

Deno.test("it gets global p-values, and a table of single models", () => {
  const global = tblRegression(exponential(formula, trial)).addGlobalP();
  assertClose(pValuesOf(global), [0.328429, 0.045047, 0.893817], 1e-5);
  const crude = tblUvregression(trial, {
    y: "Surv(months, death)",
    method: exponential,
    include: ["arm", "age"],
    exponentiate: true,
  });
  assertClose(
    crude.tableBody.flatMap((row) => row.estimate ?? []),
    [0.8453174097, 0.9829486738],
    1e-8,
  );
});

Deno.test("it is pooled over imputations", () => {
  const filled = imputations(
    [30, 45, 55, 65, 80].map((age) => trial.mutate({ age: (row) => row.age ?? age })),
  );
  const model = exponential(formula, filled);
  const { estimate, "std.error": error, df, fmi, "conf.low": low } = model.tidy()[2];
  assertClose(
    [estimate, error, df, fmi, low],
    [-0.01588270513, 0.008502231742, 145.3286506, 0.08457105582, -0.03268670259],
    1e-6,
  );
  const table = tblRegression(model, { exponentiate: true });
  assert.equal(bodyOf(table)[3], "age|0.98|0.97, 1.00|0.064");
  assert.match(table.toText(), /pooled over 5 imputations/);
  assertClose(pValuesOf(table.addGlobalP()).at(-1), 0.8718271109, 1e-6);
});

Deno.test("its design and its inverse link predict a new row", () => {
  const { design, blocks: [{ estimates }], inverseLink } = exponential(formula, trial).fit;
  const { matrix } = design.encode([{ arm: "Drug", age: 60, grade: "III" }]);
  const predictor = matrix.reduce((sum, column, j) => sum + column[0] * estimates[j], 0);
  assertClose(inverseLink(predictor), 36.3016434, 1e-7);
});

Deno.test("that family is under 100 lines, needs only mod.ts, and is the one in the docs", () => {
  const code = Deno.readTextFileSync(new URL("exponential.ts", import.meta.url));
  assert.ok(code.split("\n").length < 100);
  assert.deepEqual(code.match(/from ".*"/g), ['from "../../mod.ts"']);
  const page = Deno.readTextFileSync(projectPath("docs/reference/models/own-models.md"));
  assert.ok(page.includes(code.replace("../../mod.ts", "@summa/tables")));
});

Deno.test("what a family does not take is refused, never ignored", () => {
  refuses(() => exponential(formula, trial, { weights: "bmi" }), /no option "weights"/);
  refuses(() => exponential(`${formula} + offset(bmi)`, trial), /takes no offset/);
  refuses(() => exponential(`${formula} + cluster(sex)`, trial), /takes no cluster/);
  refuses(() => exponential(`${formula} + strata(sex)`, trial), /"strata\(sex\)"/);
  refuses(() => exponential("months ~ arm", trial), /must be Surv\(time, event\)/);
});

const small = frame({ y: [3, 1, 2, 5], x: [1, 2, 3, 4], g: ["b", "a", "b", "a"] });
const straight = lm("y ~ x", small).fit;

Deno.test("a family gets the kind of outcome that it asks for, and its own options", () => {
  const seen = [];
  const fitterOf = (outcome) =>
    defineFitter({
      outcome,
      options: { tau: { needs: "a share", test: (value) => value > 0 && value < 1 } },
      fit: (design, options) => (seen.push([design.outcome, options]), { ...straight, design }),
    });
  fitterOf("numbers")("I(y > 2) ~ x", small, { tau: 0.5 });
  fitterOf("levels")("y ~ x", small);
  const [[flags, options], [levels]] = seen;
  assert.deepEqual([[...flags.values], options], [[1, 0, 0, 1], { tau: 0.5 }]);
  assert.deepEqual([[...levels.codes], levels.levels], [[2, 0, 1, 3], [1, 2, 3, 5]]);
  refuses(() => fitterOf("numbers")("g ~ x", small), /has categories/);
  refuses(() => fitterOf("numbers")("y ~ x", small, { tau: 2 }), /`tau` must be a share/);
  refuses(() => defineFitter({ outcome: "numbers" }), /`fit` must be a function/);
  refuses(() => defineFitter({ outcome: "counts", fit() {} }), /`outcome` must be one of/);
});

Deno.test("a family that writes to its design leaves the data as it was", () => {
  const careless = defineFitter({
    outcome: "numbers",
    takes: ["weights"],
    fit(design) {
      for (const values of [design.outcome.values, design.weights, ...design.matrix]) {
        values.fill(9);
      }
      return { ...straight, design };
    },
  });
  careless("y ~ x", small, { weights: "x" });
  assert.deepEqual([small.column("y"), small.column("x")], [[3, 1, 2, 5], [1, 2, 3, 4]]);
});

Deno.test("a fit that breaks the interface is refused with the cause", () => {
  const broken = (change, message) =>
    refuses(() => tblRegression({ ...straight, ...change }), message);
  const slopes = { kind: "coefficients", estimates: [1, 2] };
  broken(
    { blocks: [{ ...slopes, estimates: [1] }] },
    /`estimates` of block 1 must be an array of 2/,
  );
  broken({ blocks: [] }, /`blocks` must be an array with a block of the kind "coefficients"/);
  broken({ blocks: [slopes, slopes] }, /needs an `equation` of its own/);
  broken({ covariance: [[1, 0]] }, /`covariance` must be 2 rows of 2 numbers/);
  broken({ residualDf: undefined }, /`residualDf` must be/);
  broken({ effect: "OR" }, /`effect` must be an object with `abbreviation`/);
  broken({ events: [1] }, /`events` must be an array of 4 numbers/);
  refuses(() => defineFitter({ outcome: "numbers", fit() {} })("y ~ x", small), /its `design`/);
});

Deno.test("a fit may be an instance of a class, and a refusal is a gap among single models", () => {
  class Slope {
    #variance = 4;
    name = "a made-up method";
    residualDf = 2;
    blocks = [{ kind: "coefficients", estimates: [0, 3] }];
    effect = { abbreviation: "MD", name: "Mean Difference", scale: "difference" };
    constructor(design) {
      if (design.terms[1].name === "g") throw new SummaError("fit", "it takes no factor.");
      this.design = design;
    }
    get covariance() {
      return [[1, 0], [0, this.#variance]];
    }
    inverseLink(predictor) {
      return predictor;
    }
  }
  const method = defineFitter({ outcome: "numbers", fit: (design) => new Slope(design) });
  const table = tblUvregression(small, { y: "y", method, hideN: true });
  // 3 ± 1.96 × 2, and P(|Z| > 1.5) = 0.134.
  assert.equal(headersOf(table)[1], "MD");
  assert.deepEqual(bodyOf(table), ["x|3.0|-0.92, 6.9|0.13", "g|—|—|"]);
  assert.deepEqual(table.notes, ['"g" has no model: it takes no factor.']);
  assert.match(table.methodsText(), /reported as mean differences/);
});

Deno.test("a family may be an instance, and what it cannot give is a gap with a note", () => {
  class Family {
    outcome = "numbers";
    #change;
    constructor(change) {
      this.#change = change;
    }
    fit(design) {
      return { ...straight, design, ...this.#change };
    }
  }
  const tableOf = (change) => tblRegression(defineFitter(new Family(change))("y ~ x", small));
  const refusing = () => {
    throw new SummaError("find limits", "it cannot.");
  };
  assert.deepEqual(tableOf({ intervals: { name: "odd", limits: refusing } }).notes, [
    'A confidence limit is missing for "x".',
  ]);
  assert.match(
    tableOf({ covariance: [[1, 0], [0, -1]] }).notes[0],
    /"x": its variance is negative/,
  );
  refuses(
    () => tableOf({ intervals: { name: "odd", limits() {} } }),
    /must be an array of 2 numbers/,
  );
});

Deno.test("a tidier still gets a stranger's model that happens to have a design", () => {
  const tidyFun = () => [{ term: "x", estimate: 2 }];
  assert.equal(tblRegression({ design: { encode() {} } }, { tidyFun }).tableBody[0].estimate, 2);
});

Deno.test("a fitter that writes over its design leaves the frame as it was", () => {
  const data = frame({ y: [1, 2, 4], x: [1, 3, 8], w: [1, 2, 1] });
  const careless = defineFitter({
    outcome: "numbers",
    takes: ["weights"],
    fit(design) {
      for (const values of [...design.matrix, design.outcome.values, design.weights]) {
        values.fill(0);
      }
      const blocks = [{ kind: "coefficients", estimates: [0, 0] }];
      return {
        design,
        name: "careless",
        inverseLink: Number,
        residualDf: 1,
        blocks,
        covariance: [[1, 0], [0, 1]],
      };
    },
  });
  careless("y ~ x", data, { weights: "w" });
  assert.deepEqual(data.names.map((name) => data.column(name)), [[1, 2, 4], [1, 3, 8], [1, 2, 1]]);
});
