import { countOf, listOf, messageOf, show, SummaError } from "../../core/errors.ts";
import { styleNumber, stylePercent } from "../../core/format/style.ts";
import { refuseBeyond } from "../../core/limits.ts";
import { checkOptions, is, type Rules } from "../../core/options.ts";
import { dataScope, isSelection, select, type Selection } from "../../core/selection.ts";
import { tokensOf } from "../../core/template.ts";
import { levelText } from "../../core/values.ts";
import type { Model } from "../../model/model.ts";
import { fillHeader } from "../../modify/header-text.ts";
import { categoriesOf } from "../../source/categories.ts";
import {
  type ColumnName,
  columnOf,
  type Frame,
  frame,
  type FrameInput,
  takeRows,
} from "../../source/frame.ts";
import { subDesign, SurveyDesign, varianceOf } from "../../source/survey/design.ts";
import { Table } from "../../table/table.ts";
import { modelOf } from "../../table/view.ts";
import { hidesRowCount, inStratum } from "./disclosure.ts";
import { merge } from "./merge.ts";
import { ownCells } from "./parts.ts";
import { stack } from "./stack.ts";

/**
 * The options of `tblStrata`.
 *
 * @example
 * ```ts
 * import { type StrataOptions, tblSummary } from "@summa/tables";
 *
 * const options: StrataOptions = { strata: "sex", tblFun: (part) => tblSummary(part) };
 * ```
 */
export interface StrataOptions<Name extends string = string, Part = Frame<Name>> {
  /** The columns that split the rows. Rows where one is missing are left out. */
  strata: Selection<Name>;
  /** Builds the table of one stratum, from its rows without those columns, or its subpopulation. */
  tblFun: (part: Part, stratum: string) => Table;
  /** Side by side (the default), or one above the other. */
  combineWith?: "tbl_merge" | "tbl_stack";
  /** Each part's header, which can quote `{strata}`, `{n}`, `{N}` and `{p}`. */
  header?: string;
  /** Between the levels of several columns in `{strata}`. Default: ", ". */
  sep?: string;
}

const ACTION = "stratify the table";
const RULES: Rules<StrataOptions> = {
  strata: isSelection,
  tblFun: is.function,
  combineWith: is.oneOf("tbl_merge", "tbl_stack"),
  header: is.text,
  sep: is.text,
};

/** The combinations of levels that occur, in order, each with its rows. */
function split(data: Frame, names: readonly string[]): { levels: string[]; rows: number[] }[] {
  return names.reduce((strata, name) => {
    const { codes, levels } = categoriesOf(columnOf(data, name));
    const finer = strata.flatMap((stratum) =>
      [...Map.groupBy(stratum.rows, (row) => codes[row])].filter(([code]) => code >= 0).sort((
        [a],
        [b],
      ) => a - b)
        .map(([code, rows]) => ({ levels: [...stratum.levels, levelText(levels[code])], rows }))
    );
    refuseBeyond("groups", finer.length, `stratify by ${show(name)}`);
    return finer;
  }, [{ levels: [] as string[], rows: Array.from({ length: data.nrow }, (_, row) => row) }]);
}

/** What is split: its rows, how to take some of them, and how large those are. */
interface Whole {
  readonly all: Frame;
  take(rows: Int32Array, columns: readonly string[]): Frame | SurveyDesign;
  sizeOf(rows: readonly number[]): number;
}

function wholeOf(data: FrameInput | SurveyDesign): Whole {
  if (!(data instanceof SurveyDesign)) {
    const all = frame<FrameInput>(data);
    return {
      all,
      take: (rows, columns) => takeRows(all.select(columns), rows),
      sizeOf: (rows) => rows.length,
    };
  }
  const { weights } = varianceOf(data);
  return {
    all: data.data,
    take: (rows) => subDesign(data, rows),
    sizeOf: (rows) => rows.reduce((sum, row) => sum + weights[row], 0),
  };
}

type AnyOptions = StrataOptions<string, Frame | SurveyDesign>;

