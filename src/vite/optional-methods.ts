/** Which methods a build may leave out. A system test holds these rules to summa's source. */

/** The opening of a frame's class, a design's, or that of any kind of table. */
const TRIMMED_CLASS = /\bclass (Frame|SurveyDesign|TableView|\w+\s+extends \w*Table(View)?)\b/;

/** The methods that summa or JavaScript calls, whatever a page names. */
export const ALWAYS_KEPT: readonly string[] = [
  ...["toString", "toText", "toJSON", "tidy"],
  ...["read", "derive", "modify", "rebuild", "traits"],
  ...["column", "numbers", "levels", "label", "select", "sort"],
];

/** Whether some JavaScript declares a class whose methods may be left out. */
export function declaresTrimmedClass(code: string): boolean {
  return TRIMMED_CLASS.test(code);
}
