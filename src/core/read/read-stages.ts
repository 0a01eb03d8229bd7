import { comparePaths } from '../../format/base/tree-path.js';
import type { LeftOut, LineRange, SourceInfo } from '../../format/snapshot/payload.js';
import type { BuildContext } from '../base/build-context.js';
import type { Settings } from '../config/settings.js';
import { refuseEmptySelection, warnOfCaseClashes } from './check-result.js';
import { compareStages, type FileChange } from './compare-stages.js';
import type { DescribedFile } from './describe-file.js';
import { hasMarkers } from './exercises/has-markers.js';
import type { StageFiles } from './read-files.js';
import { withoutSecret } from './secrets/withhold-secrets.js';

/** A stage with its final set of files. */
export interface ReadStage {
  title: string;
  /** Markdown. */
  description?: string;
  info: SourceInfo;
  /** Sorted by path. */
  files: DescribedFile[];
  /** How it differs from the stage before. */
  changes: FileChange[];
  /** The paths that the manifest names, in reading order. */
  manifestPaths: string[];
  /** In one part of a locked snapshot: another part has this stage, and its files here only stand in for it. */
  isLocked?: true;
  leftOut?: LeftOut;
  single?: { path: string; lines?: LineRange };
}

/** Makes stages of the files that go in: compares each with the one before, and settles its title. */
export async function finishStages(
  stages: StageFiles[],
  { selection, hasExercises }: Pick<Settings, 'selection' | 'hasExercises'>,
  build: BuildContext,
): Promise<ReadStage[]> {
  if (stages.every(({ files }) => files.size === 0))
    refuseEmptySelection(
      stages.map(({ source }) => source),
      build,
    );
  const finished: ReadStage[] = [];
  for (const [position, stage] of stages.entries()) {
    const { title, description, tree, isFromCommit } = stage.source;
    const earlier = stages[position - 1];
    const changes = earlier ? await compareStages(earlier, stage, build) : [];
    const words = isFromCommit
      ? await withoutSecret({ title, description }, tree.info, selection.allowSecrets, build)
      : { title, description };
    const result = {
      ...uncompared(stage),
      description: undefined,
      ...words,
      changes,
      leftOut: countLeftOut(stage, position, build),
    };
    if (!earlier || changes.some(({ status }) => status !== 'changed'))
      warnOfCaseClashes(result.files, build.warn);
    if (earlier && isFromCommit && changes.length === 0) {
      const message = `Stage ${position + 1} ("${words.title}") changes no file that is packed. Its commit’s message still goes in.`;
      build.advise({ code: 'empty-stage', message });
    }
    const fresh = earlier ? changes.flatMap(({ after }) => after ?? []) : result.files;
    for (const { path } of hasExercises ? [] : fresh.filter(hasMarkers))
      build.notice('solution-markers', path);
    finished.push(result);
  }
  return finished;
}

function countLeftOut(
  { source: { tree }, files }: StageFiles,
  position: number,
  { skipped }: BuildContext,
): LeftOut | undefined {
  if (!tree.info.commit) return undefined;
  const counts: LeftOut = tree.outsideCount ? { outside: tree.outsideCount } : {};
  const absent = [...tree.entries, ...tree.skipped].filter(({ path }) => !files.has(path));
  const reasons = new Map(
    absent.length > 0
      ? skipped
          .filter(({ stage = position + 1 }) => stage === position + 1)
          .map(({ path, reason }) => [path, reason])
      : [],
  );
  for (const { path } of absent) {
    const reason = reasons.get(path) ?? 'excluded';
    const isByRule = ['ignored', 'excluded', 'not-included', 'default-exclude', 'plugin'].includes(reason);
    const kind = reason === 'secret' ? reason : isByRule ? 'excluded' : 'unpackable';
    counts[kind] = (counts[kind] ?? 0) + 1;
  }
  return Object.keys(counts).length > 0 ? counts : undefined;
}

/** A stage without its changes, which is enough for one that is left out. */
export function uncompared({ source: { title, tree, selector }, files }: StageFiles): ReadStage {
  return {
    title,
    info: tree.info,
    single: tree.single,
    files: [...files.values()].sort((a, b) => comparePaths(a.path, b.path)),
    changes: [],
    manifestPaths: [...selector.manifestFiles.keys()],
  };
}
