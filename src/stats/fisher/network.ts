import { greatestScore, leastRowCosts } from "./bounds.ts";
import { type Budget, COST } from "./budget.ts";
import { HypergeometricTerms } from "./hypergeometric.ts";
import { logFactorial, type Margins, scoreOf, totalOf } from "./margins.ts";
import { NodeSet } from "./node-set.ts";

/** The share of the observed table's probability under which a branch cannot move the p-value. */
const NEGLIGIBLE = 1e-16;
/** Relative room for rounding error in a bound. */
const BOUND_MARGIN = 1e-10;
/** A stage with this many arcs is forecast from the nodes done so far, at a discount for chance. */
const FORECAST = { fromArcs: 100_000, discount: 1 / 3 };

/**
 * The ways to fill one column. Those from node `u` are numbered from `start[u]` to `start[u + 1]`.
 */
export interface Arcs {
  readonly start: ArrayLike<number>;
  readonly target: ArrayLike<number>;
  readonly score: ArrayLike<number>;
  /** Given the node that the arc leaves. */
  readonly probability: ArrayLike<number>;
}

/** For each node, the least and the greatest score of the paths on one side of it. */
export interface ScoreRange {
  readonly least: number[];
  readonly greatest: number[];
}

/** The nodes that one column is filled from. A node is the row totals that are still to place. */
export interface NetworkStage {
  readonly arcs: Arcs;
  /** For each node, the probability of the arcs left out because only extreme tables use them. */
  readonly extreme: readonly number[];
  readonly past: ScoreRange;
  readonly future: ScoreRange;
}

/** What the stages share. */
interface Plan extends Margins {
  readonly rowCosts: readonly Float64Array[];
  readonly negligible: number;
  readonly budget: Budget;
}

/** Lists the arcs of one column, cell by cell, and the nodes that they lead to. */
class StageBuilder {
  readonly arcs: { [Field in keyof Arcs]: number[] } = {
    start: [0],
    target: [],
    score: [],
    probability: [],
  };
  readonly extreme: number[] = [];
  readonly future: ScoreRange = { least: [], greatest: [] };
  readonly nextNodes: NodeSet;
  readonly nextPast: ScoreRange = { least: [], greatest: [] };

  readonly #latestArcTo: number[] = [];
  readonly #terms: HypergeometricTerms[];
  readonly #price: number;
  #node = 0;
  /** The node's totals, less the cells filled so far. */
  #totals: number[] = [];

  constructor(
    private readonly plan: Plan,
    private readonly column: number,
    private readonly past: ScoreRange,
  ) {
    this.nextNodes = new NodeSet(plan.rows.length);
    this.#terms = plan.rows.map(() => new HypergeometricTerms());
    this.#price = Math.log(plan.columns[column]);
  }

  build(nodes: NodeSet): this {
    const { plan: { budget, columns, rowCosts, threshold }, column, past, arcs } = this;
    const columnsLeft = columns.slice(column);
    const countLeft = totalOf(columnsLeft);
    const prices = totalOf(columnsLeft.map((total) => total * Math.log(total)));
    const margin = BOUND_MARGIN * (1 + prices);
    budget.spend(COST.number * columnsLeft.length);
    for (let node = 0; node < nodes.size; node++) {
      this.#node = node;
      const totals = this.#totals = nodes.totalsOf(node);
      const greatest = greatestScore(totals, columnsLeft) + margin;
      const isNeverExtreme = past.greatest[node] + greatest < threshold;
      this.extreme.push(0);
      this.future.least.push(isNeverExtreme ? greatest : Infinity);
      this.future.greatest.push(isNeverExtreme ? greatest : -Infinity);
      if (!isNeverExtreme) {
        const least = totals.reduce((sum, total) => sum + rowCosts[column][total], prices - margin);
        this.#fill(0, columns[column], countLeft, 1, 0, threshold - past.least[node] - least);
      }
      const count = arcs.target.length;
      arcs.start.push(count);
      if (count > FORECAST.fromArcs) {
        budget.require(FORECAST.discount * COST.arc * count * (nodes.size / (node + 1) - 1));
      }
    }
    return this;
  }

