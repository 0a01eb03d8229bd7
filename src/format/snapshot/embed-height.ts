/** A button or a bar, which is higher in a narrow window. An inline style can have no media query. */
const TARGET = 'clamp(32px, (701px - 100vw) * 99, 44px)';

/**
 * The height of an embed, as CSS. Its fallback and its viewer agree on it, so the page does not move when one
 * replaces the other.
 *
 * @param rows Of an embed that is one bare file: its lines, and its bars of folded ones.
 */
export function embedHeight(layout: string | undefined, rows?: { lines: number; bars: number }): string {
  const fit =
    rows &&
    `, 25px + ${rows.bars + 1} * ${TARGET} + ${(rows.lines * 16) / 10} * var(--embedacode-code-size, 13px)`;
  // A deck scales its slides, so the window's height says nothing there.
  return `var(--embedacode-height, ${layout === 'slide' ? '480px' : `min(560px, 85vh${fit ?? ''})`})`;
}
