import type {
  Compressors,
  ParquetConversions,
  ParquetData,
  ParquetMetadata,
  ParquetPages,
} from "../../core/runtime/package-types.ts";
import { loadModules, loadPackage } from "../../core/runtime/packages.ts";
import { loadZstd } from "../arrow/zstd.ts";

/**
 * hyparquet's decoders. Its readers of whole files round decimals, hide the order of a dictionary
 * and trust the sizes in a file, so summa goes through the pages itself.
 */
export type Library =
  & typeof ParquetPages
  & typeof ParquetConversions
  & typeof ParquetData
  & typeof ParquetMetadata
  & { readonly compressors: Parameters<typeof ParquetData.decompressPage>[3] & object };

/** A file's footer. */
export type Footer = ReturnType<Library["parquetMetadata"]>;
/** A column, or a group of them, in the file's schema. */
export type SchemaNode = ReturnType<Library["parquetSchema"]>;
/** What the footer says of one group of rows. */
export type RowGroup = Footer["row_groups"][number];
/** What the footer says of one column in one group of rows. */
export type Chunk = NonNullable<RowGroup["columns"][number]["meta_data"]>;

/** Loads hyparquet and its compressors. */
export async function loadHyparquet(): Promise<Library> {
  const [{ compressors }, ZSTD, decoders] = await Promise.all([
    loadPackage<typeof Compressors>("hyparquet-compressors"),
    loadZstd(),
    loadModules<Omit<Library, "compressors">>("hyparquet"),
  ]);
  const bounded: Library["compressors"] = {
    ...compressors,
    // Given no decoder for Snappy, hyparquet uses its own, which checks every length.
    SNAPPY: undefined,
    ZSTD,
  };
  return { ...decoders, compressors: bounded };
}
