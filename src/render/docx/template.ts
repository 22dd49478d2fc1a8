/** What a Word file takes from a template. The parts are those of ECMA-376. */

import { messageOf, show, SummaError } from "../../core/errors.ts";
import { refuseBeyond } from "../../core/limits.ts";
import { hasNodeModules, loadNodeModule } from "../../core/runtime/node-modules.ts";
import type { Docx, Fflate } from "../../core/runtime/package-types.ts";
import { loadPackage } from "../../core/runtime/packages.ts";
import { USUAL_POINTS } from "../pages/measure.ts";
import { type Paper, PAPERS } from "../pages/paging.ts";
import type { DocxOptions } from "./options.ts";
import { PARAGRAPH_STYLES, type TableType } from "./styles.ts";

/** The look of a template, without its text. */
export interface Template {
  /** Its styles, and those of summa's that it lacks. */
  readonly styling: Pick<Docx.IPropertiesOptions, "externalStyles" | "styles">;
  /** Parts to copy as they are. */
  readonly parts: readonly { path: string; data: string }[];
  readonly tableType: TableType;
  /** Whether it has a style for the text of tables, whose size then never shrinks. */
  readonly sizesTables: boolean;
  readonly paper: Paper;
  readonly isLandscape: boolean;
}

const [STYLES, DOCUMENT, THEME] = ["styles", "document", "theme/theme1"].map((name) =>
  `word/${name}.xml`
);

async function bytesOf(source: NonNullable<DocxOptions["template"]>): Promise<Uint8Array> {
  if (source instanceof Uint8Array) return source;
  if (source instanceof Blob) return new Uint8Array(await source.arrayBuffer());
  if (!hasNodeModules()) throw new Error("a browser has no paths. Pass a File, or its bytes.");
  return await (await loadNodeModule("fs/promises")).readFile(source);
}

async function readParts(
  source: NonNullable<DocxOptions["template"]>,
  action: string,
): Promise<Record<string, string>> {
  const { unzipSync, strFromU8 } = await loadPackage<typeof Fflate>("fflate");
  let bytes: Uint8Array;
  try {
    bytes = await bytesOf(source);
  } catch (cause) {
    const isAbsent = (cause as { code?: string }).code === "ENOENT";
    throw new SummaError(action, isAbsent ? "there is no such file." : messageOf(cause), { cause });
  }
  const filter = ({ name, originalSize }: Fflate.UnzipFileInfo) => {
    refuseBeyond("bytes", originalSize, action);
    return [STYLES, DOCUMENT, THEME].includes(name);
  };
  try {
    const parts = Object.entries(unzipSync(bytes, { filter }));
    return Object.fromEntries(parts.map(([path, data]) => [path, strFromU8(data)]));
  } catch (error) {
    if (error instanceof SummaError) throw error;
    return {};
  }
}

/** An attribute of the first element of some name. */
function attribute(xml: string, element: string, name = "val"): string | undefined {
  return xml.match(new RegExp(`<w:${element}\\b[^>]*?\\sw:${name}="([^"]*)"`))?.[1];
}

const STYLE = /<w:style\s.*?<\/w:style>/gs;
const stylesIn = (xml: string): string[] => xml.match(STYLE) ?? [];
const idOf = (style: string) => attribute(style, "style", "styleId");

/** Word translates the ids of styles but not their names, so a German heading is found by name. */
function withOwnIds(xml: string): string {
  const ids = new Map(
    stylesIn(xml).map((style) => {
      const name = attribute(style, "name")?.toLowerCase();
      const known = [{ id: "Normal", name: "Normal" }, ...PARAGRAPH_STYLES];
      return [idOf(style), known.find((own) => own.name.toLowerCase() === name)?.id];
    }),
  );
  return xml.replace(
    /(?<=\sw:styleId="|<w:(?:basedOn|next|link) w:val=")[^"]*/g,
    (id) => ids.get(id) ?? id,
  );
}

/** A style, those that it is based on, and the document's defaults: the nearest first. */
function lineage(xml: string, id: string | undefined): string {
  const styles = stylesIn(xml);
  const found = new Set<string>();
  while (true) {
    const style = styles.find((style) => id && idOf(style) === id);
    if (!style || found.has(style)) break;
    found.add(style);
    id = attribute(style, "basedOn");
  }
  return [...found, xml.match(/<w:docDefaults>.*?<\/w:docDefaults>/s)?.[0]].join("");
}

/** The pages of a document's last section, which are those of the whole unless it has others. */
function pagesOf(document: string): Pick<Template, "paper" | "isLandscape"> {
  const section = document.slice(document.lastIndexOf("<w:sectPr"));
  const length = (element: string, name: string, usual: number) => {
    const twips = Math.abs(Math.round(Number(attribute(section, element, name))));
    return Number.isFinite(twips) ? twips : usual;
  };
  const { width, height, margin } = PAPERS.A4;
  const [across, down] = [length("pgSz", "w", width), length("pgSz", "h", height)];
  const side = (name: keyof Paper["margin"]) => length("pgMar", name, margin[name]);
  return {
    isLandscape: across > down,
    paper: {
      width: Math.min(across, down),
      height: Math.max(across, down),
      margin: {
        top: side("top"),
        right: side("right"),
        bottom: side("bottom"),
        left: side("left"),
      },
    },
  };
}

/** Reads a .docx or .dotx file. */
export async function readTemplate(
  source: NonNullable<DocxOptions["template"]>,
): Promise<Template> {
  const isPath = typeof source === "string" || source instanceof URL;
  const action = `use the template${isPath ? ` ${show(`${source}`)}` : ""}`;
  const parts = await readParts(source, action);
  if (!parts[DOCUMENT] || !parts[STYLES]?.includes("</w:styles>")) {
    throw new SummaError(action, "it is not a Word file with styles. Save it as .docx or .dotx.");
  }
  const styles = withOwnIds(parts[STYLES])
    // A style's numbering would point to one of the new document's own lists.
    .replace(/<w:numPr>.*?<\/w:numPr>/gs, "")
    // Its tab stops would catch the parts of a header before they reach the page's middle or edge.
    .replace(
      STYLE,
      (style) =>
        ["Header", "Footer"].includes(idOf(style) ?? "")
          ? style.replace(/<w:tabs>.*?<\/w:tabs>/s, "")
          : style,
    );
  const ids = new Set(stylesIn(styles).map(idOf));
  const sizesTables = ids.has("TableText");
  const tableText = lineage(styles, sizesTables ? "TableText" : "Normal");
  return {
    styling: {
      externalStyles: styles,
      styles: { paragraphStyles: PARAGRAPH_STYLES.filter(({ id }) => !ids.has(id)) },
    },
    parts: parts[THEME] ? [{ path: THEME, data: parts[THEME] }] : [],
    tableType: {
      font: attribute(tableText, "rFonts", "ascii(?:Theme)?") ?? "Times New Roman",
      points: sizesTables && Number(attribute(tableText, "sz")) / 2 || USUAL_POINTS,
    },
    sizesTables,
    ...pagesOf(parts[DOCUMENT]),
  };
}
