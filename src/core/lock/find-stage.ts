import { stageNamed } from '../../analyse/places/stage-paths.js';
import { didYouMean } from '../../format/base/did-you-mean.js';
import { EmbedacodeError } from '../../format/base/errors.js';
import { formatCount } from '../../format/base/format-count.js';
import { allStages } from '../../format/lock/locked-stages.js';
import type { SnapshotIndex } from '../../format/snapshot/payload.js';

/** The stage, from 0, that a title or a number from 1 names. Locked stages count. */
export function findStage(index: SnapshotIndex, name: string | number): number {
  const titles = allStages(index).map(({ title }) => title);
  // A number meant the stage's number before titles were taken, so it still does.
  const byNumber = /^\d+$/.test(String(name)) && Number(name) <= titles.length ? Number(name) : name;
  const stage = stageNamed(
    byNumber,
    titles.map((title) => ({ title })),
  );
  if (stage !== undefined) return stage;
  const problem = `There is no stage ${JSON.stringify(/^\d+$/.test(String(name)) ? Number(name) : name)}: the snapshot has ${formatCount(titles.length, 'stage')}.`;
  throw new EmbedacodeError('path-not-found', problem + didYouMean(String(name), titles), {
    remedy: `Give a title, or a number from 1 to ${titles.length}; \`embedacode inspect\` lists them.`,
  });
}
