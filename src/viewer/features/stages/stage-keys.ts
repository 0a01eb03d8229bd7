import type { Shortcut, Shown, Words } from '../../contract.js';

/** The arrow keys step through the stages, unless there is a tour or a guide for them to step through. */
export function stageKeys(viewer: Words & Shown, move: (direction: 1 | -1) => void): Shortcut[] {
  if (viewer.index.tours.length > 0 || viewer.index.chapters) return [];
  const [back, forward] =
    viewer.direction === 'rtl' ? ['ArrowRight', 'ArrowLeft'] : ['ArrowLeft', 'ArrowRight'];
  // With Shift they still scroll the code sideways.
  const applies = ({ shiftKey }: KeyboardEvent): boolean => !shiftKey;
  return [
    { keys: [forward], label: 'nextStage', applies, run: () => move(1) },
    { keys: [back], label: 'previousStage', applies, run: () => move(-1) },
  ];
}
