import { foldersAbove } from '../../../format/base/tree-path.js';
import type { BuildContext } from '../../base/build-context.js';
import { ignoredInCommit, ignoredOnDisk, type IgnoreLookup } from '../../sources/folder/ignore-lookup.js';
import { sourceContext } from '../../sources/source-tree.js';
import { textOf } from '../describe-file.js';
import type { StageFiles } from '../read-files.js';
import type { Life } from './lives.js';

/**
 * Sets the `omission` of each file that was committed once, and that is gone and ignored now. The rules are
 * those of the stage that lost it, of the last stage, and of the author's checkout.
 */
export async function markIgnored(
  lives: Life[],
  stages: readonly StageFiles[],
  build: BuildContext,
): Promise<void> {
  const last = stages.at(-1) as StageFiles;
  const lost = lives.filter(
    (life) => !life.omission && life.last < stages.length - 1 && !last.files.has(life.path),
  );
  if (lost.length === 0) return;
  const { origin } = last.source;
  const context = { ...sourceContext({ isOffline: true }, build), warn: () => {} };
  const onDisk = origin.kind === 'local' ? await ignoredOnDisk(origin, context) : undefined;
  const lookups = stages.map((stage, position) =>
    position === stages.length - 1 && !isCommit(stage) ? undefined : rulesOf(stage),
  );
  const defaults = new Set(
    last.source.tree.skipped.filter(({ reason }) => reason === 'default-exclude').map(({ path }) => path),
  );
  for (const life of lost) {
    const { path } = life;
    // Folders are separate copies of a project, so one says nothing of the files that another has.
    if (!isCommit(stages[life.last] as StageFiles)) continue;
    const rule = onDisk?.(path) ?? lookups[life.last + 1]?.(path) ?? lookups.at(-1)?.(path);
    const name = [...foldersAbove(path).map((folder) => `${folder}/`), path].find((each) =>
      defaults.has(each),
    );
    if (rule) life.omission = { reason: 'ignored', rule };
    else if (name) life.omission = { reason: 'default-exclude', rule: name };
  }
}

function isCommit({ source }: StageFiles): boolean {
  return source.tree.info.commit !== undefined;
}

function rulesOf({ files }: StageFiles): IgnoreLookup {
  return ignoredInCommit((path) => {
    const file = files.get(path);
    return file && textOf(file);
  });
}
