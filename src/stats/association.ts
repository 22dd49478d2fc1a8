/** The strength of association between two variables of any types, from 0 to 1. */
import { meanRanks } from "./ranks.ts";
import { rowsWhere, valuesAt } from "./rows.ts";

/**
 * A variable as ranks or as level codes, both from 0, with -1 for a missing value. For codes,
 * `levels` is their number.
 */
export interface Scores {
  readonly values: Float64Array;
  readonly levels?: number;
}

/** An association, with the chi-squared statistic that tells it from chance. */
export interface Association {
  /**
   * Spearman's rho if both variables are ranks, Cramér's V if both are codes, and otherwise eta.
   */
  readonly measure: "rho" | "eta" | "V";
  /** Only rho can be negative. NaN if either variable does not vary. */
  readonly estimate: number;
  /** How many rows have a value of both variables. */
  readonly n: number;
  readonly statistic: number;
  readonly df: number;
}

/** Ranks from 0, with the mean rank for ties and -1 for NaN. */
export function rankScores(values: Float64Array): Scores {
  const rows = rowsWhere(values.length, (row) => !Number.isNaN(values[row]));
  const ranks = meanRanks(valuesAt(values, rows));
  const scores = new Float64Array(values.length).fill(-1);
  for (let at = 0; at < rows.length; at++) scores[rows[at]] = ranks[at] - 1;
  return { values: scores };
}

function rho(x: Float64Array, y: Float64Array): Association {
  let n = 0, sumX = 0, sumY = 0, xx = 0, yy = 0, xy = 0;
  for (let row = 0; row < x.length; row++) {
    const a = x[row], b = y[row];
    if (a < 0 || b < 0) continue;
    n++;
    sumX += a;
    sumY += b;
    xx += a * a;
    yy += b * b;
    xy += a * b;
  }
  const estimate = (n * xy - sumX * sumY) / Math.sqrt((n * xx - sumX ** 2) * (n * yy - sumY ** 2));
  return { measure: "rho", estimate, n, statistic: (n - 1) * estimate ** 2, df: 1 };
}

/** One buffer for all calls, since a thousand columns make half a million pairs. */
let scratch = new Float64Array(0);

function zeros(length: number): Float64Array {
  if (scratch.length < length) scratch = new Float64Array(length);
  return scratch.fill(0, 0, length);
}

/** The correlation ratio of ranks within levels. Its statistic is that of Kruskal and Wallis. */
function eta(ranks: Float64Array, codes: Float64Array, levels: number): Association {
  const cells = zeros(2 * levels);
  let n = 0, sum = 0, squares = 0;
  for (let row = 0; row < ranks.length; row++) {
    const rank = ranks[row], code = codes[row] | 0;
    if (rank < 0 || code < 0) continue;
    n++;
    sum += rank;
    squares += rank * rank;
    cells[2 * code]++;
    cells[2 * code + 1] += rank;
  }
  let between = -sum * sum / n, df = -1;
  for (let code = 0; code < levels; code++) {
    if (!cells[2 * code]) continue;
    between += cells[2 * code + 1] ** 2 / cells[2 * code];
    df++;
  }
  const share = df > 0 ? Math.max(0, between) / (squares - sum * sum / n) : NaN;
  return { measure: "eta", estimate: Math.sqrt(share), n, statistic: (n - 1) * share, df };
}

function cramer(x: Float64Array, height: number, y: Float64Array, width: number): Association {
  // The table, then the totals of its rows and of its columns.
  const rowsAt = height * width, columnsAt = rowsAt + height;
  const cells = zeros(columnsAt + width);
  let n = 0;
  for (let row = 0; row < x.length; row++) {
    const a = x[row] | 0, b = y[row] | 0;
    if (a < 0 || b < 0) continue;
    n++;
    cells[a * width + b]++;
    cells[rowsAt + a]++;
    cells[columnsAt + b]++;
  }
  let sum = 0, rows = -1, columns = -1;
  for (let b = 0; b < width; b++) if (cells[columnsAt + b]) columns++;
  for (let a = 0; a < height; a++) {
    if (cells[rowsAt + a]) rows++;
    for (let b = 0; b < width; b++) {
      const count = cells[a * width + b];
      if (count) sum += count * count / (cells[rowsAt + a] * cells[columnsAt + b]);
    }
  }
  const phi = Math.max(0, sum - 1);
  const least = Math.min(rows, columns);
  const estimate = least > 0 ? Math.sqrt(phi / least) : NaN;
  return { measure: "V", estimate, n, statistic: n * phi, df: rows * columns };
}

/**
 * The association in the rows that have both values. It is quick, since the ranks are not taken
 * again without the incomplete rows; {@link exactAssociationOf} does that.
 */
export function associationOf(x: Scores, y: Scores): Association {
  if (x.levels && y.levels) return cramer(x.values, x.levels, y.values, y.levels);
  if (x.levels) return eta(y.values, x.values, x.levels);
  return y.levels ? eta(x.values, y.values, y.levels) : rho(x.values, y.values);
}

/** The association in the rows that have both values, with the ranks of just those rows. */
export function exactAssociationOf(x: Scores, y: Scores): Association {
  const [a, b] = [[x, y], [y, x]].map(([own, other]) => {
    if (own.levels || !other.values.includes(-1)) return own;
    return rankScores(
      own.values.map((rank, row) => rank < 0 || other.values[row] < 0 ? NaN : rank),
    );
  });
  return associationOf(a, b);
}