  /**
   * Shares `draws` among the rows from `row` on, which hold `pool`. `slack` is how far the lower
   * bound on the whole table's score can still rise before the table is extreme for certain.
   */
  #fill(row: number, draws: number, pool: number, chance: number, score: number, slack: number) {
    const totals = this.#totals;
    const white = totals[row];
    const black = pool - white;
    const urn = { white, black, draws };
    const { first, length, probabilities } = this.#terms[row].fill(urn, this.plan.negligible);
    this.plan.budget.spend(COST.cell * (length + 2));
    for (let i = 0; i < length; i++) {
      const count = first + i;
      const rest = draws - count;
      const probability = chance * probabilities[i];
      const isLast = row === totals.length - 2;
      const slackLeft = slack - this.#excess(white, count) -
        (isLast ? this.#excess(black, rest) : 0);
      if (slackLeft <= 0) {
        this.extreme[this.#node] += probability;
        continue;
      }
      totals[row] = white - count;
      if (isLast) {
        totals[row + 1] = black - rest;
        this.#addArc(score + logFactorial(count) + logFactorial(rest), probability);
        totals[row + 1] = black;
      } else this.#fill(row + 1, rest, black, probability, score + logFactorial(count), slackLeft);
    }
    totals[row] = white;
  }

  /** How much the lower bound rises when a row with this total puts `count` in the column. */
  #excess(total: number, count: number): number {
    const { plan: { rowCosts }, column } = this;
    return logFactorial(count) - count * this.#price + rowCosts[column + 1][total - count] -
      rowCosts[column][total];
  }

  #addArc(score: number, probability: number): void {
    const { arcs, nextPast, past, plan: { budget, columns } } = this;
    const width = this.#totals.length;
    budget.spend(COST.cell * width);
    let target = 0;
    // The last column has no freedom, so it joins the one before it, and all paths end in node 0.
    if (this.column === columns.length - 2) score += scoreOf(this.#totals);
    else target = this.nextNodes.add(this.#totals);
    if (target === nextPast.least.length) {
      budget.spend(COST.node + COST.number * width);
      nextPast.least.push(Infinity);
      nextPast.greatest.push(-Infinity);
      this.#latestArcTo.push(-1);
    }
    const latest = this.#latestArcTo[target];
    if (latest >= arcs.start[this.#node] && Math.abs(arcs.score[latest] - score) < 1e-12) {
      arcs.probability[latest] += probability;
      return;
    }
    budget.spend(COST.arc);
    this.#latestArcTo[target] = arcs.target.push(target) - 1;
    arcs.score.push(score);
    arcs.probability.push(probability);
    widen(nextPast, target, past, this.#node, score);
  }
}

/** Makes a node's range cover that of a neighbour, plus the score of the arc between them. */
function widen(range: ScoreRange, node: number, from: ScoreRange, other: number, score: number) {
  range.least[node] = Math.min(range.least[node], from.least[other] + score);
  range.greatest[node] = Math.max(range.greatest[node], from.greatest[other] + score);
}

/** Works back from the end, to find each node's shortest and longest path to it. */
function measureFutures(stages: readonly NetworkStage[]): void {
  let next: ScoreRange = { least: [0], greatest: [0] };
  for (const { arcs, extreme, future } of stages.toReversed()) {
    for (let node = 0; node < extreme.length; node++) {
      if (extreme[node] > 0) future.greatest[node] = Infinity;
      for (let arc = arcs.start[node]; arc < arcs.start[node + 1]; arc++) {
        widen(future, node, next, arcs.target[arc], arcs.score[arc]);
      }
    }
    next = future;
  }
}

/**
 * Mehta and Patel's network: a table with the given margins is a path, with an arc for each
 * column. Branches that the bounds can decide are left out. Small columns come first, as their
 * paths have few distinct scores and merge well.
 */
export function buildNetwork(margins: Margins, budget: Budget): NetworkStage[] {
  const { rows, columns, threshold } = margins;
  const largestRow = rows[rows.length - 1];
  budget.spend(COST.number * (columns.length + 2) * largestRow);
  const logObserved = scoreOf(rows) + scoreOf(columns) - logFactorial(totalOf(rows)) - threshold;
  const negligible = NEGLIGIBLE * Math.exp(logObserved);
  const plan = { ...margins, rowCosts: leastRowCosts(columns, largestRow), negligible, budget };

  const stages: NetworkStage[] = [];
  let nodes = new NodeSet(rows.length);
  nodes.add(rows);
  let past: ScoreRange = { least: [0], greatest: [0] };
  for (let column = 0; column < columns.length - 1; column++) {
    const built = new StageBuilder(plan, column, past).build(nodes);
    stages.push({ arcs: built.arcs, extreme: built.extreme, future: built.future, past });
    nodes = built.nextNodes;
    past = built.nextPast;
  }
  measureFutures(stages);
  return stages;
}
