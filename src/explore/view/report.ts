/**
 * A report as texts and counts, which its HTML and its plain text only spell out. It keeps no
 * reference to the data.
 */
import { show } from "../../core/errors.ts";
import { styleNumber } from "../../core/format/style.ts";
import { levelText, MILLISECONDS_PER_DAY } from "../../core/values.ts";
import { valueAt } from "../../data/columns/column.ts";
import { gapPatterns, gapsInRow } from "../../stats/gap-patterns.ts";
import type { Finding } from "../findings/finding.ts";
import type { Pairs } from "../profile/associations.ts";
import {
  distinctCount,
  holdsLevels,
  holdsNumbers,
  type LevelProfile,
  type NumberProfile,
  type Profile,
} from "../profile/profile.ts";
import { commonest, histogramOf, levelBars, type Series } from "./distribution.ts";
import type { Overview } from "./overview.ts";
import { counted, figure, percent, short, writerOf } from "./words.ts";

/** One column's line in the report, and the details that show when it is opened. */
export interface Line {
  readonly name: string;
  readonly label?: string;
  readonly type: Profile["type"];
  readonly missing: string;
  readonly hasFinding: boolean;
  /** Of numbers and dates: the mean, SD, least, median and greatest. */
  readonly statistics?: readonly string[];
  /** Of any other column: its commonest levels. */
  readonly summary?: string;
  readonly series: Series;
  /** Of a histogram: the ends of its axis. Otherwise the bars are of these levels. */
  readonly axis?: readonly [string, string];
  readonly levels?: readonly string[];
  /** How many known values each series is out of. */
  readonly totals: readonly number[];
  /** Further facts, each under a heading. */
  readonly facts: readonly (readonly [heading: string, text: string])[];
}

/** A ranked list, each entry with a bar from 0 to 1. */
export interface Ranking {
  readonly title: string;
  readonly entries: readonly { text: string; share: number; figure: string }[];
  /** What stands under the entries, or in their place. */
  readonly remark: string;
  /** Whether its entries are long, and need a whole line each. */
  readonly isWide?: boolean;
}

/** All that a report shows. */
export interface Report {
  /** Such as "200 rows × 11 columns". */
  readonly size: string;
  /** How many columns there are of each type, and the share of cells that is missing. */
  readonly makeUp: string;
  readonly groups?: {
    readonly by: string;
    readonly names: readonly string[];
    readonly sizes: readonly string[];
  };
  readonly findings: readonly Finding[];
  readonly notes: readonly string[];
  readonly lines: readonly Line[];
  readonly rankings: readonly Ranking[];
  /** The columns' names, and then the first and last rows. Each row starts with its number. */
  readonly rows: readonly (readonly string[])[];
  /** How many columns `rows` leaves out. */
  readonly moreColumns: number;
}

/** The headings of `Line.statistics`. */
export const STATISTICS = ["Mean", "SD", "Min", "Median", "Max"];

const LISTED = 5;
const MOST_PAIRS = 8;
const MOST_PATTERNS = 6;
const END_ROWS = 5;
const MOST_COLUMNS = 12;
const MEASURES = {
  rho: { symbol: "ρ", name: "Spearman's" },
  eta: { symbol: "η", name: "the correlation ratio of ranks" },
  V: { symbol: "V", name: "Cramér's" },
};

const sum = (counts: readonly number[]) => counts.reduce((total, count) => total + count, 0);

