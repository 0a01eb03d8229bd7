/** The room that the viewer has. */
export interface Frame {
  size: 'wide' | 'medium' | 'narrow';
  /** A phone on its side, or a flat embed: the tour stands beside the code, and bars that can be spared go. */
  isLow: boolean;
}

/** Below `medium` the tour moves under the code, and below `narrow` the tree becomes a drawer. */
const WIDTHS = { medium: 1040, narrow: 700 };
const LOW_HEIGHT = 480;
const LEAST_WIDTH_FOR_TWO_COLUMNS = 480;

/**
 * @param width The element's. A hidden element has none, and counts as wide.
 * @param height The element's.
 */
export function frameFor(width: number, windowHeight = Infinity, height = windowHeight): Frame {
  if (width === 0 || width >= WIDTHS.medium) return { size: 'wide', isLow: false };
  const isLow = height < LOW_HEIGHT && width >= LEAST_WIDTH_FOR_TWO_COLUMNS;
  const isPhone = isLow && windowHeight < LOW_HEIGHT;
  return { size: isPhone || width < WIDTHS.narrow ? 'narrow' : 'medium', isLow };
}
