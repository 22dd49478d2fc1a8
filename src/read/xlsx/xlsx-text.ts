import type { Run, Script } from "../sheets/rich-text.ts";
import type { Attributes } from "../sheets/xml-parts.ts";

/**
 * The elements whose text is not a cell's value: the reading aid above Japanese, and extensions.
 */
export const NOT_CONTENT: ReadonlySet<string> = new Set(["rPh", "extLst"]);

/** Text with the characters back that Excel escapes, as it writes a carriage return as _x000D_. */
export function decodeEscapes(text: string): string {
  return text.replace(/_x([\dA-F]{4})_/gi, (_, code) => String.fromCharCode(parseInt(code, 16)));
}

/** The script that a `vertAlign` element names. */
export function scriptOf({ val }: Attributes): Script {
  return val === "superscript" || val === "subscript" ? val : "baseline";
}

/** Collects a shared or an inline string from the elements inside it. */
export class TextCollector {
  #runs: Run[] = [];
  #script: Script | undefined;

  open(name: string, attributes: () => Attributes): void {
    if (name === "rPr") this.#script = "baseline";
    else if (name === "vertAlign") this.#script = scriptOf(attributes());
  }

  close(name: string, text: string): void {
    if (name === "t") this.#runs.push({ text: decodeEscapes(text), script: this.#script });
    else if (name === "r") this.#script = undefined;
  }

  /** The string so far. The next one starts empty. */
  take(): string | readonly Run[] {
    const runs = this.#runs;
    this.#runs = [];
    return runs.length > 1 ? runs : runs[0]?.text ?? "";
  }
}
