import { EmbedacodeError } from '../../format/base/errors.js';
import type { BuildContext } from '../base/build-context.js';
import type { Settings } from '../config/settings.js';
import { compareStages, type FileChange } from '../read/compare-stages.js';
import { holdBackEverywhere } from '../read/held-back/hold-back.js';
import { readFiles, type StageFiles } from '../read/read-files.js';
import { finishStages, uncompared, type ReadStage } from '../read/read-stages.js';
import { countChangedLines } from '../run/count-changed-lines.js';
import type { SelectedStage } from '../sources/select-entries.js';
import { earlyPart, onlyAbout, withoutTelltales, type Lesson } from './early-part.js';
import { adviseOfExposedAnswers } from './exposed-answers.js';
import type { NamedLesson } from './open-lesson.js';
import type { HoldBackPlan } from './plan-hold-back.js';

export interface Reading {
  selected: SelectedStage[];
  /** The bytes of each `content` of the manifest that is a URL. */
  fetched: Map<string, Uint8Array>;
  settings: Settings;
  /** The stages, where they had to be read before they could be named. */
  exercises?: StageFiles[];
}

/**
 * Reads the stages that go in, and the guide. The later ones are read too, in silence, because only they can show
 * which notes and tour steps are about them, and under which name a file is held back.
 */
export async function readUpTo(
  { stageCount: count, lock }: HoldBackPlan,
  { selected, fetched, settings, exercises }: Reading,
  build: BuildContext,
): Promise<Omit<NamedLesson, 'name'>> {
  const read = exercises ?? [
    ...(await readFiles(selected.slice(0, count), fetched, settings, build)),
    ...(await readFiles(selected.slice(count), fetched, settings, build.silent())),
  ];
  if (!exercises) await holdBackEverywhere(read, count, settings, build);
  const early = await countChangedLines(await finishStages(read.slice(0, count), settings, build), build);
  let lesson: Lesson = { stages: [...early, ...read.slice(count).map(uncompared)], settings };
  if (settings.guide.length > 0) {
    const { readGuide } = await import('../guide/read-guide.js');
    const stages = lesson.stages.map((stage, position) => ({
      ...stage,
      origin: (read[position] as StageFiles).source.origin,
    }));
    lesson.guide = await readGuide(
      { stages, stageCount: count, holdsBack: lock !== undefined || count < read.length },
      settings,
      build,
    );
  }
  const leaveOut = (paths: string[], rule: string): void => {
    for (const path of paths) read[count - 1]?.source.skip({ path, reason: 'excluded', rule });
  };

  if (count < read.length) {
    const { lostSteps, manifests, ...rest } = earlyPart(lesson, count);
    lesson = rest;
    forgetLaterStages(selected, count, build);
    leaveOut(manifests, '--up-to: it describes the later stages');
    // A report numbers the stages only when there are several.
    if (count === 1) for (const item of build.skipped) delete item.stage;
    for (const step of lostSteps) {
      const message = `${step.place()}: this tour step is left out, because its stage cannot be told. ${CORRECT_THE_STEP}`;
      build.warn({ code: 'tour-step', message });
    }
  }
  if (lock && lock.first === undefined) {
    const isOpen = (stage: number): boolean => !lock.groups.flat().includes(stage);
    const { stages, manifests } = withoutTelltales(lesson, isOpen);
    lesson = { ...lesson, stages };
    leaveOut(manifests, '--lock: it describes the locked stages');
    const [lost] = onlyAbout(lesson, isOpen).lostSteps;
    if (lost)
      throw new EmbedacodeError(
        'bad-manifest',
        `${lost.place()}: it cannot be told which lock this tour step is in.`,
        { remedy: CORRECT_THE_STEP },
      );
    adviseOfExposedAnswers(stages, isOpen, build);
  }
  return { ...lesson, compare: (earlier, later) => compareAny(read, lesson.stages, [earlier, later], build) };
}

const CORRECT_THE_STEP = 'Correct the "stage" or "file" of this step, or of the one that it follows.';

/** Only the files that are still in the stages count. */
async function compareAny(
  read: StageFiles[],
  stages: ReadStage[],
  pair: [number, number],
  build: BuildContext,
): Promise<FileChange[]> {
  const [earlier, later] = pair.map((stage) => ({
    ...(read[stage] as StageFiles),
    files: new Map(stages[stage]?.files.map((file) => [file.path, file])),
  })) as [StageFiles, StageFiles];
  const changes = await compareStages(earlier, later, build.silent());
  const [counted] = await countChangedLines([{ ...uncompared(later), changes }], build);
  return counted?.changes ?? [];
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
