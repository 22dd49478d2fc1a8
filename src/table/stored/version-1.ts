// Version 1 of the stored table, field by field, as docs/reference/output/storing.md describes it.
// Every later release must read it, so nothing here may be renamed, removed or made stricter.
// That includes the rules that it imports, whose bounds tests/table/stored/version-1_test.ts holds.
import { type Language, LANGUAGES } from "../../core/language/languages.ts";
import { isAbbreviationPrefix, isFootnoteSymbols } from "../../core/note-settings.ts";
import { is, isPlainObject } from "../../core/options.ts";
import { isFontName, isFontSize } from "../../core/theme/font-rules.ts";
import {
  choice,
  dictionary,
  leaf,
  list,
  openRecord,
  orNull,
  record,
  type Shape,
  type Shaped,
  variant,
} from "./shapes.ts";
import type { Traits } from "./traits.ts";
import { isStoredNumber, isStoredValue, type StoredNumber, type StoredValue } from "./values.ts";

// No table of summa's comes near these. They keep a small file from asking for all the memory.
const MOST_SPACES = 1000;
const MOST_PIXELS = 2000;
const MOST_SPANNERS = 100;

const between = (least: number, most: number) =>
  leaf<number>({
    needs: `a number from ${least} to ${most}`,
    test: (value) => typeof value === "number" && least <= value && value <= most,
  });

const TEXT = leaf<string>(is.text);
const TEXTS = list(TEXT);
const BOOLEAN = leaf<boolean>(is.boolean);
const FINITE = leaf<number>(is.number);
const COUNT = leaf<number>(is.wholeNumber(0));
const VALUE = leaf<StoredValue>(isStoredValue);
const CONF_LEVEL = leaf<number>(is.confidenceLevel);

const RICH_TEXT = list(record({ text: TEXT }, {
  bold: BOOLEAN,
  italic: BOOLEAN,
  script: choice("sub", "sup"),
  html: TEXT,
}));

const SIZE = between(0, MOST_PIXELS);
const POSITION = between(-MOST_PIXELS, MOST_PIXELS);
const POINT = { x: POSITION, y: POSITION };
const GRAPHIC = record({
  width: SIZE,
  height: SIZE,
  description: TEXT,
  shapes: list(variant({
    rect: record({ ...POINT, width: SIZE, height: SIZE }, { faint: BOOLEAN }),
    line: record({ ...POINT, x2: POSITION, y2: POSITION }, { faint: BOOLEAN }),
    text: record({ ...POINT, text: TEXT }, { faint: BOOLEAN }),
  })),
});

const DIGITS = { digits: leaf<number>(is.decimals) };
const AFFIXES = { bigMark: TEXT, decimalMark: TEXT, prefix: TEXT, suffix: TEXT, na: TEXT };
const FORMAT = variant({
  number: record(DIGITS, { ...AFFIXES, scale: FINITE }),
  sigfig: record(DIGITS, { ...AFFIXES, scale: FINITE }),
  ratio: record(DIGITS, AFFIXES),
  percent: record(DIGITS, { ...AFFIXES, cap: BOOLEAN }),
  pvalue: record({ digits: leaf<number>(is.oneOf(1, 2, 3)) }, { ...AFFIXES, prependP: BOOLEAN }),
  journal: record({ journal: choice("jama", "nejm", "lancet", "apa"), prependP: BOOLEAN }),
  fixed: record({ text: TEXT }),
  results: record({
    results: list(record({ of: leaf<StoredNumber>(isStoredNumber), text: TEXT })),
  }),
});
const POST_FORMAT = variant({
  fixed: record({ text: TEXT }),
  results: record({ results: list(record({ of: TEXT, text: TEXT })) }),
});

const KNOWN_STATISTIC = record({
  value: leaf<StoredNumber | string>(is.either(is.text, isStoredNumber)),
}, { text: TEXT });
const SUPPRESSED_STATISTIC = record({ suppressed: leaf<true>(is.oneOf(true)) }, { text: TEXT });
const STATISTIC: Shape<Shaped<typeof KNOWN_STATISTIC> | Shaped<typeof SUPPRESSED_STATISTIC>> = (
  value,
  place,
) =>
  (isPlainObject(value) && "suppressed" in value ? SUPPRESSED_STATISTIC : KNOWN_STATISTIC)(
    value,
    place,
  );
const STATISTICS = record({ values: dictionary(STATISTIC) }, { template: TEXT, gap: TEXT });

const DESCRIPTION = record({ key: TEXT, text: TEXT });
const MEANING = record({}, {
  aspects: dictionary(DESCRIPTION),
  order: TEXTS,
  tests: list(record({ id: TEXT }, { name: TEXT })),
  caveats: TEXTS,
});

// In a cell's style, `null` cancels what its column's says.
const STYLE = record({}, {
  bold: orNull(BOOLEAN),
  italic: orNull(BOOLEAN),
  indent: orNull(leaf<number>(is.wholeNumber(0, MOST_SPACES))),
  format: orNull(FORMAT),
  postFormat: orNull(POST_FORMAT),
  missingSymbol: orNull(TEXT),
  merge: orNull(TEXT),
  footnotes: orNull(list(RICH_TEXT)),
  statistics: orNull(STATISTICS),
  graphic: orNull(GRAPHIC),
  unit: orNull(TEXT),
  meaning: orNull(MEANING),
});

const HEADER = record({ text: RICH_TEXT }, {
  footnotes: list(RICH_TEXT),
  graphic: GRAPHIC,
  withoutSize: RICH_TEXT,
});

