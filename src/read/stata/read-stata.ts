/** Reads the .dta files of Stata 8 to 18, as Stata's `help dta` describes them. */
import { listOf, show } from "../../core/errors.ts";
import { widenFloat32 } from "../../data/columns/float32.ts";
import { ByteCursor } from "../files/byte-cursor.ts";
import { ByteDecoder } from "../files/byte-decoder.ts";
import { refuseLargeData } from "../files/byte-limits.ts";
import type { CodedTexts } from "../files/byte-texts.ts";
import type { StoredData, StoredVariable } from "../labelled/stored.ts";
import { isTimeFormat, withFormat } from "./formats.ts";
import { type Layout, placesOf, type Variable } from "./layout.ts";
import { FIRST_MISSING_LABEL, type Numbers, readNumbers } from "./numbers.ts";
import { readPlainLayout } from "./plain-layout.ts";
import { readTaggedLayout } from "./tagged-layout.ts";
import { readReferredTexts, readTexts } from "./texts.ts";

/** A variable's values, or why it has none that a table can use. */
type Cells = Numbers | CodedTexts | { readonly omission: string };
type Labels = ReadonlyMap<number, string>;

const FIRST_TAGGED_RELEASE = 117;
const FIRST_UTF8_RELEASE = 118;
const MISSING_LETTERS = [..."abcdefghijklmnopqrstuvwxyz"];

function readCells(layout: Layout): Cells[] {
  const { variables, longTextAt } = layout;
  return placesOf(layout).map((place, index) => {
    const { type, width } = variables[index];
    if (type === "alias") return { omission: "it is an alias of a variable in another file" };
    if (type === "str") return readTexts(place, width);
    if (type !== "strL") return readNumbers(place, type);
    return readReferredTexts(place, longTextAt!) ?? { omission: "it holds binary data, not text" };
  });
}

function* textsOf({ variables, labelSets }: Layout): Iterable<Uint8Array> {
  for (const { name, label } of variables) yield* [name, label];
  for (const { labels } of labelSets) yield* labels.values();
}

function numericVariable(
  variable: Variable,
  { values, missingCounts }: Numbers,
  labels: Labels,
  { decode }: ByteDecoder,
): StoredVariable {
  const format = decode(variable.format);
  // A float is read as the decimal that was typed: 0.1, not 0.10000000149. Times keep the exact
  // value of the float, as Stata shows them.
  if (variable.type === "float" && !isTimeFormat(format)) {
    for (let row = 0; row < values.length; row++) values[row] = widenFloat32(values[row]);
  }
  const specialMissing = MISSING_LETTERS.map((letter, index) => ({
    code: `.${letter}`,
    label: labels.get(FIRST_MISSING_LABEL + index + 1),
    count: missingCounts[index + 1],
  }));
  return withFormat({
    name: decode(variable.name),
    label: decode(variable.label),
    column: { kind: "number", values },
    valueLabels: new Map([...labels].filter(([code]) => code < FIRST_MISSING_LABEL)),
    specialMissing: specialMissing.filter(({ count }) => count > 0),
  }, format);
}

/**
 * An old file has no mark at its end, so one that was cut between two sets of labels looks whole.
 */
function lostLabelNotes(names: readonly string[]): string[] {
  if (!names.length) return [];
  return [
    `The file lacks the value labels of ${listOf(names.map(show))}. They were never defined, or ` +
    "it was cut short.",
  ];
}

/** The variables of a Stata file. `action` completes "Cannot …". */
export function parseStata(
  bytes: Uint8Array,
  action: string,
  options: { readonly encoding?: string } = {},
): StoredData {
  const cursor = new ByteCursor(bytes, action);
  const layout = cursor.isAt("<sta") ? readTaggedLayout(cursor) : readPlainLayout(cursor);
  refuseLargeData(layout.nrow, layout.variables.length, action);
  const allCells = readCells(layout);

  const encoding = options.encoding ?? (layout.release >= FIRST_UTF8_RELEASE ? "utf-8" : undefined);
  const decoder = new ByteDecoder(encoding, [
    textsOf(layout),
    ...allCells.flatMap((cells) => "texts" in cells ? [cells.texts] : []),
  ]);
  const { decode } = decoder;
  const labelSets = new Map(layout.labelSets.map(({ name, labels }): [string, Labels] => [
    name.join(),
    new Map(Array.from(labels, ([code, label]) => [code, decode(label)])),
  ]));

  const variables: StoredVariable[] = [];
  const omissions: string[] = [];
  const lackingLabels: string[] = [];
  layout.variables.forEach((variable, index) => {
    const [name, cells] = [decode(variable.name), allCells[index]];
    if ("omission" in cells) omissions.push(`${show(name)} was left out: ${cells.omission}.`);
    else if ("texts" in cells) {
      const column = cells.texts.toColumn(cells.codes, decode);
      variables.push({ name, label: decode(variable.label), column });
    } else {
      const labels = labelSets.get(variable.labelSet.join());
      if (variable.labelSet.length && !labels) lackingLabels.push(name);
      variables.push(numericVariable(variable, cells, labels ?? new Map(), decoder));
    }
  });
  const mayBeCut = layout.release < FIRST_TAGGED_RELEASE;
  return {
    nrow: variables.length ? layout.nrow : 0,
    variables,
    warnings: [...decoder.warnings, ...omissions, ...mayBeCut ? lostLabelNotes(lackingLabels) : []],
    notes: decoder.notes,
  };
}
