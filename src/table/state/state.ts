import type { Formatter } from "../../core/formatter.ts";
import type { Graphic } from "../../core/graphic.ts";
import type { RichText } from "../../core/rich-text.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import type { BodyRow, Card } from "./records.ts";

/** Where a column's text stands. */
export type Alignment = "left" | "center" | "right";

/** Named values, with the format of each. Templates and `inlineText` draw on them. */
export interface Statistics {
  readonly values: Readonly<Record<string, number | string>>;
  readonly formats: Readonly<Record<string, Formatter>>;
  /** The template that the cell was filled from, if `inlineText` may fill it in other formats. */
  readonly template?: string;
  /** Stands for a value that is NaN. Default: a dash. */
  readonly gap?: string;
}

/** A test whose result a cell shows. */
export interface CellTest {
  /** Equal to the `test` of the methods' facts that describe it. */
  readonly id: string;
  /** How a footnote names it. A user's own test may have no name. */
  readonly name?: string;
}

/** Words for what a number is. Two with the same key or the same text mean the same. */
export interface Description {
  /** The same in every language and style. */
  readonly key: string;
  readonly text: string;
}

/** What a cell's number is, beyond what its header and its label say. */
export interface Meaning {
  /**
   * Its description in each respect, such as its `quantity`. Where the cells of a stacked column
   * differ in one respect, each gets its own description as a footnote.
   */
  readonly aspects?: Readonly<Record<string, Description>>;
  /** The groups that it compares, if their order matters, as it does to a difference. */
  readonly order?: readonly string[];
  /** The tests behind it. Footnotes and `methodsText` name only those of the rows that remain. */
  readonly tests?: readonly CellTest[];
  /** Those of its footnotes that even formats without footnotes must show, such as a stack's. */
  readonly caveats?: readonly string[];
}

/** How a cell is shown. What a row's style leaves open falls back on its column's. */
export interface CellStyle {
  readonly bold?: boolean;
  readonly italic?: boolean;
  /** In spaces, 4 to a level. */
  readonly indent?: number;
  readonly format?: Formatter;
  /** Changes the cell's text after it has been formatted and merged. */
  readonly postFormat?: (text: string) => string;
  /** Stands in for a missing value. */
  readonly missingSymbol?: string;
  /** A template over the row's columns, shown in place of the cell's own value. */
  readonly merge?: string;
  readonly footnotes?: readonly RichText[];
  /** What the cell's text was made from. */
  readonly statistics?: Statistics;
  readonly graphic?: Graphic;
  /**
   * What an estimate is measured in, such as "ratio" or "proportion". A forest plot has one axis
   * only if all its estimates have the same unit.
   */
  readonly unit?: string;
  readonly meaning?: Meaning;
}

/**
 * A row of the body. It holds its cells' styles, so that they move with it when rows are sorted,
 * merged or stacked.
 */
export interface Row {
  /** Lets a builder find the row again, whatever has been done to its label or its place. */
  readonly key: string;
  readonly values: BodyRow;
  /** The styles of its cells, by column name. */
  readonly styles: ReadonlyMap<string, CellStyle>;
  readonly ruleAbove?: boolean;
  /** The heading of the stacked part that the row is in. */
  readonly heading?: RichText;
  /** The headers of the variable groups that the row is in, from the outermost, as a JSON array. */
  readonly group?: string;
  /** In a nested stack: the levels of the row's stratum, as a JSON array. `group` begins with them. */
  readonly stratum?: string;
  /** The level that a variable's only row is about, and any level that it is compared with. */
  readonly shows?: { readonly level: string; readonly reference?: string };
  /** The remarks on it, which are the same objects as in its table's `rowNotes`. */
  readonly remarks?: readonly Remark[];
}

/** A column's header, or its share of a spanning header. */
export interface Heading {
  readonly text: RichText;
  readonly footnotes: readonly RichText[];
  /** A picture in the header, such as the axis of a forest plot. */
  readonly graphic?: Graphic;
  /** A stratum's header without its size, to show instead if suppression must leave that out. */
  readonly sizeless?: RichText;
}

/** Where a column of a merged table came from. */
export interface Origin {
  /** Its name before any merge. */
  readonly name: string;
  /** The strata that it is of, from the innermost. */
  readonly strata: readonly string[];
  /** Its table in each `tblMerge`, with the spanning header if the user gave one. */
  readonly tables: readonly { readonly place: number; readonly title?: string }[];
}

/** A column of the body, shown or not. */
export interface TableColumn {
  readonly name: string;
  readonly header: Heading;
  /** The spanning headers above it, lowest first. Neighbours with equal ones share one cell. */
  readonly spanners: readonly (Heading | undefined)[];
  readonly hidden: boolean;
  readonly align: Alignment;
  readonly style: CellStyle;
  /** What its headers can quote: `{level}`, `{n}`, `{p}`. */
  readonly tokens: Readonly<Record<string, string>>;
  /**
   * What it is of, such as "Time 12" or "I vs II", whatever its name and header are. Stacks match
   * by it. A group's column needs none, since its tokens name the group.
   */
  readonly subject?: Description;
  /** What its numbers are, such as "OR" or "95% CI", as its header said when it was made. */
  readonly quantity?: Description;
  readonly origin?: Origin;
  /** The names of all the tests that its footnotes list. */
  readonly testNames?: readonly string[];
  /** What its group's size counts, if not rows. */
  readonly counts?: "Subjects" | "Sum of weights";
  /** If its group has another size in each part of a stack: the footnotes that give them. */
  readonly sizeNotes?: readonly string[];
}

