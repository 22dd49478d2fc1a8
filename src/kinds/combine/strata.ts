import { type AbortOptions, untilAborted } from "../../core/abort.ts";
import { countOf, listOf, messageOf, show, SummaError } from "../../core/errors.ts";
import { refuseBeyond } from "../../core/limits.ts";
import { checkOptions, is, type Rules } from "../../core/options.ts";
import { isSelection, type Selection } from "../../core/selection.ts";
import { activeTheme } from "../../core/theme/active.ts";
import type { ColumnName, FrameInput } from "../../data/frame-types.ts";
import type { Frame } from "../../data/frame.ts";
import type { SurveyDesign } from "../../data/survey/design.ts";
import { withAnswers } from "../../engine/remote/answers.ts";
import {
  isRemote,
  queryOptionsFor,
  type RemoteData,
  type RemoteInput,
} from "../../engine/remote/remote-data.ts";
import { withNotesPrefixed } from "../../table/modify/remarks.ts";
import type { TableState } from "../../table/state/state.ts";
import { Table } from "../../table/table.ts";
import { stateOf } from "../../table/view.ts";
import { openSource } from "../open-source.ts";
import { type PendingTable, pendingTable, PLAIN_KIND, type Step } from "../pending-table.ts";
import { hidesRowCount, inStratum } from "./disclosure.ts";
import {
  type Part,
  remoteStrata,
  type Strata,
  STRATA_ACTION,
  strataInMemory,
  type Stratum,
} from "./find-strata.ts";
import type { MergeOptions } from "./merge.ts";
import { ownCells } from "./parts.ts";
import type { StackOptions } from "./stack.ts";
import {
  flatLayout,
  isSuppressed,
  type Layout,
  nestedLayout,
  sizeIsHidden,
} from "./strata-layouts.ts";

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
export interface StrataOptions<Name extends string = string, Part = Frame<Name>, Made = Table>
  extends AbortOptions {
  /** The columns that split the rows. Rows where one is missing are left out. */
  strata: Selection<Name>;
  /** Builds the table of one stratum, from its rows without those columns, or its subpopulation. */
  tblFun: (part: Part, stratum: string) => Made;
  /** Side by side (the default), or one above the other. */
  combineWith?: "tbl_merge" | "tbl_stack";
  /** Each part's header, which can quote `{strata}`, `{n}`, `{N}` and `{p}`. */
  header?: string;
  /** Between the levels of several columns in `{strata}`. Default: ", ". */
  sep?: string;
  /** Options of `tblMerge` or `tblStack`, such as `{ groupHeader: null }` for no headings. */
  combineArgs?: MergeOptions | StackOptions;
}

/**
 * The options of `tblStrataNestedStack`.
 *
 * @example
 * ```ts
 * import { type NestedStackOptions, tblSummary } from "@summa/tables";
 *
 * const options: NestedStackOptions = { strata: "sex", tblFun: (part) => tblSummary(part) };
 * ```
 */
export interface NestedStackOptions<Name extends string = string, Part = Frame<Name>, Made = Table>
  extends Pick<StrataOptions<Name, Part, Made>, "strata" | "tblFun" | "signal"> {
  /**
   * The plain text of each level's row. It can quote the level as `{strata}`, its size `{n}`, the
   * size `{N}` of all levels within the same outer ones, and the percent `{p}`.
   */
  rowHeader?: string;
}

const SHARED_RULES = { strata: isSelection, tblFun: is.function, signal: is.signal };
const NESTED_RULES: Rules<NestedStackOptions> = { ...SHARED_RULES, rowHeader: is.text };
const RULES: Rules<StrataOptions> = {
  ...SHARED_RULES,
  combineWith: is.oneOf("tbl_merge", "tbl_stack"),
  header: is.text,
  sep: is.text,
  combineArgs: is.record,
};

type AnyOptions = Pick<StrataOptions, "strata" | "sep" | "signal"> & {
  tblFun: (part: Part, stratum: string) => unknown;
};

function failure(stratum: string, cause: unknown): SummaError {
  return new SummaError(`build the table of ${show(stratum)}`, messageOf(cause), { cause });
}

function stateOfPart(table: unknown, stratum: string): TableState {
  if (!(table instanceof Table)) {
    const reason = `\`tblFun\` must return a table, and gave ${show(table)}.`;
    throw new SummaError(`build the table of ${show(stratum)}`, reason);
  }
  return withNotesPrefixed(stateOf(table), `${stratum}: `);
}

/** Takes the strata's tables one by one, so that too many cells are refused early. */
class Combiner {
  readonly #tables: Table[] = [];
  #cells = 0;

  constructor(private readonly strata: Strata, private readonly layout: Layout) {}

