/**
 * What each piece of work costs, in steps. What is stored costs more, so steps bound memory too.
 */
export const COST = {
  /** Trying one count in one cell. */
  cell: 4,
  /** One entry of a table of bounds, or one total of a stored node. */
  number: 16,
  node: 100,
  arc: 50,
  /** Adding one path's score to those of a node. */
  path: 3,
  /** Sorting and storing one distinct score. */
  score: 40,
  /** One comparison where the two halves meet. */
  comparison: 1,
} as const;

/** Thrown to abandon the exact computation, wherever it has got to. */
export class OverBudget extends Error {}

/** A count of the work left. It reads no clock, so a table gets one answer on every machine. */
export class Budget {
  constructor(private left: number) {}

  /** Gives up unless this many steps are left. */
  require(steps: number): void {
    if (steps > this.left) throw new OverBudget();
  }

  /** Uses up some steps, or gives up. */
  spend(steps: number): void {
    this.require(steps);
    this.left -= steps;
  }
}
