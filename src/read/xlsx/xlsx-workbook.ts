// The parts of an .xlsx file (ECMA-376) have no fixed names: each is found by a relationship.
import { SummaError } from "../../core/errors.ts";
import { type CellStyle, excelStyles, type ListedStyle } from "../sheets/cell-style.ts";
import { FROM_1900, FROM_1904 } from "../sheets/number-formats.ts";
import type { Script } from "../sheets/rich-text.ts";
import type { Content } from "../sheets/sheet-builder.ts";
import type { Sheet } from "../sheets/workbook.ts";
import { decodeEntities, isTrue, type XmlParts } from "../sheets/xml-parts.ts";
import { hasData, readSheet } from "./xlsx-sheet.ts";
import { decodeEscapes, NOT_CONTENT, scriptOf, TextCollector } from "./xlsx-text.ts";

interface Relationship {
  readonly id?: string;
  /** The last word of its type, which is the same in strict and in transitional files. */
  readonly kind?: string;
  readonly path: string;
}

const USUAL_PATH = "xl/workbook.xml";

/** The part that a target names, from the folder of the part that links to it. */
function resolve(parts: XmlParts, folder: string, target: string): string {
  const steps: string[] = [];
  for (const step of (/^[/\\]/.test(target) ? target : folder + target).split(/[/\\]/)) {
    if (step === "..") steps.pop();
    else if (step && step !== ".") steps.push(step);
  }
  const path = steps.join("/");
  return parts.has(path) ? path : path.replace(/(%[\da-f]{2})+/gi, decodeURIComponent);
}

/** The relationships of a part, or with "" those of the whole file. */
function relationshipsOf(parts: XmlParts, source: string): Relationship[] {
  const folder = source.slice(0, source.lastIndexOf("/") + 1);
  const found: Relationship[] = [];
  parts.visit(`${folder}_rels/${source.slice(folder.length)}.rels`, {
    open(name, attributes) {
      const { Id: id, Type = "", Target = "", TargetMode } = attributes();
      if (name !== "Relationship" || TargetMode === "External") return;
      const path = resolve(parts, folder, decodeEntities(Target));
      found.push({ id, kind: Type.split("/").at(-1), path });
    },
  });
  return found;
}

function readStrings(parts: XmlParts, path: string): Content[] {
  const strings: Content[] = [];
  const collector = new TextCollector();
  parts.visit(path, {
    skipped: NOT_CONTENT,
    open: (name, attributes) => collector.open(name, attributes),
    close: (name, text) =>
      name === "si" ? strings.push(collector.take()) : collector.close(name, text),
  });
  return strings;
}

function readStyles(parts: XmlParts, path: string): CellStyle[] {
  const codes = new Map<number, string>();
  const scripts: Script[] = [];
  const styles: ListedStyle[] = [];
  parts.visit(path, {
    // These have formats and fonts too, but no cell refers to them.
    skipped: new Set(["cellStyleXfs", "dxfs", "extLst"]),
    open(name, attributes) {
      const { numFmtId = 0, fontId = 0, formatCode = "" } = attributes();
      if (name === "numFmt") codes.set(Number(numFmtId), decodeEntities(formatCode));
      else if (name === "font") scripts.push("baseline");
      else if (name === "vertAlign") scripts[scripts.length - 1] = scriptOf(attributes());
      else if (name === "xf") styles.push({ format: Number(numFmtId), font: Number(fontId) });
    },
  });
  return excelStyles(styles, codes, scripts);
}

function findWorkbook(parts: XmlParts, action: string): string {
  const links = parts.has("_rels/.rels") ? relationshipsOf(parts, "") : [];
  const path = links.find(({ kind }) => kind === "officeDocument")?.path ?? USUAL_PATH;
  if (path.endsWith(".bin")) {
    throw new SummaError(action, "it is in Excel's binary .xlsb format. Save it as .xlsx.");
  }
  if (/^(word|ppt)\//.test(path)) {
    throw new SummaError(action, "it is a Word or PowerPoint file, not a workbook.");
  }
  if (links.length || parts.has(path)) return path;
  throw new SummaError(action, "it is a zip file, not a workbook. Unpack it first.");
}

/** The sheets of an .xlsx file. `action` completes "Cannot …". */
export function xlsxSheets(parts: XmlParts, action: string): Sheet[] {
  const path = findWorkbook(parts, action);
  const links = relationshipsOf(parts, path);
  const pathOf = (kind: string) => links.find((link) => link.kind === kind)?.path;
  const paths = new Map(links.map(({ id, path }) => [id, path]));
  const [strings, styles] = [pathOf("sharedStrings"), pathOf("styles")];
  const workbook = {
    parts,
    // Some programs link to shared strings that they neither write nor use.
    strings: strings && parts.has(strings) ? readStrings(parts, strings) : [],
    styles: styles ? readStyles(parts, styles) : [],
    dates: FROM_1900,
    awaitsCalculation: false,
  };
  const sheets: Sheet[] = [];
  parts.visit(path, {
    open(tag, attributes) {
      const { name = "", state = "visible", date1904, fullCalcOnLoad, ...rest } = attributes();
      if (isTrue(date1904)) workbook.dates = FROM_1904;
      if (isTrue(fullCalcOnLoad)) workbook.awaitsCalculation = true;
      if (tag !== "sheet") return;
      const part = paths.get(Object.entries(rest).find(([key]) => key.endsWith(":id"))?.[1]) ?? "";
      sheets.push({
        name: decodeEscapes(decodeEntities(name)),
        isHidden: state !== "visible",
        hasData: () => hasData(parts, part),
        read: () => readSheet(workbook, part),
      });
    },
  });
  return sheets;
}