function numberLine(profile: NumberProfile, { usualRanges, groups }: Overview) {
  const { type, spread: { mean, sd, quartiles, lowest, highest, tally, count } } = profile;
  const write = writerOf(type, mean, sd);
  const { series, low, high } = histogramOf(profile, usualRanges.get(profile.name)!, groups);
  const listed = type === "date" ? 3 : LISTED;
  const ends = (values: Float64Array) => Array.from(values.subarray(0, listed), write).join(" · ");
  const repeated = tally ? commonest(tally.counts, 3).filter((at) => tally.counts[at] > 1) : [];
  const withCount = (at: number) =>
    `${write(tally!.values[at])} (${styleNumber(tally!.counts[at])})`;
  const isCut = low > lowest[0] || high < highest[0];
  const facts: [string, string][] = [
    ["Quartiles", quartiles.map(write).join(" · ")],
    ["Lowest", ends(lowest)],
    ["Highest", ends(highest)],
    ["Commonest", repeated.map(withCount).join(" · ")],
    [
      "Distinct",
      tally ? `${styleNumber(tally.values.length)} of ${styleNumber(count)}` : "too many to count",
    ],
    ["Not drawn", isCut ? "the values that a finding doubts" : ""],
  ];
  const deviation = type === "date" && !Number.isNaN(sd)
    ? `${figure(Math.round(sd / MILLISECONDS_PER_DAY))} d`
    : figure(sd);
  return {
    statistics: [write(mean), deviation, write(lowest[0]), write(quartiles[1]), write(highest[0])],
    series,
    axis: [write(low), write(high)] as const,
    totals: series.map(sum),
    facts: facts.filter(([, text]) => text),
  };
}

function levelLine(profile: LevelProfile, { nrow, groups }: Overview) {
  const { levels, counts, missing, type } = profile;
  const known = nrow - missing;
  const distinct = distinctCount(profile)!;
  const { shown, series, totals = [known] } = levelBars(profile, groups);
  const top = commonest(counts, 3).filter((code) => counts[code]);
  const isUnique = type !== "ticks" && distinct === known && known > 3;
  const listed = top.map((code) =>
    short(levels[code], 18) + (isUnique ? "" : ` ${percent(counts[code], known)}`)
  );
  const head = isUnique
    ? "All different: "
    : distinct > top.length
    ? `${counted(distinct, "level")}: `
    : "";
  const shownLevels = shown.map((code) => short(levels[code], 32));
  const rest = levels.length - shown.length;
  return {
    summary: head + listed.join(" · ") + (distinct > top.length ? " …" : ""),
    series: isUnique ? [] : series,
    levels: isUnique ? undefined : shownLevels,
    totals,
    facts: [
      ["Distinct", `${styleNumber(distinct)} of ${styleNumber(known)}`] as const,
      ...isUnique ? [["First", shownLevels.slice(0, LISTED).join(" · ")] as const] : [],
      ...rest && !isUnique ? [["Not drawn", counted(rest, "rarer level")] as const] : [],
    ],
  };
}

function lineOf(profile: Profile, overview: Overview, doubted: ReadonlySet<string>): Line {
  const { name, label, type, missing } = profile;
  const own = holdsNumbers(profile)
    ? numberLine(profile, overview)
    : holdsLevels(profile)
    ? levelLine(profile, overview)
    : { summary: "", series: [], totals: [], facts: [] };
  const gaps = missing
    ? [["Missing", `${styleNumber(missing)} of ${styleNumber(overview.nrow)}`] as const]
    : [];
  return {
    ...own,
    name: short(name, 60),
    label: label === name ? undefined : short(label, 120),
    type,
    missing: missing ? percent(missing, overview.nrow) : "",
    hasFinding: doubted.has(name),
    facts: [...own.facts, ...gaps],
  };
}

function pairRanking(title: string, found: Pairs, nrow: number, isOfGroups: boolean): Ranking {
  const pairs = found.pairs.slice(0, MOST_PAIRS);
  const used = new Set(pairs.map(({ measure }) => MEASURES[measure]));
  const key = Object.values(MEASURES).filter((measure) => used.has(measure))
    .map(({ symbol, name }) => `${symbol} is ${name}`);
  const remarks = [
    pairs.length ? `${key.join("; ")}.` : "Nothing stands out from chance.",
    found.rows < nrow ? `Measured on a sample of ${counted(found.rows, "row")}.` : "",
    found.screenedOn
      ? `Pairs were first screened on a sample of ${counted(found.screenedOn, "row")}.`
      : "",
    found.firstColumns
      ? `Only the first ${counted(found.firstColumns, "column")} were compared.`
      : "",
  ];
  return {
    title,
    entries: pairs.map(({ first, second, measure, estimate }) => ({
      text: [first, ...isOfGroups ? [] : [second]].map(({ name }) => short(name, 28)).join(" and "),
      share: Math.abs(estimate),
      figure: `${MEASURES[measure].symbol} ${styleNumber(estimate, { digits: 2 })}`,
    })),
    remark: remarks.filter(Boolean).join(" "),
  };
}

