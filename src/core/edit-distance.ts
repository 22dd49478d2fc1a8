/**
 * The Levenshtein distance: the fewest insertions, deletions and replacements of one UTF-16 unit
 * that turn one text into the other. The work stops at `limit`, which is then the result.
 */
export function editDistance(from: string, to: string, limit: number): number {
  if (Math.abs(from.length - to.length) >= limit) return limit;
  // The distances from the part of `from` that has been read to each beginning of `to`.
  const distances: number[] = [];
  for (let length = 0; length <= to.length; length++) distances.push(length);
  for (let read = 0; read < from.length; read++) {
    let diagonal = distances[0]++;
    let least = distances[0];
    for (let at = 0; at < to.length; at++) {
      const replaced = diagonal + Number(from[read] !== to[at]);
      diagonal = distances[at + 1];
      distances[at + 1] = Math.min(replaced, diagonal + 1, distances[at] + 1);
      least = Math.min(least, distances[at + 1]);
    }
    // Reading on never lowers the least distance.
    if (least >= limit) return limit;
  }
  return Math.min(distances[to.length], limit);
}
