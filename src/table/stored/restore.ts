// Makes a table's state from a file that has been checked.
import type { RichText } from "../../core/rich-text.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import type { BodyRow, Card } from "../state/records.ts";
import type {
  CellStyle,
  Heading,
  NoteStyle,
  Row,
  TableColumn,
  TableState,
} from "../state/state.ts";
import { restoreFormat, restorePostFormat, restoreStatistics } from "./restore-formats.ts";
import { restoreDisclosure } from "./suppression.ts";
import { isAboutOutput, THEME_FORMATS, THEME_SETTINGS } from "./theme-fields.ts";
import { mapValues, restoreValue } from "./values.ts";
import type {
  StoredColumn,
  StoredHeader,
  StoredRow,
  StoredStyle,
  StoredTheme,
  TableFile,
} from "./version-1.ts";

/** Every styled text of a file passes through one of these, which decides on its HTML. */
type ReadText = (stored: RichText) => RichText;

const HTML_DROPPED =
  "The stored table's HTML is shown as plain text, since it could run a script. " +
  "If you trust the file, load it with `trustHtml: true`.";

/** An object without its `undefined` fields, which would hide another's when it is spread. */
function defined<Fields extends object>(fields: Fields): Fields {
  return Object.fromEntries(
    Object.entries(fields).filter(([, value]) => value !== undefined),
  ) as Fields;
}

function restoreStyle(stored: StoredStyle, readText: ReadText): CellStyle {
  const { format, postFormat, statistics, footnotes } = stored;
  return {
    // A field that is set to `undefined` cancels the column's.
    ...mapValues(stored, (value) => value ?? undefined),
    ...format && { format: restoreFormat(format) },
    ...postFormat && { postFormat: restorePostFormat(postFormat) },
    ...statistics && { statistics: restoreStatistics(statistics) },
    ...footnotes && { footnotes: footnotes.map(readText) },
  };
}

function restoreHeader(stored: StoredHeader, readText: ReadText): Heading {
  const { text, footnotes = [], graphic, withoutSize } = stored;
  const sizeless = withoutSize && readText(withoutSize);
  return defined({ text: readText(text), footnotes: footnotes.map(readText), graphic, sizeless });
}

function restoreColumn(stored: StoredColumn, readText: ReadText): TableColumn {
  const { header, spanners = [], style = {}, tokens = {}, ...plain } = stored;
  return {
    ...plain,
    header: restoreHeader(header, readText),
    spanners: spanners.map((spanner) => spanner ? restoreHeader(spanner, readText) : undefined),
    style: restoreStyle(style, readText),
    tokens,
  };
}

function restoreRow(
  { values, styles = {}, ruleAbove, heading, groups, strata, shows }: StoredRow,
  index: number,
  headings: readonly RichText[],
  readText: ReadText,
): Row {
  return {
    key: String(index),
    values: mapValues(values, restoreValue) as BodyRow,
    styles: new Map(Object.entries(mapValues(styles, (style) => restoreStyle(style, readText)))),
    ruleAbove,
    heading: heading === undefined ? undefined : headings[heading],
    group: groups && JSON.stringify(groups),
    stratum: strata && JSON.stringify(strata),
    shows,
  };
}

function restoreNoteStyle(stored: TableFile["noteStyle"] = {}): NoteStyle {
  return defined({
    symbols: stored.footnoteSymbols,
    prefix: stored.abbreviationPrefix,
    sep1: stored.afterAbbreviationPrefix,
    sep2: stored.betweenAbbreviations,
  });
}

function restoreTheme(stored: StoredTheme, inForce: ThemeElements): ThemeElements {
  const settings = Object.entries(THEME_SETTINGS)
    .map(([field, key]) => [key, stored[field as keyof typeof THEME_SETTINGS]]);
  const formats = Object.entries(THEME_FORMATS).map(([field, key]) => {
    const format = stored[field as keyof typeof THEME_FORMATS];
    return [key, format && restoreFormat(format)];
  });
  const output = Object.entries(inForce).filter(([key]) => isAboutOutput(key));
  return defined(Object.fromEntries([...output, ...settings, ...formats]));
}

/**
 * The state of a stored table. It reads as it did, and takes from `theme` only the settings of
 * pages, files and screens. Its HTML is dropped, with a note, unless it is trusted.
 */
export function restoreState(
  file: TableFile,
  { theme, trustHtml }: { theme: ThemeElements; trustHtml: boolean },
): TableState {
  const notes = new Set(file.notes);
  const readText: ReadText = (runs) =>
    trustHtml ? runs : runs.map(({ html, ...run }) => {
      if (html !== undefined) notes.add(HTML_DROPPED);
      return run;
    });
  const withText = <Item extends { text: RichText }>(item: Item) => ({
    ...item,
    text: readText(item.text),
  });
  const headings = (file.headings ?? []).map(readText);
  const state = {
    columns: file.columns.map((column) => restoreColumn(column, readText)),
    rows: file.rows.map((row, index) => restoreRow(row, index, headings, readText)),
    caption: file.caption && readText(file.caption),
    sourceNotes: (file.sourceNotes ?? []).map(withText),
    abbreviations: (file.abbreviations ?? []).map(withText),
    noteStyle: restoreNoteStyle(file.noteStyle),
    tokens: file.tokens ?? {},
    cards: (file.cards ?? []).map((card) => mapValues(card, restoreValue) as unknown as Card),
    methods: file.methods ?? [],
    disclosures: file.suppression?.map(restoreDisclosure),
    releases: file.computedWith,
    theme: restoreTheme(file.theme ?? {}, theme),
  };
  return { ...state, notes: [...notes] };
}
