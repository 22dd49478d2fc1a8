const FRACTION_DIGITS = 20;

// Made on first use: a collator costs milliseconds to load.
let collator: Intl.Collator | undefined;

/** The start of an open-ended range, such as the "<" of "Age <65", with the text before it. */
const OPEN_END = new RegExp(
  String
    .raw`^(\D*?)(?<!\p{L})(?:(?<below><=?|≤|under|below|up to|at most|(?:less|fewer|younger) than)` +
    String.raw`|>=?|≥|over|above|at least|(?:more|greater|older) than)\s*(?=[-−]?\p{Sc}?\d)`,
  "iu",
);

const WITH_COMMAS = /\d+(?:,\d+)+/g;
const IN_THOUSANDS = /^[1-9]\d{0,2}(?:,\d{3})+$/;
/** Commas that separate numbers: in an interval such as "[0,500)", or a list such as "1,2,3". */
const BETWEEN_NUMBERS = /[[(][^\s[(]*,[^\s[(]*[\])]|\d,\d+[,.]\d|\.\d+,\d/;

/** A negative number at the start of a text or of an interval. */
const LEADING_NEGATIVE = /^([[(]?)[-−](\d{1,9}(?:\.\d{1,6})?)(?![\d.])/;

/**
 * What to put in place of a comma between digits: nothing if such commas separate thousands, a
 * point if they are decimal marks, and else a comma. All the texts are read in the same way, so one
 * "2,5" makes "1,000" a decimal too.
 */
function commaReplacement(texts: readonly string[]): "" | "." | "," {
  const withCommas = texts.filter((text) => text.includes(","));
  const numbers = withCommas.flatMap((text) => text.match(WITH_COMMAS) ?? []);
  if (numbers.every((number) => IN_THOUSANDS.test(number))) return "";
  return withCommas.some((text) => BETWEEN_NUMBERS.test(text)) ? "," : ".";
}

/**
 * A text that the collator sorts by the values of its numbers. The collator reads the digits after
 * a point as a whole number, so fractions are padded to one length. The sign of "<65" or ">65" is
 * replaced by a last digit, which puts it just before or just after 65.
 */
function sortKey(text: string, comma: string): string {
  const open = OPEN_END.exec(text);
  let side = !open ? 1 : open.groups!.below ? 0 : 2;
  let bare = open ? open[1] + text.slice(open[0].length) : text;
  bare = bare.replace(WITH_COMMAS, (number) => number.replaceAll(",", comma));
  // The collator puts a dash before any digit, but would put -1 before -2. Taking each from a large
  // number turns their order round.
  bare = bare.replace(
    LEADING_NEGATIVE,
    (_, bracket, size) => `${bracket}-${(1e9 - size).toFixed(6)}`,
  );
  return bare.replace(/\d+(?:\.\d+)*/g, (number) => {
    const [whole, fraction = "", more] = number.split(".");
    const key = `${whole}.${
      fraction.padEnd(FRACTION_DIGITS, "0").slice(0, FRACTION_DIGITS)
    }${side}`;
    side = 1;
    return more === undefined ? key : number;
  });
}

/**
 * The indices of the texts in natural order: English collation whatever the machine's locale,
 * with numbers by value ("dose 2" before "dose 10") and ties broken by code units.
 */
export function naturalOrder(texts: readonly string[]): number[] {
  const { compare } = collator ??= new Intl.Collator("en", { numeric: true });
  const comma = commaReplacement(texts);
  const keys = texts.map((text) => sortKey(text, comma));
  return texts.map((_, index) => index).sort((a, b) =>
    compare(keys[a], keys[b]) || Number(texts[a] > texts[b]) - Number(texts[a] < texts[b])
  );
}
