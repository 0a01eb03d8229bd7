import type { Source } from '../../../format/snapshot/source.js';
import { nextTask } from '../../browser/next-task.js';

const SLICE_MILLISECONDS = 12;

export type PacedSource = Pick<Source, 'index' | 'file' | 'text' | 'block'>;

/**
 * A source that lets the page paint and take input while one file after another is read from it.
 * Chromium inflates without leaving the current task, so awaiting a text does not do that by itself.
 */
export function pacedSource(source: Source): PacedSource {
  let sliceEnd = 0;
  return {
    index: source.index,
    block: source.block?.bind(source),
    file: (entry) => source.file(entry),
    async text(entry) {
      if (performance.now() > sliceEnd) {
        await nextTask();
        sliceEnd = performance.now() + SLICE_MILLISECONDS;
      }
      return source.text(entry);
    },
  };
}
