import { SummaError } from "../core/errors.ts";
import { checkOptions, is, toArray } from "../core/options.ts";
import { declaresTrimmedClass } from "./optional-methods.ts";
import { type ModuleLoader, wordsReachedFrom } from "./page-words.ts";
import { type Program, trimMethods } from "./trim-methods.ts";

const ACTION = "set up the Vite plugin";
const PACKAGE = "@summa/tables";

/** Options of `summaPlugin`. */
export interface SummaPluginOptions {
  /** Methods to keep although no code in the build names them, such as `["toLatex"]`. */
  keep?: string | readonly string[];
}

/** What goes in `plugins`. The hooks are left out of the type, so that it fits any Vite. */
export interface VitePlugin {
  /** The name that Vite shows in its messages. */
  readonly name: string;
}

/** The part of Vite's context for plugins that is used here. */
interface Bundler extends ModuleLoader {
  /** There is one for each build. Vite 5 has none. */
  readonly environment: {
    readonly config: {
      readonly command: string;
      readonly consumer: string;
      readonly build: { readonly lib: unknown; readonly watch: unknown };
    };
  };
  parse(code: string): Program;
}

/**
 * Whether methods may be left out of this build. A library's callers are unknown, a server's size
 * does not matter, and a watched page may come to name a method after it was left out.
 */
function isBuildingPage({ environment: { config } }: Bundler): boolean {
  const { command, consumer, build } = config;
  return command === "build" && consumer === "client" && !build.lib && !build.watch;
}

/** A page that is being built. */
interface Page {
  /** The path of summa's src/. */
  readonly source: string;
  /** The words of the page's own code, and the methods to keep besides. */
  words(bundler: Bundler): Promise<Set<string>>;
}

function pageOf(library: string, entries: readonly string[], keep: readonly string[]): Page {
  const source = library.replace(/[^/]+$/, "src/");
  // Vite's own helpers call the `filter` and `join` of arrays, which would keep a frame's.
  const isSkipped = (id: string) =>
    id === library || id.startsWith(source) || id.startsWith("\0vite/");
  let found: Promise<Set<string>> | undefined;
  return {
    source,
    words: (bundler) =>
      found ??= wordsReachedFrom(entries, bundler, isSkipped)
        .then((words) => new Set([...words, ...keep])),
  };
}

/**
 * Makes a built page smaller. A bundler drops unused functions but never a method, so this takes
 * out the methods of tables, frames and designs whose names stand nowhere in the page's code. It
 * also lets the development server find summa's fonts and WebAssembly.
 *
 * @example
 * ```ts
 * import { summaPlugin } from "@summa/tables/vite";
 *
 * // In vite.config.js, for a page that calls table[`to${format}`]().
 * export default { plugins: [summaPlugin({ keep: ["toLatex", "toTypst"] })] };
 * ```
 */
export function summaPlugin(options: SummaPluginOptions = {}): VitePlugin {
  const { keep = [] } = checkOptions(ACTION, options, {
    keep: is.oneOrMany(is.text),
  });
  // One plugin may serve several builds at once, as when a page and its workers share it.
  const pages = new WeakMap<Bundler["environment"], Page>();

  const hooks = {
    // The development server would otherwise move packages away from their files. linkedom must
    // still be prepared, since it depends on CommonJS modules.
    config: () => ({ optimizeDeps: { exclude: [PACKAGE], include: [`${PACKAGE} > linkedom`] } }),

    async buildStart(this: Bundler, { input }: { input: string[] | Record<string, string> }) {
      if (!this.environment) throw new SummaError(ACTION, "it needs Vite 6 or later.");
      if (!isBuildingPage(this)) return;
      const library = await this.resolve(PACKAGE);
      if (!library) return;
      pages.set(this.environment, pageOf(library.id, Object.values(input), toArray(keep)));
    },

    async transform(this: Bundler, code: string, id: string) {
      const page = pages.get(this.environment);
      if (!page || !id.startsWith(page.source) || !declaresTrimmedClass(code)) return;
      const words = await page.words(this);
      return { code: trimMethods(code, this.parse(code), words, page.source), map: null };
    },
  };
  return { name: "summa", ...hooks };
}
