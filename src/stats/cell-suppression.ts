/**
 * A count of a table with totals, as the flow along an arc. Each node is one of the table's sums:
 * what flows into it flows out.
 */
export interface Arc {
  readonly from: number;
  readonly to: number;
  /** At least 1. A reader is taken to know that much of a hidden count. */
  readonly count: number;
  /** What it costs to hide: about 1 for a cell, and 0 for a count that the table does not print. */
  readonly cost: number;
  /** Whether it must be hidden, and have more than one possible value. */
  readonly secret: boolean;
  /** Set if a reader knows that it is no larger, or no smaller, than it is. */
  readonly cannotRise?: boolean;
  readonly cannotFall?: boolean;
}

/** A change of one count by 1, which leads from one sum to the next. */
interface Step {
  readonly arc: number;
  readonly from: number;
  readonly to: number;
}

interface Cycle {
  readonly arcs: readonly number[];
  /** Of its arcs that are not yet hidden. */
  readonly cost: number;
}

/** How many steps the exact search may look at. It counts work, so that results are repeatable. */
const BUDGET = 1_000_000;
/** A pattern is better only if it hides one cell fewer. Smaller gains are not searched for. */
const HALF_A_CELL = 0.5;
/** As a limit on cost, this admits only the cycles whose arcs are all hidden already. */
const FREE = Number.MIN_VALUE;

/** The changes that a reader cannot rule out, while some counts are hidden. */
class Network {
  /** By arc: what using it costs. It is 0 if hidden, and infinite if it must stay shown. */
  readonly prices: Float64Array;
  readonly secrets: readonly number[];
  work = 0;
  readonly #stepsOfArc: readonly Step[][];
  readonly #stepsFrom: Step[][] = [];

  constructor(arcs: readonly Arc[]) {
    this.prices = Float64Array.from(arcs, ({ secret, cost }) => secret ? 0 : cost);
    this.secrets = arcs.flatMap(({ secret }, arc) => secret ? [arc] : []);
    this.#stepsOfArc = arcs.map(({ from, to, count, cannotRise, cannotFall }, arc) => [
      ...cannotRise ? [] : [{ arc, from, to }],
      ...count > 1 && !cannotFall ? [{ arc, from: to, to: from }] : [],
    ]);
    for (const step of this.#stepsOfArc.flat()) (this.#stepsFrom[step.from] ??= []).push(step);
  }

  /** The last step of the cheapest way to each node from the end of `first`, by Bellman-Ford. */
  #explore(first: Step, limit: number): { last: Step[]; costs: number[] } {
    const [last, costs, queue]: [Step[], number[], number[]] = [[], [], [first.to]];
    costs[first.to] = 0;
    for (const node of queue) {
      for (const step of this.#stepsFrom[node] ?? []) {
        this.work++;
        const cost = costs[node] + this.prices[step.arc];
        if (step.arc === first.arc || cost >= limit || cost >= costs[step.to]) continue;
        [last[step.to], costs[step.to]] = [step, cost];
        if (step.to !== first.from) queue.push(step.to);
        else if (!(limit = cost)) return { last, costs };
      }
    }
    return { last, costs };
  }

  /** The cheapest cycle through an arc, if there is one that costs less than `limit`. */
  cycleThrough(arc: number, limit: number): Cycle | undefined {
    let best: Cycle | undefined;
    for (const first of this.#stepsOfArc[arc]) {
      const { last, costs } = this.#explore(first, best?.cost ?? limit);
      if (!last[first.from]) continue;
      const arcs = [arc];
      for (let step = last[first.from]; step; step = last[step.from]) arcs.push(step.arc);
      best = { arcs, cost: costs[first.from] };
    }
    return best;
  }

  /** The shown arcs of which any cycle through an exposed arc needs at least one. */
  exits(arc: number): number[] {
    const exits = this.#stepsOfArc[arc].flatMap((first) => {
      const { costs } = this.#explore(first, FREE);
      return costs.flatMap((_, node) => this.#stepsFrom[node] ?? [])
        .filter((step) => step.arc !== arc && costs[step.to] === undefined);
    });
    return [...new Set(exits.map(({ arc }) => arc))].filter((arc) => this.prices[arc] < Infinity);
  }

  hidden(): number[] {
    return [...this.prices.keys()].filter((arc) => !this.prices[arc]);
  }
}

