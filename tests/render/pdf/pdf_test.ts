import assert from "node:assert/strict";
import { exampleTrial, survfit, tblSummary, withTheme } from "../../../mod.ts";
import { readArimo } from "../../../src/render/graphic/arimo.ts";
import { directionsOf } from "../../../src/render/pdf/direction.ts";
import { loadLibraries } from "../../../src/render/pdf/libraries.ts";

const small = () => tblSummary({ sex: ["F", "M"] });

async function notesOf(drawn, options = {}) {
  const notes = [];
  const bytes = await drawn.toPdf({ ...options, onNote: (note) => notes.push(note) });
  assert.equal(new TextDecoder().decode(bytes.subarray(0, 5)), "%PDF-");
  return notes;
}

Deno.test("a note names the characters that no font has, wherever they stand", async () => {
  assert.deepEqual(await notesOf(tblSummary({ x: ["Жизнь χ² ≥", "גיל\u200f\u3000é"] })), []);
  const [note, ...others] = await notesOf(tblSummary({ x: ["年齢", "年"] }), { footer: "😀" });
  assert.match(note, /^No font has "😀", "年", "齢"\. .*\[U\+1F600\].*`fonts`/);
  assert.deepEqual(others, []);
  const plot = survfit("Surv(months, death) ~ 1", exampleTrial()).plot({ title: "生" });
  assert.match((await notesOf(plot))[0], /^No font has "生"/);
});

Deno.test("a note says when Arimo stands in for a typeface of other widths", async () => {
  const themed = (family) => withTheme({ "pkgwide-str:font_family": family }, small);
  assert.deepEqual(await notesOf(themed("Arial")), []);
  assert.match((await notesOf(themed("Georgia")))[0], /"Georgia" is not among the fonts \(Arimo\)/);
});

Deno.test("bad options are refused with their cause", async () => {
  const [font] = await readArimo(["regular"]);
  for (const file of [new Uint8Array(), new Uint8Array(99), font.subarray(0, 9000)]) {
    await assert.rejects(
      small().toPdf({ fonts: [font, file] }),
      /item 2 of `fonts` is not a whole/,
    );
  }
  await assert.rejects(small().toPdf({ fonts: "a.ttf" }), /`fonts` must be the bytes of a font/);
  await assert.rejects(small().toPdf({ header: "{pgae}" }), /pgae/);
  await assert.rejects(small().toPdf({ header: "x\n".repeat(60) }), /less than a quarter/);
  await assert.rejects(small().toPdf({ signal: AbortSignal.abort() }), { name: "AbortError" });
});

Deno.test("letters that run from right to left are put in order, and numbers keep theirs", async () => {
  const { bidi } = await loadLibraries();
  const fromLeft = (text, start = 0, end = [...text].length) =>
    directionsOf([...text].map((text) => ({ text })), bidi)(start, end).map(({ text }) => text);
  assert.deepEqual(fromLeft("aאבb"), ["a", "ב", "א", "b"]);
  assert.deepEqual(fromLeft("א(12)"), ["(", "1", "2", ")", "א"]);
  assert.deepEqual(fromLeft("ع١٢"), ["١", "٢", "ع"]);
  assert.deepEqual(fromLeft("אבגד", 2, 4), ["ד", "ג"]);
  // Adlam, which lies beyond U+FFFF.
  assert.deepEqual(fromLeft("\u{1e900}\u{1e901}"), ["\u{1e901}", "\u{1e900}"]);
});
