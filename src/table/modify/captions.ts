import { listOf, show, suggest, SummaError } from "../../core/errors.ts";
import { parseMarkdown } from "../../core/markdown.ts";
import { isAbbreviationPrefix } from "../../core/note-settings.ts";
import { check, checkOptions, is, toArray } from "../../core/options.ts";
import { plainText, type RichText } from "../../core/rich-text.ts";
import type { TableState } from "../state/state.ts";
import { fillHeader, TEXT_RULES } from "./header-text.ts";
import type { AbbreviationOptions, TextOptions } from "./options.ts";

function parsedText(state: TableState, source: string, options: TextOptions, verb: string) {
  return fillHeader(source, state.tokens, checkOptions(`call ${verb}()`, options, TEXT_RULES));
}

/** Sets the title. An empty one removes it. */
export function modifyCaption(state: TableState, source: string, options: TextOptions): TableState {
  const caption = parsedText(state, source, options, "modifyCaption");
  return { ...state, caption: caption.length ? caption : undefined };
}

/** Adds a line under the table. Its id is one more than the greatest so far. */
export function withSourceNote(state: TableState, text: RichText): TableState {
  const id = Math.max(0, ...state.sourceNotes.map(({ id }) => id)) + 1;
  return { ...state, sourceNotes: [...state.sourceNotes, { id, text }] };
}

/** Adds a user's line under the table. */
export function modifySourceNote(
  state: TableState,
  source: string,
  options: TextOptions,
): TableState {
  return withSourceNote(state, parsedText(state, source, options, "modifySourceNote"));
}

/** Removes source notes by id: by default all. */
export function removeSourceNote(
  state: TableState,
  given: { sourceNoteId?: number | readonly number[] },
): TableState {
  const known = state.sourceNotes.map(({ id }) => id);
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
  return { ...state, sourceNotes: state.sourceNotes.filter(({ id }) => !ids.includes(id)) };
}

/** Adds to the line of abbreviations. */
export function modifyAbbreviation(
  state: TableState,
  sources: string | readonly string[],
  given: AbbreviationOptions,
): TableState {
  const { textInterpret, ...style } = checkOptions("call modifyAbbreviation()", given, {
    ...TEXT_RULES,
    prefix: isAbbreviationPrefix,
    sep1: is.text,
    sep2: is.text,
  });
  const added = toArray(sources).map((source) => ({
    text: fillHeader(source, state.tokens, { textInterpret }),
  }));
  return {
    ...state,
    abbreviations: [...state.abbreviations, ...added],
    noteStyle: { ...state.noteStyle, ...style },
  };
}

/** Removes abbreviations by their whole text: by default all. */
export function removeAbbreviation(
  state: TableState,
  sources: string | readonly string[] | undefined,
): TableState {
  if (sources === undefined) return { ...state, abbreviations: [] };
  check("call removeAbbreviation()", "its argument", sources, is.oneOrMany(is.text));
  const known = state.abbreviations.map(({ text }) => plainText(text));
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
    ...state,
    abbreviations: state.abbreviations.filter((_, index) => !texts.includes(known[index])),
  };
}
