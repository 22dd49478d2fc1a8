/** Picks a variable's texts from the rows of a Stata file. */
import { ByteTexts, type CodedTexts, terminatedEnd, unpaddedEnd } from "../files/byte-texts.ts";
import type { Place } from "./layout.ts";

/** The texts that stand in the rows, in fields of `width` bytes. */
export function readTexts({ data, offset, rowBytes, nrow }: Place, width: number): CodedTexts {
  const { bytes } = data;
  const [codes, texts] = [new Int32Array(nrow), new ByteTexts()];
  for (let row = 0, at = offset; row < nrow; row++, at += rowBytes) {
    const end = unpaddedEnd(bytes, at, terminatedEnd(bytes, at, at + width));
    codes[row] = texts.codeOf(bytes, at, end);
  }
  return { codes, texts };
}

/** The texts that the rows refer to, unless one has a zero byte, as a picture or the like has. */
export function readReferredTexts(
  { offset, rowBytes, nrow }: Place,
  textAt: (position: number) => Uint8Array,
): CodedTexts | undefined {
  const [codes, texts] = [new Int32Array(nrow), new ByteTexts()];
  // Many rows may refer to one long text, which is then read only once.
  const known = new Map<Uint8Array, number>();
  for (let row = 0, at = offset; row < nrow; row++, at += rowBytes) {
    const text = textAt(at);
    if (!known.has(text)) {
      if (text.includes(0)) return undefined;
      known.set(text, texts.codeOf(text, 0, text.length));
    }
    codes[row] = known.get(text)!;
  }
  return { codes, texts };
}
