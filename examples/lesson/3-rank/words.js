/** Cuts a text into words, in lower case and without punctuation. */
export function split(text) {
  return text.toLowerCase().match(/[\p{L}']+/gu) ?? [];
}

/** Counts how often each word occurs. */
export function count(words) {
  const counts = new Map();
  for (const word of words) {
    counts.set(word, (counts.get(word) ?? 0) + 1);
  }
  return counts;
}
