/**
 * A plugin for Vite, with which a page loads only the methods that its code names.
 *
 * @example
 * ```ts
 * import { summaPlugin } from "@summa/tables/vite";
 *
 * export default { plugins: [summaPlugin()] }; // in vite.config.js
 * ```
 *
 * @module
 */
export { summaPlugin, type SummaPluginOptions, type VitePlugin } from "./src/vite/plugin.ts";
