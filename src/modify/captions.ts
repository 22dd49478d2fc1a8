import { listOf, show, suggest, SummaError } from "../core/errors.ts";
import { parseMarkdown } from "../core/markdown.ts";
import { check, checkOptions, is, toArray } from "../core/options.ts";
import { plainText, type RichText } from "../core/rich-text.ts";
import type { Model } from "../model/model.ts";
import { fillHeader, TEXT_RULES } from "./header-text.ts";
import type { TextOptions } from "./options.ts";

function read(model: Model, source: string, options: TextOptions, verb: string) {
  return fillHeader(source, model.tokens, checkOptions(`call ${verb}()`, options, TEXT_RULES));
}

/** Sets the title. An empty one removes it. */
export function modifyCaption(model: Model, source: string, options: TextOptions): Model {
  const caption = read(model, source, options, "modifyCaption");
  return { ...model, caption: caption.length ? caption : undefined };
}

/** Adds a line under the table. Its id is one more than the greatest so far. */
export function withSourceNote(model: Model, text: RichText): Model {
  const id = Math.max(0, ...model.sourceNotes.map(({ id }) => id)) + 1;
  return { ...model, sourceNotes: [...model.sourceNotes, { id, text }] };
}

/** Adds a user's line under the table. */
export function modifySourceNote(model: Model, source: string, options: TextOptions): Model {
  return withSourceNote(model, read(model, source, options, "modifySourceNote"));
}

/** Removes source notes by id: by default all. */
export function removeSourceNote(
  model: Model,
  given: { sourceNoteId?: number | readonly number[] },
): Model {
  const known = model.sourceNotes.map(({ id }) => id);
  const { sourceNoteId = known } = checkOptions("call removeSourceNote()", given, {
    sourceNoteId: is.oneOrMany(is.wholeNumber(1)),
  });
  const ids = toArray(sourceNoteId);
  const unknown = ids.find((id) => !known.includes(id));
  if (unknown !== undefined) {
    throw new SummaError(
      `remove source note ${unknown}`,
      known.length ? `the ids are ${listOf(known)}.` : "the table has none.",
    );
  }
  return { ...model, sourceNotes: model.sourceNotes.filter(({ id }) => !ids.includes(id)) };
}

/** Adds to the line of abbreviations. */
export function modifyAbbreviation(
  model: Model,
  sources: string | readonly string[],
  options: TextOptions,
): Model {
  const added = toArray(sources).map((source) => ({
    text: read(model, source, options, "modifyAbbreviation"),
  }));
  return { ...model, abbreviations: [...model.abbreviations, ...added] };
}

/** Removes abbreviations by their whole text: by default all. */
export function removeAbbreviation(
  model: Model,
  sources: string | readonly string[] | undefined,
): Model {
  if (sources === undefined) return { ...model, abbreviations: [] };
  check("call removeAbbreviation()", "its argument", sources, is.oneOrMany(is.text));
  const known = model.abbreviations.map(({ text }) => plainText(text));
  const texts = toArray(sources).map((source) =>
    known.includes(source) ? source : plainText(parseMarkdown(source))
  );
  const unknown = texts.find((text) => !known.includes(text));
  if (unknown !== undefined) {
    throw new SummaError(
      `remove ${show(unknown)}`,
      `the table has no such abbreviation. ${suggest(unknown, known, "abbreviations")}`,
    );
  }
  return {
    ...model,
    abbreviations: model.abbreviations.filter((_, index) => !texts.includes(known[index])),
  };
}
