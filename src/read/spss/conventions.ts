/** The extension records that say how an SPSS file writes its text and numbers. */
import { SummaError } from "../../core/errors.ts";
import { encodingOfCodePage } from "../files/code-pages.ts";
import { isEncoding } from "../files/encodings.ts";
import type { Dictionary } from "./dictionary.ts";

/** How a file writes its values. */
export interface Conventions {
  /** Unset if the file names none that `TextDecoder` has. */
  readonly encoding?: string;
  /** The number that stands for a gap. */
  readonly systemMissing: number;
}

const SUBTYPE = { machine: 3, specialNumbers: 4, encoding: 20 };
/** Where the machine's record has these integers. */
const MACHINE = { floatFormat: 16, codePage: 28 };
const [IBM_FLOATS, VAX_FLOATS] = [2, 3];

/** The conventions of a file, with the usual ones where it gives none. */
export function conventionsOf({ extensions }: Dictionary, action: string): Conventions {
  const recordOf = (subtype: number) => extensions.get(subtype)?.[0];
  const machineInteger = (position: number) => {
    const machine = recordOf(SUBTYPE.machine);
    machine?.seek(position);
    return machine?.int32() ?? 0;
  };
  if ([IBM_FLOATS, VAX_FLOATS].includes(machineInteger(MACHINE.floatFormat))) {
    const reason = "its numbers are those of an IBM mainframe or a VAX. Save it again from SPSS.";
    throw new SummaError(action, reason);
  }
  const named = new TextDecoder().decode(recordOf(SUBTYPE.encoding)?.bytes);
  const encoding = [
    named,
    encodingOfCodePage(Number(/^(?:cp|windows-)(\d+)$/i.exec(named)?.[1])),
    encodingOfCodePage(machineInteger(MACHINE.codePage)),
  ].find(isEncoding);
  const systemMissing = recordOf(SUBTYPE.specialNumbers)?.float64() ?? -Number.MAX_VALUE;
  return { encoding, systemMissing };
}
