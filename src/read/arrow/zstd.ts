import type { Compressors, Zstddec } from "../../core/runtime/package-types.ts";
import { loadPackage } from "../../core/runtime/packages.ts";

/** Unpacks some bytes to the length that they are said to have. */
export type Unpack = (packed: Uint8Array, length: number) => Uint8Array;

/** WebAssembly never gives memory back, and zstddec does not notice when it gets no more. */
const MOST_BYTES_IN_WEBASSEMBLY = 2 ** 26;

async function startZstddec(): Promise<Zstddec.ZSTDDecoder> {
  const decoder = new (await loadPackage<typeof Zstddec>("zstddec")).ZSTDDecoder();
  await decoder.init();
  return decoder;
}

/** Loads zstd's own decoder, in WebAssembly. Where it cannot start, a slower one does the work. */
export async function loadZstd(): Promise<Unpack> {
  const [{ decompressZstd }, decoder] = await Promise.all([
    loadPackage<typeof Compressors>("hyparquet-compressors"),
    startZstddec().catch(() => undefined),
  ]);
  return (packed, length) => {
    const bytes = decoder && packed.length + length <= MOST_BYTES_IN_WEBASSEMBLY
      ? decoder.decode(packed, length)
      : decompressZstd(packed, new Uint8Array(length));
    // zstddec reports an error only by returning no bytes.
    if (bytes.length !== length) throw new Error("the bytes do not unpack to their length");
    return bytes;
  };
}
