import { isTourFile } from '../../analyse/tours/is-tour-file.js';
import { baseName, fromTypedPath } from '../../format/base/tree-path.js';
import { splitPlace } from '../../format/places/parse-place.js';
import type { ManifestFile } from '../config/selection.js';
import type { Settings } from '../config/settings.js';
import type { DescribedFile } from '../read/describe-file.js';
import type { ReadStage } from '../read/read-stages.js';
import type { Guide } from '../run/present.js';
import { earlySteps } from './early-steps.js';
import { closedMaterial } from './guide-material.js';

/** All that the steps after `read` make a snapshot from. */
export interface Lesson {
  stages: ReadStage[];
  settings: Settings;
  guide?: Guide;
}

export interface EarlyPart extends Lesson {
  /** Tour steps that are held back because their stage cannot be told. */
  lostSteps: Settings['tour'];
  /** Paths of the lesson's manifest and of its guide's files. They tell of the later stages, so they are held back too. */
  manifests: string[];
}

/** The first `count` stages, with only what the author wrote about them. */
export function earlyPart(lesson: Lesson, count: number): EarlyPart {
  const isEarly = (stage: number): boolean => stage < count;
  const { stages, manifests } = withoutTelltales(lesson, isEarly, count);
  const { lostSteps, ...early } = onlyAbout({ ...lesson, stages }, isEarly);
  const settings = { ...early.settings, isDiff: early.settings.isDiff && count > 1 };
  return { ...early, stages: early.stages.slice(0, count), settings, lostSteps, manifests };
}

/** Takes out of the first `count` stages the files that tell of a stage which is not open. */
export function withoutTelltales(
  { stages, settings, guide }: Lesson,
  isOpen: (stage: number) => boolean,
  count = stages.length,
): Pick<EarlyPart, 'stages' | 'manifests'> {
  const names = manifestNamesIn(stages, settings.holdBack);
  const isOfGuide = closedMaterial(guide, isOpen);
  // Every exercise's stage has the tours, which are about the solved project.
  const isOfTour = (path: string): boolean =>
    settings.hasExercises && !isOpen(stages.length - 1) && isTourFile(path);
  const manifests = new Set<string>();
  const cleaned = stages.map((stage, position): ReadStage => {
    if (position >= count) return stage;
    for (const file of stage.files)
      if (names.has(baseName(file.path)) || isOfGuide(file) || isOfTour(file.path)) manifests.add(file.path);
    const isKept = ({ path }: { path: string }): boolean => !manifests.has(path);
    const files = stage.files.filter(isKept);
    const changes = stage.changes
      .filter(isKept)
      .map((change) => ({ ...change, moves: change.moves?.filter(({ from = '' }) => !manifests.has(from)) }));
    const excluded = (stage.leftOut?.excluded ?? 0) + stage.files.length - files.length;
    const leftOut = stage.info.commit && excluded > 0 ? { ...stage.leftOut, excluded } : stage.leftOut;
    return { ...stage, files, leftOut, changes };
  });
  return { stages: cleaned, manifests: [...manifests] };
}

/**
 * A lesson with only what the author wrote about some of its stages. `--up-to` and each part of a locked
 * snapshot are built from this alone, so that no later step can give anything away.
 */
export function onlyAbout(
  { stages, settings, guide }: Lesson,
  isVisible: (stage: number) => boolean,
): Omit<EarlyPart, 'manifests'> {
  const marked = pathsWithVisibleEnd(stages, isVisible);
  const unmark = (file: DescribedFile): DescribedFile =>
    file.manifestFile && !marked.has(file.path)
      ? { ...file, manifestFile: withoutMarks(file.manifestFile) }
      : file;
  const unmarked = stages.map((stage) => ({ ...stage, files: stage.files.map(unmark) }));
  const visible = unmarked.filter((_, stage) => isVisible(stage));
  const newest = new Map(visible.flatMap(({ files }) => files.map((file) => [file.path, file])));
  const { kept, lost } = earlySteps(settings.tour, stages, isVisible);
  const { defaultFile, selection } = settings;
  const isThere = (typed: string): boolean => newest.has(typed) || newest.has(fromTypedPath(typed));
  return {
    stages: unmarked.map((stage) => ({ ...stage, manifestPaths: stage.manifestPaths.filter(isThere) })),
    settings: {
      ...settings,
      selection: { ...selection, files: [...newest.values()].flatMap((file) => file.manifestFile ?? []) },
      defaultFile:
        defaultFile && isThere(splitPlace(defaultFile.path, isThere).path) ? defaultFile : undefined,
      tour: kept,
    },
    guide,
    lostSteps: lost,
  };
}

function manifestNamesIn(
  stages: readonly ReadStage[],
  { manifestNames, manifestBytes }: Settings['holdBack'],
): Set<string> {
  if (!manifestBytes) return new Set(manifestNames);
  const isCopy = ({ bytes }: DescribedFile): boolean => Buffer.compare(bytes, manifestBytes) === 0;
  const copies = stages.flatMap(({ files }) => files.filter(isCopy));
  return new Set([...manifestNames, ...copies.map(({ path }) => baseName(path))]);
}

/** The paths whose last version some visible stage has. */
function pathsWithVisibleEnd(
  stages: readonly ReadStage[],
  isVisible: (stage: number) => boolean,
): Set<string> {
  const paths = new Set<string>();
  for (const [stage, { files }] of stages.entries()) {
    const before = new Map(stages[stage - 1]?.files.map(({ path, hash }) => [path, hash]));
    for (const { path, hash } of files) {
      if (isVisible(stage)) paths.add(path);
      else if (before.get(path) !== hash) paths.delete(path);
    }
  }
  return paths;
}

/** Marks, notes and excerpts are about a file's last version. This names what stays, so a new key is held back. */
function withoutMarks(file: ManifestFile): ManifestFile {
  const { path, content, url, language, encoding, description, place } = file;
  return { path, content, url, language, encoding, description, place };
}
