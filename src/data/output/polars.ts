import { messageOf, show, SummaError } from "../../core/errors.ts";
import { check, is } from "../../core/options.ts";
import { loadNodeModule } from "../../core/runtime/node-modules.ts";
import type { Flechette } from "../../core/runtime/package-types.ts";
import { loadPackage } from "../../core/runtime/packages.ts";
import type { Column } from "../columns/column.ts";
import { levelNotes } from "../columns/look-alikes.ts";
import { notesAbout, withoutRowNumbers } from "../columns/notes.ts";
import { type Contents, reshaped } from "../columns/contents.ts";
import { hasMethod, isLazyFrame, type PolarsFrame } from "../input/libraries.ts";
import { readInput } from "../input/read-input.ts";
import { shapeOf, withShape } from "./declared-levels.ts";
import { type PlainColumn, plainColumn, plainValues } from "./plain-column.ts";
import type { PolarsStep } from "./polars-api.ts";

interface Polars {
  DataFrame(): PolarsFrame;
  readIPC(bytes: Uint8Array): PolarsFrame;
}

const ACTION = "run the step in Polars";

async function loadPolars(): Promise<Polars> {
  try {
    return await loadPackage<Polars>("nodejs-polars");
  } catch (cause) {
    const reason = "it needs the package nodejs-polars, installed and allowed to load its native " +
      `code (${(cause as SummaError).reason.split("\n")[0]}).`;
    throw new SummaError("hand the data to Polars", reason, { cause });
  }
}

/**
 * A column's type in Arrow. Levels go as plain text, not as an Enum, whose values and type
 * nodejs-polars cannot hand back to JavaScript.
 */
function arrowType(arrow: typeof Flechette, { type, hasTimes, isList }: PlainColumn) {
  const types = {
    number: arrow.float64(),
    boolean: arrow.bool(),
    text: arrow.utf8(),
    date: hasTimes ? arrow.timestamp(arrow.TimeUnit.MILLISECOND) : arrow.dateDay(),
  };
  return isList ? arrow.list(types[type]) : types[type];
}

/** A Polars `DataFrame`. It goes by way of Arrow's format, in which no type is left to a guess. */
export async function toPolars({ columns, nrow }: Contents): Promise<PolarsFrame> {
  const polars = await loadPolars();
  if (!columns.size) return polars.DataFrame();
  const arrow = await loadPackage<typeof Flechette>("@uwdata/flechette", "/src/index.js");
  const table = arrow.tableFromColumns(Array.from(columns, ([name, load]) => {
    const column = plainColumn(load(), name);
    const vector = arrow.columnFromArray(plainValues(column, nrow), arrowType(arrow, column));
    return [name, vector] as [string, typeof vector];
  }));
  const { buffer, byteOffset, length } = arrow.tableToIPC(table, { format: "file" })!;
  const { Buffer } = await loadNodeModule("buffer");
  return polars.readIPC(Buffer.from(buffer, byteOffset, length));
}

async function collected(result: unknown): Promise<PolarsFrame> {
  if (hasMethod<PolarsFrame>(result, "getColumns")) return result;
  if (!isLazyFrame(result)) {
    const reason = `it must return a DataFrame or a LazyFrame, and returned ${show(result)}.`;
    throw new SummaError(ACTION, reason);
  }
  try {
    return await result.collect() as PolarsFrame;
  } catch (cause) {
    throw new SummaError(ACTION, messageOf(cause), { cause });
  }
}

/**
 * What a step in Polars makes of a frame. A column that keeps its name keeps its label and levels.
 */
export async function withPolars(
  before: Contents,
  step: PolarsStep<unknown, unknown>,
): Promise<Contents> {
  check(ACTION, "it", step, is.function);
  const draft = readInput(await collected(await step(await toPolars(before), await loadPolars())));
  const notes = [
    ...before.notes.filter((note) => !note.isAboutLevels).map(withoutRowNumbers),
    ...draft.notes,
  ];
  const columns = new Map(draft.names.map((name, index) => {
    // A library's columns always have types.
    const plain = draft.columns[index] as Column;
    const earlier = before.columns.get(name)?.();
    const remarks: string[] = [];
    const column = earlier ? withShape(plain, name, shapeOf(earlier), remarks) : plain;
    const lost = notesAbout(remarks, name).map((note) => ({ ...note, isAboutLevels: true }));
    notes.push(...lost, ...levelNotes(column, name));
    return [name, () => column];
  }));
  const labels = new Map([...before.labels].filter(([name]) => columns.has(name)));
  const after = { ...before, columns, nrow: draft.nrow, notes, labels };
  return after.nrow === before.nrow ? after : reshaped(after, "withPolars", before.nrow);
}
