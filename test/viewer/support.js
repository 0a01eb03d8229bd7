import { line } from '../support/browser.js';

/** The middle of some characters of a row, on the screen. */
export function pointAt(row, text) {
  return row.evaluate((element, wanted) => {
    let column = element.textContent.indexOf(wanted) + (wanted.length >> 1);
    const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
    while (walker.nextNode() && column >= walker.currentNode.length) column -= walker.currentNode.length;
    const range = new Range();
    range.setStart(walker.currentNode, column);
    const { x, y, height } = range.getBoundingClientRect();
    return [x + 1, y + height / 2];
  }, text);
}

export async function clickName(page, row, text, { holding, ...options } = {}) {
  const point = await pointAt(typeof row === 'number' ? line(page, row) : row, text);
  if (holding) await page.keyboard.down(holding);
  await page.mouse.click(...point, options);
  if (holding) await page.keyboard.up(holding);
}

/** A touch as wide as a fingertip, which the browser may move to a control nearby. Playwright's own is a point. */
export async function touch(page, [x, y]) {
  const session = await page.context().newCDPSession(page);
  const touchPoints = [{ x, y, radiusX: 14, radiusY: 14 }];
  // Both events go at once, so that a busy machine does not make a long press of them.
  await Promise.all([
    session.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints }),
    session.send('Input.dispatchTouchEvent', {
      type: 'touchEnd',
      touchPoints: [],
    }),
  ]);
  await session.detach();
}

/** Scrolls the open file, and waits until the page has heard of it. */
export function scrollTo(page, top) {
  return page.locator('.ec-scroll').evaluate(
    (scroller, wanted) =>
      new Promise((resolve) => {
        scroller.addEventListener('scroll', () => requestAnimationFrame(resolve), { once: true });
        scroller.scrollTop = wanted;
      }),
    top,
  );
}

/** How far below the top of the open file's view something starts, in pixels. */
export const offsetOf = (locator) =>
  locator.evaluate(
    (element) =>
      element.getBoundingClientRect().top - element.closest('.ec-scroll').getBoundingClientRect().top,
  );

export async function scrollToTop(page, locator) {
  const top = await page.locator('.ec-scroll').evaluate((scroller) => scroller.scrollTop);
  await scrollTo(page, top + (await offsetOf(locator)));
}
