/** The pairs of columns that go together most strongly. */
import { memoised } from "../../core/memoised.ts";
import {
  type Association,
  associationOf,
  exactAssociationOf,
  rankScores,
  type Scores,
} from "../../stats/association.ts";
import { pchisq } from "../../stats/distributions/distributions.ts";
import { codesAt, valuesAt } from "../../stats/rows.ts";
import {
  distinctCount,
  holdsLevels,
  holdsNumbers,
  type LevelProfile,
  type Profile,
} from "./profile.ts";
import { SAMPLE_SIZE, sampleRows } from "./sample.ts";

/** Two columns, and how they go together. */
export interface Pair extends Association {
  readonly first: Profile;
  readonly second: Profile;
}

/** The strongest pairs first, and what was left out to find them quickly. */
export interface Pairs {
  readonly pairs: readonly Pair[];
  /** How many rows they were measured on. */
  readonly rows: number;
  /** How many rows the candidates were chosen on, if fewer. */
  readonly screenedOn?: number;
  /** How many columns were compared, if not all that could be. */
  readonly firstColumns?: number;
}

/** More levels than this are names or free text. */
const MOST_LEVELS = 30;
const MOST_COLUMNS = 1500;
/** How many products of two cells the search of all pairs may take. */
const BUDGET = 6e7;
const FEWEST_SCREENED = 100;
/** How many pairs pass the screening, and are measured exactly. */
const CANDIDATES = 60;
/** The least absolute estimate that is worth reporting. */
const WEAKEST = 0.2;
/** The chance that any pair is reported when all columns are unrelated. */
const FALSE_ALARMS = 0.05;

function canAssociate(profile: Profile): boolean {
  const distinct = distinctCount(profile) ?? Infinity;
  return distinct > 1 &&
    (holdsNumbers(profile) ||
      holdsLevels(profile) && !!profile.codes && profile.levels.length <= MOST_LEVELS);
}

/** Codes for gaps would pass for the greatest values, so they count as missing. */
function scoresOf(profile: Profile, rows: Int32Array): Scores {
  if (holdsNumbers(profile)) {
    const values = valuesAt(profile.values, rows);
    const { gapCodes } = profile;
    return rankScores(
      gapCodes.size ? values.map((value) => gapCodes.has(value) ? NaN : value) : values,
    );
  }
  const { codes, levels } = profile as LevelProfile;
  return { values: new Float64Array(codesAt(codes!, rows)), levels: levels.length };
}

/** The square of an estimate, less what chance alone would give. */
function strengthOf({ estimate, statistic, df }: Association): number {
  return statistic > df ? estimate ** 2 * (1 - df / statistic) : 0;
}

/** The pairs that chance does not explain, given how many were `tried`, strongest first. */
function convincing(pairs: Pair[], tried: number): Pair[] {
  return pairs
    .filter(({ estimate, statistic, df }) =>
      Math.abs(estimate) >= WEAKEST &&
      pchisq(statistic, df, { upper: true }) < FALSE_ALARMS / tried
    )
    .sort((a, b) => Math.abs(b.estimate) - Math.abs(a.estimate));
}

/** The pairs that look strongest on a quick measure, as indices into `scores`. */
function candidatePairs(scores: readonly Scores[]): [number, number][] {
  let best: { strength: number; places: [number, number] }[] = [];
  let bar = 0;
  const prune = () => best = best.sort((a, b) => b.strength - a.strength).slice(0, CANDIDATES);
  for (let first = 0; first < scores.length; first++) {
    for (let second = first + 1; second < scores.length; second++) {
      const strength = strengthOf(associationOf(scores[first], scores[second]));
      if (!(strength > bar)) continue;
      if (best.push({ strength, places: [first, second] }) > 4 * CANDIDATES) {
        bar = prune().at(-1)!.strength;
      }
    }
  }
  return prune().map(({ places }) => places);
}

/** The strongest associations among some columns. */
export function strongestPairs(profiles: readonly Profile[], nrow: number): Pairs {
  const able = profiles.filter(canAssociate);
  const usable = able.slice(0, MOST_COLUMNS);
  const tried = usable.length * (usable.length - 1) / 2;
  const rows = sampleRows(nrow, SAMPLE_SIZE);
  const affordable = Math.max(FEWEST_SCREENED, Math.floor(BUDGET / Math.max(1, tried)));
  const screened = affordable < rows.length ? sampleRows(nrow, affordable) : rows;
  const rough = usable.map((profile) => scoresOf(profile, screened));
  const exact = memoised((place: number) =>
    screened === rows ? rough[place] : scoresOf(usable[place], rows)
  );
  const pairs = candidatePairs(rough).map(([first, second]) => ({
    ...exactAssociationOf(exact(first), exact(second)),
    first: usable[first],
    second: usable[second],
  }));
  return {
    pairs: convincing(pairs, tried),
    rows: rows.length,
    screenedOn: screened === rows ? undefined : screened.length,
    firstColumns: able.length > usable.length ? usable.length : undefined,
  };
}

/** The columns that differ most between the groups of `by`. */
export function mostDifferent(profiles: readonly Profile[], by: LevelProfile, nrow: number): Pairs {
  const rows = sampleRows(nrow, SAMPLE_SIZE);
  const groups = scoresOf(by, rows);
  const usable = profiles.filter((profile) => profile.name !== by.name && canAssociate(profile));
  const pairs = usable.map((first) => {
    const scores = scoresOf(first, rows);
    return { ...exactAssociationOf(scores, groups), first, second: by };
  });
  return { pairs: convincing(pairs, usable.length), rows: rows.length };
}
