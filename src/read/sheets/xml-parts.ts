// Both .xlsx and .ods files are zips of XML parts. A part is parsed as it is unpacked, by saxen.
import { own } from "../../core/options.ts";
import { loadPackage } from "../../core/runtime/packages.ts";
import { withProgress } from "../../core/runtime/progress.ts";
import { openZip, type Zip } from "./zip.ts";

/** The attributes of an element. Their entities are not yet decoded. */
export type Attributes = Readonly<Record<string, string | undefined>>;

/** What to do with an XML part. The names of elements have no prefix. */
export interface Visitor {
  /** The prefix that attributes get for each namespace, whichever the part itself uses. */
  readonly prefixes?: Readonly<Record<string, string>>;
  /** The elements to pass over, with all that they hold. */
  readonly skipped?: ReadonlySet<string>;
  /** `text` is what stands between the last tag and this one. */
  open?(name: string, attributes: () => Attributes, text: string): void;
  close?(name: string, text: string): void;
  /** Whether the rest of the part may be left unread. */
  isDone?(): boolean;
}

/** The parts of a zipped document. */
export interface XmlParts {
  has(path: string): boolean;
  visit(path: string, visitor: Visitor): void;
}

type Rename = (attributes: () => Attributes) => () => Attributes;

interface SaxParser {
  on(event: "openTag", handle: (name: string, attributes: () => Attributes) => void): void;
  on(event: "closeTag" | "text" | "cdata", handle: (text: string) => void): void;
  write(xml: string): void;
  end(): void;
}

const ENTITIES = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** Text with each entity, such as `&amp;`, replaced by its character. */
export function decodeEntities(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(
    /&(?:#(x[\da-f]+|\d+)|(\w{2,4}));/gi,
    (all, code?: string, name = "") =>
      code ? String.fromCodePoint(Number(`0${code}`)) : own(ENTITIES, name) ?? all,
  );
}

/** Whether an attribute or a value is true, in either of XML's spellings. */
export function isTrue(text: string | undefined): boolean {
  return text === "1" || text?.toLowerCase() === "true";
}

/** The number in some text, which may be XML's INF or NaN, or `undefined` if it holds none. */
export function parseXmlNumber(text: string): number | undefined {
  const number = text.trim() ? Number(text.replace(/INF$/i, "Infinity")) : NaN;
  return !Number.isNaN(number) || /^NaN$/i.test(text) ? number : undefined;
}

/**
 * Gives attributes the wanted prefixes, by the namespaces that the root element declares. Nearly
 * every file has them already, and saxen's own handling of namespaces is much slower.
 */
function renaming(root: Attributes, wanted: Visitor["prefixes"]): Rename {
  const changes = new Map<string, string>();
  for (const [name, namespace = ""] of Object.entries(root)) {
    const [kind, given] = name.split(":");
    const prefix = kind === "xmlns" && own(wanted, namespace);
    if (prefix && prefix !== given) changes.set(given, prefix);
  }
  if (!changes.size) return (attributes) => attributes;
  const renamed = (name: string) => name.replace(/^[^:]+(?=:)/, (old) => changes.get(old) ?? old);
  return (attributes) => () =>
    Object.fromEntries(Object.entries(attributes()).map(([name, text]) => [renamed(name), text]));
}

function connect(parser: SaxParser, visitor: Visitor, countRow: () => void): void {
  const local = (name: string) => name.slice(name.indexOf(":") + 1);
  let text = "";
  let skippedDepth = 0;
  let rename: Rename | undefined;
  parser.on("text", (part) => skippedDepth || (text += decodeEntities(part)));
  parser.on("cdata", (part) => skippedDepth || (text += part));
  parser.on("openTag", (tag, attributes) => {
    const name = local(tag);
    if (skippedDepth || visitor.skipped?.has(name)) return void skippedDepth++;
    rename ??= renaming(attributes(), visitor.prefixes);
    visitor.open?.(name, rename(attributes), text);
    text = "";
  });
  parser.on("closeTag", (tag) => {
    if (skippedDepth) return void skippedDepth--;
    visitor.close?.(local(tag), text);
    text = "";
    if (tag.endsWith("row")) countRow();
  });
}

/** The encoding of some XML, which is UTF-8 unless it starts with the byte order mark of UTF-16. */
export function encodingOfXml([first]: Uint8Array): string {
  return first === 0xff ? "utf-16le" : first === 0xfe ? "utf-16be" : "utf-8";
}

function visitPart(zip: Zip, path: string, parser: SaxParser, visitor: Visitor): void {
  // The file is in memory long before this is through, so its rows are counted as well.
  withProgress({ label: "Reading the workbook", unit: "rows" }, (advance) => {
    connect(parser, visitor, advance);
    let decoder: InstanceType<typeof TextDecoder> | undefined;
    for (const piece of zip.unpack(path)) {
      decoder ??= new TextDecoder(encodingOfXml(piece));
      parser.write(decoder.decode(piece, { stream: true }));
      if (visitor.isDone?.()) return;
    }
    parser.end();
  });
}

/** Opens a zip of XML parts. `action` completes "Cannot …". */
export async function openXmlParts(bytes: Uint8Array, action: string): Promise<XmlParts> {
  const zip = await openZip(bytes, action);
  const { Parser } = await loadPackage<{ Parser: new () => SaxParser }>("saxen");
  return { has: zip.has, visit: (path, visitor) => visitPart(zip, path, new Parser(), visitor) };
}
