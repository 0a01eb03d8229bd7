import type { StageChange } from './payload.js';

/** In the order in which they are counted for a reader. */
export const CHANGE_STATUSES: StageChange['status'][] = ['added', 'changed', 'renamed', 'removed'];

export function totalLines(changes: readonly StageChange[]): { added: number; removed: number } {
  const total = { added: 0, removed: 0 };
  for (const { lines: [added, removed] = [0, 0] } of changes) {
    total.added += added;
    total.removed += removed;
  }
  return total;
}
