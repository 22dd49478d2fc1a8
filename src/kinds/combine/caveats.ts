import { listOf, show, SummaError } from "../../core/errors.ts";
import { translate } from "../../core/language/translate.ts";
import { literal, plainText } from "../../core/rich-text.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import { bodyValue, distinct, groupOf } from "../../table/state/cells.ts";
import type {
  CellStyle,
  Description,
  Meaning,
  Row,
  TableColumn,
  TableState,
} from "../../table/state/state.ts";
import { isOfGroup } from "./align-columns.ts";
import { differ, type HeadingsOf } from "./headings.ts";

/** A row with a new style in each of its filled cells for which `change` gives one. */
function restyled(
  row: Row,
  change: (name: string, style: CellStyle) => CellStyle | undefined,
): Row {
  const styles = new Map(row.styles);
  for (const [name, style] of row.styles) {
    const changed = bodyValue(row, name) === undefined ? undefined : change(name, style);
    if (changed) styles.set(name, changed);
  }
  return { ...row, styles };
}

/**
 * A part whose cells record their column's header wherever the stack shows another over them.
 * `withCaveats` turns that record into a footnote.
 */
export function withOwnHeaders(
  part: TableState,
  above: ReadonlyMap<string, TableColumn>,
  headingsOf: HeadingsOf,
): TableState {
  const lost = new Map(part.columns.flatMap((column) => {
    const stacked = above.get(column.name);
    if (!stacked || stacked.hidden || column.name === "label") return [];
    const shown = headingsOf(stacked);
    const own = Object.entries(headingsOf(column))
      .filter(([aspect, said]) => said && differ(said, shown[aspect]));
    return own.length ? [[column.name, Object.fromEntries(own) as Meaning["aspects"]]] : [];
  }));
  const rows = part.rows.map((row) =>
    restyled(row, (name, style) =>
      lost.has(name)
        ? {
          ...style,
          meaning: { ...style.meaning, aspects: { ...lost.get(name), ...style.meaning?.aspects } },
        }
        : undefined)
  );
  return { ...part, rows };
}

/** Throws if two cells of a column take the same groups in opposite orders. */
function checkDirection(meanings: readonly Meaning[], action: string): void {
  const orders = [
    ...new Map(meanings.map(({ order = [] }) => [JSON.stringify(order), order])).values(),
  ];
  orders.forEach((one, at) => {
    for (const other of orders.slice(at + 1)) {
      const mine = one.filter((group) => other.includes(group));
      const theirs = other.filter((group) => one.includes(group));
      if (mine.every((group, place) => group === theirs[place])) continue;
      throw new SummaError(
        action,
        `one part has its groups in the order ${listOf(mine.map(show))}, and another in the order ${
          listOf(theirs.map(show))
        }, so their differences or one-sided tests point opposite ways. ` +
          "Give them the same order with `frame(data, { levels })`, and effects one `reference`.",
      );
    }
  });
}

/** Finds what a cell of one column must say of itself, since the column does not say it. */
function caveatFinder(
  headings: ReturnType<HeadingsOf>,
  meanings: readonly Meaning[],
  groups: readonly string[],
  headerNotes: readonly string[],
  theme: ThemeElements,
): (meaning: Meaning) => string[] {
  const first = new Map<string, Description>();
  const varying = new Set<string>();
  for (const { aspects = {} } of meanings) {
    for (const [aspect, said] of Object.entries(aspects)) {
      if (!first.has(aspect)) first.set(aspect, said);
      else if (differ(said, first.get(aspect))) varying.add(aspect);
    }
  }
  const orders = new Set(meanings.map(({ order }) => JSON.stringify(order)));
  return ({ aspects = {}, order }) => {
    const own = Object.entries(aspects).filter(([aspect, said]) =>
      Object.hasOwn(headings, aspect) ? differ(said, headings[aspect]) : varying.has(aspect)
    ).map(([, { text }]) => text);
    // A reader takes a difference to be that of the groups as they stand beside it.
    if (!order?.length || JSON.stringify(order) === JSON.stringify(groups)) return own;
    const compared = order.reduce((first, second) =>
      translate(theme, "{first} vs {second}", { first, second })
    );
    return orders.size === 1 && headerNotes.includes(compared) ? own : [...own, compared];
  };
}

/**
 * The rows of a stack, with a footnote on each cell that is not what its column suggests. A note
 * would not do, since exports leave notes out.
 */
export function withCaveats(
  rows: readonly Row[],
  columns: readonly TableColumn[],
  headingsOf: HeadingsOf,
  theme: ThemeElements,
  action: string,
): Row[] {
  const sideOf = ({ origin }: TableColumn) =>
    JSON.stringify([origin?.strata, origin?.tables.map(({ place }) => place)]);
  const groups = Map.groupBy(columns.filter(isOfGroup), sideOf);
  const finders = new Map(columns.map((column) => {
    const meanings = rows.flatMap((row) =>
      bodyValue(row, column.name) === undefined ? [] : row.styles.get(column.name)?.meaning ?? []
    );
    checkDirection(meanings.filter(({ order }) => order), action);
    const beside = groups.get(sideOf(column))?.map(groupOf) ?? [];
    const headerNotes = columns.filter((other) => sideOf(other) === sideOf(column))
      .flatMap(({ header }) => header.footnotes.map(plainText));
    return [column.name, caveatFinder(headingsOf(column), meanings, beside, headerNotes, theme)];
  }));
  return rows.map((row) =>
    restyled(row, (name, style) => {
      const { meaning, footnotes = [] } = style;
      const caveats = meaning && finders.get(name)?.(meaning);
      if (!caveats?.length) return undefined;
      return {
        ...style,
        footnotes: distinct([...footnotes, ...caveats.map(literal)]),
        meaning: { ...meaning, caveats },
      };
    })
  );
}
