import { messageOf, SummaError } from "../../core/errors.ts";
import type { Cell, Grid } from "../../core/grid.ts";
import { isPlainObject } from "../../core/options.ts";
import { underTheme } from "../../core/theme/active.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import { columnsSpanned } from "../../render/columns.ts";
import { layOut } from "../layout/layout.ts";
import type { TableState } from "../state/state.ts";

/** The theme's keys for functions that change a grid. */
export type CommandsKey = Extract<keyof ThemeElements, `${string}:addl_cmds`>;

function isSound(grid: Partial<Grid>): boolean {
  const { head, body, footnotes, sourceNotes } = grid;
  if (![head, body, footnotes, sourceNotes].every(Array.isArray) || !head!.length) return false;
  const rows = [...head!, ...body!];
  if (
    !rows.every((row) => Array.isArray(row) && row.every((cell) => typeof cell?.text === "string"))
  ) return false;
  return new Set(rows.map(columnsSpanned)).size === 1;
}

/** A table's grid, after the functions that its theme has under `key`. */
function gridAfterCommands(state: TableState, key?: CommandsKey): Grid {
  return underTheme(state.theme, () => {
    const given = key && state.theme[key];
    if (!given) return layOut(state);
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
    }, structuredClone(layOut(state)));
  });
}

/** A grid without the columns that hold nothing but pictures, for a format that draws none. */
function withoutPictures(grid: Grid): Grid {
  const ownCells = grid.body.filter((row) => row.length === grid.head.at(-1)!.length);
  const isDropped = grid.head.at(-1)!.map((header, column) => {
    const cells = ownCells.map((row) => row[column]);
    return [header, ...cells].some(({ graphic }) => graphic) &&
      [header, ...cells].every(({ marks }) => !marks?.length) && cells.every(({ text }) => !text);
  });
  if (!isDropped.includes(true) || !isDropped.includes(false)) return grid;
  const narrow = (row: readonly Cell[]) => {
    let column = 0;
    return row.flatMap((cell) => {
      const covered = isDropped.slice(column, column += cell.span ?? 1);
      const span = covered.filter((dropped) => !dropped).length;
      return span ? [cell.span ? { ...cell, span } : cell] : [];
    });
  };
  return { ...grid, head: grid.head.map(narrow), body: grid.body.map(narrow) };
}

/** A table's grid as a format needs it. Without a format, it is the grid as it is shown. */
export function gridFor(
  state: TableState,
  format: { drawsPictures: boolean; commandsKey?: CommandsKey } = { drawsPictures: true },
): Grid {
  const grid = gridAfterCommands(state, format.commandsKey);
  return format.drawsPictures ? grid : withoutPictures(grid);
}
