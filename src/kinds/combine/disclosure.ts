import { show, SummaError } from "../../core/errors.ts";
import { groupOf } from "../../table/state/cells.ts";
import type { Disclosure, TableState } from "../../table/state/state.ts";

/** Whether two tables are of different strata, and so share no row. */
function areDisjoint(one: Disclosure, other: Disclosure): boolean {
  return [...one.stratum].some(([name, level]) => (other.stratum.get(name) ?? level) !== level);
}

function hideSizesAlike(one: Disclosure, other: Disclosure): boolean {
  return one.sizesKey !== undefined && one.sizesKey === other.sizesKey &&
    one.stratum.size === other.stratum.size &&
    [...one.stratum.keys()].every((name) => other.stratum.has(name));
}

/** If `other` could reveal what `one` hides, a message that says how and what to do instead. */
function leakOf(one: Disclosure, other: Disclosure): string | undefined {
  if (one === other || areDisjoint(one, other)) return undefined;
  for (const { name, hasHidden, onlyLevel } of one.variables) {
    const twin = other.variables.find((variable) => variable.name === name);
    if (hasHidden && (twin || other.by.includes(name) || other.stratum.has(name))) {
      return `one part hides counts of ${
        show(name)
      }, which another could give back. Keep it in one part only; addOverall() adds its totals safely.`;
    }
    if (onlyLevel !== undefined && (twin?.onlyLevel ?? onlyLevel) !== onlyLevel) {
      return `two parts each show one level of ${
        show(name)
      }, which could give away a small count of the rest. Summarise it once, as categorical.`;
    }
  }
  if (!one.hidesSizes || hideSizesAlike(one, other)) return undefined;
  return "one part hides a group's size or a total, which another could give back. Put the variables in one tblSummary and suppress that, or pool the small groups.";
}

/**
 * The disclosures of a table that combines these parts. Throws if together they could reveal a
 * hidden count.
 */
export function joinDisclosures(
  parts: readonly TableState[],
  action: string,
): TableState["disclosures"] {
  if (!parts.some(({ disclosures }) => disclosures)) return undefined;
  const open = parts.findIndex(({ disclosures }) => !disclosures);
  if (open >= 0) {
    throw new SummaError(
      action,
      `table ${
        open + 1
      } is not suppressed, and could give back what another hides. Call suppressSmallCells() on every part, or leave that one out.`,
    );
  }
  const all = [...new Set(parts.flatMap(({ disclosures }) => disclosures!))];
  for (const one of all) {
    for (const other of all) {
      const leak = leakOf(one, other);
      if (leak) throw new SummaError(action, leak);
    }
  }
  return all;
}

/** Whether a group that both tables have is of a different size in each. */
function disagreeOnGroup(one: TableState, other: TableState): boolean {
  const sizesOf = ({ columns }: TableState) =>
    columns.filter(({ tokens, sizeNotes }) => tokens.n !== undefined && !sizeNotes)
      .map((column) =>
        [JSON.stringify([groupOf(column), column.origin?.strata]), column.tokens.n] as const
      );
  const sizes = new Map(sizesOf(one));
  return sizesOf(other).some(([group, size]) => (sizes.get(group) ?? size) !== size);
}

/**
 * Whether suppressed parts that may share rows differ in size, or may. The difference could be a
 * count that one of them hides, such as that of its missing values.
 */
export function sizesCouldLeak(parts: readonly TableState[]): boolean {
  const suppressed = parts.filter(({ disclosures }) => disclosures);
  return suppressed.some((one, at) =>
    suppressed.slice(at + 1).some((other) =>
      one.disclosures!.some((mine) =>
        other.disclosures!.some((theirs) =>
          mine !== theirs && !areDisjoint(mine, theirs) &&
          (mine.rowCount === undefined || mine.rowCount !== theirs.rowCount ||
            String(mine.by) === String(theirs.by) && disagreeOnGroup(one, other))
        )
      )
    )
  );
}

/**
 * Records in a suppressed table which stratum it is of. A part built from more rows than the
 * stratum has must have used other data, and is left unmarked.
 */
export function inStratum(
  state: TableState,
  levels: Disclosure["stratum"],
  rowCount: number,
): TableState {
  const disclosures = state.disclosures?.map((part) =>
    (part.rowCount ?? Infinity) > rowCount
      ? part
      : { ...part, stratum: new Map([...part.stratum, ...levels]) }
  );
  return { ...state, disclosures };
}

/**
 * Whether a header that quotes `rowCount` would reveal a number that the suppressed table does not
 * show.
 */
export function hidesRowCount({ disclosures = [] }: TableState, rowCount: number): boolean {
  return disclosures.some((part) => !part.showsRowCount || part.rowCount !== rowCount);
}
