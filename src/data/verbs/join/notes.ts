/** What a join tells the analyst. Each note is attached to the columns whose tables it affects. */
import { countOf, listOf, show } from "../../../core/errors.ts";
import { rowsWhere } from "../../../stats/rows.ts";
import { chosenBy } from "../../columns/contents.ts";
import { NO_ROW } from "../../columns/gaps.ts";
import { type Note, routineNotes } from "../../columns/notes.ts";
import { describeRow, followNotes, mergeNotes } from "../reshaping.ts";
import { countAlone, countMatches, type Matches, type Pairs } from "./matches.ts";
import type { JoinedNames } from "./names.ts";
import { findNearMiss } from "./near-misses.ts";
import type { Join } from "./options.ts";

/** The columns whose tables a note affects. With none, only the frame lists the note. */
type Reach = readonly string[] | "all";

function noteOn(reach: Reach, text: string): Note {
  if (reach === "all") return { text, columns: [] };
  return reach.length ? { text, columns: reach } : { text, columns: [], isRoutine: true };
}

/** What depends on which rows matched: in a left join the added columns, and otherwise all. */
function reachOfMatching({ how }: Join, names: JoinedNames): Reach {
  return how === "left" ? [...names.right.values()] : "all";
}

function inheritedNotes(join: Join, names: JoinedNames): Note[] {
  const { left, right } = join;
  const reach = reachOfMatching(join, names);
  // How a key was read decides what it matches: the added columns or, in any other join, the rows.
  const heirsOfKey = (key: string) => [key, ...names.right.values()];
  const sourceOf = ({ contents, keys }: Join["left"]) =>
    reach === "all" ? chosenBy(contents, keys) : contents;
  const fromLeft = followNotes(
    sourceOf(left),
    (name, note) =>
      left.keys.includes(name) && !note.isAboutLevels ? heirsOfKey(name) : [names.left.get(name)!],
  );
  const fromRight = followNotes(sourceOf(right), (name, note) => {
    const key = right.keys.indexOf(name);
    if (key < 0) return names.right.has(name) ? [names.right.get(name)!] : [];
    return note.isAboutLevels ? [] : heirsOfKey(left.keys[key]);
  });
  return [
    ...fromLeft,
    ...fromRight.map((note) =>
      note.columns.length || note.isRoutine ? note : { ...note, ...noteOn(reach, note.text) }
    ),
  ];
}

/** "2 rows of the first frame had no match (such as id = 7; 1 row with a missing key)". */
function describeAlone(join: Join, matches: Matches, side: "left" | "right"): string {
  const { contents, keys } = join[side];
  const { missing, unmatched } = matches[side];
  const details = [
    ...unmatched.count ? [`such as ${describeRow(contents, keys, unmatched.first)}`] : [],
    ...missing ? [`${countOf(missing, "row")} with a missing key`] : [],
  ];
  const rows = countOf(countAlone(matches[side]), "row");
  const frame = side === "left" ? "first" : "second";
  return `${rows} of the ${frame} frame had no match (${details.join("; ")})`;
}

function unmatchedNotes(join: Join, matches: Matches, names: JoinedNames, pairs: Pairs): Note[] {
  const { how, left, reason } = join;
  const notes: Note[] = [];
  const tell = (side: "left" | "right", reach: Reach, fate: string, hasGaps = false) => {
    if (!countAlone(matches[side])) return;
    const alone = describeAlone(join, matches, side);
    const others = pairs[side === "left" ? "right" : "left"];
    const rows = hasGaps
      ? rowsWhere(others.length, (row) => others[row] === NO_ROW).slice()
      : undefined;
    notes.push({ ...noteOn(reach, `In the join by ${join.by}, ${alone}${fate}.`), rows });
  };
  const withGaps = (side: "left" | "right", columns: string[]) =>
    tell(
      side,
      columns,
      columns.length ? `, which left gaps in ${listOf(columns.map(show))}` : "",
      true,
    );
  const leftOut = ", and the result leaves such rows out";

  // With a reason, the analyst has said that these rows are meant to have no match.
  if (how === "inner") tell("left", reason === undefined ? "all" : [], leftOut);
  else if (reason !== undefined) tell("left", [], `, and the result keeps such rows: ${reason}`);
  else withGaps("left", [...names.right.values()]);
  if (how === "full") {
    withGaps("right", [...names.left.values()].filter((name) => !left.keys.includes(name)));
  } else tell("right", [], leftOut);
  return notes;
}

function nearMissNotes(join: Join, matches: Matches, names: JoinedNames): Note[] {
  const rows = findNearMiss(matches);
  if (!rows) return [];
  const [left, right] = (["left", "right"] as const)
    .map((side) => describeRow(join[side].contents, join[side].keys, rows[side]));
  const text =
    `In the join by ${join.by}, keys that differ only in case, surrounding white space ` +
    `or leading zeros did not match, such as ${left} and ${right}. If they are the same, spell ` +
    "them alike.";
  return [noteOn(reachOfMatching(join, names), text)];
}

function repeatNotes(
  join: Join,
  { left, right }: Matches,
  names: JoinedNames,
  pairs: Pairs,
): Note[] {
  const { count, first } = left.repeated;
  if (!count || join.relationship) return [];
  const key = describeRow(join.left.contents, join.left.keys, first);
  const text = `The join by ${join.by} repeated ${countOf(count, "row")} with several matches ` +
    `(such as ${key}, ${countOf(countMatches(left, first, right), "time")}), and a table counts ` +
    'every copy. If that is meant, set `relationship: "one-to-many"`.';
  return [{ ...noteOn([...names.left.values()], text), origins: pairs.left }];
}

function namingNotes(join: Join, names: JoinedNames): Note[] {
  const clashes = [...names.right].filter(([name, joined]) => name !== joined)
    .map(([name, joined]) =>
      `${show(name)} became ${show(names.left.get(name))} and ${show(joined)}`
    );
  return routineNotes([
    ...join.areKeysGuessed ? [`The frames were joined by the names they share: ${join.by}.`] : [],
    ...clashes.length
      ? [`In the join, names that both frames had were told apart: ${listOf(clashes)}.`]
      : [],
  ]);
}

/** The notes of both frames, and those of the join. A join that only filters has no `pairs`. */
export function joinNotes(join: Join, matches: Matches, names: JoinedNames, pairs?: Pairs): Note[] {
  return mergeNotes([
    ...inheritedNotes(join, names),
    ...namingNotes(join, names),
    ...pairs ? unmatchedNotes(join, matches, names, pairs) : [],
    ...nearMissNotes(join, matches, names),
    ...pairs ? repeatNotes(join, matches, names, pairs) : [],
  ]);
}
