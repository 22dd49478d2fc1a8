/** Lays a flow out: a row for each stage and step, and two columns for each group. */
import { countOf } from "../../core/errors.ts";
import { labelStyleNumber } from "../../core/format/label-style.ts";
import { translate } from "../../core/language/translate.ts";
import { bold } from "../../core/rich-text.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import { annotate } from "../../table/modify/annotate.ts";
import { addColumns, type NewColumn, updateColumns } from "../../table/modify/columns.ts";
import { outline } from "../../table/parts/outline.ts";
import { heading, INDENT, newColumn } from "../../table/state/cells.ts";
import { described } from "../../table/state/description.ts";
import type { Card } from "../../table/state/records.ts";
import type { MethodFact, TableState } from "../../table/state/state.ts";
import { type Flow, groupLabel, removedBetween, stepLabel } from "./flow.ts";
import type { Course } from "./steps.ts";

const HEADERS = { removed: "Excluded", remaining: "Remaining" } as const;
const FIELDS = ["removed", "remaining"] as const;

/** A stage or a step, which is one variable of the table. */
interface Line {
  readonly label: string;
  readonly type: "stage" | "step";
  readonly countsIn: (course: Course) => Partial<Record<keyof typeof HEADERS | "missing", number>>;
}

/** The course of all rows or of one group, with its columns' suffix and title and its cards' fields. */
interface Lane {
  readonly course: Course;
  readonly suffix: string;
  readonly title?: string;
  readonly fields?: Partial<Card>;
}

function linesOf({ stages }: Flow): Line[] {
  return stages.flatMap(({ label, point, steps }): Line[] => [
    ...steps.map(({ reason, point }): Line => ({
      label: reason,
      type: "step",
      countsIn: (course) =>
        course.sizes[point] === undefined ? {} : {
          removed: removedBetween(course, point),
          missing: course.missing[point],
          remaining: course.sizes[point + 1],
        },
    })),
    { label, type: "stage", countsIn: ({ sizes }) => ({ remaining: sizes[point] }) },
  ]);
}

function lanesOf({ whole, split }: Flow, theme: ThemeElements): Lane[] {
  if (!split) return [{ course: whole, suffix: "" }];
  return [
    { course: whole, suffix: "", title: translate(theme, "Overall") },
    ...split.groups.map((group, index) => ({
      course: group,
      suffix: `_${index + 1}`,
      title: groupLabel(group, theme),
      fields: { group1: split.by, group1_level: group.level },
    })),
  ];
}

function columnsOf(lane: Lane, lines: readonly Line[], theme: ThemeElements): NewColumn[] {
  const { course, suffix, title } = lane;
  const counts = lines.map(({ countsIn }) => countsIn(course));
  const hasSteps = counts.some(({ removed }) => removed !== undefined);
  return FIELDS.map((field) => {
    const quantity = described(theme, (theme) => translate(theme, HEADERS[field]));
    return {
      column: newColumn(field + suffix, {
        header: heading(bold(quantity.text)),
        hidden: field === "removed" && !hasSteps,
        quantity,
        // A stack must match the groups by their names, and not by their places.
        subject: suffix ? { key: title!, text: title! } : undefined,
        style: { format: labelStyleNumber() },
        ...title !== undefined && { spanners: [heading(bold(title))], tokens: { level: title } },
      }),
      cell({ key, values }) {
        const ofLine = counts[parseInt(key)];
        if (values.row_type === "label") return { value: ofLine[field] };
        return field === "removed" ? { value: ofLine.missing } : undefined;
      },
    };
  });
}

function methodOf({ whole }: Flow, lines: readonly Line[]): MethodFact {
  const reasons = lines.flatMap(({ label, countsIn }) => {
    const { removed, missing } = countsIn(whole);
    const gaps = missing ? `, ${missing} of them for a missing value` : "";
    return removed ? `${label}: ${removed}${gaps}` : [];
  });
  const [first, last] = [whole.sizes[0]!, whole.sizes.at(-1)!];
  const text = reasons.length
    ? `Of ${countOf(first, "observation")}, exclusions left ${last}, each counted under the ` +
      `first reason that applied (${reasons.join("; ")}).`
    : `None of the ${countOf(first, "observation")} was excluded.`;
  return { topic: "design", text };
}

/** The table of a flow. */
export function assembleFlow(flow: Flow, theme: ThemeElements): TableState {
  const [lines, lanes] = [linesOf(flow), lanesOf(flow, theme)];
  const ofWhich = translate(theme, "Of these, for a missing value");
  // A row's key starts with the index of its line.
  const sections = lines.map(({ label: name, type, countsIn }, index) => {
    const label = type === "step" ? stepLabel(name, theme) : name;
    return {
      name,
      label,
      type,
      rows: [
        { key: `${index}`, rowType: "label", label },
        ...countsIn(flow.whole).missing
          ? [{ key: `${index} missing`, rowType: "missing", label: ofWhich }]
          : [],
      ],
    };
  });
  const plain = outline(sections, theme, { N: labelStyleNumber()(flow.whole.sizes[0]) });
  const rows = plain.rows.map((row) => {
    if (row.values.var_type === "stage") return row;
    const indent = row.values.row_type === "label" ? INDENT : 2 * INDENT;
    return { ...row, styles: new Map([["label", { indent }]]) };
  });
  const labelled = updateColumns({ ...plain, rows }, ["label"], () => ({
    header: heading(bold(translate(theme, "Step"))),
  }));
  const cards = lines.flatMap(({ label: variable, countsIn }) =>
    lanes.flatMap(({ course, fields }) =>
      Object.entries(countsIn(course)).flatMap(([stat_name, stat]): Card[] =>
        stat === undefined ? [] : [{ ...fields, variable, stat_name, stat }]
      )
    )
  );
  const state = addColumns(labelled, lanes.flatMap((lane) => columnsOf(lane, lines, theme)));
  return annotate(state, { cards, notes: flow.notes, methods: [methodOf(flow, lines)] });
}
