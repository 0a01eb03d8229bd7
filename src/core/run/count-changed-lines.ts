import { countLines } from '../../format/text/lines.js';
import type { StageChange } from '../../format/snapshot/payload.js';
import type { BuildContext } from '../base/build-context.js';
import type { FileChange } from '../read/compare-stages.js';
import { textOf, type DescribedFile } from '../read/describe-file.js';
import type { ReadStage } from '../read/read-stages.js';

/** Gives each change of a text file its counts of added and removed lines. */
export async function countChangedLines(stages: ReadStage[], build: BuildContext): Promise<ReadStage[]> {
  const counted: ReadStage[] = [];
  for (const stage of stages) {
    const changes: FileChange[] = [];
    for (const change of stage.changes) {
      await build.yieldToEventLoop();
      changes.push({ ...change, lines: await linesOf(change, build) });
    }
    counted.push({ ...stage, changes });
  }
  return counted;
}

async function linesOf(
  { before, after, withheld }: FileChange,
  { memo }: BuildContext,
): Promise<StageChange['lines']> {
  if (withheld || [before, after].some((file) => file && !file.encoding)) return undefined;
  const text = (file?: DescribedFile): string => (file && textOf(file)) ?? '';
  if (!before || !after) return [countLines(text(after)), countLines(text(before))];
  if (before.hash === after.hash) return [0, 0];
  const { diffKey, diffTexts } = await import('../../analyse/diff/diff-texts.js');
  const changes = memo.get(diffKey(textKey(before), textKey(after)), () =>
    diffTexts(text(before), text(after)),
  );
  return changes?.hunks.reduce<[number, number]>(
    ([added, removed], [, oldCount, , newCount]) => [added + newCount, removed + oldCount],
    [0, 0],
  );
}

function textKey({ hash, encoding }: DescribedFile): string {
  return `${hash} ${encoding}`;
}