/** What a note says of one row, in the form `lead "row": text`, or without those two just `text`. */
export interface Remark {
  /** The key of the row, in the table for which the remark was made. */
  readonly key: string;
  /** What the note calls the row. */
  readonly row?: string;
  readonly lead?: string;
  readonly text: string;
}

/** A note that stays while any of its rows does. Its remarks differ only in their rows. */
export interface RowNote {
  /** What stands before it, such as the name of a stratum. */
  readonly prefix: string;
  readonly remarks: readonly Remark[];
}

/** A line such as "CI = Confidence Interval". */
export interface Abbreviation {
  readonly text: RichText;
  /** The short form. If given, the line is listed only while a header or a statistic shows it. */
  readonly whileShown?: string;
}

/** How the notes under one table are written, where that is not left to its theme. */
export interface NoteStyle {
  /** The marks of footnotes. */
  readonly symbols?: readonly string[];
  /** What begins the line of abbreviations, if it has one and if it has several. */
  readonly prefix?: string | readonly [one: string, several: string];
  /** After that prefix. */
  readonly sep1?: string;
  /** Between abbreviations. */
  readonly sep2?: string;
}

/** What a sentence of the methods paragraph is about, in the paragraph's order. */
export const METHOD_TOPICS = [
  "design",
  "statistics",
  "denominators",
  "models",
  "tests",
  "intervals",
  "multiplicity",
  "missing",
  "disclosure",
] as const;

/** One sentence or clause of `methodsText`, recorded by the code that did what it describes. */
export interface MethodFact {
  readonly topic: typeof METHOD_TOPICS[number];
  /** A whole English sentence in the past tense. Equal ones are said once. */
  readonly text: string;
  /**
   * The opening of a sentence. Facts with the same one are joined after it, each `text` as a
   * clause.
   */
  readonly lead?: string;
  /**
   * The labels that "{variables}" in the text stands for. Facts with equal text list theirs
   * together.
   */
  readonly variables?: readonly string[];
  /** The `id` of the test that it describes. It is said only while a row shows that test. */
  readonly test?: string;
}

/**
 * What a suppressed table hides. Merging and stacking read it to refuse tables that together would
 * reveal a hidden count.
 *
 * @internal
 */
export interface Disclosure {
  /**
   * Each variable, whether any of its counts is hidden and, if it is dichotomous, the one level
   * that it shows.
   */
  readonly variables: readonly { name: string; hasHidden: boolean; onlyLevel?: string }[];
  readonly by: readonly string[];
  /** The level of each column that `tblStrata` chose its rows by. */
  readonly stratum: ReadonlyMap<string, string>;
  /** How many rows it was built from, with those in no group. A loaded table may not know. */
  readonly rowCount?: number;
  readonly showsRowCount: boolean;
  /** Whether its counts are rounded, so that a reader cannot tell if its total is exact. */
  readonly isRounded?: boolean;
  /** Whether any of its rows are in no group. */
  readonly leavesRowsOut?: boolean;
  /** Whether it hides a group's size, their total, or a small number of rows in no group. */
  readonly hidesSizes: boolean;
  /**
   * Identifies the groups, their sizes and which of those are hidden. A table that hides sizes can
   * be combined with another of the same rows only if both have the same key.
   */
  readonly sizesKey?: string;
}

/**
 * The whole content and styling of a table, from which every output is made.
 *
 * @internal
 */
export interface TableState {
  readonly rows: readonly Row[];
  readonly columns: readonly TableColumn[];
  readonly caption?: RichText;
  readonly sourceNotes: readonly { readonly id: number; readonly text: RichText }[];
  readonly abbreviations: readonly Abbreviation[];
  readonly noteStyle?: NoteStyle;
  /** What its caption, notes and all headers can quote: `{N}`. */
  readonly tokens: Readonly<Record<string, string>>;
  readonly cards: readonly Card[];
  readonly notes: readonly string[];
  /** What those of the `notes` that list rows were made of. */
  readonly rowNotes?: readonly RowNote[];
  readonly methods: readonly MethodFact[];
  /** If small cells are suppressed: one for each table that it is made of. */
  readonly disclosures?: readonly Disclosure[];
  /**
   * Whether it leaves its suppressed parts' sizes out, since together they could reveal a count.
   */
  readonly withholdsSizes?: boolean;
  /** The releases of summa that computed its numbers. Default: this one. */
  readonly releases?: readonly string[];
  readonly theme: ThemeElements;
}
