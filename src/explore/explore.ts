import { type AbortOptions, takeSignal } from "../core/abort.ts";
import { SummaError, unknownColumn } from "../core/errors.ts";
import { checkOptions, is, refuseExtraArguments } from "../core/options.ts";
import { saveByExtension } from "../core/runtime/write-file.ts";
import { isSelection, select, type Selection } from "../core/selection.ts";
import { everything } from "../core/selectors.ts";
import { frameFacts } from "../data/frame-facts.ts";
import type { ColumnName, FrameInput } from "../data/frame-types.ts";
import { frame } from "../data/frame.ts";
import { columnScope } from "../data/input/by-column.ts";
import { htmlPage } from "../render/html/html.ts";
import { examine } from "./examine.ts";
import type { Finding } from "./findings/finding.ts";
import { reportHtml } from "./view/html.ts";
import { type Report, reportOf } from "./view/report.ts";
import { reportText } from "./view/text.ts";

/**
 * The options of `explore`.
 *
 * @example
 * ```ts
 * import { exampleTrial, explore, type ExploreOptions } from "@summa/tables";
 *
 * const options: ExploreOptions<"arm" | "age"> = { by: "arm", include: "age" };
 * explore(exampleTrial(), options);
 * ```
 */
export interface ExploreOptions<Name extends string = string> {
  /** A column of up to six groups. Each distribution is drawn by group. */
  readonly by?: Name;
  /** The columns to describe, in order. Default: all. */
  readonly include?: Selection<Name>;
}

/**
 * A report on some data, which shows itself in a notebook and in `console.log`.
 *
 * @example
 * ```ts
 * import { exampleTrial, type Exploration, explore } from "@summa/tables";
 *
 * const report: Exploration = explore(exampleTrial());
 * await report.save("trial.html");
 * ```
 */
export class Exploration {
  /** What looks like a slip, from the most serious. Clean data has none. */
  readonly findings: readonly Finding[];
  readonly #report: Report;

  /** Not for users, who call `explore`. */
  constructor(report: Report) {
    this.#report = report;
    this.findings = Object.freeze(structuredClone(report.findings));
    Object.freeze(this);
  }

  /** The report as a fragment of HTML, which needs no script and no network. */
  toHtml(): string {
    refuseExtraArguments("toHtml", arguments, 0);
    return reportHtml(this.#report);
  }

  /** The report as plain text. */
  toString(): string {
    return reportText(this.#report);
  }

  /** Writes an .html or a .txt file. A failure or an abort leaves an existing file whole. */
  async save(path: string | URL, options: AbortOptions = {}): Promise<void> {
    const action = "save the report";
    const [signal] = takeSignal(action, checkOptions(action, options, { signal: is.signal }));
    const page = () =>
      htmlPage(`<body style="margin:2em">\n${this.toHtml()}`, { title: this.#report.size });
    await saveByExtension(path, { ".html": page, ".txt": () => `${this}\n` }, signal);
  }

  /** What `console.log` prints. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }

  /** What a notebook shows. */
  [Symbol.for("Jupyter.display")](): Record<string, string> {
    return { "text/html": this.toHtml(), "text/plain": this.toString() };
  }
}

/**
 * Describes unknown data in one report: what looks like a slip and how to mend it, each column with
 * its distribution, the strongest associations, the patterns of gaps, and the first and last rows.
 *
 * @example
 * ```ts
 * import { exampleTrial, explore } from "@summa/tables";
 *
 * console.log(explore(exampleTrial(), { by: "arm" }));
 * ```
 */
export function explore<Input extends FrameInput>(
  data: Input,
  options: ExploreOptions<NoInfer<ColumnName<Input>>> = {},
): Exploration {
  const action = "explore the data";
  const { by, include } = checkOptions(action, options as ExploreOptions, {
    by: is.text,
    include: isSelection,
  });
  const source = frame<FrameInput>(data);
  if (by !== undefined && !source.names.includes(by)) {
    throw unknownColumn("explore by", by, source.names);
  }
  const names = select(include ?? everything(), columnScope(frameFacts(source), "explore"));
  if (!names.length) throw new SummaError(action, "there is no column to describe.");
  return new Exploration(reportOf(examine(source, names, by)));
}
