import { SummaError } from "../../core/errors.ts";
import { styleNumber, stylePercent } from "../../core/format/style.ts";
import { checkOptions } from "../../core/options.ts";
import { bold } from "../../core/rich-text.ts";
import { checkTokens, fillTemplate, tokensOf } from "../../core/template.ts";
import { fillHeader } from "../../table/modify/header-text.ts";
import type { TableState } from "../../table/state/state.ts";
import type { Table } from "../../table/table.ts";
import { stateOf } from "../../table/view.ts";
import { type Strata, STRATA_ACTION } from "./find-strata.ts";
import { merge, MERGE_RULES, type MergeOptions } from "./merge.ts";
import { nested } from "./nest.ts";
import { stack, STACK_RULES, type StackOptions } from "./stack.ts";

interface FlatOptions {
  readonly combineWith?: "tbl_merge" | "tbl_stack";
  readonly header?: string;
  readonly combineArgs?: MergeOptions | StackOptions;
}

/** How the tables of the strata become one. */
export interface Layout {
  join(tables: readonly Table[], strata: Strata, notes: readonly string[]): Table;
  /** The option that quotes the sizes of the strata, if one does. */
  readonly sizesIn?: string;
}

/** Whether the strata's tables hide small cells. */
export const isSuppressed = ([first]: readonly Table[]) => stateOf(first).disclosures !== undefined;

/** The error for an option that would give away the size of a suppressed stratum. */
export function sizeIsHidden(option: string): SummaError {
  return new SummaError(
    STRATA_ACTION,
    `\`${option}\` quotes a size that a suppressed part does not show. Quote only {strata}.`,
  );
}

function quotesSize(header = ""): boolean {
  return tokensOf(header).some((token) => ["n", "N", "p"].includes(token));
}

/** What a header can quote of a stratum of size `n`, among strata of size `N`. */
function tokensFor(strata: string, { n, N }: { n: number; N: number }): Record<string, string> {
  return { strata, n: styleNumber(n), N: styleNumber(N), p: stylePercent(n / N) };
}

/** The strata's tables merged or stacked, each under one header. */
export function flatLayout({ combineWith, header, combineArgs = {} }: FlatOptions): Layout {
  const isStack = combineWith === "tbl_stack";
  const action = `pass \`combineArgs\` to ${isStack ? "tblStack" : "tblMerge"}()`;
  const args: MergeOptions & StackOptions = isStack
    ? checkOptions(action, combineArgs as StackOptions, STACK_RULES)
    : checkOptions(action, combineArgs as MergeOptions, MERGE_RULES);
  if (header !== undefined && ("tabSpanner" in args || "groupHeader" in args)) {
    throw new SummaError(
      STRATA_ACTION,
      "`header` and `combineArgs` both head the strata. Give one.",
    );
  }
  const join: Layout["join"] = (tables, { parts }, notes) => {
    const N = parts.reduce((sum, { size }) => sum + size, 0);
    const titleOf = (index: number) =>
      fillHeader(
        header ?? (isStack ? "{strata}" : "**{strata}**"),
        tokensFor(parts[index].title, { n: parts[index].size, N }),
      );
    if (isStack) {
      return stack(tables, args, {
        titleOf,
        names: parts.map(({ title }) => title),
        notes,
      });
    }
    const sideOf = (_: unknown, index: number) => (
      {
        spanner: titleOf(index),
        stratum: parts[index].title,
        ...quotesSize(header) && { sizeless: bold(parts[index].title) },
      }
    );
    return merge(tables, sideOf, notes, args);
  };
  return { join, sizesIn: quotesSize(header) ? "header" : undefined };
}

/** The strata's tables stacked, each indented under a row for each of its levels. */
export function nestedLayout(rowHeader = "{strata}"): Layout {
  checkTokens("fill `rowHeader`", rowHeader, ["strata", "n", "N", "p"]);
  const sizesIn = quotesSize(rowHeader) ? "rowHeader" : undefined;
  const join: Layout["join"] = (tables, { names, parts, leftOut }, notes) => {
    // An outer level's size, less those of its inner levels, counts rows that were left out.
    if (sizesIn && leftOut && names.length > 1 && isSuppressed(tables)) throw sizeIsHidden(sizesIn);
    const arrange = (part: TableState, index: number) => {
      const { title, levels, shares } = parts[index];
      const firstNew = names.findIndex((name) =>
        levels.get(name) !== parts[index - 1]?.levels.get(name)
      );
      return nested(
        part,
        title,
        [...levels.values()].map((level, depth) => {
          const tokens = tokensFor(level, shares[depth]);
          const header = fillTemplate(rowHeader, (token) => tokens[token]);
          return depth < firstNew ? { level } : { level, header };
        }),
      );
    };
    const titles = parts.map(({ title }) => title);
    return stack(tables, {}, { titleOf: () => [], names: titles, notes, arrange });
  };
  return { join, sizesIn };
}
