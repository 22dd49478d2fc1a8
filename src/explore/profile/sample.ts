import { seededRandom } from "../../core/random.ts";

/**
 * At most `size` rows, in order. The rows are cut into that many equal stretches, and one is drawn
 * from each, with a fixed seed.
 */
export function sampleRows(nrow: number, size: number): Int32Array {
  if (nrow <= size) return Int32Array.from({ length: nrow }, (_, row) => row);
  const random = seededRandom(1);
  const startOf = (at: number) => Math.floor(at * nrow / size);
  return Int32Array.from(
    { length: size },
    (_, at) => startOf(at) + Math.floor(random() * (startOf(at + 1) - startOf(at))),
  );
}

/** The most rows that associations are measured on, and the most values that are fully sorted. */
export const SAMPLE_SIZE = 10_000;
