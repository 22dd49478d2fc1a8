/** Slips in columns of text. */
import { editDistance } from "../../core/edit-distance.ts";
import { countOf, listOf, show } from "../../core/errors.ts";
import { lookOf } from "../../data/columns/look-alikes.ts";
import { looksLikeDate, parseDate } from "../../data/text/dates.ts";
import { isUsualMarker } from "../../data/text/markers.ts";
import { isCode, parseNumber } from "../../data/text/numbers.ts";
import type { LevelProfile } from "../profile/profile.ts";
import { codeKey, codeText, filterCode, type Finding, mutateCode } from "./finding.ts";

/** More levels than this are names or free text, whose spellings mean nothing. */
const MOST_COMPARED = 200;
/** How many levels tell whether a column is of numbers or dates at all. */
const GLANCE = 50;
const SHOWN = 3;

/** The rows that have the levels that pass a test, and those levels. */
function levelsWhere({ levels, counts }: LevelProfile, test: (level: string) => boolean) {
  const found = [...levels.keys()].filter((code) => counts[code] && test(levels[code]));
  return {
    rows: found.reduce((sum, code) => sum + counts[code], 0),
    texts: found.map((code) => levels[code]),
  };
}

function examples(texts: readonly string[]): string {
  return listOf(texts.slice(0, SHOWN).map(show)) + (texts.length > SHOWN ? ", …" : "");
}

/** The rows and levels that fail a test, if at least `share` of the rows pass it. */
function misfits(profile: LevelProfile, share: number, test: (level: string) => boolean) {
  if (!profile.levels.slice(0, GLANCE).some(test)) return undefined;
  const odd = levelsWhere(profile, (level) => !test(level));
  const total = profile.counts.reduce((sum, count) => sum + count, 0);
  return odd.rows <= (1 - share) * total ? odd : undefined;
}

function numbersAsText(profile: LevelProfile): Finding | undefined {
  const { name, levels } = profile;
  const isNumber = (text: string) =>
    !text.includes(",") && parseNumber(text.trim(), ".") !== undefined;
  const odd = misfits(profile, 0.7, isNumber);
  // Leading zeros make codes, and a few numbers beside "3+" or "None" make categories.
  const isScale = odd?.texts.length && levels.length - odd.texts.length < 8;
  if (!odd || isScale || levels.some(isCode)) return undefined;
  // A limit such as "<5" or a number with a comma must not become missing.
  const areWords = odd.texts.every((text) => !/\d/.test(text));
  const advice = areWords ? ", which would be missing as numbers" : ". Give those a number first";
  const cause = odd.rows
    ? `, because of ${examples(odd.texts)} in ${countOf(odd.rows, "row")}${advice}`
    : "";
  return {
    kind: "numbers-as-text",
    columns: [name],
    text: `${show(name)} holds numbers as text${cause}.`,
    mend: areWords
      ? mutateCode(name, (x) => `as.numeric(${x})`)
      : filterCode(name, (x) => `is.na(as.numeric(${x})) & !is.na(${x})`),
  };
}

function impossibleDates(profile: LevelProfile): Finding | undefined {
  const { name } = profile;
  if (!misfits(profile, 0.7, looksLikeDate)) return undefined;
  const [order, odd] = (["dmy", "mdy"] as const)
    .map((order) =>
      [order, levelsWhere(profile, (level) => parseDate(level, order) === undefined)] as const
    )
    .reduce((best, next) => next[1].rows < best[1].rows ? next : best);
  if (!odd.rows) return undefined;
  const key = codeKey(name);
  const listed = odd.texts.slice(0, 20).map(codeText).join(", ");
  return {
    kind: "impossible-date",
    columns: [name],
    text: `${show(name)} holds dates as text, because ${countOf(odd.rows, "row")} ` +
      `${odd.rows > 1 ? "have" : "has"} no such day: ${examples(odd.texts)}.`,
    mend: `frame(data, { na: { ${key}: [${listed}] }, types: { ${key}: "date" }, ` +
      `dateOrder: "${order}" })`,
  };
}

