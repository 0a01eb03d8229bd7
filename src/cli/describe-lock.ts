import type { LockedStages } from '../core/base/report.js';
import { terminalName } from '../core/render/terminal.js';

/** `stage 3, "Rank"`, a range of stages, or `the whole snapshot`. */
export function describeLocked({ from, titles }: LockedStages): string {
  if (from === 1) return 'the whole snapshot';
  const [first, last] = [titles[0], titles.at(-1)].map((title = '') => `"${terminalName(title)}"`);
  if (titles.length === 1) return `stage ${from}, ${first}`;
  return `stages ${from} to ${from + titles.length - 1}, ${first} to ${last}`;
}
