import { listOf, show, suggest, SummaError } from "../../../core/errors.ts";
import {
  checkOptions,
  is,
  isPlainObject,
  refuseSelectors,
  type Rules,
  toArray,
} from "../../../core/options.ts";
import type { Contents } from "../../columns/contents.ts";

/**
 * Which rows a join keeps.
 *
 * @internal
 */
export type JoinKind = "left" | "inner" | "full" | "semi" | "anti";

/**
 * The keys of a join: names that both frames have, or a map from this frame's to the other's.
 *
 * @internal
 */
export type JoinKeys<Left extends string = string, Right extends string = string> =
  | (Left & Right)
  | readonly (Left & Right)[]
  | { readonly [Name in Left]?: Right };

/**
 * The options of a frame's `join`.
 *
 * @example
 * ```ts
 * import type { JoinOptions } from "@summa/tables";
 *
 * const options: JoinOptions = { by: { id: "patient" }, how: "inner", reason: "No sample" };
 * ```
 */
export interface JoinOptions<By = JoinKeys, How = JoinKind> {
  /**
   * The columns to match: a name, names, or a map from this frame's names to the other's. Default:
   * all the names that the frames share.
   */
  readonly by?: By;
  /**
   * Which rows to keep: all of this frame's ("left", the default), those with a match ("inner"), or
   * all of both frames' ("full"). "semi" keeps those with a match and "anti" those without, and
   * neither adds a column.
   */
  readonly how?: How;
  /**
   * How many rows may match, which is checked. In "many-to-one", each row of this frame has at most
   * one match. Default: any but "many-to-many", with a note if this frame's rows are repeated.
   */
  readonly relationship?: "one-to-one" | "one-to-many" | "many-to-one" | "many-to-many";
  /**
   * Why an "inner", "semi" or "anti" join takes rows away, for the record of exclusions. In a
   * "left" join, why some rows have no match, such as "No event": tables then do not note their
   * gaps.
   */
  readonly reason?: string;
}

/** One of the two frames, and the names of its keys. */
export interface Side {
  readonly contents: Contents;
  readonly keys: readonly string[];
}

/** A join whose options have been checked, and whose keys are settled. */
export interface Join extends Pick<JoinOptions, "relationship" | "reason"> {
  readonly left: Side;
  readonly right: Side;
  readonly how: JoinKind;
  /** The keys as messages list them. */
  readonly by: string;
  /** Whether the keys are the shared names, for want of the option `by`. */
  readonly areKeysGuessed: boolean;
}

const RULES: Rules<JoinOptions> = {
  by: {
    needs: "a name, an array of names, or a map from this frame's names to the other's",
    test: (by) => (isPlainObject(by) ? Object.values(by) : toArray(by)).every(is.text.test),
  },
  how: is.oneOf("left", "inner", "full", "semi", "anti"),
  relationship: is.oneOf("one-to-one", "one-to-many", "many-to-one", "many-to-many"),
  reason: is.text,
};

/** Whether a join only chooses rows, and adds no column. */
export function isFiltering({ how }: Join): boolean {
  return how === "semi" || how === "anti";
}

function keyNames(by: JoinKeys): [left: readonly string[], right: readonly string[]] {
  if (!isPlainObject(by)) return [toArray(by), toArray(by)];
  refuseSelectors("join", "the name of a column", by);
  return [Object.keys(by), Object.values(by) as string[]];
}

function sideOf(contents: Contents, keys: readonly string[], which: string): Side {
  keys.forEach((key, index) => {
    const action = `join by ${show(key)}`;
    if (keys.indexOf(key) < index) throw new SummaError(action, "`by` names it twice.");
    if (contents.columns.has(key)) return;
    throw new SummaError(
      action,
      `${which} has no such column. ${suggest(key, [...contents.columns.keys()], "columns")} ` +
        'Keys with different names are given as `by: { here: "there" }`.',
    );
  });
  return { contents, keys };
}

/** Checks the options of a join, and settles its keys. */
export function resolveJoin(left: Contents, right: Contents, options: JoinOptions): Join {
  const { by, how = "left", relationship, reason } = checkOptions("join", options, RULES);
  if (reason !== undefined && how === "full") {
    throw new SummaError(
      "join",
      "`reason` says why rows of this frame have no match, and a full join also adds those of " +
        "the other. Leave it out, or choose another `how`.",
    );
  }
  const shared = [...left.columns.keys()].filter((name) => right.columns.has(name));
  const [leftKeys, rightKeys] = keyNames(by ?? shared);
  if (!leftKeys.length) {
    throw new SummaError(
      "join",
      by ? "`by` names no column." : "the frames have no column of the same name. Name the keys, " +
        'as in `by: { id: "patient" }`.',
    );
  }
  return {
    left: sideOf(left, leftKeys, "this frame"),
    right: sideOf(right, rightKeys, "the other frame"),
    how,
    relationship,
    reason,
    by: listOf(leftKeys.map(show)),
    areKeysGuessed: by === undefined,
  };
}
