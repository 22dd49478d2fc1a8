const FRACTION_DIGITS = 20;

// Made on first use: a collator costs milliseconds to load.
let collator: Intl.Collator | undefined;

/**
 * The collator reads a fraction as a whole number, so that 0.25 would follow 0.5. Giving every
 * number a fraction of one length mends that. Numbers with several points, such as 1.2.10, stay.
 */
function sortKey(text: string): string {
  return text.replace(/\d+(?:\.\d+)*/g, (number) => {
    const [whole, fraction = "", more] = number.split(".");
    return more === undefined ? `${whole}.${fraction.padEnd(FRACTION_DIGITS, "0")}` : number;
  });
}

/**
 * The indices of the texts in natural order: English collation whatever the machine's locale,
 * with numbers by value ("dose 2" before "dose 10") and ties broken by code units.
 */
export function naturalOrder(texts: readonly string[]): number[] {
  const { compare } = collator ??= new Intl.Collator("en", { numeric: true });
  const keys = texts.map(sortKey);
  return texts.map((_, index) => index).sort((a, b) =>
    compare(keys[a], keys[b]) || Number(texts[a] > texts[b]) - Number(texts[a] < texts[b])
  );
}
