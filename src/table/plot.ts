import { visible } from "../core/text-width.ts";
import { saveByExtension } from "../core/write-file.ts";

/**
 * A figure, which shows itself in a notebook. It is drawn when it is first needed.
 *
 * @example
 * ```ts
 * import { exampleTrial, type Plot, survfit } from "@summa/tables";
 *
 * const plot: Plot = survfit("Surv(months, death) ~ arm", exampleTrial()).plot();
 * const svg = await plot.toSvg();
 * ```
 */
export class Plot {
  readonly #name: string;
  readonly #draw: () => Promise<string>;

  /** Not for users, who call `plot`. All that `draw` shows is settled, whatever theme follows. */
  constructor(name: string, draw: () => Promise<string>) {
    this.#name = name;
    this.#draw = draw;
  }

  /** A standalone SVG document, with no script. */
  toSvg(): Promise<string> {
    return this.#draw();
  }

  /** Writes an .svg file. A failure leaves an existing file whole. */
  save(path: string | URL): Promise<void> {
    return saveByExtension(path, { ".svg": () => this.toSvg() });
  }

  /** What stands for it where there are no pictures. */
  toString(): string {
    return `Plot: ${visible(this.#name)}. Show it in a notebook, or call save("plot.svg").`;
  }

  /** What `console.log` prints. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }

  /** What a notebook shows. */
  async [Symbol.for("Jupyter.display")](): Promise<Record<string, string>> {
    return { "image/svg+xml": await this.toSvg(), "text/plain": this.toString() };
  }
}
