import { afterPaint, nextTask } from '../../browser/next-task.js';
import type { Viewer } from '../../contract.js';
import { drawMessage } from '../../draw/message.js';
import type { Guide } from './guide.js';

/** On paper, a page has every chapter. Printing waits for nothing, so they are drawn beforehand. */
export async function prepareHandout({ index, signal, t }: Viewer, guide: Guide): Promise<void> {
  const { chapters = [] } = index;
  const drawn: HTMLElement[] = [];
  let added: HTMLElement[] = [];
  const setPrinting = (isPrinting: boolean): void => {
    const { drawn: open } = guide;
    for (const element of added) if (element !== open?.element) element.remove();
    added = [];
    if (!isPrinting || !open) return;
    added = chapters.map(({ title }, at) => drawn[at] ?? drawMessage(`${title}: ${t('loading')}`));
    open.element.before(...added.slice(0, open.chapter));
    open.element.after(...added.slice(open.chapter + 1));
  };
  const paper = matchMedia('print');
  addEventListener('beforeprint', () => setPrinting(true), { signal });
  addEventListener('afterprint', () => setPrinting(paper.matches), { signal });
  paper.addEventListener('change', () => setPrinting(paper.matches), { signal });

  await afterPaint();
  while (drawn.length < chapters.length && !signal.aborted) {
    drawn.push((await guide.drawer.draw(drawn.length)).element);
    await nextTask();
  }
  if (paper.matches) setPrinting(true);
}
