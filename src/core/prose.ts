/**
 * A list in a sentence, with each item once: "a, b and c". "Age, years" becomes "Age (years)", so
 * that it does not read as two items.
 */
export function inWords(items: Iterable<string>): string {
  const distinct = [...new Set(items)].map((item) =>
    item.split(" * ").map((label) => label.replace(/^([^,()]+), ([^,()]+)$/, "$1 ($2)")).join(" * ")
  );
  const last = distinct.pop() ?? "";
  return distinct.length ? `${distinct.join(", ")} and ${last}` : last;
}

/** "95%" for 0.95, in English whatever the theme. */
export function percentInWords(proportion: number): string {
  return `${Number((proportion * 100).toPrecision(12))}%`;
}

/** Some remarks in parentheses after a space, or nothing if there are none. */
export function aside(...remarks: readonly (string | false | undefined)[]): string {
  const made = remarks.filter(Boolean);
  return made.length ? ` (${made.join(", ")})` : "";
}
