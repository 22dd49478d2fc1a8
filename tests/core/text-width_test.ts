import assert from "node:assert/strict";
import { eastAsianWidth } from "npm:get-east-asian-width@1.7.0";
import { textWidth } from "../../src/core/text-width.ts";

Deno.test("wide characters and emoji fill two columns, and accents none", () => {
  assert.deepEqual(["年齢", "ｱｲ", "Ａ1", "한글", "👍🏽", "e\u0301"].map(textWidth), [
    4,
    2,
    3,
    4,
    2,
    1,
  ]);
});

Deno.test("every assigned character has the width that get-east-asian-width gives it", () => {
  const hasOtherRule = /[\p{Unassigned}\p{Co}\p{Cs}\p{Mn}\p{Me}\p{Cf}\p{Emoji_Presentation}]/u;
  const wrong = [];
  let compared = 0;
  for (let code = 0; code <= 0x10ffff; code++) {
    const character = String.fromCodePoint(code);
    if (hasOtherRule.test(character)) continue;
    compared++;
    if (textWidth(character) !== eastAsianWidth(code)) wrong.push(code.toString(16));
  }
  assert.ok(compared > 150_000);
  assert.deepEqual(wrong, []);
});
