/** All that is worked out about the data, before any of it is put in words or drawn. */
import { countOf, show, SummaError } from "../core/errors.ts";
import { categoriesOf } from "../data/columns/categories.ts";
import type { Note } from "../data/columns/notes.ts";
import { holdsTicks, needsOneValue } from "../data/columns/ticks.ts";
import { columnOf, type Frame, notesOn } from "../data/frame.ts";
import { dropUnusedLevels } from "../stats/rows.ts";
import {
  constantFindings,
  dateOrderFindings,
  repeatFindings,
  sharedGapFindings,
} from "./findings/columns.ts";
import { duplicateFindings } from "./findings/duplicates.ts";
import { farValues } from "./findings/far-values.ts";
import type { Finding } from "./findings/finding.ts";
import { textFindings } from "./findings/text.ts";
import { mostDifferent, strongestPairs } from "./profile/associations.ts";
import { gapsOf } from "./profile/gaps.ts";
import { holdsLevels, holdsNumbers, type LevelProfile, profileOf } from "./profile/profile.ts";
import type { Overview } from "./view/overview.ts";

/** The kinds of finding, from the most serious to the least. */
const RANKING: readonly Finding["kind"][] = [
  "gap-code",
  "unit",
  "impossible-date",
  "duplicate-rows",
  "duplicate-id",
  "numbers-as-text",
  "look-alike",
  "outlier",
  "repeated-column",
  "constant",
  "shared-gaps",
];

/** More groups than this cannot be told apart in a small picture. */
const MOST_GROUPS = 6;

function groupsOf(data: Frame, by: string): LevelProfile {
  const action = `explore by ${show(by)}`;
  const column = columnOf(data, by);
  if (holdsTicks(column)) throw needsOneValue(action);
  const { codes, levels } = categoriesOf(column);
  const used = dropUnusedLevels(codes.slice(), levels);
  const count = used.levels.length;
  if (count < 1 || count > MOST_GROUPS) {
    const mend = count ? " Merge some with `recode` or `cut`." : "";
    throw new SummaError(
      action,
      `it has ${countOf(count, "group")}, and needs 1 to ${MOST_GROUPS}.${mend}`,
    );
  }
  return profileOf({ kind: "declared", ...used }, by, data.label(by)) as LevelProfile;
}

/** Describes some columns of a frame, and looks for slips in them. */
export function examine(data: Frame, names: readonly string[], by?: string): Overview {
  const { nrow } = data;
  const groups = by === undefined ? undefined : groupsOf(data, by);
  const profiles = names.map((name) => profileOf(columnOf(data, name), name, data.label(name)));
  const numeric = profiles.filter(holdsNumbers);
  // The more columns, the surer each outlier must be, so that clean data has none.
  const alpha = Math.min(1e-3, 0.01 / numeric.length);
  const far = new Map(numeric.map((profile) => [profile.name, farValues(profile, alpha)]));
  const gaps = gapsOf(profiles, nrow);
  const associations = strongestPairs(profiles, nrow);
  const findings = [
    ...[...far.values()].flatMap(({ findings }) => findings),
    ...profiles.filter(holdsLevels).flatMap(textFindings),
    ...dateOrderFindings(profiles),
    // Rows may differ in the columns that were left out.
    ...duplicateFindings(profiles, nrow).filter(({ kind }) =>
      kind !== "duplicate-rows" || names.length === data.names.length
    ),
    ...repeatFindings(associations.pairs),
    ...constantFindings(profiles, nrow),
    ...sharedGapFindings(gaps, nrow),
  ].sort((a, b) => RANKING.indexOf(a.kind) - RANKING.indexOf(b.kind));
  return {
    nrow,
    profiles,
    usualRanges: new Map([...far].map(([name, { usual }]) => [name, usual])),
    findings,
    notes: notesBesides(data, names, findings),
    gaps,
    associations,
    ...groups && { groups, differences: mostDifferent(profiles, groups, nrow) },
  };
}

/** The frame's notes, less those on gap codes and look-alike levels that a finding repeats. */
function notesBesides(
  data: Frame,
  names: readonly string[],
  findings: readonly Finding[],
): string[] {
  const isFound = (kind: Finding["kind"], name: string) =>
    findings.some((finding) => finding.kind === kind && finding.columns.includes(name));
  const isRepeated = ({ isAboutCodes, isAboutLevels }: Note, name: string) =>
    isAboutCodes && isFound("gap-code", name) || isAboutLevels && isFound("look-alike", name);
  return notesOn(data, names, (note, name) => !isRepeated(note, name));
}
