/** Finds keys that would match but for case, surrounding white space or leading zeros. */
import { inBlocks } from "../../../stats/rows.ts";
import { type Column, isNumeric, recode, storedCodes } from "../../columns/column.ts";
import { EMPTY_HASH, hashWith, numberByHash } from "../../columns/hashing.ts";
import { type Identities, identitiesOf } from "../../columns/identities.ts";
import { countMatches, type Keyed, type Matches, splitKeys } from "./matches.ts";

/** A row of each frame, whose keys differ only in how they are written. */
export interface NearMiss {
  readonly left: number;
  readonly right: number;
}

// Zeros after a decimal or thousands mark are not leading ones: 1.05 is not 1.5.
const LEADING_ZEROS = /(?<![\d.,])0+(?=\d)/g;

const [SPACE, ZERO, NINE, LAST_ASCII] = [" ", "0", "9", "\x7f"].map((text) => text.charCodeAt(0));
/** The bit in which the cases of an ASCII letter differ. */
const CASE_BIT = 0x20;

function plainForm(text: string): string {
  return text.trim().toLowerCase().replace(LEADING_ZEROS, "");
}

/** A hash that is equal for texts with the same plain form. For ASCII, it makes no new text. */
function plainHash(text: string, isPlain = false): number {
  let hash = EMPTY_HASH;
  let isInNumber = false;
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    if (unit > LAST_ASCII && !isPlain) return plainHash(plainForm(text), true);
    if (unit === ZERO && !isInNumber) continue;
    isInNumber = unit >= ZERO && unit <= NINE;
    if (unit > SPACE) hash = hashWith(hash, unit | CASE_BIT);
  }
  return hash;
}

/** Which rows of a key have the same plain form, unless that makes no two of its values alike. */
function plainIdentities(key: Column): Identities | undefined {
  if (isNumeric(key)) return undefined;
  if (key.kind !== "text" && key.levels.some((level) => typeof level !== "string")) {
    return undefined;
  }
  const texts = key.levels as readonly string[];
  const hashes = new Int32Array(texts.length);
  inBlocks(texts.length, (from, to) => {
    for (let at = from; at < to; at++) hashes[at] = plainHash(texts[at]);
  });
  const { codes, firsts } = numberByHash(hashes, (at) => plainForm(texts[at]));
  if (firsts.length === texts.length) return undefined;
  return { codes: recode(storedCodes(key), codes), count: firsts.length };
}

/** The first row that has a match only by its plain form, and the row that it then matches. */
function firstNearMiss(exact: readonly Keyed[], plain: readonly Keyed[]): number[] | undefined {
  const row = exact[0].codes.findIndex((_: number, at: number) =>
    !countMatches(exact[0], at, exact[1]) && countMatches(plain[0], at, plain[1]) > 0
  );
  return row < 0 ? undefined : [row, plain[1].codes.indexOf(plain[0].codes[row])];
}

/** An example of a row of either frame that only its spelling keeps from a match. */
export function findNearMiss({ keys, left, right }: Matches): NearMiss | undefined {
  if (!left.unmatched.count && !right.unmatched.count) return undefined;
  const plainKeys = keys.map(plainIdentities);
  if (!plainKeys.some(Boolean)) return undefined;
  const plain = splitKeys(
    plainKeys.map((identities, index) => identities ?? identitiesOf(keys[index])),
    left.codes.length,
  );
  const rows = firstNearMiss([left, right], plain) ??
    firstNearMiss([right, left], plain.toReversed())?.reverse();
  return rows && { left: rows[0], right: rows[1] };
}
