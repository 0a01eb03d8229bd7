import type { BuildContext } from '../base/build-context.js';
import type { Settings } from '../config/settings.js';
import { holdBackEverywhere } from '../read/held-back/hold-back.js';
import { readFiles } from '../read/read-files.js';
import { finishStages, uncompared } from '../read/read-stages.js';
import { countChangedLines } from '../run/count-changed-lines.js';
import type { Guide } from '../run/present.js';
import type { SelectedStage } from '../sources/select-entries.js';
import { earlyPart, type Lesson } from './early-part.js';
import type { HoldBackPlan } from './plan-hold-back.js';

/**
 * Reads the stages that go in, and the guide. The later ones are read too, in silence, because only they can show which
 * notes and tour steps are about them, and under which name a file is held back.
 *
 * @param fetched The bytes of each `content` of the manifest that is a URL.
 */
export async function readUpTo(
  { stageCount: count, lock }: HoldBackPlan,
  {
    selected,
    fetched,
    settings,
  }: { selected: SelectedStage[]; fetched: Map<string, Uint8Array>; settings: Settings },
  build: BuildContext,
): Promise<Lesson> {
  const early = await readFiles(selected.slice(0, count), fetched, settings, build);
  const later =
    count < selected.length ? await readFiles(selected.slice(count), fetched, settings, build.silent()) : [];
  await holdBackEverywhere([...early, ...later], count, settings, build);
  const stages = await countChangedLines(await finishStages(early, settings, build), build);
  const all = [...stages, ...later.map(uncompared)];
  let guide: Guide | undefined;
  if (settings.guide.length > 0) {
    const { readGuide } = await import('../guide/read-guide.js');
    const located = all.map((stage, position) => ({
      ...stage,
      origin: selected[position]?.origin ?? settings.origin,
    }));
    guide = await readGuide(
      { stages: located, stageCount: count, holdsBack: lock !== undefined || later.length > 0 },
      settings,
      build,
    );
  }
  if (later.length === 0) return { stages, settings, guide };
  const { lostSteps, manifests, ...lesson } = earlyPart({ stages: all, settings, guide }, count);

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