/** Hides the cheapest cycle through each secret in turn. False if one lies on none. */
function hideGreedily(network: Network): boolean {
  const safe = new Set<number>();
  for (const secret of network.secrets) {
    if (safe.has(secret)) continue;
    const cycle = network.cycleThrough(secret, FREE) ?? network.cycleThrough(secret, Infinity);
    if (!cycle) return false;
    for (const arc of cycle.arcs) {
      network.prices[arc] = 0;
      safe.add(arc);
    }
  }
  return true;
}

/** The hidden arcs, less those that no secret needs. The costliest are tried for showing first. */
function withoutNeedless(arcs: readonly Arc[], hidden: readonly number[]): number[] {
  const network = new Network(arcs);
  network.prices.fill(Infinity);
  for (const arc of hidden) network.prices[arc] = 0;
  const cycles = new Map<number, readonly number[]>();
  const protect = (secret: number) => {
    const cycle = network.cycleThrough(secret, FREE);
    for (const arc of cycle?.arcs ?? []) if (arcs[arc].secret) cycles.set(arc, cycle!.arcs);
    return cycle !== undefined;
  };
  for (const secret of network.secrets) if (!cycles.has(secret)) protect(secret);
  const spare = hidden.filter((arc) => !arcs[arc].secret);
  for (const arc of spare.sort((a, b) => arcs[b].cost - arcs[a].cost)) {
    network.prices[arc] = Infinity;
    const isNeedless = network.secrets.every((secret) =>
      !cycles.get(secret)!.includes(arc) || protect(secret)
    );
    if (!isNeedless) network.prices[arc] = 0;
  }
  return network.hidden();
}

/** A pattern with fewer cells than `known`, by branch and bound, or else `known`. */
function improve(arcs: readonly Arc[], known: number[]): number[] {
  const network = new Network(arcs);
  let best = known;
  let limit = known.reduce((cost, arc) => cost + network.prices[arc], -HALF_A_CELL);
  const branch = (spent: number, exposed: readonly number[]): void => {
    const costs = new Map<number, number>();
    for (const secret of exposed) {
      const cycle = network.work < BUDGET && network.cycleThrough(secret, limit - spent);
      if (!cycle) return;
      if (cycle.cost) costs.set(secret, cycle.cost);
    }
    if (!costs.size) {
      [best, limit] = [network.hidden(), spent - HALF_A_CELL];
      return;
    }
    const remaining = [...costs.keys()].sort((a, b) => costs.get(b)! - costs.get(a)!);
    const exits = network.exits(remaining[0]).sort((a, b) => arcs[a].cost - arcs[b].cost);
    for (const arc of exits) {
      network.prices[arc] = 0;
      branch(spent + arcs[arc].cost, remaining);
      network.prices[arc] = Infinity;
    }
    for (const arc of exits) network.prices[arc] = arcs[arc].cost;
  };
  branch(0, network.secrets);
  return best === known ? known : withoutNeedless(arcs, best);
}

/**
 * The arcs to hide so that no secret count follows from those shown, or `undefined` if no choice
 * does that. This is complementary cell suppression on a network: a hidden count has a second
 * possible value just if it lies on a cycle of hidden counts that can in turn rise and fall by 1.
 * Cheapest cycles give a first pattern. Branch and bound then finds the least one, unless the table
 * is too large for its budget.
 */
export function suppressionPattern(arcs: readonly Arc[]): number[] | undefined {
  const network = new Network(arcs);
  if (!network.secrets.length) return [];
  if (!hideGreedily(network)) return undefined;
  return improve(arcs, withoutNeedless(arcs, network.hidden()));
}
