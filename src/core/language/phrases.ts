/** Every phrase that summa puts in a table, in English. */
export const PHRASES = [
  "Characteristic",
  "Overall",
  "Unknown",
  "Statistic",
  "Abbreviation",
  "Abbreviations",
  "Median",
  "Mean",
  "SD",
  "Variance",
  "Sum",
  "Min",
  "Max",
  "Q1",
  "Q2",
  "Q3",
  "IQR",
  "{percent}% Centile",
  "No. obs.",
  "N Missing",
  "N Non-missing",
  "% Missing",
  "% Non-missing",
] as const;

/** A phrase, named by its English text. */
export type Phrase = typeof PHRASES[number];
