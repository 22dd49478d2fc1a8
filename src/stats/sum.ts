/** The sum, with each addition's rounding error carried along (Knuth's two-sum). */
export function compensatedSum(values: Float64Array): number {
  let sum = 0;
  let lost = 0;
  for (let i = 0; i < values.length; i++) {
    const next = sum + values[i];
    const added = next - sum;
    lost += sum - (next - added) + (values[i] - added);
    sum = next;
  }
  return Number.isFinite(sum) ? sum + lost : sum;
}

/** `compensatedSum` for a list. It is apart so that the loop over long columns sees one type. */
export function sum(values: readonly number[]): number {
  return compensatedSum(Float64Array.from(values));
}
