/**
 * A report as HTML. Every style is inline and among those that JupyterLab's sanitiser keeps, and
 * text takes the page's colour, so it looks the same trusted or not, light or dark.
 */
import { visible } from "../../core/text-width.ts";
import { textHtml } from "../../render/html/html.ts";
import type { Finding } from "../findings/finding.ts";
import { chart, colourOf, INK } from "./pictures.ts";
import { type Line, type Ranking, type Report, STATISTICS } from "./report.ts";
import { counted, percent } from "./words.ts";

const SHOWN_FINDINGS = 6;
/** Further findings are only counted. */
const LISTED_FINDINGS = 60;
/** The lines that show at once, and that each further fold holds. */
const LINES_IN_A_FOLD = 50;
/** Past this many, lines do not open, which keeps a notebook of a wide file small. */
const OPENING_LINES = 200;
const SMALL_PICTURE = [110, 22] as const;
const LARGE_WIDTH = 380;

const RULE = "1px solid rgba(128,128,128,0.25)";
const MUTED = "opacity:0.72";
const WARNING = "#d9822b";
const DOT = "display:inline-block;margin-left:6px;width:8px;height:8px;border-radius:4px;" +
  `background-color:${WARNING}`;
const CLIPPED = "overflow:hidden;text-overflow:ellipsis;white-space:nowrap";

const text = (content: string) => textHtml(visible(content));
const tag = (name: string, style: string, content: string) =>
  `<${name}${style && ` style="${style}"`}>${content}</${name}>`;
const div = (style: string, content: string) => tag("div", style, content);
const span = (style: string, content: string) => tag("span", style, content);

/** A cell of a line, so many pixels wide. */
function cell(width: number, content: string, style = ""): string {
  return span(
    `display:inline-block;vertical-align:middle;width:${width}px${style && `;${style}`}`,
    content,
  );
}

function heading(title: string): string {
  return div("margin:18px 0 6px;font-weight:600", text(title));
}

function fold(title: string, content: string): string {
  return tag(
    "details",
    "margin:8px 0",
    tag("summary", `display:list-item;cursor:pointer;${MUTED}`, text(title)) + content,
  );
}

function bar(share: number, width: number, colour: string): string {
  const length = share ? Math.max(1, Math.round(share * width)) : 0;
  return span(`display:inline-block;height:9px;width:${length}px;background-color:${colour}`, "");
}

function findingHtml({ text: said, mend }: Finding): string {
  const code = div(
    `font-family:monospace;font-size:12px;overflow-wrap:break-word;${MUTED}`,
    text(mend),
  );
  return div(`margin:7px 0;padding-left:10px;border-left:3px solid ${WARNING}`, text(said) + code);
}

function findingsHtml({ findings, notes }: Report): string {
  const rest = findings.slice(SHOWN_FINDINGS, LISTED_FINDINGS).map(findingHtml).join("") +
    (findings.length > LISTED_FINDINGS
      ? div(MUTED, "The report's <code>findings</code> has them all.")
      : "");
  const noted = notes.slice(0, LISTED_FINDINGS).map((note) =>
    div(`margin:4px 0;padding-left:10px;border-left:3px solid rgba(128,128,128,0.4)`, text(note))
  );
  return heading(findings.length ? counted(findings.length, "finding") : "No findings") +
    findings.slice(0, SHOWN_FINDINGS).map(findingHtml).join("") +
    (rest && fold(`${findings.length - SHOWN_FINDINGS} more`, rest)) +
    (notes.length > 2 ? fold(counted(notes.length, "note"), noted.join("")) : noted.join(""));
}

function legendHtml({ groups }: Report): string {
  if (!groups) return "";
  const entries = groups.names.map((name, at) => {
    const swatch = bar(1, 9, colourOf(at, groups.names.length));
    const size = span(MUTED, `(${groups.sizes[at]})`);
    return span("margin-left:14px;white-space:nowrap", `${swatch} ${text(name)} ${size}`);
  });
  return div("margin-top:4px", span(MUTED, `By ${text(groups.by)}`) + entries.join(" "));
}

