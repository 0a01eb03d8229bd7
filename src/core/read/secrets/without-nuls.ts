/**
 * Makes UTF-16 lines readable in a file that is otherwise not UTF-16, as PowerShell's `>>` leaves it.
 * Every line keeps its length, so an offset still gives its line.
 */
export function withoutNuls(text: string): string {
  if (!text.includes('\0')) return text;
  return text.replace(/.+/g, (line) => line.replaceAll('\0', '').padStart(line.length));
}