const COLUMN = record({
  name: TEXT,
  header: HEADER,
  hidden: BOOLEAN,
  align: choice("left", "center", "right"),
}, {
  spanners: list(orNull(HEADER), MOST_SPANNERS),
  style: STYLE,
  tokens: dictionary(TEXT),
  subject: DESCRIPTION,
  quantity: DESCRIPTION,
  origin: record({
    name: TEXT,
    strata: TEXTS,
    tables: list(record({ place: COUNT }, { title: TEXT })),
  }),
  testNames: TEXTS,
  counts: choice("Subjects", "Sum of weights"),
  sizeNotes: TEXTS,
});

const ROW = record({ values: openRecord({ variable: TEXT, row_type: TEXT, label: TEXT }, VALUE) }, {
  styles: dictionary(STYLE),
  ruleAbove: BOOLEAN,
  heading: COUNT,
  groups: TEXTS,
  strata: TEXTS,
  shows: record({ level: TEXT }, { reference: TEXT }),
});

const NOTE_STYLE = {
  footnoteSymbols: leaf<string[]>(isFootnoteSymbols),
  abbreviationPrefix: leaf<string | [string, string]>(isAbbreviationPrefix),
  afterAbbreviationPrefix: TEXT,
  betweenAbbreviations: TEXT,
};

const THEME = record({}, {
  language: choice(...Object.keys(LANGUAGES) as Language[]),
  phrases: dictionary(TEXT),
  decimalMark: TEXT,
  bigMark: TEXT,
  intervalSeparator: TEXT,
  pNotation: record({}, { label: TEXT, italic: BOOLEAN, spaced: BOOLEAN, leadingZero: BOOLEAN }),
  pValueFormat: FORMAT,
  sentencePValueFormat: FORMAT,
  qValueFormat: FORMAT,
  qValueMethod: choice("fdr", "BH", "BY", "bonferroni", "holm", "hochberg", "hommel", "none"),
  footnoteMarks: choice("numbers", "letters"),
  ...NOTE_STYLE,
  groupHeader: TEXT,
  compact: BOOLEAN,
  fontSize: leaf<number>(isFontSize),
  fontFamily: leaf<string>(isFontName),
});

const METHOD = record({
  topic: choice(
    "design",
    "statistics",
    "denominators",
    "models",
    "tests",
    "intervals",
    "multiplicity",
    "missing",
    "disclosure",
  ),
  text: TEXT,
}, { lead: TEXT, variables: TEXTS, test: TEXT });

const SUPPRESSED_PART = record({
  variables: list(record({ name: TEXT, hasHidden: BOOLEAN }, { onlyLevel: TEXT })),
  by: TEXTS,
  stratum: dictionary(TEXT),
  hidesSizes: BOOLEAN,
}, { rowCount: COUNT });

const TRAITS: Shape<Traits> = variant({
  estimates: record({ confInt: BOOLEAN, confLevel: CONF_LEVEL }, { plotsColumns: BOOLEAN }),
  rates: record({}),
  hierarchical: record({}),
  cross: record({ variable: TEXT }),
  survival: record({
    variable: TEXT,
    readings: list(record({ kind: choice("time", "prob"), value: FINITE })),
  }),
  correlation: record({
    variables: list(record({ name: TEXT, label: TEXT })),
    hasQValues: BOOLEAN,
  }),
  alpha: record({ variable: TEXT, confLevel: CONF_LEVEL }),
});

/** The shape of a whole file. */
export const VERSION_1 = record({
  format: choice("summa-table"),
  version: leaf<1>(is.oneOf(1)),
  computedWith: TEXTS,
  columns: list(COLUMN),
  rows: list(ROW),
}, {
  traits: TRAITS,
  headings: list(RICH_TEXT),
  caption: RICH_TEXT,
  sourceNotes: list(record({ id: COUNT, text: RICH_TEXT })),
  abbreviations: list(record({ text: RICH_TEXT }, { whileShown: TEXT })),
  noteStyle: record({}, NOTE_STYLE),
  tokens: dictionary(TEXT),
  cards: list(openRecord({ variable: TEXT, stat_name: TEXT }, VALUE)),
  notes: TEXTS,
  methods: list(METHOD),
  suppression: list(SUPPRESSED_PART),
  theme: THEME,
});

/** A value that may share its parts with a table, and so is not to be changed. */
type Frozen<Value> = { readonly [Key in keyof Value]: Frozen<Value[Key]> };

/** A whole file. */
export type TableFile = Frozen<Shaped<typeof VERSION_1>>;
/** A column of a file. */
export type StoredColumn = Frozen<Shaped<typeof COLUMN>>;
/** A header or a spanning header of a file. */
export type StoredHeader = Frozen<Shaped<typeof HEADER>>;
/** A row of a file. */
export type StoredRow = Frozen<Shaped<typeof ROW>>;
/** The style of a column or a cell of a file. */
export type StoredStyle = Frozen<Shaped<typeof STYLE>>;
/** What the text of a file's cell was made from. */
export type StoredStatistics = Frozen<Shaped<typeof STATISTICS>>;
/** A format of numbers of a file. */
export type StoredFormat = Frozen<Shaped<typeof FORMAT>>;
/** A change to the finished text of a file's cell. */
export type StoredPostFormat = Frozen<Shaped<typeof POST_FORMAT>>;
/** What a file keeps of a table's theme. */
export type StoredTheme = Frozen<Shaped<typeof THEME>>;
/** What a file says of one of the suppressed tables that it is made of. */
export type SuppressedPart = Frozen<Shaped<typeof SUPPRESSED_PART>>;
