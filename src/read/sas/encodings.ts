/** Chooses the decoder for the text of a SAS file. */
import { SummaError } from "../../core/errors.ts";
import { ByteDecoder } from "../files/byte-decoder.ts";
import { isEncoding } from "../files/encodings.ts";

const ESCAPE = 0x1b;

/**
 * The encodings by SAS's numbers for them. Those that `TextDecoder` lacks are listed so that an
 * error can name them.
 */
// deno-fmt-ignore
const ENCODINGS: Readonly<Record<number, string>> = {
  20: "utf-8", 29: "iso-8859-1", 30: "iso-8859-2", 31: "iso-8859-3", 32: "iso-8859-4",
  33: "iso-8859-5", 34: "iso-8859-6", 35: "iso-8859-7", 36: "iso-8859-8", 37: "iso-8859-9",
  38: "iso-8859-10", 39: "iso-8859-11", 40: "iso-8859-15", 41: "cp437", 42: "cp850", 43: "cp852",
  44: "cp857", 45: "cp858", 46: "cp862", 47: "cp864", 48: "cp865", 49: "cp866", 50: "cp869",
  51: "windows-874", 58: "cp860", 59: "cp863", 60: "windows-1250", 61: "windows-1251",
  62: "windows-1252", 63: "windows-1253", 64: "windows-1254", 65: "windows-1255",
  66: "windows-1256", 67: "windows-1257", 68: "windows-1258", 69: "macintosh",
  76: "x-mac-ukrainian", 118: "big5", 119: "euc-tw", 123: "big5", 125: "gbk", 126: "gbk",
  134: "euc-jp", 136: "shift_jis", 137: "shift_jis", 138: "shift_jis", 140: "euc-kr",
  141: "euc-kr", 142: "euc-kr", 167: "iso-2022-jp", 205: "gb18030", 227: "iso-8859-14",
  242: "iso-8859-13", 246: "x-mac-cyrillic",
};

/** The numbers for "not stated", "US-ASCII" and "any", which say nothing of bytes beyond ASCII. */
const UNSTATED = [0, 28, 204];

/** Whether some texts are the same in every encoding. ISO 2022 leaves ASCII by an escape. */
function arePlain(texts: Iterable<Uint8Array>): boolean {
  for (const text of texts) if (text.some((byte) => byte > 0x7f || byte === ESCAPE)) return false;
  return true;
}

/** The decoder for a file that gives its encoding as the number `stated`, and holds `texts`. */
export function statedDecoder(
  stated: number,
  texts: readonly Iterable<Uint8Array>[],
  action: string,
): ByteDecoder {
  const encoding = ENCODINGS[stated];
  if (isEncoding(encoding)) return new ByteDecoder(encoding, texts);
  if (UNSTATED.includes(stated) || texts.every(arePlain)) return new ByteDecoder(undefined, texts);
  throw new SummaError(
    action,
    `its text is in an encoding that summa cannot decode (${encoding ?? `SAS's ${stated}`}). ` +
      "Save it from SAS as UTF-8, or set `encoding` to a similar one.",
  );
}
