import assert from "node:assert/strict";
import { frame, tblSummary } from "../../mod.ts";

Deno.test("a declared level is found however its accents are encoded", () => {
  const spellings = ["NFC", "NFD"].map((form) => "décédé".normalize(form));
  for (const level of spellings) {
    const data = frame({ state: [level, "vivant", level] }, {
      levels: { state: [level, "vivant"] },
    });
    for (const value of spellings) {
      const table = tblSummary(data, { type: "dichotomous", value });
      assert.equal(table.toGrid().body[0][1].text, "2 (67%)");
    }
  }
});
