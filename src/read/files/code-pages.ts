/** Microsoft's numbers for encodings, which Excel and SPSS write in their files. */
import { isEncoding } from "./encodings.ts";

/** The code pages whose encodings are not called "windows-N" or "iso-8859-N". */
const CODE_PAGES: Readonly<Record<number, string>> = {
  866: "ibm866",
  932: "shift_jis",
  936: "gbk",
  950: "big5",
  10000: "macintosh",
  10007: "x-mac-cyrillic",
  20866: "koi8-r",
  20932: "euc-jp",
  21866: "koi8-u",
  51932: "euc-jp",
  51949: "euc-kr",
  54936: "gb18030",
  65001: "utf-8",
};
const ISO_8859_PAGES = 28590;

/** The encoding of a code page, such as "windows-1250" for 1250, if `TextDecoder` has it. */
export function encodingOfCodePage(page: number): string | undefined {
  return [CODE_PAGES[page], `windows-${page}`, `iso-8859-${page - ISO_8859_PAGES}`].find(
    isEncoding,
  );
}
