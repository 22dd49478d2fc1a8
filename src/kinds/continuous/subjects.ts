import { show, SummaError } from "../../core/errors.ts";
import { categoriesOf } from "../../data/columns/categories.ts";
import { MISSING } from "../../data/columns/column.ts";
import { columnOf, type Frame } from "../../data/frame.ts";
import type { Groups } from "../../engine/source.ts";

/** The number of subjects in each group and in all. One who is in two groups counts once in all. */
export function countSubjects(groups: Groups, id: string): Pick<Groups, "sizes" | "total"> {
  const countIn = (rows: Frame) => {
    const { codes } = categoriesOf(columnOf(rows, id));
    if (!codes.includes(MISSING)) return new Set(codes).size;
    throw new SummaError(
      `count by ${show(id)}`,
      "it is missing in some rows, and each row needs one.",
    );
  };
  return {
    sizes: groups.sizes.map((_, group) => countIn(groups.rows(group))),
    total: countIn(groups.rows()),
  };
}
