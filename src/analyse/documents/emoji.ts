/** Not inside a word or a number, so that `10:100:20` and `std::bug::x` stay as they are. */
const SHORTCODE = /(?<![a-z\d]):([a-z\d_+-]+):(?![a-z\d]|:[a-z\d_]+(?![\w+:-]))/g;

export function hasShortcode(text: string): boolean {
  return text.search(SHORTCODE) >= 0;
}

export function replaceShortcodes(text: string, emoji: Record<string, string>): string {
  return text.replace(SHORTCODE, (typed, name: string) =>
    Object.hasOwn(emoji, name) ? (emoji[name] ?? typed) : typed,
  );
}
