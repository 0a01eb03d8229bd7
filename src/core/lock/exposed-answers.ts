import { formatCount } from '../../format/base/format-count.js';
import type { BuildContext } from '../base/build-context.js';
import { textOf, type DescribedFile } from '../read/describe-file.js';
import type { ReadStage } from '../read/read-stages.js';

/** A shorter line, such as `} else {`, gives nothing away. */
const FEWEST_LETTERS = 6;

/** Tells the author where a later stage that is open has lines which a locked one adds. */
export function adviseOfExposedAnswers(
  stages: readonly ReadStage[],
  isOpen: (stage: number) => boolean,
  { advise }: BuildContext,
): void {
  /** The locked stage that first had each line, or undefined for a line that was open first. */
  const origins = new Map<string, number | undefined>();
  const read = [new Set<string>(), new Set<string>()];
  for (const [position, { title, files }] of stages.entries()) {
    const seen = read[Number(isOpen(position))] as Set<string>;
    const exposed = new Map<number, string[]>();
    for (const file of files.filter(({ hash }) => !seen.has(hash))) {
      seen.add(file.hash);
      for (const [number, line] of linesOf(file).entries()) {
        if (line.replace(/[^\p{L}\p{N}]/gu, '').length < FEWEST_LETTERS) continue;
        const origin = origins.get(line);
        if (isOpen(position) && origin !== undefined) {
          if (!exposed.has(origin)) exposed.set(origin, []);
          exposed.get(origin)?.push(`${file.path}:${number + 1}`);
        }
        if (isOpen(position) || !origins.has(line))
          origins.set(line, isOpen(position) ? undefined : position);
      }
    }
    for (const [origin, places] of exposed) {
      const message = `The open stage "${title}" contains ${formatCount(places.length, 'line')} that the locked stage "${stages[origin]?.title}" adds, such as ${places[0]}. If that gives the answer away, lock it too.`;
      advise({ code: 'answer-exposed', message });
    }
  }
}

function linesOf(file: DescribedFile): string[] {
  return (textOf(file) ?? '').split('\n').map((line) => line.trim());
}
