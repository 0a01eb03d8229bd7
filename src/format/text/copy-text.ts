import { Lines } from './lines.js';
import type { Annotations, LineRange } from '../snapshot/payload.js';

/**
 * What Copy gives: the code that one would run. Notations, deleted lines, prompts and output stay out.
 * A range of lines comes without its final newline, so that pasting it into a shell runs nothing.
 */
export function copyText(text: string, annotations: Annotations, range?: LineRange): string {
  const { cuts = [], hiddenLines = [], marks = [], session } = annotations;
  const dropped = new Set(hiddenLines);
  const droppedRanges = marks.flatMap(({ kind, lines }) => (kind === 'del' ? [lines] : []));
  for (const [first, last] of [...droppedRanges, ...(session?.outputLines ?? [])]) {
    for (let line = first; line <= last; line++) dropped.add(line);
  }
  const spans = [...cuts, ...(session?.prompts ?? [])].sort((a, b) => a[0] - b[0]);

  const lines = new Lines(text);
  const [first, last] = range ?? [1, lines.count];
  let copied = '';
  for (let line = first, next = 0; line <= Math.min(last, lines.count); line++) {
    if (dropped.has(line)) continue;
    let at = lines.startOf(line);
    const end = lines.endOf(line);
    for (let span = spans[next]; span && span[0] < end; span = spans[++next]) {
      if (span[0] > at) copied += text.slice(at, span[0]);
      at = Math.max(at, span[1]);
    }
    copied += text.slice(at, end + 1);
  }
  return range ? copied.replace(/\n$/, '') : copied;
}
