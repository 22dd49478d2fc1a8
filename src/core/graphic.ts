/**
 * A small picture in a cell, as plain shapes that every format can draw. Lengths are CSS pixels from
 * the top left, and the ink is the colour of the text.
 *
 * @example
 * ```ts
 * import { type Graphic } from "@summa/tables";
 *
 * const bar: Graphic = {
 *   width: 60,
 *   height: 16,
 *   description: "A bar",
 *   shapes: [{ kind: "rect", x: 0, y: 4, width: 40, height: 8 }],
 * };
 * ```
 */
export interface Graphic {
  /** The picture's width, in CSS pixels. */
  readonly width: number;
  /** The picture's height, in CSS pixels. */
  readonly height: number;
  /** What it shows, for those who cannot see it. */
  readonly description: string;
  /** Drawn in order. A `faint` shape is in a lighter ink. Text is centred on `x`, above `y`. */
  readonly shapes: readonly (
    & { readonly x: number; readonly y: number; readonly faint?: boolean }
    & (
      | { readonly kind: "rect"; readonly width: number; readonly height: number }
      | { readonly kind: "line"; readonly x2: number; readonly y2: number }
      | { readonly kind: "text"; readonly text: string }
    )
  )[];
}
