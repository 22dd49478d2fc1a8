import { inEnglish } from "../../../core/language/translate.ts";
import { rowsWhere } from "../../../stats/rows.ts";
import { type Column, MISSING } from "../../columns/column.ts";
import { NO_ROW } from "../../columns/gaps.ts";
import {
  type Contents,
  descendant,
  loaderOf,
  type Removal,
  removalOf,
  reshaped,
  subset,
} from "../../columns/contents.ts";
import { loaderOfRows, refuseExplosion } from "../reshaping.ts";
import {
  countAlone,
  countJoined,
  countMatches,
  type Matches,
  matchKeys,
  pairRows,
} from "./matches.ts";
import { type JoinedNames, joinedNames } from "./names.ts";
import { joinNotes } from "./notes.ts";
import { isFiltering, type Join, type JoinOptions, resolveJoin } from "./options.ts";
import { checkRelationship, describeKey } from "./relationship.ts";

function rowsByMatch(
  { left: { contents }, how }: Join,
  { left, right }: Matches,
  removal?: Removal,
): Contents {
  const keepsMatched = how === "semi";
  const isKept = (row: number) => countMatches(left, row, right) > 0 === keepsMatched;
  return subset(contents, rowsWhere(contents.nrow, isKept), removal);
}

function checkSize(join: Join, matches: Matches, names: JoinedNames): void {
  const { count, first } = matches.left.repeated;
  refuseExplosion(
    `join by ${join.by}`,
    [join.left.contents, join.right.contents],
    { nrow: countJoined(matches, join.how), ncol: names.left.size + names.right.size },
    count ? `Check the keys: ${describeKey(join, matches, "left", first)}.` : undefined,
  );
}

function addColumns(join: Join, matches: Matches, names: JoinedNames, removal?: Removal): Contents {
  const { left, right, how } = join;
  checkSize(join, matches, names);
  const rows = pairRows(matches, how);
  const nrow = rows.left.length;
  const keepsLeftRows = nrow === left.contents.nrow && !matches.left.repeated.count;
  const onlyRemoves = removal && !matches.left.repeated.count;
  const columns = new Map<string, () => Column>();
  const labels = new Map<string, string>();
  const add = (name: string, load: () => Column, label: string | undefined) => {
    columns.set(name, load);
    if (label !== undefined) labels.set(name, label);
  };

  for (const [name, joined] of names.left) {
    const key = left.keys.indexOf(name);
    const load = loaderOf(left.contents, name);
    const label = left.contents.labels.get(name) ??
      (key >= 0 ? right.contents.labels.get(right.keys[key]) : undefined);
    if (key >= 0 && how === "full") {
      // The key of a row that only the right frame has comes from there.
      const stacked = matches.keys[key];
      const places = rows.left.map((row, at) =>
        row === NO_ROW ? left.contents.nrow + rows.right[at] : row
      );
      add(joined, loaderOfRows(() => stacked, places), label);
    } else if (keepsLeftRows) add(joined, load, label);
    else if (onlyRemoves) add(joined, descendant(load, rows.left, removal), label);
    else add(joined, loaderOfRows(load, rows.left), label);
  }
  for (const [name, joined] of names.right) {
    const load = loaderOf(right.contents, name);
    add(joined, loaderOfRows(load, rows.right), right.contents.labels.get(name));
  }
  return { ...left.contents, columns, labels, nrow, notes: joinNotes(join, matches, names, rows) };
}

/** The rows of the left frame that a join takes away, if it is of a kind that can. */
function removalBy({ left: { contents }, how, by, reason }: Join, { left }: Matches) {
  if (how === "left" || how === "full") return undefined;
  const alone = countAlone(left);
  const why = reason ??
    inEnglish(how === "anti" ? "A match by {keys}" : "No match by {keys}", { keys: by });
  if (how === "anti") return removalOf(contents, alone, why);
  const gaps = rowsWhere(left.missing && contents.nrow, (row) => left.codes[row] === MISSING);
  return removalOf(contents, contents.nrow - alone, why, gaps);
}

/** The rows of `left` with those of `right` that have the same keys. A missing key matches none. */
export function join(left: Contents, right: Contents, options: JoinOptions): Contents {
  const resolved = resolveJoin(left, right, options);
  const matches = matchKeys(resolved);
  checkRelationship(resolved, matches);
  const names = joinedNames(resolved);
  const removal = removalBy(resolved, matches);
  const joined = {
    ...isFiltering(resolved)
      ? { ...rowsByMatch(resolved, matches, removal), notes: joinNotes(resolved, matches, names) }
      : addColumns(resolved, matches, names, removal),
    exclusions: [...left.exclusions ?? [], ...removal ? [removal.exclusion] : []],
  };
  const kept = left.nrow - (removal?.exclusion.removed ?? 0);
  return joined.nrow === kept ? joined : reshaped(joined, "join", kept);
}
