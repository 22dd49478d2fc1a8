/** Rows and identifiers that occur twice. */
import { countOf, show } from "../../core/errors.ts";
import { levelText } from "../../core/values.ts";
import { isNumeric, storedCodes } from "../../data/columns/column.ts";
import { numberByHash } from "../../data/columns/hashing.ts";
import { quoteName } from "../../data/expressions/expression.ts";
import { inBlocks, rowsWhere } from "../../stats/rows.ts";
import { holdsLevels, holdsNumbers, type Profile } from "../profile/profile.ts";
import { codeText, type Finding } from "./finding.ts";

const NAMES_IDENTIFIER =
  /(^|[^a-z])(id|mrn|(u?subj|pat|record|participant|respondent|person)[a-z]*id|subject|patient|participant)([^a-z]|$)/i;
/** If a greater share of the rows repeat an identifier, they are taken for visits or the like. */
const MOST_REPEATED = 0.1;

/** Whether a column's name is that of an identifier, such as "id" or "USUBJID". */
export function namesIdentifier(name: string): boolean {
  return NAMES_IDENTIFIER.test(name.replace(/(?<=[a-z])(?=[A-Z])/g, " "));
}

/** The values and their counts, of a column that has them counted. */
function talliedOf(
  profile: Profile,
): { counts: ArrayLike<number>; textAt(at: number): string } | undefined {
  if (holdsLevels(profile)) {
    return {
      counts: profile.counts,
      textAt: (at) => show(profile.levels[at]),
    };
  }
  const tally = holdsNumbers(profile) ? profile.spread.tally : undefined;
  return tally && { counts: tally.counts, textAt: (at) => levelText(tally.values[at]) };
}

/** The chance that two rows have the same value in a column. */
function chanceOfTie(profile: Profile, nrow: number): number {
  const pairsOf = (count: number) => count * (count - 1);
  const counts = profile.type === "ticks"
    ? [nrow - profile.missing]
    : talliedOf(profile)?.counts ?? [];
  let ties = pairsOf(profile.missing);
  for (let at = 0; at < counts.length; at++) ties += pairsOf(counts[at]);
  return ties / pairsOf(nrow);
}

function mixInto(
  hashes: Int32Array,
  words: Int8Array | Int32Array,
  step: number,
  from: number,
  to: number,
): void {
  for (let row = from; row < to; row++) {
    const word = step === 1
      ? words[row]
      : words[2 * row] ^ Math.imul(words[2 * row + 1], 0x85ebca6b);
    const mixed = Math.imul(hashes[row] ^ word, 0x9e3779b1);
    hashes[row] = mixed ^ mixed >>> 15;
  }
}

/** The first row that repeats an earlier one, that one, and how many rows repeat another. */
function repeatedRows(profiles: readonly Profile[], nrow: number) {
  const cells = profiles.map(({ column }) =>
    isNumeric(column) ? column.values : storedCodes(column)
  );
  const hashes = new Int32Array(nrow);
  for (const values of cells) {
    const isWide = values instanceof Float64Array;
    // Adding 0 makes -0 into 0, and every NaN is made the same.
    const words = isWide
      ? new Int32Array(values.map((value) => Number.isNaN(value) ? NaN : value + 0).buffer)
      : values;
    inBlocks(nrow, (from, to) => mixInto(hashes, words, isWide ? 2 : 1, from, to));
  }
  const { codes, firsts } = numberByHash(
    hashes,
    (row) => cells.map((values) => values[row]).join(),
  );
  const row = codes.findIndex((code, row) => firsts[code] !== row);
  return { count: nrow - firsts.length, row, original: firsts[codes[row]] };
}

function identifierFindings(profile: Profile, nrow: number, repeatedWhole: number): Finding[] {
  const { name, missing } = profile;
  const isWhole = profile.type === "text" || profile.type === "number" && profile.spread.areWhole;
  const tallied = isWhole && namesIdentifier(name) ? talliedOf(profile) : undefined;
  if (!tallied) return [];
  const repeats = nrow - missing - tallied.counts.length;
  if (repeats <= repeatedWhole || repeats > Math.max(1, MOST_REPEATED * nrow) || nrow < 10) {
    return [];
  }
  const repeated = rowsWhere(tallied.counts.length, (at) => tallied.counts[at] > 1);
  const occur = repeated.length > 1 ? "occur" : "occurs";
  const test = `n() > 1 & !is.na(${quoteName(name)})`;
  return [{
    kind: "duplicate-id",
    columns: [name],
    text: `${show(name)} looks like an identifier, but ${countOf(repeated.length, "value")} ` +
      `${occur} more than once, such as ${tallied.textAt(repeated[0])}.`,
    mend: `data.filter(${codeText(test)}, { by: ${codeText(name)} })`,
  }];
}

/**
 * Findings on rows that are repeated whole, where chance would not repeat any, and on identifiers
 * that repeat in other rows.
 */
export function duplicateFindings(profiles: readonly Profile[], nrow: number): Finding[] {
  if (nrow < 2) return [];
  const chances = profiles.map((profile) => chanceOfTie(profile, nrow));
  // A counted column without a tie rules out any repeat.
  const isRuledOut = profiles.some((profile, at) => !chances[at] && talliedOf(profile));
  const expected = chances.reduce((product, chance) => product * chance, nrow * (nrow - 1) / 2);
  // A questionnaire's items are correlated, so respondents may truly give all the same answers.
  // Some column must therefore tell most rows apart by itself.
  const tellsRowsApart = chances.some((chance) => chance < 0.05);
  const repeatedIds = (repeatedWhole: number) =>
    profiles.flatMap((profile) => identifierFindings(profile, nrow, repeatedWhole));
  const wouldBeSlip = !isRuledOut &&
    (expected < 1e-3 && tellsRowsApart || repeatedIds(0).length > 0);
  const { count = 0, row = 0, original = 0 } = wouldBeSlip ? repeatedRows(profiles, nrow) : {};
  const rows: Finding = {
    kind: "duplicate-rows",
    columns: [],
    text: `${countOf(count, "row")} ${count > 1 ? "repeat others" : "repeats another"} in every ` +
      `column: row ${row + 1} is row ${original + 1} again.`,
    mend: "data.distinct()",
  };
  return [...count ? [rows] : [], ...repeatedIds(count)];
}