  add({ levels, title, nrow }: Stratum, table: unknown): void {
    const state = stateOfPart(table, title);
    refuseBeyond("cells", this.#cells += ownCells(state), STRATA_ACTION);
    const { sizesIn } = this.layout;
    if (sizesIn && hidesRowCount(state, nrow)) throw sizeIsHidden(sizesIn);
    this.#tables.push(new Table(inStratum(state, levels, nrow), undefined));
  }

  finish(): Table {
    const { names, leftOut } = this.strata;
    const hides = isSuppressed(this.#tables);
    const rows = hides ? "some rows" : countOf(leftOut, "row");
    return this.layout.join(this.#tables, this.strata, [
      // The data's notes may quote small counts.
      ...hides ? [] : this.strata.notes,
      ...leftOut ? [`Left out for a missing ${listOf(names.map(show))}: ${rows}.`] : [],
    ]);
  }
}

function buildAtOnce(strata: Strata, options: AnyOptions, layout: Layout): Table {
  const combiner = new Combiner(strata, layout);
  for (const stratum of strata.parts) {
    let table: unknown;
    try {
      table = options.tblFun(stratum.take(), stratum.title);
    } catch (cause) {
      throw failure(stratum.title, cause);
    }
    combiner.add(stratum, table);
  }
  return combiner.finish();
}

/** Builds the tables of remote strata one at a time, as a driver may have just one connection. */
async function buildInTurn(
  strata: Strata,
  options: AnyOptions,
  layout: Layout,
  step: Step,
): Promise<Table> {
  const { tblFun, signal } = options;
  const combiner = new Combiner(strata, layout);
  for (const stratum of strata.parts) {
    let table: unknown;
    try {
      table = await untilAborted(step(() => tblFun(stratum.take(), stratum.title)), signal);
    } catch (cause) {
      signal?.throwIfAborted();
      throw failure(stratum.title, cause);
    }
    combiner.add(stratum, table);
  }
  return step(() => combiner.finish());
}

function stratify(
  data: FrameInput | SurveyDesign,
  given: AnyOptions,
  layout: Layout,
): Table | PendingTable<Table> {
  if (!given.strata || !given.tblFun) {
    throw new SummaError(STRATA_ACTION, "it needs `strata` and `tblFun`.");
  }
  if (!isRemote(data)) return buildAtOnce(strataInMemory(data, given), given, layout);
  const source = openSource(data);
  const queryOptions = queryOptionsFor(data, { signal: given.signal });
  return pendingTable(PLAIN_KIND, queryOptions, activeTheme(), async (step) => {
    const strata = await withAnswers(
      () => step(() => remoteStrata(source(), given, queryOptions)),
      queryOptions,
    );
    return await buildInTurn(strata, { ...given, ...queryOptions }, layout, step);
  });
}

/**
 * Builds a table for each stratum of the data, and merges or stacks them. The strata of a survey
 * design are subpopulations, and their sizes are weighted. Those of a database or a LazyFrame stay
 * there, and the table is a `PendingTable`.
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
export function tblStrata<Input extends RemoteInput>(
  // Data of type `any` is in memory.
  data: Input & (unknown extends Input ? never : unknown),
  options: StrataOptions<string, RemoteData, PromiseLike<Table>>,
): PendingTable<Table>;
/** Builds a table for each stratum of data in memory, and merges or stacks them. */
export function tblStrata<Input extends FrameInput>(
  data: Input,
  options: StrataOptions<NoInfer<ColumnName<Input>>>,
): Table;
/** Builds a table for each subpopulation of a survey design, and merges or stacks them. */
export function tblStrata<Name extends string>(
  design: SurveyDesign<Name>,
  options: StrataOptions<NoInfer<Name>, SurveyDesign<NoInfer<Name>>>,
): Table;
export function tblStrata(
  data: FrameInput | SurveyDesign,
  options: object,
): Table | PendingTable<Table> {
  const given = checkOptions(STRATA_ACTION, options as StrataOptions, RULES);
  return stratify(data, given as AnyOptions, flatLayout(given));
}

/**
 * Builds a table for each stratum of the data, and stacks them, each indented under a row for each
 * of its levels. It takes the data that `tblStrata` takes.
 *
 * @example
 * ```ts
 * import { exampleTrial, tblStrataNestedStack, tblSummary } from "@summa/tables";
 *
 * tblStrataNestedStack(exampleTrial(), {
 *   strata: ["sex", "grade"],
 *   tblFun: (part) => tblSummary(part, { by: "arm", include: "age" }),
 *   rowHeader: "{strata} (n = {n})",
 * });
 * ```
 */
export function tblStrataNestedStack<Input extends RemoteInput>(
  data: Input & (unknown extends Input ? never : unknown),
  options: NestedStackOptions<string, RemoteData, PromiseLike<Table>>,
): PendingTable<Table>;
/** Builds a table for each stratum of data in memory, and nests them. */
export function tblStrataNestedStack<Input extends FrameInput>(
  data: Input,
  options: NestedStackOptions<NoInfer<ColumnName<Input>>>,
): Table;
/** Builds a table for each subpopulation of a survey design, and nests them. */
export function tblStrataNestedStack<Name extends string>(
  design: SurveyDesign<Name>,
  options: NestedStackOptions<NoInfer<Name>, SurveyDesign<NoInfer<Name>>>,
): Table;
export function tblStrataNestedStack(
  data: FrameInput | SurveyDesign,
  options: object,
): Table | PendingTable<Table> {
  const given = checkOptions(STRATA_ACTION, options as NestedStackOptions, NESTED_RULES);
  return stratify(data, given as AnyOptions, nestedLayout(given.rowHeader));
}
