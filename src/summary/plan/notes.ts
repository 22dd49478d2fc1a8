import { listOf, show } from "../../core/errors.ts";
import { levelText } from "../../core/values.ts";
import type { Groups } from "../../engine/source.ts";

/** Names some groups in a note, as in ` in "A", "B"`. A table without `by` has nothing to name. */
export function inGroups({ by, levels }: Groups, some: readonly number[]): string {
  return by === undefined
    ? ""
    : ` in ${listOf(some.map((group) => show(levelText(levels[group]))))}`;
}
