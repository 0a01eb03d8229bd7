/** Cuts a text into words. */
export function split(text) {
  return text.split(' ');
}

/** Counts how often each word occurs. */
export function count(words) {
  const counts = new Map();
  for (const word of words) {
    counts.set(word, (counts.get(word) ?? 0) + 1);
  }
  return counts;
}
