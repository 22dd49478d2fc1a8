import type * as Compressors from "npm:hyparquet-compressors@1.1.2";
import type * as Pages from "npm:hyparquet@1.35.0/src/column.js";
import type * as Conversions from "npm:hyparquet@1.35.0/src/convert.js";
import type * as Data from "npm:hyparquet@1.35.0/src/datapage.js";
import type * as Metadata from "npm:hyparquet@1.35.0/src/metadata.js";
import { loadPackage } from "../../core/runtime/packages.ts";
import { loadZstd } from "../arrow/zstd.ts";

/**
 * hyparquet's decoders. Its readers of whole files round decimals, hide the order of a dictionary
 * and trust the sizes in a file, so summa goes through the pages itself.
 */
export type Library =
  & typeof Pages
  & typeof Conversions
  & typeof Data
  & typeof Metadata
  & { readonly compressors: Parameters<typeof Data.decompressPage>[3] & object };

/** A file's footer. */
export type Footer = ReturnType<Library["parquetMetadata"]>;
/** A column, or a group of them, in the file's schema. */
export type SchemaNode = ReturnType<Library["parquetSchema"]>;
/** What the footer says of one column in one group of rows. */
export type Chunk = NonNullable<Footer["row_groups"][number]["columns"][number]["meta_data"]>;

/** Loads hyparquet and its compressors. */
export async function loadHyparquet(): Promise<Library> {
  const [{ compressors }, ZSTD, ...modules] = await Promise.all([
    loadPackage<typeof Compressors>("hyparquet-compressors"),
    loadZstd(),
    ...["column", "convert", "datapage", "metadata"]
      .map((name) => loadPackage<object>("hyparquet", `/src/${name}.js`)),
  ]);
  const bounded: Library["compressors"] = {
    ...compressors,
    // Without one, hyparquet uses its own, which checks every length.
    SNAPPY: undefined,
    ZSTD,
  };
  return Object.assign({ compressors: bounded }, ...modules);
}