function build(tblFun: AnyOptions["tblFun"], part: Frame | SurveyDesign, stratum: string): Model {
  const action = `build the table of ${show(stratum)}`;
  let table: unknown;
  try {
    table = tblFun(part, stratum);
  } catch (cause) {
    throw new SummaError(action, messageOf(cause), { cause });
  }
  if (!(table instanceof Table)) {
    throw new SummaError(action, `\`tblFun\` must return a table, and gave ${show(table)}.`);
  }
  const model = modelOf(table);
  return { ...model, notes: model.notes.map((note) => `${stratum}: ${note}`) };
}

/**
 * Builds a table for each stratum of the data, and merges or stacks them. The strata of a survey
 * design are subpopulations, and their sizes are weighted.
 *
 * @example
 * ```ts
 * import { exampleTrial, tblStrata, tblSummary } from "@summa/tables";
 *
 * tblStrata(exampleTrial(), {
 *   strata: "sex",
 *   tblFun: (part) => tblSummary(part, { by: "arm", include: ["age", "response"] }),
 * });
 * ```
 */
export function tblStrata<Input extends FrameInput>(
  data: Input,
  options: StrataOptions<NoInfer<ColumnName<Input>>>,
): Table;
/** Builds a table for each subpopulation of a survey design, and merges or stacks them. */
export function tblStrata<Name extends string>(
  design: SurveyDesign<Name>,
  options: StrataOptions<NoInfer<Name>, SurveyDesign<NoInfer<Name>>>,
): Table;
export function tblStrata(data: FrameInput | SurveyDesign, options: object): Table {
  const { strata = [], tblFun, combineWith, header, sep = ", " } = checkOptions(
    ACTION,
    options as AnyOptions,
    RULES,
  );
  const { all, take, sizeOf } = wholeOf(data);
  const names = select(
    strata,
    dataScope("stratify by", all.names.map((name) => ({ name })), all.names),
  );
  if (!names.length || !tblFun) throw new SummaError(ACTION, "it needs `strata` and `tblFun`.");
  const parts = split(all, names);
  const kept = parts.reduce((sum, { rows }) => sum + rows.length, 0);
  if (!kept) throw new SummaError(ACTION, `no row has a value of ${listOf(names.map(show))}.`);

  const others = all.names.filter((name) => !names.includes(name));
  const quotesSizes = tokensOf(header ?? "").some((token) => ["n", "N", "p"].includes(token));
  let cells = 0;
  const tables = parts.map(({ levels, rows }) => {
    const model = build(tblFun, take(Int32Array.from(rows), others), levels.join(sep));
    refuseBeyond("cells", cells += ownCells(model), ACTION);
    if (quotesSizes && hidesRowCount(model, rows.length)) {
      throw new SummaError(
        ACTION,
        "`header` quotes a size that a suppressed part does not show. Quote only {strata}.",
      );
    }
    const stratum = new Map(names.map((name, index) => [name, levels[index]]));
    return new Table(inStratum(model, stratum, rows.length), undefined);
  });
  const stacked = combineWith === "tbl_stack";
  const sizes = parts.map(({ rows }) => sizeOf(rows));
  const total = sizes.reduce((sum, size) => sum + size);
  const titleOf = (_: unknown, index: number) => {
    const tokens = {
      strata: parts[index].levels.join(sep),
      n: styleNumber(sizes[index]),
      N: styleNumber(total),
      p: stylePercent(sizes[index] / total),
    };
    return fillHeader(header ?? (stacked ? "{strata}" : "**{strata}**"), tokens);
  };
  const isSuppressed = modelOf(tables[0]).disclosures !== undefined;
  const leftOut = isSuppressed ? "some rows" : countOf(all.nrow - kept, "row");
  const notes = kept < all.nrow
    ? [`Left out for a missing ${listOf(names.map(show))}: ${leftOut}.`]
    : [];
  return (stacked ? stack : merge)(tables, titleOf, notes);
}
