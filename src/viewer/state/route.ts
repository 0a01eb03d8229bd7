import { inTreeOrder } from '../../format/files/file-tree.js';
import type { SnapshotIndex, TourStep } from '../../format/snapshot/payload.js';
import { entriesOf } from '../../format/snapshot/stage-entries.js';
import type { Place } from './place.js';
import { stageFiles, type StageFiles } from './stage-files.js';

/** Where a move ends. */
export interface Route {
  /** It names its stage, and its file unless the stage has none. */
  place: Place;
  files: StageFiles;
}

/** Where a move starts. */
export interface Origin {
  place: Place;
  files: StageFiles;
}

/** Completes a target, which may name no more than a stage, a tour step, a file or a folder. */
export function route(index: SnapshotIndex, from: Origin, target: Place): Route {
  const step = stepAt(index, target);
  const stage = stageFor(index, from.files, step ?? target);
  const files = stage === from.files.stage ? from.files : stageFiles(index, stage);
  const place: Place = step
    ? {
        tour: target.tour ?? 0,
        step: target.step,
        file: step.file,
        lines: step.lines,
        span: step.span,
        isPointed: true,
      }
    : { ...target, tour: undefined, step: undefined, isStart: undefined };
  const namesFolder =
    place.file !== undefined && !files.byPath.has(place.file) && files.hasFolder(place.file);
  const folder = step?.folder ?? place.folder ?? (namesFolder ? place.file : undefined);
  const named = folder === undefined ? place.file && files.followRename(place.file) : files.readmeIn(folder);
  return { place: { ...place, stage, folder, file: named ?? fileToKeep(index, from, files) }, files };
}

/** A place names a step by its number, which locked steps count towards. */
export function stepAt({ tours }: SnapshotIndex, { tour = 0, step = -1 }: Place): TourStep | undefined {
  return tours[tour]?.steps.find(({ number }, position) => (number ?? position + 1) === step + 1);
}

/** A link that names nothing leads to where the author chose to start. */
export function orStart({ start }: SnapshotIndex, place: Place): Place {
  const isEmpty = [place.file, place.step, place.stage, place.chapter].every((part) => part === undefined);
  return isEmpty
    ? { stage: start.stage, file: start.file, lines: place.lines ?? start.lines, isStart: true }
    : place;
}

/** A link that names no stage means the present one, or else the first that has its file. */
function stageFor(index: SnapshotIndex, present: StageFiles, { stage, file }: Place): number {
  if (stage !== undefined) return Math.min(stage, index.stages.length - 1);
  if (file === undefined || present.byPath.has(file)) return present.stage;
  const first = index.stages.findIndex(
    ({ isLocked }, each) => !isLocked && entriesOf(index, each).some(({ path }) => path === file),
  );
  return first < 0 ? present.stage : first;
}

/** What to show at a place that names no file. Another stage opens on its first change, if it has one. */
function fileToKeep({ start }: SnapshotIndex, from: Origin, files: StageFiles): string | undefined {
  const open = files.byPath.get(from.place.file ?? start.file ?? '');
  if (open && files === from.files) return open.path;
  const ordered = inTreeOrder(files.inTree);
  const best =
    ordered.find(({ change }) => change) ?? open ?? files.byPath.get(start.file ?? '') ?? ordered[0];
  return best?.path;
}
