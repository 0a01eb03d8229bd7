import { afterPaint, nextTask } from '../../browser/next-task.js';
import type { Viewer } from '../../contract.js';
import { drawMessage } from '../../draw/message.js';
import type { Guide } from './guide.js';

const CLOSED_DETAILS = 'details:not([open], .ec-diagram *)';

/** On paper, a page has every chapter. Printing waits for nothing, so they are drawn beforehand. */
export async function prepareHandout({ index, signal, t }: Viewer, guide: Guide): Promise<void> {
  const { chapters = [] } = index;
  const drawn: HTMLElement[] = [];
  let added: HTMLElement[] = [];
  let opened: HTMLDetailsElement[] = [];
  const setPrinting = (isPrinting: boolean): void => {
    const { drawn: open } = guide;
    for (const element of added) if (element !== open?.element) element.remove();
    for (const details of opened) details.open = false;
    [added, opened] = [[], []];
    if (!isPrinting || !open) return;
    added = chapters.map(({ title }, at) => drawn[at] ?? drawMessage(`${title}: ${t('loading')}`));
    open.element.before(...added.slice(0, open.chapter));
    open.element.after(...added.slice(open.chapter + 1));
    const closed = open.element.parentElement?.querySelectorAll<HTMLDetailsElement>(CLOSED_DETAILS);
    opened = [...(closed ?? [])];
    for (const details of opened) details.open = true;
  };
  const paper = matchMedia('print');
  // Between the two events, Chrome may also report a change to a medium that is not paper.
  let isBetweenEvents = false;
  const update = (): void => setPrinting(isBetweenEvents || paper.matches);
  const onEvent = ({ type }: Event): void => {
    isBetweenEvents = type === 'beforeprint';
    update();
  };
  for (const type of ['beforeprint', 'afterprint']) addEventListener(type, onEvent, { signal });
  paper.addEventListener('change', update, { signal });

  await afterPaint();
  while (drawn.length < chapters.length && !signal.aborted) {
    drawn.push((await guide.drawer.draw(drawn.length)).element);
    await nextTask();
  }
  if (paper.matches) setPrinting(true);
}
