/** Replaces spans, which may overlap, with spaces. Line ends stay, since they end directives and comments. */
export function blank(text: string, spans: readonly [number, number][]): string {
  let result = '';
  for (const [start, end] of spans.toSorted((a, b) => a[0] - b[0])) {
    result += text.slice(result.length, start);
    result += text.slice(result.length, end).replace(/[^\n]/g, ' ');
  }
  return result + text.slice(result.length);
}
