/** Something to time. It may return a promise. */
export type Job = () => unknown;

/** A limit in milliseconds, and where it comes from. */
export interface Limit {
  limit: number;
  description?: string;
}

/** Another program that does the job once and sets the limit, or says why it cannot. */
export type Peer = () => Promise<Limit | { unchecked: string }>;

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
  /** The same job at a tenth of the size. Both return all that they made, to be weighed. */
  tenth?: Job;
  /** The median must stay under some milliseconds, (a share of) a rival's median or a peer's limit. */
  target?: number | { description: string; job: Job; share?: number } | Peer;
}
