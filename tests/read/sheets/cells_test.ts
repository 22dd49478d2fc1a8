import assert from "node:assert/strict";
import * as fc from "fast-check";
import { FROM_1900, meaningOfFormat, numberAs } from "../../../src/read/sheets/number-formats.ts";
import { flatten } from "../../../src/read/sheets/rich-text.ts";
import { addressOf } from "../../../src/read/sheets/sheet-builder.ts";

const shownAs = (format, value) => numberAs(meaningOfFormat(format), value, FROM_1900);
// 1 January 2023 is day 44927, and 15 March comes 73 days later.
const [SERIAL, MOMENT] = [45000.5625, new Date("2023-03-15T13:30Z")];

Deno.test("a date is a date even where its format shows only the clock", () => {
  const thai = [71, 72, 73, 74, 75, 76, 77, 78, 80, 81];
  const codes = ["h:mm", "h:mm AM/PM", "mm:ss.00", "[$-409]d-mmm;@", "yyyy-mm-dd;0", 'm"月"'];
  for (const format of [14, 20, 22, 32, 34, 45, 47, 55, 58, ...thai, ...codes]) {
    assert.deepEqual(shownAs(format, SERIAL), MOMENT, String(format));
  }
});

Deno.test("times and durations are text, to the millisecond", () => {
  for (
    const [format, days, text] of [
      ["mm:ss.00", 12.34 / 86_400, "00:00:12.34"],
      ["[ss].000", 0.005 / 86_400, "00:00:00.005"],
      [75, 0.5625, "13:30:00"],
      [55, 0.5625, "13:30:00"],
      ["h:mm", 1 / 3, "08:00:00"],
      ["h:mm", 1.5, "36:00:00"],
      ["[h]:mm", -0.25, "-06:00:00"],
      [46, 2000, "48000:00:00"],
      [79, 2000, "48000:00:00"],
    ]
  ) assert.equal(shownAs(format, days), text);
});

Deno.test("the text of a time adds up to the time", () => {
  const addsUp = (milliseconds) => {
    const [hours, minutes, seconds] = shownAs(46, milliseconds / 86_400_000).split(":").map(Number);
    assert.ok(minutes < 60 && seconds < 60);
    assert.equal(Math.round(1000 * (3600 * hours + 60 * minutes + seconds)), milliseconds);
  };
  fc.assert(fc.property(fc.nat(), addsUp), { seed: 17 });
});

Deno.test("other formats leave a number a number", () => {
  const plain = ["General", "Standard", "@", ";;", '"yes";"no"', "0.0E+00", '0"%"', "000.0", 59];
  for (const format of plain) assert.equal(shownAs(format, 7), 7, String(format));
  for (const format of [9, 67, "0%;-0%", "[Red]#%"]) assert.equal(shownAs(format, 0.07), 7);
});

Deno.test("raised and lowered digits are marked just where they stand beside a number", () => {
  const SCRIPTS = { "^": "superscript", _: "subscript" };
  for (
    const [pieces, expected] of [
      [["10", "^5"], "10⁵"],
      [["2×10", "^-", "^3", "/L"], "2×10⁻³/L"],
      [["10", "^2.5"], "10^(2.5)"],
      [["12.5 ", "^1"], "12.5 ¹"],
      [["^1", "25"], "¹25"],
      [["101", "_2"], "101₂"],
      [["kg/m", "^2"], "kg/m2"],
      [["H", "_2", "O"], "H2O"],
      [["1", "^st"], "1st"],
      [["^1", "^2"], "12"],
      [["1", "2"], "12"],
    ]
  ) {
    const runs = pieces.map((text) => ({
      text: text.replace(/^[_^]/, ""),
      script: SCRIPTS[text[0]],
    }));
    const isMarked = expected !== runs.map(({ text }) => text).join("");
    assert.deepEqual(flatten(runs, "baseline"), { text: expected, isMarked });
  }
});

Deno.test("an address has the column's letters", () => {
  const addresses = [0, 25, 26, 701, 702, 16_383].map((column) => addressOf(6, column));
  assert.deepEqual(addresses, ["A7", "Z7", "AA7", "ZZ7", "AAA7", "XFD7"]);
});
