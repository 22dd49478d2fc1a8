/** The outcomes as Markdown tables, with a verdict on each target. */
import { type Case, STANDARD_VARIABLES } from "./cases.ts";
import { CONTESTANTS, type Name, type Outcome } from "./contest.ts";

/** A case, and the outcomes of those that ran it. */
export interface Result {
  readonly task: Case;
  readonly outcomes: Partial<Record<Name, Outcome>>;
}

const LEAST_LEAD = 20;
/** The most of Polars' time that a million rows may take, by where they start. */
const MOST_LAG = { arrays: 2, csv: 1, parquet: 2, frame: 0.5 };
const MILLION = 1_000_000;
const NOT_RUN = "not run";
/** The word that marks a missed target. */
export const MISSED = "MISSED";

const figure = (value: number) => value.toLocaleString("en", { maximumSignificantDigits: 3 });

/** An outcome's time, in words. */
export function timeText(outcome: Outcome | undefined): string {
  if (!outcome) return NOT_RUN;
  const { milliseconds, isOverLimit } = outcome;
  const time = milliseconds < 1000
    ? `${figure(milliseconds)} ms`
    : `${figure(milliseconds / 1000)} s`;
  return isOverLimit ? `over the limit of ${time}` : time;
}

function memoryText(outcome: Outcome | undefined, peak: "megabytes" | "firstMegabytes"): string {
  const megabytes = outcome?.[peak];
  if (!megabytes) return outcome ? "unknown" : NOT_RUN;
  return `${outcome.isOverLimit ? "at least " : ""}${figure(megabytes)} MB`;
}

/** Whether one table of a million rows from CSV takes less memory than in either peer. */
function memoryVerdict({ task, outcomes: { summa, gtsummary, tableone } }: Result): string {
  if (task.from !== "csv" || task.rows !== MILLION) return "";
  const [ours, ...theirs] = [summa, gtsummary, tableone].map((it) => it?.firstMegabytes ?? NaN);
  if ([ours, ...theirs].some(Number.isNaN)) return "not checked";
  return ours < Math.min(...theirs) ? "met" : MISSED;
}

function caseText({ rows, variables, pValues, from, decimals }: Case): string {
  return [
    `${figure(rows)} rows`,
    variables !== STANDARD_VARIABLES && `${figure(variables)} variables`,
    pValues && "p-values",
    from === "csv" && `from CSV with ${decimals ? `${decimals} decimals` : "17 digits"}`,
    from === "parquet" && "from Parquet",
  ].filter(Boolean).join(", ");
}

/** How many times as fast as the faster peer summa is. The target needs both peers. */
function leadText({ task, outcomes: { summa, gtsummary, tableone } }: Result): string {
  const peers = [gtsummary, tableone].filter((peer) => peer !== undefined);
  const [faster] = peers.sort((a, b) => a.milliseconds - b.milliseconds);
  if (!summa || !faster) return NOT_RUN;
  const hasTarget = task.variables === STANDARD_VARIABLES && (!task.from || task.rows === MILLION);
  if (summa.isOverLimit) return hasTarget ? MISSED : "unknown";
  const lead = faster.milliseconds / summa.milliseconds;
  const text = `${faster.isOverLimit ? "over " : ""}${figure(lead)}`;
  if (!hasTarget) return text;
  if (lead < LEAST_LEAD) return `${text}: ${faster.isOverLimit ? "not checked" : MISSED}`;
  return `${text}: ${peers.length < 2 ? "not checked" : "met"}`;
}

/** summa's time over the baseline's. */
function lagText(task: Case, most: number, ours?: Outcome, baseline?: Outcome): string {
  if (!ours || !baseline) return NOT_RUN;
  if (ours.isOverLimit || baseline.isOverLimit) return "unknown";
  const lag = ours.milliseconds / baseline.milliseconds;
  if (task.rows !== MILLION) return figure(lag);
  return `${figure(lag)}, target ${most}: ${lag <= most ? "met" : MISSED}`;
}

/** The report: times beside the peers', times beside the baseline's, and peak memory. */
export function report(results: readonly Result[]): string {
  const table = (headers: string[], cellsOf: (result: Result) => string[]) =>
    [
      ["Table", ...headers],
      ["---", ...headers.map(() => "---")],
      ...results.map((result) => [caseText(result.task), ...cellsOf(result)]),
    ].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
  const names = Object.keys(CONTESTANTS) as Name[];
  const titles = (...names: Name[]) => names.map((name) => CONTESTANTS[name].title);
  const peers: Name[] = ["summa", "gtsummary", "tableone"];
  const pairs: [Name, Name][] = [["summa", "polars"], ["summa-frame", "polars-frame"]];
  const versions = results.flatMap(({ outcomes }) => names.map((name) => outcomes[name]?.version));
  return [
    `Median times, with ${[...new Set(versions)].filter(Boolean).join(", ")}:`,
    table([...titles(...peers), `Times as fast (target: ${LEAST_LEAD})`], (result) => [
      ...peers.map((name) => timeText(result.outcomes[name])),
      leadText(result),
    ]),
    `Beside hand-written Polars, from plain arrays or the file, and from a DataFrame:`,
    table(
      pairs.flatMap((pair) => [...titles(...pair), "Ratio"]),
      ({ task, outcomes }) =>
        pairs.flatMap(([ours, baseline]) => [
          timeText(outcomes[ours]),
          timeText(outcomes[baseline]),
          lagText(
            task,
            MOST_LAG[ours === "summa" ? task.from ?? "arrays" : "frame"],
            outcomes[ours],
            outcomes[baseline],
          ),
        ]),
    ),
    "Peak memory of a new process after one table, its data included:",
    table([...titles(...names), "Target: below both peers"], (result) => [
      ...names.map((name) => memoryText(result.outcomes[name], "firstMegabytes")),
      memoryVerdict(result),
    ]),
    "The same after all its runs:",
    table(
      titles(...names),
      ({ outcomes }) => names.map((name) => memoryText(outcomes[name], "megabytes")),
    ),
  ].join("\n\n");
}
