import { messageOf, SummaError } from "../../core/errors.ts";
import type { ParsedSheet } from "./sheet.ts";

/** A sheet of a workbook in any format. Its cells are read only when asked for. */
export interface Sheet {
  readonly name: string;
  readonly isHidden: boolean;
  hasData(): boolean;
  read(): ParsedSheet;
}

/** The error for a workbook that needs a password. `action` completes "Cannot …". */
export function encrypted(action: string): SummaError {
  return new SummaError(action, "it is encrypted. Save a copy without the password.");
}

/**
 * Runs `read`. The parsers throw a plain `Error` that says what is wrong with the bytes, and this
 * turns it into a `SummaError` that says the file is damaged.
 */
export async function refusingDamage<Result>(
  action: string,
  read: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await read();
  } catch (cause) {
    if (cause instanceof SummaError) throw cause;
    const [problem] = messageOf(cause).split("\n");
    const reason = `it is damaged or cut off (${problem}). Save it again, or get another copy.`;
    throw new SummaError(action, reason, { cause });
  }
}