function histogramHtml({ series, totals, axis }: Line): string {
  const picture = chart({ series, totals, isHistogram: true }, [LARGE_WIDTH, 120], "Histogram");
  const ends = axis!.map((end) => span("", text(end))).join("");
  return picture + div(`display:flex;justify-content:space-between;font-size:12px;${MUTED}`, ends);
}

/** A bar for each level or, with groups, each group's share of it under the group's colour. */
function levelsHtml({ series, totals, levels }: Line): string {
  const tallest = Math.max(...series[0]);
  const cellsAt = (place: number) =>
    series.length > 1
      ? series.map((counts, at) => totals[at] ? percent(counts[place], totals[at]) : "")
      : [String(series[0][place]), percent(series[0][place], totals[0])];
  const bars = (place: number) =>
    series.length > 1 ? "" : `<td align=left>${bar(series[0][place] / tallest, 120, INK)}`;
  // End tags and quotes are left out where HTML allows, as fifty of these tables add up.
  const key = series.length > 1
    ? `<tr><td>${series.map((_, at) => `<td>${bar(1, 9, colourOf(at, series.length))}`).join("")}`
    : "";
  const rows = levels!.map((level, place) => {
    const figures = cellsAt(place).map((figure) => `<td>${text(figure)}`).join("");
    return `<tr><td align=left>${text(level)}${figures}${bars(place)}`;
  });
  const style = "width:100%;margin:0;table-layout:auto;font-size:12px;text-align:right";
  return `<table cellpadding=2 style="${style}">${key}${rows.join("")}</table>`;
}

function detailHtml(line: Line): string {
  const facts = [...line.label ? [["Label", line.label]] : [], ...line.facts]
    .map(([name, said]) => span(MUTED, name) + span("", text(said)));
  const picture = line.axis ? histogramHtml(line) : line.levels ? levelsHtml(line) : "";
  return div(
    "display:flex;flex-wrap:wrap;padding:8px 0 14px 16px",
    (picture && div(`width:${LARGE_WIDTH}px;margin-right:28px`, picture)) +
      div("display:grid;grid-template-columns:92px 300px;align-content:start", facts.join("")),
  );
}

/** The widths of a line's cells, which its heading shares. */
const WIDTHS = { name: 146, type: 52, missing: 58, picture: SMALL_PICTURE[0] + 24, statistic: 84 };

function cells(name: string, type: string, missing: string, picture: string, rest: string): string {
  return cell(WIDTHS.name, name, CLIPPED) + cell(WIDTHS.type, type, MUTED) +
    cell(WIDTHS.missing, missing, "text-align:right") +
    cell(WIDTHS.picture, picture, "text-align:right") + rest;
}

function statisticCells(statistics: readonly string[]): string {
  const tracks = statistics.map(() => "1fr").join(" ");
  const grid = `display:inline-grid;grid-template-columns:${tracks}`;
  const figures = statistics.map((figure) => span("", text(figure))).join("");
  return span(`${grid};width:${statistics.length * WIDTHS.statistic}px;text-align:right`, figures);
}

function lineHtml(line: Line, opens: boolean): string {
  const { name, label, type, missing, statistics, summary = "", series, totals, axis } = line;
  const mark = line.hasFinding ? span(DOT, "") : "";
  const title = span("font-weight:600", text(name)) + mark +
    (label ? div(`font-size:11px;${MUTED};${CLIPPED}`, text(label)) : "");
  const picture = series[0]?.length
    ? chart({ series, totals, isHistogram: !!axis }, SMALL_PICTURE, "Distribution")
    : "";
  const rest = statistics
    ? statisticCells(statistics)
    : cell(STATISTICS.length * WIDTHS.statistic - 24, text(summary), `margin-left:24px;${CLIPPED}`);
  const content = cells(title, type, missing, picture, rest);
  const style = "padding:4px 0;white-space:nowrap";
  return opens
    ? tag(
      "details",
      `margin:0;border-top:${RULE}`,
      tag("summary", `display:list-item;cursor:pointer;${style}`, content) +
        detailHtml(line),
    )
    : div(`border-top:${RULE};${style};padding-left:14px`, content);
}

