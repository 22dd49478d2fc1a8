// A cell of an OpenDocument sheet has its value in attributes, and what it shows in paragraphs.
import { parseIsoDate } from "../../data/columns/dates.ts";
import type { CellStyle } from "../sheets/cell-style.ts";
import type { Run } from "../sheets/rich-text.ts";
import type { Content } from "../sheets/sheet-builder.ts";
import { type Attributes, decodeEntities, isTrue, parseXmlNumber } from "../sheets/xml-parts.ts";

/** A cell that holds something. */
export interface Cell {
  readonly content: Content;
  readonly style: CellStyle;
  readonly isFormula: boolean;
}

/** An ISO 8601 duration. Years and months have no fixed length, so they can only be 0. */
const DURATION = /^(-)?P(?:0+Y)?(?:0+M)?(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?)?$/;
/** How an error shows, in any language: #DIV/0!, #NV, #¡VALOR! or Err:502. */
const ERROR = /^(#[¡¿]?\p{Lu}[\p{Lu}/0.]*[!?]?|Err:\d{3})$/u;

function daysOf(duration = ""): number {
  const match = DURATION.exec(duration);
  if (!match) throw new Error(`a cell has the time "${duration}"`);
  const [days, hours, minutes, seconds] = match.slice(2).map((part) => Number(part ?? 0));
  return (match[1] ? -1 : 1) * (days + (hours * 3600 + minutes * 60 + seconds) / 86_400);
}

function numberOf(text = ""): number {
  const number = parseXmlNumber(text);
  if (number !== undefined) return number;
  throw new Error(`a cell has the number "${text}"`);
}

/**
 * Whether a cell holds an error. The standard has no type for errors: LibreOffice adds one, and
 * other programs save 0 or "" and show the error's text.
 */
function isError(attributes: Attributes, shown: string): boolean {
  const type = attributes["calcext:value-type"] ?? attributes["office:value-type"];
  if (type === "error") return true;
  const isText = type === "string" && attributes["office:string-value"] !== "";
  return attributes["table:formula"] !== undefined && !isText && ERROR.test(shown);
}

/** LibreOffice saves an unformatted TRUE as the number 1, which only its word gives away. */
function isTruthValue(attributes: Attributes, number: number, shown: string): boolean {
  return attributes["table:formula"] !== undefined && (number === 0 || number === 1) &&
    shown === (number ? "TRUE" : "FALSE");
}

function contentOf(attributes: Attributes, runs: readonly Run[] | undefined): Content {
  const shown = runs?.map(({ text }) => text).join("");
  if (isError(attributes, shown ?? "")) return { error: shown || "#N/A" };
  switch (attributes["office:value-type"]) {
    case "float":
    case "currency":
    case "percentage": {
      const number = numberOf(attributes["office:value"]);
      return isTruthValue(attributes, number, shown ?? "") ? number === 1 : number;
    }
    case "time":
      return daysOf(attributes["office:time-value"]);
    case "boolean":
      return isTrue(attributes["office:boolean-value"]);
    case "date": {
      const text = attributes["office:date-value"] ?? "";
      const time = parseIsoDate(text);
      return time === undefined ? text || shown : new Date(time);
    }
    default: {
      // The stored text is better than the shown one, which a format may change, but lacks raised
      // digits.
      const stored = attributes["office:string-value"];
      if (runs?.some(({ script }) => script)) return runs;
      return stored === undefined ? shown : decodeEntities(stored) || shown || "";
    }
  }
}

/**
 * A cell's style, in which its type of percentage or time overrides its format. The format still
 * tells a duration from a time of day.
 */
function styleOf(type: string | undefined, style: CellStyle): CellStyle {
  const meaning = type === "percentage"
    ? "percent"
    : type === "time" && style.meaning !== "duration"
    ? "time"
    : style.meaning;
  return meaning === style.meaning ? style : { ...style, meaning };
}

/** The cell with these attributes and this text, unless it is empty. */
export function cellOf(
  attributes: Attributes,
  runs: readonly Run[] | undefined,
  style: CellStyle,
): Cell | undefined {
  const content = contentOf(attributes, runs);
  const isFormula = attributes["table:formula"] !== undefined;
  const isBlank = typeof content === "string"
    ? !content.trim()
    : content === undefined && !isFormula;
  if (isBlank) return undefined;
  return { content, style: styleOf(attributes["office:value-type"], style), isFormula };
}
