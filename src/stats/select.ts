/** Ranges longer than this first select within a sample, which brackets the target closely. */
const SAMPLE_ABOVE = 600;

/**
 * Reorders `values[left..right]` so that position `target` holds the value that sorting would put
 * there, with nothing larger before it. Floyd and Rivest's SELECT (1975): about 1.5 n comparisons.
 */
function selectOne(values: Float64Array, target: number, left: number, right: number): void {
  while (left < right) {
    if (right - left > SAMPLE_ABOVE) {
      const size = right - left + 1;
      const share = (target - left + 1) / size;
      const sample = size ** (2 / 3) / 2;
      const shift = Math.sign(share - 0.5) * Math.sqrt(Math.log(size) * sample) / 2;
      const from = Math.floor(target - share * sample + shift);
      selectOne(values, target, Math.max(left, from), Math.min(right, from + Math.ceil(sample)));
    }
    const pivot = values[target];
    let low = left;
    let high = right;
    while (low <= high) {
      while (values[low] < pivot) low++;
      while (values[high] > pivot) high--;
      if (low > high) break;
      const swapped = values[low];
      values[low++] = values[high];
      values[high--] = swapped;
    }
    if (high < target) left = low;
    if (target < low) right = high;
  }
}

/**
 * Reorders `values`, which hold no NaN, so that each of the positions is as if they were sorted.
 */
export function selectPositions(values: Float64Array, positions: readonly number[]): void {
  const targets = [...new Set(positions)].sort((a, b) => a - b);
  const divide = (first: number, last: number, left: number, right: number) => {
    if (first > last) return;
    const middle = (first + last) >> 1;
    selectOne(values, targets[middle], left, right);
    divide(first, middle - 1, left, targets[middle] - 1);
    divide(middle + 1, last, targets[middle] + 1, right);
  };
  divide(0, targets.length - 1, 0, values.length - 1);
}
