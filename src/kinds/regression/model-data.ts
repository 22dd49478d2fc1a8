/** The data of the tables that fit their own models: a frame, a survey design or imputations. */
import type { FrameInput } from "../../data/frame-types.ts";
import { type Frame, frame, takeRows } from "../../data/frame.ts";
import { Imputations } from "../../data/imputations.ts";
import { subDesign, SurveyDesign } from "../../data/survey/design.ts";

/** What a fitter can be given. */
export type ModelData = Frame | SurveyDesign | Imputations;

/** A design or imputations as they are, and any other data as a frame. */
export function toModelData(input: FrameInput | SurveyDesign): ModelData {
  return input instanceof SurveyDesign || input instanceof Imputations ? input : frame(input);
}

/** The frame of some data, or that of its first imputation. */
export function frameOfData(source: ModelData): Frame {
  if (source instanceof SurveyDesign) return source.data;
  return source instanceof Imputations ? source.frames[0] : source;
}

/** Some rows of the data. Those of a survey are a subpopulation, which keeps the whole design. */
export function subsetOf(source: ModelData, rows: Int32Array): ModelData {
  if (source instanceof SurveyDesign) return subDesign(source, rows);
  if (!(source instanceof Imputations)) return takeRows(source, rows);
  return new Imputations(source.frames.map((data) => takeRows(data, rows)));
}
