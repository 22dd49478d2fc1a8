import type { Grid } from "../../core/grid.ts";
import { checkOptions, type Rules } from "../../core/options.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import type { TableState } from "../state/state.ts";
import { type CommandsKey, gridFor } from "./export.ts";

/** A format that a table can be written in. */
export interface Format<Options, Output> {
  /** The format's name in error messages. */
  readonly name: string;
  /** The file extensions for which `save` writes this format. */
  readonly extensions: readonly string[];
  /** The rules of its options. */
  readonly rules: Rules<Options>;
  /** The defaults that a theme gives its options. */
  themed?(theme: ThemeElements): Options;
  /** Without pictures, the columns that hold nothing else are left out. */
  readonly drawsPictures: boolean;
  /** The theme's key for the functions that change the grid before it is written. */
  readonly commandsKey?: CommandsKey;
  render(grid: Grid, options: Options): Output;
  /** The contents of a file. Default: the output itself. */
  toFile?(output: Output, state: TableState): string;
}

/** A table in a format, once the options have passed that format's rules. */
export function write<Options extends object, Output>(
  format: Format<Options, Output>,
  state: TableState,
  options: Options,
): Output {
  const given = checkOptions(`write ${format.name}`, options, format.rules);
  return format.render(gridFor(state, format), { ...format.themed?.(state.theme), ...given });
}