function linesHtml({ lines }: Report): string {
  const head = div(
    `padding:18px 0 3px 14px;white-space:nowrap;font-weight:600`,
    cells("Column", "", "Missing", "", statisticCells(STATISTICS)),
  );
  const folds = Array.from({ length: Math.ceil(lines.length / LINES_IN_A_FOLD) }, (_, index) => {
    const start = index * LINES_IN_A_FOLD;
    const some = lines.slice(start, start + LINES_IN_A_FOLD);
    const content = head +
      div(
        `border-bottom:${RULE}`,
        some.map((line) => lineHtml(line, start < OPENING_LINES)).join("\n"),
      );
    const doubted = some.filter(({ hasFinding }) => hasFinding).length;
    const title = `Columns ${start + 1} to ${start + some.length}: ` +
      `${some[0].name} … ${some.at(-1)!.name}${doubted ? ` (${doubted} with findings)` : ""}`;
    return index ? fold(title, content) : content;
  });
  return div("overflow-x:auto", folds.join("\n"));
}

function rankingHtml({ title, entries, remark, isWide }: Ranking): string {
  const rows = entries.map(({ text: said, share, figure }) => {
    const picture = cell(72, bar(share, 66, INK));
    return isWide
      ? div(
        "padding:1px 0 1px 180px;text-indent:-180px",
        span("display:inline-block;text-indent:0;width:180px", picture + text(figure)) + text(said),
      )
      : div(
        "white-space:nowrap;padding:1px 0",
        picture + cell(62, text(figure)) + cell(250, text(said), CLIPPED),
      );
  });
  const under = div(`margin-top:3px;font-size:12px;${MUTED}`, text(remark));
  return div(
    isWide ? "width:100%" : "width:390px;margin-right:20px",
    heading(title) + rows.join("") + under,
  );
}

function rowsHtml({ rows, moreColumns }: Report): string {
  if (rows.length < 2) return "";
  const style = "padding:2px 8px;text-align:right;white-space:nowrap";
  const lines = rows.map((row, at) => {
    const isAfterJump = at > 1 && Number(row[0]) > Number(rows[at - 1][0]) + 1;
    const cells = row.map((said, column) =>
      tag(at ? "td" : "th", column ? style : `${style};${MUTED}`, text(said))
    );
    return tag(
      "tr",
      `background:none${at === 1 || isAfterJump ? `;border-top:${RULE}` : ""}`,
      cells.join(""),
    );
  });
  const table = tag(
    "table",
    "margin:0;border-collapse:collapse;table-layout:auto;font-size:12px",
    lines.join("\n"),
  );
  return heading("First and last rows") + div("overflow-x:auto", table) +
    (moreColumns
      ? div(`font-size:12px;${MUTED}`, `${counted(moreColumns, "more column")} not shown.`)
      : "");
}

/** A fragment that needs no script, style sheet or network. */
export function reportHtml(report: Report): string {
  const content = [
    div(
      "",
      span("font-size:19px;font-weight:600;margin-right:12px", report.size) + " " +
        span(MUTED, report.makeUp),
    ),
    legendHtml(report),
    findingsHtml(report),
    linesHtml(report),
    div("display:flex;flex-wrap:wrap", report.rankings.map(rankingHtml).join("\n")),
    rowsHtml(report),
  ];
  return '<div class="summa-explore" style="max-width:830px;font-size:13px;' +
    `line-height:1.4;font-family:system-ui,sans-serif">\n${content.join("\n")}\n</div>`;
}
