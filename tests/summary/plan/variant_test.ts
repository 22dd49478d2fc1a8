import assert from "node:assert/strict";
import * as s from "../../../mod.ts";
import { smallTrial } from "../../support/small-trial.ts";
import { bodyOf } from "../../support/tables.ts";

const quietly = { setTheme: false };
const digits = 1;

/** A table of each kind, one of its cells, that cell's text, and a phrase that it has in German. */
const KINDS = {
  cross: [
    () => s.tblCross(smallTrial, { row: "site", col: "arm", digits }).addP(),
    { variable: "site", level: "y", column: "A" },
    "3.0",
    /Gesamt/,
  ],
  continuous: [
    () => s.tblContinuous(smallTrial, { variable: "age", by: "arm", digits }).addP(),
    { variable: "site", level: "y", column: "A", pattern: "{median}" },
    "30.0",
    /Zweifaktorielle/,
  ],
  wide: [
    () => s.tblWideSummary(smallTrial, { include: "site", digits }),
    { variable: "site", level: "y", column: "%" },
    "45.5%",
    /Merkmal|Charakteristik/,
  ],
  likert: [
    () => s.tblLikert(smallTrial, { include: "site", digits }).addN(),
    { variable: "site", column: "y" },
    "5.0 (45.5%)",
    /Merkmal|Charakteristik/,
  ],
};

for (const [kind, [build, cell, text, german]] of Object.entries(KINDS)) {
  Deno.test(`the ${kind} table takes modifiers, themes and languages`, () => {
    const modified = build().modifyCaption("{N} patients").modifyHeader({ stat_1: "First {level}" })
      .italicizeLabels();
    assert.match(modified.toText(), /12 patients[^]*First /);
    assert.equal(modified.inlineText(cell), text);
    const lancet = s.withTheme(s.themeJournal("lancet", quietly), build);
    assert.equal(lancet.inlineText(cell), text.replaceAll(".", "·"));
    assert.equal(s.withTheme(s.themeJournal("jama", quietly), build).inlineText(cell), text);
    const translated = s.withTheme(s.themeLanguage("de", quietly), build);
    assert.equal(translated.inlineText(cell), text.replaceAll(".", ","));
    assert.match(translated.toText(), german);
  });

  Deno.test(`the ${kind} table merges and stacks`, () => {
    const body = bodyOf(build());
    assert.deepEqual(bodyOf(s.tblStack([build(), build()])), [...body, ...body]);
    assert.deepEqual(
      bodyOf(s.tblMerge([build(), build()])),
      body.map((row) => row + row.slice(row.indexOf("|"))),
    );
  });
}

Deno.test("a theme's defaults for tblSummary's options leave these tables' layout alone", () => {
  const theme = { "tbl_summary-arg:sort": "frequency", "tbl_summary-arg:percent": "row" };
  for (const [build] of Object.values(KINDS)) {
    assert.equal(s.withTheme(theme, build).toText(), build().toText());
  }
});

Deno.test("without `by`, addOverall leaves a table as it is, as gtsummary does, and says so", () => {
  const data = { age: [30, 40, 50], sex: ["F", "M", "F"] };
  for (
    const table of [
      s.tblSummary(data),
      s.tblContinuous(data, { variable: "age" }),
      s.tblHierarchicalCount(data, { variables: "sex" }),
    ]
  ) {
    const same = table.addOverall({ statistic: "{n}" });
    assert.deepEqual(same.toGrid(), table.toGrid());
    assert.match(same.notes.at(-1), /No overall column was added/);
  }
});
