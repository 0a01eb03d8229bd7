// These functions are sent to the browser as text, so each must stand alone.

/** The matches in the document and in every shadow root. One selector cannot cross from one into another. */
export function queryAll(selector) {
  const roots = [document];
  for (const root of roots) {
    for (const element of root.querySelectorAll('*')) if (element.shadowRoot) roots.push(element.shadowRoot);
  }
  return roots.flatMap((root) => [...root.querySelectorAll(selector)]);
}

/** Scrolls an element into view, and gives a point at which the mouse hits it or, with `text`, those characters. */
export async function pointAt(element, { text, edge }) {
  const measure = () => {
    if (text === undefined) return element.getBoundingClientRect();
    const start = element.textContent.indexOf(text);
    const range = new Range();
    const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
    for (let offset = 0; walker.nextNode(); offset += walker.currentNode.length) {
      if (offset <= start)
        range.setStart(walker.currentNode, Math.min(start - offset, walker.currentNode.length));
      const end = start + text.length - offset;
      if (end > 0) range.setEnd(walker.currentNode, Math.min(end, walker.currentNode.length));
    }
    return range.getBoundingClientRect();
  };
  const point = () => {
    const { left, right, top, bottom } = measure();
    const x = { start: left + 1, end: right - 1 }[edge] ?? (left + Math.min(right, innerWidth)) / 2;
    return { x: Math.round(x), y: Math.round((top + Math.min(bottom, innerHeight)) / 2) };
  };
  const isHit = ({ x, y }) => element.contains(element.getRootNode().elementFromPoint(x, y));

  if (!isHit(point())) element.scrollIntoView({ block: 'center', inline: 'nearest' });
  const before = point();
  await new Promise((resolve) => requestAnimationFrame(resolve));
  const { x, y } = point();
  if (x !== before.x || y !== before.y) throw new Error('The element is still moving.');
  if (!isHit({ x, y })) throw new Error('The element is hidden or covered.');
  return { x, y };
}

/** Focuses a field that takes the next paste. Engines differ on whether a script may read the clipboard. */
export function awaitPaste() {
  const field = document.createElement('textarea');
  field.style.cssText = 'position:fixed;top:0;opacity:0';
  let focused = document.activeElement;
  while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;
  field.onkeydown = (event) => event.stopPropagation();
  window.takePaste = () => {
    field.remove();
    focused?.focus({ preventScroll: true });
    return field.value;
  };
  document.body.append(field);
  field.focus({ preventScroll: true });
}

/** WebKit's driver reports no errors, so the page collects those that come after its load. */
export function collectErrors() {
  window.errors = [];
  addEventListener('error', ({ message }) => window.errors.push(message));
  addEventListener('unhandledrejection', ({ reason }) => window.errors.push(String(reason)));
}

export async function twoFrames() {
  for (let frame = 0; frame < 2; frame++) await new Promise((resolve) => requestAnimationFrame(resolve));
}
