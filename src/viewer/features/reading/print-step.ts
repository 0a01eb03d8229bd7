import type { Shown, Stateful, Surface } from '../../contract.js';

const CONTEXT_LINES = 3;

/** Printing on a step that points at lines gives those lines and a few around them, and not the whole file. */
export function printOnlyTheStep(viewer: Shown & Stateful & Surface): void {
  const markRows = (): void => {
    const { code } = viewer.content ?? {};
    const { step, lines } = viewer.store.state.place;
    if (!code || step === undefined || !lines || !code.hasLine(lines[0])) return;
    code.drawAll();
    // A removed line or a note goes with the line above it.
    let line = 1;
    for (const row of code.element.querySelectorAll<HTMLElement>('.ec-row, .ec-note')) {
      const own = row.matches('.ec-left') ? (row.nextElementSibling as HTMLElement | null) : row;
      line = Number(own?.dataset.line ?? line);
      row.classList.toggle(
        'ec-unprinted',
        line < lines[0] - CONTEXT_LINES || line > lines[1] + CONTEXT_LINES,
      );
    }
  };
  const unmarkRows = (): void => {
    for (const row of viewer.root.querySelectorAll('.ec-unprinted')) row.classList.remove('ec-unprinted');
  };
  addEventListener('beforeprint', markRows, { signal: viewer.signal });
  addEventListener('afterprint', unmarkRows, { signal: viewer.signal });
}
