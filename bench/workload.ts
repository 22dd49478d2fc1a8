/** Something to time. It may return a promise. */
export type Job = () => unknown;

/** The default export of each file in bench/workloads. */
export interface Workload {
  /** What is timed, in a few words. */
  description: string;
  /** How many runs come first and are not timed. */
  warmUps: number;
  /** How many runs are timed. */
  runs: number;
  /** What is timed. */
  job: Job;
  /** For a job that times itself: the milliseconds, from what it returned. */
  timeOf?: (result: unknown) => number;
  /** The median must stay under a number of milliseconds, or under the median of a rival job. */
  target?: number | { description: string; job: Job };
}
