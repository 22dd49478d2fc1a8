const LEVEL = "0123456789abcdefghijklmnoprstuvwxyz";
const RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ";

/** A footnote's mark in raised characters or, if fonts have none, as for "q" or "A", in brackets. */
export function raisedMark(mark: string): string {
  if (mark.match(/[\p{L}\p{N}]/gu)?.some((character) => !LEVEL.includes(character))) {
    return `[${mark}]`;
  }
  return mark.replace(/\w/g, (character) => RAISED[LEVEL.indexOf(character)] ?? character);
}
