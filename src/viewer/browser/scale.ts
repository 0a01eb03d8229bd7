/** How much an element is enlarged on screen. A deck scales its slides: boxes are measured after that, scroll offsets before. */
export function scaleOf(element: HTMLElement): number {
  const { width } = element.getBoundingClientRect();
  // `offsetWidth` is rounded, and over a long file that error would come to many lines.
  return Math.abs(width - element.offsetWidth) > 1 ? width / element.offsetWidth : 1;
}
