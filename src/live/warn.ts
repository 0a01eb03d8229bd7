/** Tells the page's author of something that the reader need not see. */
export function warn(text: string): void {
  // eslint-disable-next-line no-console -- A page has no report.
  console.warn(`embedacode: ${text}`);
}
