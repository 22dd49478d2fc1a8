// A suppressed table keeps hidden sizes in memory, to judge which merges are safe. Its file must
// leave them out.
import { annotate } from "../modify/annotate.ts";
import { dropColumns } from "../modify/columns.ts";
import { isMergedIn } from "../modify/merges.ts";
import { HIDDEN } from "../state/cells.ts";
import type { CellStyle, Disclosure, TableState } from "../state/state.ts";
import type { NoOthers } from "./every-field.ts";
import type { SuppressedPart } from "./version-1.ts";

const SIZE_TOKENS = ["n", "N", "p"];
/** The hidden columns that say what a row is, and hold no result. */
const DESCRIBES_ROW = /^(variable|row_type|label|var_label|var_type|groupname_col)(_\d+)*$/;

const ONLY_SHOWN =
  "The table was stored with only what it shows: its cards, statistics and hidden columns hold " +
  "the sizes that it leaves out.";

/**
 * What a file may say of a suppressed table. `sizesKey` spells the hidden sizes, and even a hash of
 * so few digits would give them back. The number of rows is said only if the table says it.
 */
export function storeDisclosure(disclosure: Disclosure): SuppressedPart {
  const { variables, by, stratum, rowCount, showsRowCount, isRounded, ...rest } = disclosure;
  const { hidesSizes, leavesRowsOut, sizesKey: _secret, ...others } = rest;
  others satisfies NoOthers;
  return {
    variables,
    by,
    stratum: Object.fromEntries(stratum),
    // Any rows in no group count as hidden. `hidesSizes` alone would tell whether they are few.
    hidesSizes: hidesSizes || Boolean(leavesRowsOut),
    rowCount: showsRowCount && !isRounded ? rowCount : undefined,
  };
}

/** What `storeDisclosure` stored. Merges assume the worst of whatever the file leaves out. */
export function restoreDisclosure({ stratum, ...part }: SuppressedPart): Disclosure {
  const showsRowCount = part.rowCount !== undefined;
  return { ...part, stratum: new Map(Object.entries(stratum)), showsRowCount };
}

function withoutSizeTokens(tokens: TableState["tokens"]): TableState["tokens"] {
  return Object.fromEntries(Object.entries(tokens).filter(([name]) => !SIZE_TOKENS.includes(name)));
}

/** A style that still tells which statistics are suppressed, and has no others. */
function withoutStatistics({ statistics, ...style }: CellStyle): CellStyle {
  const hidden = Object.entries(statistics?.values ?? {}).filter(([, value]) => value === HIDDEN);
  if (!statistics || !hidden.length) return style;
  return {
    ...style,
    statistics: { values: Object.fromEntries(hidden), formats: statistics.formats },
  };
}

/**
 * The table as it may be stored. A merge or a stack may show no sizes, since their difference could
 * be a hidden count. Its file then also drops the cards, tokens and hidden columns that hold them.
 */
export function safeToStore(state: TableState): TableState {
  if (!state.withholdsSizes) return state;
  const unseen = state.columns.filter(({ name, hidden }) =>
    hidden && !DESCRIBES_ROW.test(name) && !isMergedIn(state, name)
  );
  const { columns, rows } = dropColumns(state, unseen.map(({ name }) => name));
  return annotate({
    ...state,
    columns: columns.map((column) => ({
      ...column,
      tokens: withoutSizeTokens(column.tokens),
      sizeNotes: undefined,
    })),
    rows: rows.map((row) => ({
      ...row,
      styles: new Map([...row.styles].map(([name, style]) => [name, withoutStatistics(style)])),
    })),
    tokens: withoutSizeTokens(state.tokens),
    cards: [],
    disclosures: state.disclosures?.map((part) => ({ ...part, rowCount: undefined })),
  }, { notes: [ONLY_SHOWN] });
}
