/** The room that the viewer has. */
export interface Frame {
  size: 'wide' | 'medium' | 'narrow';
  /** A phone on its side: narrow, but with the tour beside the code. */
  isLow: boolean;
}

/** Below `medium` the tour moves under the code, and below `narrow` the tree becomes a drawer. */
const WIDTHS = { medium: 1040, narrow: 700 };
const LOW_HEIGHT = 480;

/**
 * @param width The element's. A hidden element has none, and counts as wide.
 * @param height The window's, where the element fills it.
 */
export function frameFor(width: number, height = Infinity): Frame {
  if (width === 0 || width >= WIDTHS.medium) return { size: 'wide', isLow: false };
  const isLow = height < LOW_HEIGHT && width > height;
  return { size: isLow || width < WIDTHS.narrow ? 'narrow' : 'medium', isLow };
}
