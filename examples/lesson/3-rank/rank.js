/** The most frequent words, as pairs of word and count. */
export function rank(counts, limit) {
  return [...counts]
    .sort(([x, a], [y, b]) => b - a || x.localeCompare(y))
    .slice(0, limit);
}

/** One line of a bar chart. */
export function bar([word, times]) {
  return `${word.padEnd(6)} ${'#'.repeat(times)}`; // [!code highlight]
}
