import type { BuildContext } from '../base/build-context.js';
import { buildTimeTranslator } from '../config/load-locale.js';
import type { Settings } from '../config/settings.js';
import type { FileChange } from '../read/compare-stages.js';
import { contentHash, type DescribedFile } from '../read/describe-file.js';
import type { ReadStage } from '../read/read-stages.js';
import { earlyPart, onlyAbout, type Lesson } from './early-part.js';

export interface NamedLesson extends Lesson {
  /** The source's name. */
  name: string;
  /** How one stage differs from any other. */
  compare(earlier: number, later: number): Promise<FileChange[]>;
}

/** What a snapshot that is locked from stage `first` shows to everyone. */
export function openLesson(lesson: NamedLesson, first: number, build: BuildContext): NamedLesson {
  const { stages, settings, manifests } = earlyPart(lesson, first);
  for (const path of manifests) build.notice('manifest-locked', path);
  if (first > 0) return { ...lesson, stages, settings: withStepNumbers(settings, lesson.settings) };
  return { ...allLocked(lesson, settings), stages: [noteStage(settings)], guide: undefined };
}

/**
 * One part of a snapshot with `locks`. It has every stage, so that all parts number them alike. A stage that is
 * not visible has the files of the one before it, so the next that is visible is compared with those.
 *
 * @param own The stages of its lock. None for the open part.
 */
export async function lessonPart(
  lesson: NamedLesson,
  isOpen: (stage: number) => boolean,
  own: number[],
): Promise<NamedLesson> {
  const isVisible = (stage: number): boolean => isOpen(stage) || own.includes(stage);
  const part = onlyAbout(lesson, isVisible);
  const stages: ReadStage[] = [];
  let shown: number | undefined;
  for (const [position, stage] of part.stages.entries()) {
    // A solution holds all that the stage before it does, and is best shown against that.
    const isBase = lesson.settings.hasExercises && own.includes(position + 1);
    const { info, files } = isBase ? stage : (stages.at(-1) ?? noteStage(part.settings));
    if (!isVisible(position))
      stages.push({ title: stage.title, info, files, changes: [], manifestPaths: [], isLocked: true });
    else if (position === 0 || shown === position - 1) stages.push(stage);
    else stages.push({ ...stage, changes: shown === undefined ? [] : await lesson.compare(shown, position) });
    if (isVisible(position) || isBase) shown = position;
  }
  const settings = withStepNumbers(part.settings, lesson.settings);
  return { ...(shown === undefined ? allLocked(lesson, settings) : { ...lesson, settings }), stages };
}

/** A step keeps its number in every part, so that a link to it means one step. */
function withStepNumbers(part: Settings, { tour }: Settings): Settings {
  return { ...part, stepNumbers: tour.map(({ number }, position) => number ?? position + 1) };
}

/** The source's name may be a file's. */
function allLocked(lesson: NamedLesson, settings: Settings): NamedLesson {
  const title = settings.title || buildTimeTranslator(settings.look.locale)('lockedTitle');
  return { ...lesson, name: 'locked', settings: { ...settings, title, description: undefined, plugins: [] } };
}

/** The note is what the plain page, the ZIP link and earlier releases show. */
function noteStage({ look }: Settings): ReadStage {
  const bytes = Buffer.from(`${buildTimeTranslator(look.locale)('lockNote')}\n`);
  const note: DescribedFile = {
    path: 'LOCKED.txt',
    bytes,
    hash: contentHash(bytes),
    encoding: 'utf-8',
    language: 'plain',
    isExecutable: false,
    isLfs: false,
  };
  return { title: '', info: { name: 'locked' }, files: [note], changes: [], manifestPaths: [] };
}
