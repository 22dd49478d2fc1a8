/**
 * The types of the heavy packages. `deno check` would fetch an `npm:` specifier, with all that it
 * depends on, for every program that imports summa. These bare names are resolved only by summa's
 * own package.json. For other programs they are `any`, so no public type may be built on them.
 */

// @ts-ignore: see above
export type * as Observable from "@observablehq/plot";
// @ts-ignore: see above
export type * as Flechette from "@uwdata/flechette";
// @ts-ignore: see above
export type * as Docx from "docx";
// @ts-ignore: see above
export type * as Fflate from "fflate";
// @ts-ignore: see above
export type * as Compressors from "hyparquet-compressors";
// @ts-ignore: see above
export type * as ParquetWriter from "hyparquet-writer";
// @ts-ignore: see above
export type * as ParquetPages from "hyparquet/src/column.js";
// @ts-ignore: see above
export type * as ParquetConversions from "hyparquet/src/convert.js";
// @ts-ignore: see above
export type * as ParquetData from "hyparquet/src/datapage.js";
// @ts-ignore: see above
export type * as ParquetEncodings from "hyparquet/src/encoding.js";
// @ts-ignore: see above
export type * as ParquetMetadata from "hyparquet/src/metadata.js";
// @ts-ignore: see above
export type * as Excel from "write-excel-file/universal";
