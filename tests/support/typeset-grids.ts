/** Grids that use everything a typesetter must draw. */

/** Text that is special to LaTeX or Typst, or that their default fonts lack. */
export const AWKWARD = [
  "χ² ≥ ≤ ± — · ’ µ ∞ αβγ ΔΩ −1 10⁻³ CO₂ 37°",
  "é ñ ü ç å ø ß í ő š ł ą þ ð « »",
  "1\u2009234\u00A0kg 5\u202F%",
  `< > | " -- --- '' ,, !\` << >>`,
  "% & _ # $ { } ~ ^ \\ ^^M",
  "[1, 2]",
  "*starred*",
  "\\input{x} #panic() $x$ @ref // no",
  "first\n[second]\r\n\n*fourth",
  "bell\x07 tab\t nul\0 del\x7F \uD800",
  "中文 😀 Ж",
];

/** A grid of one column. */
export function gridOfTexts(texts, extras = {}) {
  const body = texts.map((text) => [{ text }]);
  return { head: [[{ text: "Head" }]], body, footnotes: [], sourceNotes: [], ...extras };
}

/** The awkward texts in the cells, the caption and the notes. */
export const awkwardGrid = () =>
  gridOfTexts(AWKWARD, { caption: AWKWARD.join(" "), sourceNotes: AWKWARD });

const centred = (text, extras) => ({ text, align: "center", ...extras });

const GRAPHIC = {
  width: 80,
  height: 16,
  description: "An interval",
  shapes: [
    { kind: "line", x: 30, y: 0, x2: 30, y2: 16, faint: true },
    { kind: "line", x: 10, y: 8, x2: 60, y2: 8 },
    { kind: "line", x: 56, y: 5, x2: 60, y2: 8 },
    { kind: "rect", x: 37, y: 5, width: 6, height: 6 },
    { kind: "rect", x: 0, y: 4, width: 6, height: 8, faint: true },
    { kind: "text", x: 72, y: 12, text: "2.0" },
  ],
};

/** Spanners, a heading, indents, marks, a rule, a graphic and notes, with `levels` plain rows. */
export function fullGrid(levels = 2) {
  const row = (
    label,
    values,
    extras,
  ) => [{ text: label, ...extras }, ...values.map((v) => centred(v))];
  const arm = (name, size) =>
    centred(`${name}\nN = ${size}`, {
      rich: [{ text: name, bold: true }, { text: `\nN = ${size}` }],
      marks: ["1"],
    });
  return {
    caption: "Baseline by arm",
    head: [
      [
        { text: "" },
        centred("Treatment", { span: 2, bold: true }),
        centred("Model", { bold: true }),
      ],
      [
        { text: "Characteristic", bold: true },
        arm("Drug", 98),
        arm("Placebo", 102),
        centred("Plot"),
      ],
    ],
    body: [
      [{ text: "Women", span: 4, heads: "rows" }],
      [...row("Age", ["46 (37, 60)", "48 (39, 56)"]), centred("", { graphic: GRAPHIC })],
      row("Grade", ["", "", ""], { italic: true }),
      ...Array.from(
        { length: levels },
        (_, level) => row(`Level ${level + 1}`, ["35 (36%)", "33 (32%)", ""], { indent: 4 }),
      ),
      [{ text: "Men", span: 4, heads: "rows" }],
      row("Had any earlier treatment for this or another cancer, by any route", ["1", "2", ""]),
      row("Total", ["98", "102", ""], { ruleAbove: true }),
    ],
    footnotes: [{ mark: "1", text: `Median (Q1, Q3); n (%). ${"A long note wraps. ".repeat(9)}` }],
    sourceNotes: ["Abbreviation: CI = Confidence Interval"],
  };
}

/** A table too wide for a page at the usual size of type. */
export function wideGrid() {
  const cells = (text) => Array.from({ length: 8 }, (_, index) => centred(text(index + 1)));
  return {
    ...gridOfTexts([], { sourceNotes: ["Wide"] }),
    head: [cells((column) => `Site${column}`)],
    body: [cells(() => "46 (37, 60)")],
  };
}
