import type { CellStyle } from "../sheets/cell-style.ts";
import type { Meaning } from "../sheets/number-formats.ts";
import type { Script } from "../sheets/rich-text.ts";
import { type Attributes, isTrue } from "../sheets/xml-parts.ts";

/** What matters of a style of cells, text or sheets. What it leaves open comes from its parent. */
interface Style {
  readonly parent?: string;
  readonly format?: string;
  script?: Script;
  isHidden?: boolean;
}

/** A number format, which OpenDocument calls a data style. */
interface Format {
  readonly name: string;
  readonly meaning: Meaning;
  /** Its elements, such as the number and the text around it. */
  readonly pieces: Attributes[];
}

const MEANINGS = new Map<string, Meaning>([
  ["number-style", "number"],
  ["percentage-style", "percent"],
  ["date-style", "date"],
  ["time-style", "time"],
]);
const MOST_ANCESTORS = 32;
const WIDEST_CODE = 255;

/** A position is "super", "sub" or a percentage of the font's height, and then a size. */
function scriptOf(position: string): Script {
  if (position.startsWith("super") || parseFloat(position) > 0) return "superscript";
  return position.startsWith("sub") || parseFloat(position) < 0 ? "subscript" : "baseline";
}

/** A format that shows nothing but a number of several digits, as 00000 does, makes a code. */
function meaningOfDataStyle({ meaning, pieces: [first, ...others] }: Format): Meaning {
  if (meaning !== "number" || !first || others.length) return meaning;
  const width = Number(first["number:min-integer-digits"]);
  const isBare = first["number:decimal-places"] === "0" && !isTrue(first["number:grouping"]);
  return isBare && width > 1 && width <= WIDEST_CODE ? width : meaning;
}

/** The styles of a document, collected from the elements of its parts. */
export class Styles {
  /** By family and name, since names are unique only within a family. */
  readonly #styles = new Map<string, Style>();
  readonly #meanings = new Map<string | undefined, Meaning>();
  readonly #cellStyles = new Map<string | undefined, CellStyle>();
  #style: Style | undefined;
  #format: Format | undefined;

  open(name: string, attributes: () => Attributes): void {
    if (this.#format) {
      this.#format.pieces.push(attributes());
    } else if (this.#style) {
      const { "style:text-position": position, "table:display": display } = attributes();
      if (position) this.#style.script = scriptOf(position);
      if (display) this.#style.isHidden = !isTrue(display);
    } else if (name === "style") {
      const given = attributes();
      const [parent, format] = [given["style:parent-style-name"], given["style:data-style-name"]];
      this.#style = { parent, format };
      this.#styles.set(`${given["style:family"]} ${given["style:name"]}`, this.#style);
    } else if (MEANINGS.has(name)) {
      const { "style:name": id = "", "number:truncate-on-overflow": hidesDays } = attributes();
      const meaning = hidesDays === "false" ? "duration" : MEANINGS.get(name)!;
      this.#format = { name: id, meaning, pieces: [] };
    }
  }

  close(name: string): void {
    if (name === "style") this.#style = undefined;
    if (!this.#format || !MEANINGS.has(name)) return;
    this.#meanings.set(this.#format.name, meaningOfDataStyle(this.#format));
    this.#format = undefined;
  }

  /** The style of cells with this name. */
  ofCell(name: string | undefined): CellStyle {
    if (!this.#cellStyles.has(name)) {
      this.#cellStyles.set(name, {
        meaning: this.#meanings.get(this.#inherited("table-cell", name, "format")) ?? "number",
        script: this.#inherited("table-cell", name, "script") ?? "baseline",
      });
    }
    return this.#cellStyles.get(name)!;
  }

  /** The script that a style of text sets, if it sets one. */
  scriptOfText(name: string | undefined): Script | undefined {
    return this.#inherited("text", name, "script");
  }

  /** Whether a style of sheets hides them. */
  hidesSheet(name: string | undefined): boolean {
    return this.#inherited("table", name, "isHidden") ?? false;
  }

  #inherited<Key extends keyof Style>(family: string, name: string | undefined, key: Key) {
    let style = this.#styles.get(`${family} ${name}`);
    for (let step = 0; style && style[key] === undefined && step < MOST_ANCESTORS; step++) {
      style = this.#styles.get(`${family} ${style.parent}`);
    }
    return style?.[key];
  }
}
