/**
 * The types of the heavy packages. `deno check` would fetch an `npm:` specifier, with all that it
 * depends on, for every program that imports summa. `types/` stands for `npm:` only in summa's own
 * deno.json. For other programs these are `any`, so no public type may be built on them.
 */

// @ts-ignore: see above
export type * as Observable from "types/@observablehq/plot@0.6.19";
// @ts-ignore: see above
export type * as Flechette from "types/@uwdata/flechette@2.8.1";
// @ts-ignore: see above
export type * as Docx from "types/docx@9.16.2";
// @ts-ignore: see above
export type * as Fflate from "types/fflate@0.8.3";
// @ts-ignore: see above
export type * as Compressors from "types/hyparquet-compressors@1.1.2";
// @ts-ignore: see above
export type * as ParquetWriter from "types/hyparquet-writer@0.17.0";
// @ts-ignore: see above
export type * as ParquetPages from "types/hyparquet@1.35.0/src/column.js";
// @ts-ignore: see above
export type * as ParquetConversions from "types/hyparquet@1.35.0/src/convert.js";
// @ts-ignore: see above
export type * as ParquetData from "types/hyparquet@1.35.0/src/datapage.js";
// @ts-ignore: see above
export type * as ParquetMetadata from "types/hyparquet@1.35.0/src/metadata.js";
// @ts-ignore: see above
export type * as Excel from "types/write-excel-file@4.1.1/universal";
// @ts-ignore: see above
export type * as Zstddec from "types/zstddec@0.3.4";
