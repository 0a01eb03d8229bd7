import type { LineRange } from '../../format/payload.js';
import type { App } from '../app.js';
import { scaleOf } from '../browser/scale.js';

/** A click on a line's number selects the line, and a shift-click extends the selection. */
export function listenForLineClicks(code: HTMLElement, app: App): void {
  let anchor = 0;
  // Left alone, a shift-click would also select text.
  code.addEventListener('mousedown', (event) => clickedLine(code, event) && event.preventDefault());
  code.addEventListener('click', (event) => {
    const line = clickedLine(code, event);
    if (!line) return;
    const { lines, step } = app.place;
    if (!event.shiftKey || !lines) anchor = line;
    else if (!lines.includes(anchor)) anchor = lines[0];
    const isOnlySelected = !event.shiftKey && step === undefined && lines?.every((end) => end === line);
    void selectLines(app, isOnlySelected ? undefined : [Math.min(anchor, line), Math.max(anchor, line)]);
  });
}

/** Changes the selection in the open file, and nothing else. */
export function selectLines(app: App, lines?: LineRange): Promise<void> {
  const { file = '', span, step } = app.place;
  // Without lines, a file with a preview would go back to it.
  if (app.content?.mode) app.modes.set(file, app.content.mode);
  app.focusCode();
  return app.go({ file, lines, span }, { replacesHistory: step === undefined, staysPut: true });
}

/** The numbers are drawn in a row's padding, and stay put when the code is scrolled sideways. */
function clickedLine(code: HTMLElement, { target, clientX }: MouseEvent): number | undefined {
  const row = target as HTMLElement;
  if (!row.dataset.line) return undefined;
  const left = (code.parentElement ?? code).getBoundingClientRect().left;
  const isInGutter = clientX - left < parseFloat(getComputedStyle(row).paddingLeft) * scaleOf(row);
  return isInGutter ? Number(row.dataset.line) : undefined;
}
