import { crc32 } from "../../core/crc32.ts";
import type { Graphic } from "../../core/graphic.ts";
import { findNodeModule } from "../../core/runtime/node-modules.ts";
import { deflateRuns } from "./deflate-runs.ts";
import { type Stroke, strokesOf } from "./stroke-font.ts";
import { FAINT_OPACITY, LINE_WIDTH } from "./svg.ts";

/** Pixels to a CSS pixel: 288 to the inch. */
const SCALE = 3;
const TEXT_STROKE_WIDTH = 0.9;
const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const GREY_WITH_ALPHA = 4;
/** Where the signature and the header's chunk end, in every PNG. */
const HEADER_END = 33;
const METRES_PER_INCH = 0.0254;
const PER_METRE = 1;

/** A patch of ink: its bounds in pixels, and how much of each pixel it covers. */
interface Patch {
  readonly bounds: readonly [left: number, top: number, right: number, bottom: number];
  readonly cover: (column: number, row: number) => number;
}

const clamp = (share: number) => Math.min(1, Math.max(0, share));

function box(corners: Stroke): Patch {
  const [left, top, right, bottom] = corners.map((length) => length * SCALE);
  const overlap = (pixel: number, from: number, to: number) =>
    clamp(Math.min(pixel + 1, to) - Math.max(pixel, from));
  return {
    bounds: [left, top, right, bottom],
    cover: (column, row) => overlap(column, left, right) * overlap(row, top, bottom),
  };
}

/** A line with round ends. Its cover falls off over one pixel of distance. */
function line(stroke: Stroke, width: number): Patch {
  const [x, y, x2, y2] = stroke.map((length) => length * SCALE);
  const [dx, dy, reach] = [x2 - x, y2 - y, (width * SCALE + 1) / 2];
  return {
    bounds: [
      Math.min(x, x2) - reach,
      Math.min(y, y2) - reach,
      Math.max(x, x2) + reach,
      Math.max(y, y2) + reach,
    ],
    cover(column, row) {
      const [across, down] = [column + 0.5 - x, row + 0.5 - y];
      const along = clamp((across * dx + down * dy) / (dx * dx + dy * dy || 1));
      return clamp(reach - Math.hypot(across - along * dx, down - along * dy));
    },
  };
}

function patchesOf(shape: Graphic["shapes"][number]): Patch[] {
  const { x, y } = shape;
  switch (shape.kind) {
    case "rect":
      return [box([x, y, x + shape.width, y + shape.height])];
    case "line":
      return [line([x, y, shape.x2, shape.y2], LINE_WIDTH)];
    case "text":
      return strokesOf(shape.text, x, y).map((stroke) => line(stroke, TEXT_STROKE_WIDTH));
  }
}

/** PNG's rows: a filter byte of 0, then black and its opacity for each pixel. */
function scanlines(shapes: Graphic["shapes"], width: number, height: number) {
  const stride = 1 + 2 * width;
  const bytes = new Uint8Array(stride * height);
  for (const shape of shapes) {
    const ink = 255 * (shape.faint ? FAINT_OPACITY : 1);
    for (const { bounds: [left, top, right, bottom], cover } of patchesOf(shape)) {
      for (let row = Math.max(0, Math.floor(top)); row < Math.min(height, bottom); row++) {
        for (let x = Math.max(0, Math.floor(left)); x < Math.min(width, right); x++) {
          const alpha = row * stride + 2 * x + 2;
          bytes[alpha] = Math.max(bytes[alpha], Math.round(ink * cover(x, row)));
        }
      }
    }
  }
  return bytes;
}

const bigEndian = (value: number) => [24, 16, 8, 0].map((shift) => value >>> shift & 0xff);

function chunk(type: string, data: readonly number[]): number[] {
  const body = [...new TextEncoder().encode(type), ...data];
  return [...bigEndian(data.length), ...body, ...bigEndian(crc32(Uint8Array.from(body)))];
}

/** A graphic as a PNG of black ink on nothing, at three times its size. Text can be numbers only. */
export function graphicToPng(graphic: Graphic): Uint8Array {
  const [width, height] = [graphic.width, graphic.height].map((length) =>
    Math.max(1, Math.round(length * SCALE))
  );
  // Not an import, which would slow that of summa, nor a stream, as `toHtml` cannot wait.
  const deflate = findNodeModule("zlib")?.deflateSync ?? deflateRuns;
  return Uint8Array.from([
    ...SIGNATURE,
    ...chunk("IHDR", [...bigEndian(width), ...bigEndian(height), 8, GREY_WITH_ALPHA, 0, 0, 0]),
    ...chunk("IDAT", [...deflate(scanlines(graphic.shapes, width, height))]),
    ...chunk("IEND", []),
  ]);
}

/** A PNG that states its resolution, from which Word and publishers take its printed size. */
export function withResolution(png: Uint8Array, dpi: number): Uint8Array {
  const density = bigEndian(Math.round(dpi / METRES_PER_INCH));
  const added = chunk("pHYs", [...density, ...density, PER_METRE]);
  const bytes = new Uint8Array(png.length + added.length);
  bytes.set(png.subarray(0, HEADER_END));
  bytes.set(added, HEADER_END);
  bytes.set(png.subarray(HEADER_END), HEADER_END + added.length);
  return bytes;
}
