import { messageOf, SummaError } from "../core/errors.ts";
import type { Grid } from "../core/grid.ts";
import { isPlainObject } from "../core/options.ts";
import { underTheme } from "../core/theme/active.ts";
import { layOut } from "../layout/layout.ts";
import type { Model } from "../model/model.ts";

const COMMAND_KEYS = {
  html: "as_gt-lst:addl_cmds",
  docx: "as_flex_table-lst:addl_cmds",
  xlsx: "as_hux_table.gtsummary-lst:addl_cmds",
  latex: "as_kable_extra-lst:addl_cmds",
} as const;

function isSound(grid: Partial<Grid>): boolean {
  const { head, body, footnotes, sourceNotes } = grid;
  if (![head, body, footnotes, sourceNotes].every(Array.isArray) || !head!.length) return false;
  const rows = [...head!, ...body!];
  if (
    !rows.every((row) => Array.isArray(row) && row.every((cell) => typeof cell?.text === "string"))
  ) return false;
  return new Set(rows.map((row) => row.reduce((width, { span = 1 }) => width + span, 0))).size ===
    1;
}

/** A table's grid, after any commands that its theme has for a format. */
export function gridFor(model: Model, format?: keyof typeof COMMAND_KEYS): Grid {
  return underTheme(model.theme, () => {
    const key = format && COMMAND_KEYS[format];
    const given = key && model.theme[key];
    if (!given) return layOut(model);
    const commands = (isPlainObject(given) ? Object.values(given) : [given].flat()) as ((
      grid: Grid,
    ) => Grid | undefined)[];
    return commands.reduce((grid, command) => {
      let changed: Grid;
      try {
        changed = command(grid) ?? grid;
      } catch (cause) {
        throw new SummaError(`run "${key}"`, messageOf(cause), { cause });
      }
      if (isSound(changed)) return changed;
      throw new SummaError(
        `run "${key}"`,
        "each function must give a grid whose rows are equally wide.",
      );
    }, structuredClone(layOut(model)));
  });
}
