import { SummaError } from "../../core/errors.ts";

const SIGNATURE_BYTES = 4;

function utf16Order([first, second]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be";
}

function isPacked([first, second, third]: Uint8Array): boolean {
  const isGzip = first === 0x1f && second === 0x8b;
  return isGzip || (first === 0x50 && second === 0x4b && third === 3);
}

/** Turns chunks of bytes into text: UTF-16 by its first bytes, else UTF-8, else Windows-1252. */
export class Decoder {
  #decoder: InstanceType<typeof TextDecoder> | undefined;
  #held = new Uint8Array();
  #isAtStart = true;

  constructor(private readonly action: string, private readonly notes: string[]) {}

  /** The text of a chunk, less any character that the next chunk completes. */
  decode(chunk: Uint8Array, isLast: boolean): string {
    if (!this.#decoder) return this.#detect(chunk, isLast);
    try {
      return this.#decoder.decode(chunk, { stream: !isLast });
    } catch (cause) {
      const encoding = this.#decoder.encoding.toUpperCase();
      const reason = `it starts as ${encoding} but does not go on so. Save it again as UTF-8.`;
      throw new SummaError(this.action, reason, { cause });
    }
  }

  /** ASCII is the same in UTF-8 and Windows-1252, so the first other character decides. */
  #detect(chunk: Uint8Array, isLast: boolean): string {
    const bytes = new Uint8Array(this.#held.length + chunk.length);
    bytes.set(this.#held);
    bytes.set(chunk, this.#held.length);
    this.#held = bytes;
    if (this.#isAtStart) {
      if (bytes.length < SIGNATURE_BYTES && !isLast) return "";
      this.#isAtStart = false;
      if (isPacked(bytes)) {
        const reason = "it is a compressed file or a workbook. Unpack it, or save it as CSV.";
        throw new SummaError(this.action, reason);
      }
      const order = bytes.length > 1 && utf16Order(bytes);
      if (order) return this.#settle(order, isLast);
    }
    let first = 0;
    while (first < bytes.length && bytes[first] < 0x80) first++;
    if (first === bytes.length) {
      this.#held = new Uint8Array();
      return new TextDecoder().decode(bytes);
    }
    if (bytes.length < first + SIGNATURE_BYTES && !isLast) return "";
    try {
      const character = bytes.subarray(first, first + SIGNATURE_BYTES);
      const stream = character.length === SIGNATURE_BYTES;
      new TextDecoder("utf-8", { fatal: true }).decode(character, { stream });
    } catch {
      this.notes.push("The file is not UTF-8, and was read as Windows-1252.");
      return this.#settle("windows-1252", isLast);
    }
    return this.#settle("utf-8", isLast);
  }

  #settle(encoding: string, isLast: boolean): string {
    this.#decoder = new TextDecoder(encoding, { fatal: true });
    return this.decode(this.#held, isLast);
  }
}
