import { findMoves, type ChangedText } from '../../analyse/diff/find-moves.js';
import type { Hunk } from '../../format/snapshot/payload.js';
import { countLines } from '../../format/text/lines.js';
import type { BuildContext } from '../base/build-context.js';
import type { FileChange } from '../read/compare-stages.js';
import { textOf, type DescribedFile } from '../read/describe-file.js';
import type { ReadStage } from '../read/read-stages.js';

/** Gives each change of a text file its counts of added and removed lines, and the blocks that moved into it. */
export async function countChangedLines(stages: ReadStage[], build: BuildContext): Promise<ReadStage[]> {
  const counted: ReadStage[] = [];
  for (const stage of stages) {
    const changes: FileChange[] = [];
    const texts: ChangedText[] = [];
    for (const change of stage.changes) {
      await build.yieldToEventLoop();
      const { path, before, after } = change;
      const hunks = await hunksOf(change, build);
      const sum = (column: 1 | 3): number => hunks?.reduce((total, hunk) => total + hunk[column], 0) ?? 0;
      changes.push({ ...change, lines: hunks && [sum(3), sum(1)] });
      if (hunks?.length)
        texts.push({
          path,
          hunks,
          oldLines: textIn(before).split('\n'),
          newLines: textIn(after).split('\n'),
        });
    }
    const moves = findMoves(texts);
    for (const change of changes) if (moves.get(change.path)?.length) change.moves = moves.get(change.path);
    counted.push({ ...stage, changes });
  }
  return counted;
}

async function hunksOf(
  { before, after, withheld }: FileChange,
  { memo }: BuildContext,
): Promise<Hunk[] | undefined> {
  if (withheld || !(before ?? after) || [before, after].some((file) => file && !file.encoding))
    return undefined;
  if (!before || !after) return [[0, countLines(textIn(before)), 0, countLines(textIn(after))]];
  if (before.hash === after.hash) return [];
  const { diffKey, diffTexts } = await import('../../analyse/diff/diff-texts.js');
  return memo.get(diffKey(textKey(before), textKey(after)), () => diffTexts(textIn(before), textIn(after)))
    ?.hunks;
}

function textIn(file?: DescribedFile): string {
  return (file && textOf(file)) ?? '';
}

function textKey({ hash, encoding }: DescribedFile): string {
  return `${hash} ${encoding}`;
}
