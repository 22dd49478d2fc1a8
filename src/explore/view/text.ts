/** A report as plain text, for a terminal. */
import { textWidth, visible } from "../../core/text-width.ts";
import { type Line, type Report, STATISTICS } from "./report.ts";
import { counted, short } from "./words.ts";

const BLOCKS = " ▁▂▃▄▅▆▇█";
const SPARK_LENGTH = 10;
const MOST_FINDINGS = 20;

/**
 * Rows as lines, with each column padded to its widest cell. A row's last cell may run on past
 * them.
 */
function aligned(
  rows: readonly (readonly string[])[],
  isRight: (column: number) => boolean,
): string[] {
  const count = Math.max(0, ...rows.map(({ length }) => length));
  const runsOn = (row: readonly string[], column: number) =>
    row.length < count && column === row.length - 1;
  const widths = Array.from(
    { length: count },
    (_, column) =>
      Math.max(...rows.map((row) => runsOn(row, column) ? 0 : textWidth(row[column] ?? ""))),
  );
  return rows.map((row) =>
    row.map((cell, column) => {
      const padding = " ".repeat(runsOn(row, column) ? 0 : widths[column] - textWidth(cell));
      return isRight(column) ? padding + cell : cell + padding;
    }).join("  ").trimEnd()
  );
}

/** A sparkline of the counts of all groups together. */
function spark({ series, axis }: Line): string {
  const all = series[0]?.map((_, at) => series.reduce((sum, counts) => sum + counts[at], 0)) ?? [];
  const merged = axis ? Math.ceil(all.length / SPARK_LENGTH) : 1;
  const heights = Array.from(
    { length: Math.min(SPARK_LENGTH, Math.ceil(all.length / merged)) },
    (_, at) => {
      const some = all.slice(at * merged, (at + 1) * merged);
      return some.reduce((sum, count) => sum + count, 0) / some.length;
    },
  );
  const tallest = Math.max(...heights);
  return heights.map((height) => BLOCKS[Math.ceil((BLOCKS.length - 1) * height / tallest) || 0])
    .join("");
}

function findingLines({ findings, notes }: Report): string[] {
  return [
    findings.length ? counted(findings.length, "finding") : "No findings",
    ...findings.slice(0, MOST_FINDINGS)
      .flatMap(({ text, mend }) => [`! ${visible(text)}`, `    ${visible(mend)}`]),
    ...findings.length > MOST_FINDINGS ? ["… The report's `findings` has them all."] : [],
    ...notes.map((note) => `Note: ${visible(note)}`),
  ];
}

/** The columns' labels, without which names such as "q12" say nothing. */
function labelLines({ lines }: Report): string[] {
  const rows = lines.flatMap(({ name, label }) => label ? [["", short(name, 24), label]] : []);
  return rows.length ? ["Labels", ...aligned(rows, () => false)] : [];
}

/** The whole report. */
export function reportText(report: Report): string {
  const { size, makeUp, groups, lines, rankings, rows, moreColumns } = report;
  const sizes = groups?.names.map((name, at) => `${name} (${groups.sizes[at]})`).join(", ");
  const by = groups ? [`By ${groups.by}: ${sizes}`] : [];
  const columns = lines.map((line) => [
    short(line.name, 24) + (line.hasFinding ? " !" : ""),
    line.type,
    line.missing,
    spark(line),
    ...line.statistics ?? [line.summary ?? ""],
  ]);
  const parts = [
    [`${size}: ${makeUp}`, ...by],
    findingLines(report),
    aligned(
      [["Column", "", "Missing", "", ...STATISTICS], ...columns],
      (column) => column === 2 || column > 3,
    ),
    labelLines(report),
    ...rankings.map(({ title, entries, remark }) => [
      title,
      ...aligned(entries.map(({ text, figure }) => ["", text, figure]), () => false),
      ...remark ? [`  ${remark}`] : [],
    ]),
    rows.length > 1
      ? [
        "First and last rows",
        ...aligned(rows, () => true),
        ...moreColumns ? [`… ${counted(moreColumns, "more column")}`] : [],
      ]
      : [],
  ];
  return parts.filter(({ length }) => length).map((part) => part.join("\n")).join("\n\n");
}
