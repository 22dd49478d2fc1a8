import { type AbortOptions, takeSignal, untilAborted } from "../../core/abort.ts";
import { SummaError } from "../../core/errors.ts";
import { escapeHtml } from "../../core/escape-html.ts";
import { checkOptions, is } from "../../core/options.ts";
import { saveByExtension } from "../../core/runtime/write-file.ts";
import { visible } from "../../core/text-width.ts";
import { activeTheme } from "../../core/theme/active.ts";
import { svgDataUrl, toBase64 } from "../graphic/data-url.ts";
import { PDF_RULES, type PdfOptions } from "../pdf/options.ts";
import { figureToPng, PNG_RULES, type PngOptions, SCREEN_DPI } from "./png.ts";

const isQuiet = () => activeTheme()["pkgwide-lgl:quiet"];
const isLength = is.wholeNumber(100, 4000);

/** The rules of the options that every plot on two axes takes. */
export const FIGURE_RULES = {
  title: is.text,
  xLabel: is.text,
  yLabel: is.text,
  width: isLength,
  height: isLength,
};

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
  readonly #wasMadeQuietly = isQuiet();

  /** Not for users, who call `plot`. `draw` must not read the theme, which may have changed. */
  constructor(name: string, draw: () => Promise<string>) {
    this.#name = name;
    this.#draw = draw;
  }

  /** A standalone SVG document, with no script. */
  async toSvg(options: AbortOptions = {}): Promise<string> {
    const action = "draw the plot";
    const [signal] = takeSignal(action, checkOptions(action, options, { signal: is.signal }));
    return await untilAborted(this.#draw(), signal);
  }

  /**
   * The bytes of a PNG on white, at 300 pixels to the inch unless `dpi` says otherwise. It rejects
   * if the plot has a character that neither summa's font nor one of `fonts` has.
   *
   * @example
   * ```ts
   * import { exampleTrial, survfit } from "@summa/tables";
   *
   * const png = await survfit("Surv(months, death) ~ arm", exampleTrial()).plot().toPng({ dpi: 96 });
   * ```
   */
  async toPng(options: PngOptions = {}): Promise<Uint8Array> {
    const action = "draw the plot";
    const [signal, given] = takeSignal(action, checkOptions(action, options, PNG_RULES));
    return await untilAborted(this.#draw().then((svg) => figureToPng(svg, given)), signal);
  }

  /**
   * The bytes of a PDF whose one page has the plot's size. Its lines stay sharp at any size, and
   * its text stays text. `fonts` and `onNote` are as for a table's PDF.
   *
   * @example
   * ```ts
   * import { exampleTrial, survfit } from "@summa/tables";
   *
   * const pdf = await survfit("Surv(months, death) ~ arm", exampleTrial()).plot().toPdf();
   * ```
   */
  async toPdf(
    options: Pick<PdfOptions, "fonts" | "onNote"> & AbortOptions = {},
  ): Promise<Uint8Array> {
    const action = "draw the plot as a PDF";
    const rules = { fonts: PDF_RULES.fonts, onNote: PDF_RULES.onNote, signal: is.signal };
    const [signal, given] = takeSignal(action, checkOptions(action, options, rules));
    const onNote = given.onNote ?? (this.#wasMadeQuietly || isQuiet() ? () => {} : undefined);
    const write = async () => {
      const { figureBlock } = await import("../pages/parse-blocks.ts");
      const { renderPdfFigure } = await import("../pdf/pdf.ts");
      const figure = figureBlock(await this.#draw(), "the plot");
      return await renderPdfFigure(figure, { ...given, onNote });
    };
    return await untilAborted(write(), signal);
  }

  /**
   * Writes an .svg file, or a .png or a .pdf file with the options of `toPng` or `toPdf`. A failure
   * or an abort leaves an existing file whole.
   *
   * @example
   * ```ts
   * import { exampleTrial, survfit } from "@summa/tables";
   *
   * await survfit("Surv(months, death) ~ arm", exampleTrial()).plot().save("figure.png");
   * ```
   */
  async save(
    path: string | URL,
    options: PngOptions & Pick<PdfOptions, "onNote"> = {},
  ): Promise<void> {
    const action = "save the plot";
    const rules = { ...PNG_RULES, onNote: PDF_RULES.onNote };
    const [signal, given] = takeSignal(action, checkOptions(action, options, rules));
    const writeSvg = () => {
      const [name] = Object.keys(given);
      if (!name) return this.#draw();
      const kind = name === "onNote" ? ".pdf" : ".png";
      throw new SummaError(action, `\`${name}\` is for a ${kind} file, and this is .svg.`);
    };
    await saveByExtension(path, {
      ".svg": writeSvg,
      ".png": () => this.toPng(given),
      ".pdf": () => this.toPdf(given),
    }, signal);
  }

  /** What stands for it where there are no pictures. */
  toString(): string {
    return `Plot: ${visible(this.#name)}. Show it in a notebook, or call save("plot.svg").`;
  }

  /** What `console.log` prints. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }

  /**
   * What a notebook shows. JupyterLab refuses a bare SVG in a notebook that it does not trust, and
   * shows the same one as an `img`. The PNG is for viewers and exports that take neither.
   */
  async [Symbol.for("Jupyter.display")](): Promise<Record<string, string>> {
    const svg = await this.toSvg();
    // The plot must show even where no true PNG can be made: offline, or with Chinese labels.
    const png = await figureToPng(svg, { dpi: SCREEN_DPI }).catch((error) => {
      if (!(error instanceof SummaError)) throw error;
    });
    return {
      "text/html": `<img src="${svgDataUrl(svg)}" alt="${escapeHtml(this.#name)}">`,
      "image/svg+xml": svg,
      ...png && { "image/png": toBase64(png) },
      "text/plain": this.toString(),
    };
  }
}
