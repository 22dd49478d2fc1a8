import { listOf, show, SummaError } from "../../core/errors.ts";
import { refuseBeyond } from "../../core/limits.ts";
import { type DataColumns, dataScope, select, type Selection } from "../../core/selection.ts";
import { levelText } from "../../core/values.ts";
import { categoriesOf } from "../../data/columns/categories.ts";
import { frameFacts } from "../../data/frame-facts.ts";
import type { FrameInput } from "../../data/frame-types.ts";
import { columnOf, type Frame, frame, notesOn, takeRows } from "../../data/frame.ts";
import { subDesign, SurveyDesign, varianceOf } from "../../data/survey/design.ts";
import { combinationsToSplit, countOfRows, partOf } from "../../engine/combinations.ts";
import type { QueryOptions } from "../../engine/remote/backend.ts";
import { RemoteData } from "../../engine/remote/remote-data.ts";
import { sourceFacts } from "../../engine/source-facts.ts";
import type { Combinations, Source } from "../../engine/source.ts";

/** What the errors of `tblStrata` say could not be done. */
export const STRATA_ACTION = "stratify the table";

/** The data of one stratum: a frame, a survey design or remote data, as the whole data is. */
export type Part = Frame | SurveyDesign | RemoteData;

/** The rows that share a level of each column of `strata`. */
export interface Stratum {
  /** The stratum's level of each of those columns, by the column's name. */
  readonly levels: ReadonlyMap<string, string>;
  readonly title: string;
  readonly nrow: number;
  /** Its number of rows or, in a survey, the sum of their weights. */
  readonly size: number;
  /**
   * For each of those columns: the size `n` of its level within the levels of the columns before it,
   * and the size `N` of all its levels there.
   */
  readonly shares: readonly { readonly n: number; readonly N: number }[];
  take(): Part;
}

/** The strata that occur, in order. */
export interface Strata {
  readonly names: readonly string[];
  readonly parts: readonly Stratum[];
  /** How many rows are in no stratum, because one of the columns is missing in them. */
  readonly leftOut: number;
  /** The data's notes on those columns. */
  readonly notes: readonly string[];
}

interface Options {
  readonly strata: Selection;
  readonly sep?: string;
}

/** What is split: its rows, how to take some of them, and what they weigh. */
interface Whole extends Pick<Combinations, "data" | "counts"> {
  take(rows: Int32Array): Part;
  readonly weights?: ArrayLike<number>;
}

/** The columns that split the rows, and the others. */
function chooseColumns(columns: DataColumns, { strata }: Options): [string[], string[]] {
  const all = columns.names;
  const names = select(strata, dataScope("stratify by", all.map((name) => ({ name })), columns));
  if (!names.length) throw new SummaError(STRATA_ACTION, "`strata` picks no column.");
  return [names, all.filter((name) => !names.includes(name))];
}

function split(whole: Whole, names: readonly string[], { sep = ", " }: Options): Strata {
  const { data, weights } = whole;
  const all = Array.from({ length: data.nrow }, (_, row) => row);
  const sizeOf = (rows: number[]) => countOfRows({ counts: weights ?? whole.counts }, rows);
  const found = names.reduce((strata, name) => {
    const { codes, levels } = categoriesOf(columnOf(data, name));
    const finer = strata.flatMap(({ path, shares, rows }) => {
      const present = rows.filter((row) => codes[row] >= 0);
      const N = sizeOf(present);
      return [...Map.groupBy(present, (row) => codes[row])].sort(([a], [b]) => a - b)
        .map(([code, rows]) => ({
          path: [...path, levelText(levels[code])],
          shares: [...shares, { n: sizeOf(rows), N }],
          rows,
        }));
    });
    refuseBeyond("groups", finer.length, `stratify by ${show(name)}`);
    return finer;
  }, [{ path: [] as string[], shares: [] as Stratum["shares"], rows: all }]);
  if (!found.length) {
    throw new SummaError(STRATA_ACTION, `no row has a value of ${listOf(names.map(show))}.`);
  }

  const parts = found.map(({ path, shares, rows }): Stratum => ({
    levels: new Map(names.map((name, index) => [name, path[index]])),
    title: path.join(sep),
    nrow: countOfRows(whole, rows),
    size: sizeOf(rows),
    shares,
    take: () => whole.take(Int32Array.from(rows)),
  }));
  const leftOut = parts.reduce((rest, { nrow }) => rest - nrow, countOfRows(whole, all));
  // Those on the whole data are under each part already.
  const general = notesOn(data, []);
  const notes = notesOn(data, names).filter((note) => !general.includes(note));
  return { names, parts, leftOut, notes };
}

/** The strata of a frame, without the columns that split it, or the subpopulations of a survey. */
export function strataInMemory(input: FrameInput | SurveyDesign, options: Options): Strata {
  const data = input instanceof SurveyDesign ? input.data : frame<FrameInput>(input);
  const [names, others] = chooseColumns(frameFacts(data), options);
  const whole: Whole = input instanceof SurveyDesign
    ? { data, take: (rows) => subDesign(input, rows), weights: varianceOf(input).weights }
    : { data, take: (rows) => takeRows(data.select(others), rows) };
  return split(whole, names, options);
}

/**
 * The strata of remote data, whose rows are not fetched. The signal in `queryOptions` aborts their
 * tables too.
 */
export function remoteStrata(source: Source, options: Options, queryOptions: QueryOptions): Strata {
  const [names, others] = chooseColumns(sourceFacts(source), options);
  const combinations = combinationsToSplit(source, names, "stratify by");
  const take = (rows: Int32Array) => {
    const part = partOf(source, combinations, rows, others);
    return new RemoteData(() => part, queryOptions);
  };
  return split({ ...combinations, take }, names, options);
}
