import { EmbedacodeError } from '../../format/base/errors.js';
import type { BuildContext } from '../base/build-context.js';
import type { Settings } from '../config/settings.js';
import type { ReadStage } from '../read/read-stages.js';
import type { SelectedStage } from '../sources/select-entries.js';
import { earlyPart, type Lesson } from './early-part.js';

type Read = (stages: SelectedStage[], build: BuildContext) => Promise<ReadStage[]>;

/**
 * Reads the first `count` stages. The later ones are read too, in silence, because only they can show which
 * notes and tour steps are about them.
 */
export async function readUpTo(
  count: number,
  { selected, settings, read }: { selected: SelectedStage[]; settings: Settings; read: Read },
  build: BuildContext,
): Promise<Lesson> {
  if (count === selected.length) return { stages: await read(selected, build), settings };
  const early = await read(selected.slice(0, count), build);
  const later = await read(selected.slice(count), build.silent()).catch((error: unknown) => {
    if (!(error instanceof EmbedacodeError) || error.code !== 'empty-selection') throw error;
    const emptied = ({ title, tree }: SelectedStage): ReadStage => ({
      title,
      info: tree.info,
      files: [],
      changes: [],
      manifestPaths: [],
    });
    return selected.slice(count).map(emptied);
  });
  const { lostSteps, manifests, ...lesson } = earlyPart({ stages: [...early, ...later], settings }, count);

  forgetLaterStages(selected, count, build);
  for (const path of manifests) {
    selected[count - 1]?.skip({ path, reason: 'excluded', rule: '--up-to: it describes the later stages' });
  }
  // A report numbers the stages only when there are several.
  if (count === 1) for (const item of build.skipped) delete item.stage;
  for (const step of lostSteps) {
    const message = `${step.place()}: this tour step is left out, because its stage cannot be told. Correct the "stage" or "file" of this step, or of the one that it follows.`;
    build.warn({ code: 'tour-step', message });
  }
  return lesson;
}

/** Takes what was skipped in the later stages out of the report, with any warning about a path that only they have. */
function forgetLaterStages(selected: SelectedStage[], count: number, build: BuildContext): void {
  const pathsOf = (stages: SelectedStage[]): Set<string> =>
    new Set(
      stages.flatMap(({ tree }) =>
        [...tree.entries, ...tree.skipped].map(({ path }) => path.replace(/\/$/, '')),
      ),
    );
  const early = pathsOf(selected.slice(0, count));
  const later = pathsOf(selected.slice(count));
  build.ignoreWarnings(({ path }) => path !== undefined && later.has(path) && !early.has(path));
  for (const item of build.skipped.splice(0)) if ((item.stage ?? 0) <= count) build.skipped.push(item);
}
