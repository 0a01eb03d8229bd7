import { formatNumber } from './format-number.js';

/** `1 file`, `2,500 files`. */
export function formatCount(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;
}
