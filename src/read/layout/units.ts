const WORDS = [
  "years?|yrs?|y|months?|mo|weeks?|wks?|days?|d|hours?|hrs?|h|minutes?|mins?|seconds?|secs?",
  "percent|%|‰|ppm|ppb|bpm|beats|breaths|cells|copies|counts?|points?|score|n|no\\.|units?",
  "mm ?hg|cm ?h2o|lbs?|oz|ft|in|inch(es)?|miles?|mph|psi|ha|°[cfk]?|deg(rees)? ?[cf]?|celsius",
  "\\p{Sc}|usd|eur|gbp|chf|kcal|db|rpm|1\\.73 ?m[2²]|[x×]? ?10\\^?[\\d⁰-⁹³]+",
  // The SI units, with their prefixes.
  "[fpnuµμmcdhkM]?(g|m|l|s|mol|eq|i?u|pa|j|w|v|hz|gy|sv|bq|osm)",
].join("|");
const PART = `(${WORDS})(\\^?-?[123]|⁻?[¹²³])?`;
const UNIT = new RegExp(`^${PART}( ?[/·* ] ?${PART}){0,3}$`, "iu");
/** How a column of text or dates is filled in: "dd/mm/yyyy", "M/F". */
const FORMAT = /^([dmyhs]{1,4}([-/.: ][dmyhs]{1,4})+|\w+\/\w+|text|date|code)$/i;

/** A cell without the brackets round it. */
export function unbracketed(cell: string): string {
  return /^[([](.*)[)\]]$/s.exec(cell.trim())?.[1].trim() ?? cell.trim();
}

/** Whether a cell is a unit of measure, such as "kg" or "[mg/dL]". */
export function isUnit(cell: string): boolean {
  // Capitals such as "NM" and "NS" are more often abbreviations for a missing value.
  return UNIT.test(unbracketed(cell)) && !/^[A-Z]{1,2}$/.test(cell.trim());
}

/** Whether a cell fits a row of units without being a known unit: "(optional)" or "dd/mm/yyyy". */
export function mayStandAmongUnits(cell: string): boolean {
  return unbracketed(cell) !== cell.trim() || FORMAT.test(cell.trim());
}
