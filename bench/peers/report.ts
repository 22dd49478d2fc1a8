/** The outcomes as Markdown tables, with a verdict on each target. */
import { type Case, STANDARD_VARIABLES } from "./cases.ts";
import { CONTESTANTS, type Name, type Outcome } from "./contest.ts";

/** A case, and the outcomes of those that ran it. */
export interface Result {
  readonly task: Case;
  readonly outcomes: Partial<Record<Name, Outcome>>;
}

const LEAST_LEAD = 20;
const MOST_LAG = 2;
const ROWS_OF_LAG_TARGET = 1_000_000;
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

function memoryText(outcome: Outcome | undefined): string {
  if (!outcome?.megabytes) return outcome ? "unknown" : NOT_RUN;
  return `${outcome.isOverLimit ? "at least " : ""}${figure(outcome.megabytes)} MB`;
}

function caseText({ rows, variables, pValues, fromCsv }: Case): string {
  const width = variables === STANDARD_VARIABLES ? "" : `, ${figure(variables)} variables`;
  return `${figure(rows)} rows${width}${pValues ? ", p-values" : ""}${fromCsv ? ", from CSV" : ""}`;
}

/** How many times as fast as the faster peer summa is. The target needs both peers. */
function leadText({ task, outcomes: { summa, gtsummary, tableone } }: Result): string {
  const peers = [gtsummary, tableone].filter((peer) => peer !== undefined);
  const [faster] = peers.sort((a, b) => a.milliseconds - b.milliseconds);
  if (!summa || !faster) return NOT_RUN;
  const hasTarget = task.variables === STANDARD_VARIABLES && !task.fromCsv;
  if (summa.isOverLimit) return hasTarget ? MISSED : "unknown";
  const lead = faster.milliseconds / summa.milliseconds;
  const text = `${faster.isOverLimit ? "over " : ""}${figure(lead)}`;
  if (!hasTarget) return text;
  if (lead < LEAST_LEAD) return `${text}: ${faster.isOverLimit ? "not checked" : MISSED}`;
  return `${text}: ${peers.length < 2 ? "not checked" : "met"}`;
}

/** summa's time over the baseline's. */
function lagText(task: Case, ours?: Outcome, baseline?: Outcome): string {
  if (!ours || !baseline) return NOT_RUN;
  if (ours.isOverLimit || baseline.isOverLimit) return "unknown";
  const lag = ours.milliseconds / baseline.milliseconds;
  const verdict = lag <= MOST_LAG ? "met" : MISSED;
  return task.rows === ROWS_OF_LAG_TARGET ? `${figure(lag)}: ${verdict}` : figure(lag);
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
      pairs.flatMap((pair) => [...titles(...pair), `Ratio (target: ${MOST_LAG})`]),
      ({ task, outcomes }) =>
        pairs.flatMap(([ours, baseline]) => [
          timeText(outcomes[ours]),
          timeText(outcomes[baseline]),
          lagText(task, outcomes[ours], outcomes[baseline]),
        ]),
    ),
    "Peak memory of each process, its data included:",
    table(titles(...names), ({ outcomes }) => names.map((name) => memoryText(outcomes[name]))),
  ].join("\n\n");
}
