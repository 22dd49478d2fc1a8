import assert from "node:assert/strict";
import { svydesign, tblMerge, tblStack, tblSummary, tblSvysummary } from "../../../mod.ts";
import { tblStrataNestedStack } from "../../../src/kinds/combine/strata.ts";
import { smallTrial } from "../../support/small-trial.ts";
import { bodyOf, refuses } from "../../support/tables.ts";

const settings = { type: "continuous", statistic: "{max}", digits: 0, missing: "no" };
const oldest = (part) => tblSummary(part, { include: "age", ...settings });
const nest = (options, data = smallTrial) =>
  tblStrataNestedStack(data, { strata: "arm", tblFun: oldest, ...options });
const outline = (table) =>
  bodyOf(table).map((line, at) => "-".repeat((table.toGrid().body[at][0].indent ?? 0) / 4) + line);

Deno.test("each level gets one row, with its size among those of the same outer level", () => {
  const table = nest({ strata: ["arm", "site"], rowHeader: "*{strata}* {n}/{N} {p}%" });
  assert.deepEqual(outline(table).filter((line) => line.includes("*")), [
    "*A* 6/12 50%|",
    "-*x* 1/6 17%|",
    "-*y* 3/6 50%|",
    "-*z* 2/6 33%|",
    "*B* 6/12 50%|",
    "-*x* 1/5 20%|",
    "-*y* 2/5 40%|",
    "-*z* 2/5 40%|",
  ]);
  assert.equal(outline(table)[2], "--Age|10");
  assert.deepEqual(table.tableBody.slice(0, 4).map((row) => row.tbl_indent_id1), [1, 2, 0, 2]);
  assert.equal(
    table.inlineText({ variable: "age", rows: (row) => row.groupname_col === "B, y" }),
    "35",
  );
  assert.match(table.notes.join(), /Left out for a missing "arm", "site": 1 row/);
  refuses(() => nest({ rowHeader: "{level}" }), /no token "{level}"/);
});

Deno.test("rows stay in their stratum when they are merged, grouped or sorted", () => {
  const onlyB = nest({}, smallTrial.filter("arm == 'B'"));
  assert.deepEqual(outline(tblMerge([nest({}), onlyB])), ["A||", "-Age|50|", "B||", "-Age|65|65"]);
  const test = ({ variable }) => ({ "p.value": variable === "age" ? 0.5 : 0.1 });
  const tblFun = (part) =>
    tblSummary(part.mutate({ twice: "2 * age" }), {
      by: "cured",
      include: ["age", "twice"],
      ...settings,
    }).addP({ test });
  const labels = (table) => outline(table).map((line) => line.split("|")[0]).join(" ");
  assert.equal(labels(nest({ tblFun }).sortP()), "A -twice -Age B -twice -Age");
  assert.equal(
    labels(nest({ tblFun }).addVariableGroupHeader("All", { variables: ["age", "twice"] }).sortP()),
    "A -All --twice --Age B -All --twice --Age",
  );
});

Deno.test("a part's own headings and strata nest within its stratum", () => {
  const stacked = nest({ tblFun: (part) => tblStack([oldest(part)], { groupHeader: ["Oldest"] }) });
  assert.deepEqual(outline(stacked), ["A|", "-Oldest|", "--Age|50", "B|", "-Oldest|", "--Age|65"]);
  const inner = nest({ tblFun: (part) => nest({ strata: "cured" }, part) });
  assert.deepEqual(outline(inner), outline(nest({ strata: ["arm", "cured"] })));
});

Deno.test("sizes are weighted in a survey, and refused where they would reveal a small count", () => {
  const design = svydesign(smallTrial.mutate({ w: "1 + cured" }), { weights: "w" });
  const tblFun = (part) => tblSvysummary(part, { include: "age", ...settings });
  assert.deepEqual(outline(nest({ tblFun, rowHeader: "{n}" }, design)), [
    "8|",
    "-Age|50",
    "11|",
    "-Age|65",
  ]);
  const data = {
    arm: Array(41).fill("A"),
    site: [...Array(40).fill("x"), null],
    sex: Array.from({ length: 41 }, (_, at) => "FM"[at % 2]),
  };
  const suppressed = {
    strata: ["arm", "site"],
    tblFun: (part) => tblSummary(part).suppressSmallCells(),
  };
  assert.equal(bodyOf(nest(suppressed, data)).at(-1), "M|20 (50%)");
  refuses(() => nest({ ...suppressed, rowHeader: "{n}" }, data), /`rowHeader` quotes a size/);
});