function wordsForGaps(profile: LevelProfile): Finding | undefined {
  const { name, levels } = profile;
  // A minus beside a plus is a result.
  const isWord = (level: string) =>
    (isUsualMarker(level) && !(level === "-" && levels.some((other) => other.includes("+")))) ||
    /^(\?+|n\.a\.?|missing|-9{2,})$/i.test(level);
  const { rows, texts } = levelsWhere(profile, isWord);
  if (!rows || texts.length === levels.length) return undefined;
  return {
    kind: "gap-code",
    columns: [name],
    text: `${show(name)} has ${examples(texts)} as a level, in ${countOf(rows, "row")}. ` +
      "That looks like a code for missing.",
    mend: `frame(data, { na: { ${codeKey(name)}: [${texts.map(codeText).join(", ")}] } })`,
  };
}

/** Whether two texts differ by one letter, or by two that are swapped, inside a long word. */
function isTypo(rare: string, common: string): boolean {
  const [a, b] = [rare.split(" "), common.split(" ")];
  const differing = a.flatMap((word, at) => word === b[at] ? [] : [[word, b[at] ?? ""]]);
  if (a.length !== b.length || differing.length !== 1) return false;
  const [[x, y]] = differing;
  if (!/^\p{L}{5,}$/u.test(y) || /\P{L}/u.test(x) || x[0] !== y[0]) return false;
  const distance = editDistance(x, y, 3);
  return distance === 1 || distance === 2 && [...x].sort().join() === [...y].sort().join();
}

/** Whether a level is the first letter of a word, and of no other, as "M" is of "Male". */
function isInitial(letter: string, word: string, levels: readonly string[]): boolean {
  const begun = levels.filter((level) =>
    /^\p{L}\p{Ll}+$/u.test(level) && lookOf(level[0]) === lookOf(letter)
  );
  return levels.length <= 6 && begun.length === 1 && begun[0] === word;
}

function lookAlikeLevels({ name, levels, counts }: LevelProfile): Finding | undefined {
  const codes = [...levels.keys()].filter((code) => counts[code]).sort((a, b) =>
    counts[b] - counts[a]
  );
  const looks = levels.map(lookOf);
  const slips = codes.flatMap((code, rank) => {
    const meant = codes.slice(0, rank).find((other) =>
      looks[other] === looks[code] || isInitial(levels[code], levels[other], levels) ||
      counts[code] <= 3 && counts[other] >= 10 * counts[code] && isTypo(looks[code], looks[other])
    );
    return meant === undefined ? [] : [[levels[code], levels[meant], counts[code]] as const];
  });
  if (!slips.length) return undefined;
  const listed = slips.slice(0, SHOWN).map(([slip, meant, count]) =>
    `${show(slip)} (${countOf(count, "row")}) beside ${show(meant)}`
  );
  const more = slips.length > SHOWN ? "; …" : "";
  // The other levels are listed too, or `recode` would note that it was not told of them.
  const others = levels.filter((level) =>
    !slips.some(([slip, meant]) => level === slip || level === meant)
  );
  const map = [
    ...slips,
    ...others.length <= 6 ? others.map((level) => [level, level] as const) : [],
  ]
    .map(([slip, meant]) => `${codeKey(slip)}: ${codeText(meant)}`);
  return {
    kind: "look-alike",
    columns: [name],
    text: `${show(name)} has levels that look alike: ${listed.join("; ")}${more}.`,
    // A letter apart may be another word, as Ireland is from Iceland.
    mend: slips.some(([slip, meant]) => isTypo(lookOf(slip), lookOf(meant)))
      ? filterCode(
        name,
        (x) => `${x} %in% c(${slips.map(([slip]) => JSON.stringify(slip)).join(", ")})`,
      )
      : `data.recode({ ${codeKey(name)}: { ${map.join(", ")} } })`,
  };
}

/** The slips in a column of text. Declared levels are as their owner wanted them. */
export function textFindings(profile: LevelProfile): Finding[] {
  if (profile.type !== "text") return [];
  const mistyped = numbersAsText(profile) ?? impossibleDates(profile);
  if (mistyped) return [mistyped];
  if (profile.levels.length > MOST_COMPARED) return [];
  return [wordsForGaps(profile), lookAlikeLevels(profile)].flatMap((finding) => finding ?? []);
}
