import { create } from '../../browser/create.js';
import type { Shown, Surface } from '../../contract.js';
import type { Note } from './note-store.js';

/** Puts each note of the open file under its last line, on either side of a diff. */
export function drawNoteRows({ content, files }: Shown, notes: Note[]): void {
  const { code, subject } = content ?? {};
  if (!code || !subject) return;
  const { entry, previous, change } = subject.stageFile;
  for (const old of code.element.querySelectorAll('.ec-own-note')) old.remove();
  for (const { stage, file, lines, text } of notes.filter(({ quote }) => quote === undefined).reverse()) {
    const isOf = ({ path, stages: [first, last] = [0, Infinity] }: typeof entry): boolean =>
      path === file && first <= stage && stage <= last;
    const isOld = stage < files.stage && (change === 'removed' ? isOf(entry) : previous && isOf(previous));
    if (!isOld && !isOf(entry)) continue;
    code.drawAll();
    const row = code.element.querySelector(`[data-${isOld ? 'old-' : ''}line="${lines[1]}"]`);
    // Side by side, a note goes under both lines.
    const last =
      row?.matches('.ec-left[data-old-line]') && row.nextElementSibling?.matches('[data-mark~=ins]')
        ? row.nextElementSibling
        : row;
    last?.after(
      create('div', `ec-note ec-own-note${isOld ? ' ec-of-old' : ''}`, { role: 'note', dir: 'auto' }, text),
    );
  }
}

/** A click on the number of a removed line, which the viewer's own selection cannot hold. Shift extends it. */
export function listenForOldLines(
  { root, signal }: Surface,
  pick: (line: number, isShifted: boolean) => void,
): void {
  const onClick = ({ target, offsetX, shiftKey }: MouseEvent): void => {
    const row = target as HTMLElement;
    if (row.dataset.oldLine && offsetX < parseFloat(getComputedStyle(row).paddingLeft))
      pick(Number(row.dataset.oldLine), shiftKey);
  };
  root.addEventListener('click', onClick as EventListener, { signal });
}
