const LEVEL = "0123456789abcdefghijklmnoprstuvwxyz";
const RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ";

/** A footnote's mark in raised characters or, as fonts have no raised "q", in brackets. */
export function raisedMark(mark: string): string {
  if (mark.includes("q")) return `[${mark}]`;
  return mark.replace(/\w/g, (character) => RAISED[LEVEL.indexOf(character)] ?? character);
}
