import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { crc32, inflateSync } from "node:zlib";
import { graphicToPng } from "../../src/render/graphic/png.ts";
import { graphicToSvg } from "../../src/render/graphic/svg.ts";

const graphic = (...shapes) => ({ width: 10, height: 10, description: '"<a>"', shapes });

/** The opacities of a PNG by row, with each chunk checked by zlib. */
function opacities(drawing) {
  const png = Buffer.from(graphicToPng(drawing));
  const chunks = {};
  for (let at = 8; at < png.length; at += 12 + png.readUInt32BE(at)) {
    const body = png.subarray(at + 4, at + 8 + png.readUInt32BE(at));
    assert.equal(png.readUInt32BE(at + 4 + body.length), crc32(body));
    chunks[body.subarray(0, 4)] = body.subarray(4);
  }
  assert.deepEqual([chunks.IHDR.readUInt32BE(0), chunks.IHDR.readUInt32BE(4)], [30, 30]);
  const bytes = inflateSync(chunks.IDAT);
  const thirty = [...Array(30).keys()];
  return thirty.map((row) => thirty.map((column) => bytes[61 * row + 2 * column + 2]));
}

Deno.test("a PNG covers each pixel by the share that a shape takes of it", () => {
  const rows = opacities(graphic({ kind: "rect", x: 0.5, y: 1, width: 1.5, height: 1 }));
  assert.deepEqual(rows[3].slice(0, 7), [0, 128, 255, 255, 255, 255, 0]);
  assert.deepEqual(rows.slice(2, 7).map((row) => row[3]), [0, 255, 255, 255, 0]);
});

Deno.test("a line of 1.2 pixels is 3.6 thick in a PNG, and stops at the edge", () => {
  const rows = opacities(graphic({ kind: "line", x: -5, y: 1, x2: 50, y2: 1 }));
  assert.deepEqual(rows.slice(0, 6).map((row) => row[29]), [0, 204, 255, 255, 204, 0]);
});

Deno.test("each character of a number has a glyph of its own", async () => {
  const texts = [..." 0123456789.,-%"];
  const drawn = texts.map((text) => opacities(graphic({ kind: "text", x: 5, y: 8, text })));
  assert.equal(new Set((await Promise.all(drawn)).map(String)).size, texts.length);
});

Deno.test("text stays text in a graphic's SVG", () => {
  const svg = graphicToSvg(graphic({ kind: "text", x: 5, y: 8, text: "<b>" }));
  assert.match(svg, /role="img" aria-label="&quot;&lt;a&gt;&quot;".*>&lt;b&gt;<\/text>/);
});