function gapRankings({ gaps, nrow }: Overview): Ranking[] {
  if (!gaps.length) return [];
  const masks = gaps.map(({ mask }) => mask);
  const { counts, firstRows } = gapPatterns(masks);
  const entries = Array.from(counts.subarray(0, MOST_PATTERNS), (count, pattern) => {
    const names = gapsInRow(masks, firstRows[pattern]).map((at) =>
      short(gaps[at].profile.name, 20)
    );
    const more = names.length > MOST_COLUMNS ? ` and ${names.length - MOST_COLUMNS} more` : "";
    return {
      text: names.length
        ? `Missing: ${names.slice(0, MOST_COLUMNS).join(", ")}${more}`
        : "Complete",
      share: count / nrow,
      figure: `${styleNumber(count)} (${percent(count, nrow)})`,
    };
  });
  const rest = counts.subarray(MOST_PATTERNS);
  const remark = rest.length
    ? `${counted(sum([...rest]), "more row")} in ${counted(rest.length, "other pattern")}.`
    : "";
  return [{ title: "Patterns of gaps", entries, remark, isWide: true }];
}

function endRows({ nrow, profiles }: Overview): string[][] {
  const shown = profiles.slice(0, MOST_COLUMNS);
  const numbers = Array.from(
    { length: Math.min(nrow, 2 * END_ROWS) },
    (_, at) => at < END_ROWS || nrow <= 2 * END_ROWS ? at : nrow - 2 * END_ROWS + at,
  );
  const cell = ({ column }: Profile, row: number) => {
    const value = valueAt(column, row);
    const isFraction = typeof value === "number" && !Number.isInteger(value);
    return value === null
      ? "—"
      : short(levelText(isFraction ? Number(value.toPrecision(6)) : value), 20);
  };
  return [
    ["", ...shown.map(({ name }) => short(name, 20))],
    ...numbers.map((row) => [String(row + 1), ...shown.map((profile) => cell(profile, row))]),
  ];
}

function makeUpOf({ profiles, nrow }: Overview): string {
  const names = {
    number: "numeric",
    date: "date",
    text: "text",
    levels: "with levels",
    boolean: "boolean",
    ticks: "with ticks",
    empty: "empty",
  };
  const types = [...Map.groupBy(profiles, ({ type }) => type)]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([type, found]) => `${styleNumber(found.length)} ${names[type]}`);
  const missing = sum(profiles.map(({ missing }) => missing));
  const share = missing ? `${percent(missing, nrow * profiles.length)} of cells` : "no cell";
  return `${types.join(", ")} · ${share} missing`;
}

/** Puts what was worked out in words. */
export function reportOf(overview: Overview): Report {
  const { nrow, profiles, findings, groups, associations, differences } = overview;
  const doubted = new Set(findings.flatMap(({ columns }) => columns));
  const leftOut = groups?.missing
    ? [`The pictures leave out ${counted(groups.missing, "row")} with no ${show(groups.name)}.`]
    : [];
  return {
    size: `${counted(nrow, "row")} × ${counted(profiles.length, "column")}`,
    makeUp: makeUpOf(overview),
    groups: groups && {
      by: short(groups.label, 40),
      names: groups.levels.map((level) => short(level, 24)),
      sizes: groups.counts.map((size) => styleNumber(size)),
    },
    findings,
    notes: [...overview.notes, ...leftOut],
    lines: profiles.map((profile) => lineOf(profile, overview, doubted)),
    rankings: [
      ...groups && differences
        ? [pairRanking(`Differ most by ${short(groups.name, 28)}`, differences, nrow, true)]
        : [],
      ...profiles.length > 1
        ? [pairRanking("Strongest associations", associations, nrow, false)]
        : [],
      ...gapRankings(overview),
    ],
    rows: endRows(overview),
    moreColumns: Math.max(0, profiles.length - MOST_COLUMNS),
  };
}
