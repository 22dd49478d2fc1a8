import { TWIPS_PER_POINT } from "../pages/measure.ts";
import type { Pdf } from "./libraries.ts";
import type { Typesetter } from "./typesetter.ts";

/** A PDF as it is being drawn. */
export interface Canvas {
  readonly pdf: Pdf;
  readonly typesetter: Typesetter;
  /** Tells the user of something that could not be shown as asked. */
  note(text: string): void;
}

/** Pages are described in twips, and a PDF is drawn in points. */
export const toPoints = (twips: number): number => twips / TWIPS_PER_POINT;

/** How much of the spare width lies left of something that is aligned to each side. */
export const SHARE_BEFORE = { left: 0, center: 0.5, right: 1 } as const;
