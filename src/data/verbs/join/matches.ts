/** Finds which rows of two frames have the same keys. */
import { show } from "../../../core/errors.ts";
import type { Codes } from "../../../stats/rows.ts";
import { type Column, MISSING } from "../../columns/column.ts";
import { NO_ROW } from "../../columns/gaps.ts";
import { type Identities, identitiesOf } from "../../columns/identities.ts";
import { groupRows } from "../../columns/ranks.ts";
import { partOf, stackColumns } from "../../columns/stack.ts";
import { holdsTicks, needsOneValue } from "../../columns/ticks.ts";
import { loaderOf } from "../../columns/contents.ts";
import type { Join, JoinKind, Side } from "./options.ts";

/** The rows of one frame, by key. */
export interface Keyed {
  /** The key of each row, or `MISSING` if any part of it is. */
  readonly codes: Codes;
  /** How many rows have each key. */
  readonly sizes: Int32Array;
}

/** How many rows of a frame are of some kind, and the first of them, or `NO_ROW`. */
export interface RowCount {
  readonly count: number;
  readonly first: number;
}

/** How the rows of one frame match those of the other. */
export interface Outcome extends Keyed {
  /** How many rows lack a key. */
  readonly missing: number;
  /** The rows with a key that the other frame does not have. */
  readonly unmatched: RowCount;
  /** The rows with several matches. */
  readonly repeated: RowCount;
  /** How many pairs of matching rows there are. */
  readonly pairs: number;
}

/** The keys of both frames, and how they match. */
export interface Matches {
  /** Each key column: the rows of the left frame, then those of the right. */
  readonly keys: readonly Column[];
  readonly left: Outcome;
  readonly right: Outcome;
}

/** The rows of each frame that make up the result, with `NO_ROW` where one has no part. */
export interface Pairs {
  readonly left: Int32Array;
  readonly right: Int32Array;
}

function stackKey(join: Join, index: number): Column {
  const action = `join by ${show(join.left.keys[index])}`;
  const part = ({ contents, keys }: Side, which: string) => {
    const column = loaderOf(contents, keys[index])();
    if (holdsTicks(column)) throw needsOneValue(`join by ${show(keys[index])}`);
    return partOf(`${show(keys[index])} in ${which}`, column);
  };
  return stackColumns([part(join.left, "this frame"), part(join.right, "the other")], action);
}

function combine(keys: readonly Identities[]): Identities {
  if (keys.length === 1) return keys[0];
  const { codes, count } = groupRows(keys, keys[0].codes.length);
  for (const key of keys) {
    for (let row = 0; row < codes.length; row++) {
      if (key.codes[row] === MISSING) codes[row] = MISSING;
    }
  }
  return { codes, count };
}

function keyed(codes: Codes, count: number): Keyed {
  const sizes = new Int32Array(count);
  for (let row = 0; row < codes.length; row++) if (codes[row] !== MISSING) sizes[codes[row]]++;
  return { codes, sizes };
}

/** The rows of the left frame and of the right, from keys that run through both. */
export function splitKeys(keys: readonly Identities[], leftRows: number): [Keyed, Keyed] {
  const { codes, count } = combine(keys);
  return [keyed(codes.subarray(0, leftRows), count), keyed(codes.subarray(leftRows), count)];
}

/** How many rows of the other frame match a row. */
export function countMatches({ codes }: Keyed, row: number, other: Keyed): number {
  return codes[row] === MISSING ? 0 : other.sizes[codes[row]];
}

function outcomeOf({ codes, sizes }: Keyed, other: Keyed): Outcome {
  let [withKey, unmatched, repeated, pairs] = [0, 0, 0, 0];
  for (let key = 0; key < sizes.length; key++) {
    const matches = other.sizes[key];
    withKey += sizes[key];
    pairs += sizes[key] * matches;
    if (matches === 0) unmatched += sizes[key];
    else if (matches > 1) repeated += sizes[key];
  }
  const rowCount = (count: number, test: (matches: number) => boolean): RowCount => ({
    count,
    first: count
      ? codes.findIndex((key: number) => key !== MISSING && test(other.sizes[key]))
      : NO_ROW,
  });
  return {
    codes,
    sizes,
    pairs,
    missing: codes.length - withKey,
    unmatched: rowCount(unmatched, (matches) => matches === 0),
    repeated: rowCount(repeated, (matches) => matches > 1),
  };
}

/** Matches the keys. It takes memory in proportion to the frames, however large the result is. */
export function matchKeys(join: Join): Matches {
  const keys = join.left.keys.map((_, index) => stackKey(join, index));
  const [left, right] = splitKeys(keys.map(identitiesOf), join.left.contents.nrow);
  return { keys, left: outcomeOf(left, right), right: outcomeOf(right, left) };
}

/** How many rows have no match, whether their key is missing or not. */
export function countAlone({ missing, unmatched }: Outcome): number {
  return missing + unmatched.count;
}

/** How many rows a left, inner or full join gives. */
export function countJoined({ left, right }: Matches, how: JoinKind): number {
  return left.pairs + (how === "inner" ? 0 : countAlone(left)) +
    (how === "full" ? countAlone(right) : 0);
}

/** The first row with each key, and after each row the next with its key. */
function chainRows({ codes, sizes }: Keyed) {
  const first = new Int32Array(sizes.length).fill(NO_ROW);
  const next = new Int32Array(codes.length);
  for (let row = codes.length - 1; row >= 0; row--) {
    if (codes[row] === MISSING) continue;
    next[row] = first[codes[row]];
    first[codes[row]] = row;
  }
  return { first, next };
}

/** Each left row with its matches in their order and then, in a full join, the other right rows. */
export function pairRows(matches: Matches, how: JoinKind): Pairs {
  const left = new Int32Array(countJoined(matches, how));
  const right = new Int32Array(left.length);
  const { first, next } = chainRows(matches.right);
  const { codes, repeated } = matches.left;
  const [keepsAll, mayRepeat] = [how !== "inner", repeated.count > 0];
  let at = 0;
  for (let row = 0; row < codes.length; row++) {
    let match = codes[row] === MISSING ? NO_ROW : first[codes[row]];
    if (match === NO_ROW && !keepsAll) continue;
    do {
      left[at] = row;
      right[at++] = match;
    } while (mayRepeat && match !== NO_ROW && (match = next[match]) !== NO_ROW);
  }
  for (let row = 0; at < left.length; row++) {
    if (countMatches(matches.right, row, matches.left)) continue;
    left[at] = NO_ROW;
    right[at++] = row;
  }
  return { left, right };
}
