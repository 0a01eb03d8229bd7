import { groupBy } from '../../../analyse/base/group-by.js';
import { baseName } from '../../../format/base/tree-path.js';
import { asBuffer } from '../../base/as-buffer.js';
import type { BuildContext } from '../../base/build-context.js';
import { LIMITS } from '../../base/limits.js';
import { contentHash, type DescribedFile } from '../describe-file.js';
import { findRenames, type Candidate } from '../find-renames.js';
import type { StageFiles } from '../read-files.js';
import type { Life } from './lives.js';

/** The first or the last version of a life. */
type End = Candidate & { life: Life };

/** Two files that are shorter can be equal by chance. */
const FEWEST_TELLING_BYTES = 16;

/** Sets `earlier` and `later` of the lives that are one file under different names. */
export async function linkRenames(
  lives: Life[],
  stages: readonly StageFiles[],
  build: BuildContext,
): Promise<void> {
  const ending = groupBy(
    lives.filter(({ last }) => last < stages.length - 1),
    ({ last }) => last,
  );
  const starting = groupBy(
    lives.filter(({ first }) => first > 0),
    ({ first }) => first,
  );
  const packedEnds = (groups: Map<number, Life[]>): End[] =>
    [...groups].flatMap(([stage, group]) =>
      group.flatMap((life) => endOf(life, readFile(stages[stage], life))),
    );
  const [packedGone, packedAdded] = [packedEnds(ending), packedEnds(starting)];
  const gone = [...packedGone, ...(await readUnread(ending, packedAdded, stages, build))];
  const added = [...packedAdded, ...(await readUnread(starting, packedGone, stages, build))];

  const addedByStage = groupBy(added, ({ life }) => life.first);
  for (const [stage, sources] of groupBy(gone, ({ life }) => life.last)) {
    const targets = addedByStage.get(stage + 1) ?? [];
    // An ignored folder often has a stale copy of a file, which must not win over the file's real new name.
    link(sources.filter(isTracked), targets.filter(isTracked));
    link(sources, targets);
  }

  // A file may also be copied in one commit and removed in another, or removed and brought back.
  const addedByHash = groupBy(added, ({ hash }) => hash);
  const addedByPath = groupBy(added, ({ path }) => path);
  for (const source of gone) {
    const equal = source.bytes.length < FEWEST_TELLING_BYTES ? [] : (addedByHash.get(source.hash) ?? []);
    const others = [...equal, ...(addedByPath.get(source.path) ?? [])];
    link(
      [source],
      others.filter(({ life }) => life.last > source.life.last),
    );
  }
}

function link(sources: End[], targets: End[]): void {
  const free = (ends: End[], key: 'earlier' | 'later'): End[] => ends.filter(({ life }) => !life[key]);
  for (const [target, source] of findRenames(free(sources, 'later'), free(targets, 'earlier'))) {
    source.life.later = target.life;
    target.life.earlier = source.life;
  }
}

function isTracked({ life }: End): boolean {
  return life.omission?.reason !== 'ignored';
}

function readFile(stage: StageFiles | undefined, { path }: Life): DescribedFile | undefined {
  return stage?.files.get(path) ?? stage?.withheld.get(path);
}

/** All empty files are alike, and none has anything to hold back. */
function endOf(life: Life, file: Candidate | undefined): End[] {
  return file?.bytes.length ? [{ ...file, life }] : [];
}

/** Reads the files that were left out, as far as they could be one of `others` under another name. */
async function readUnread(
  groups: Map<number, Life[]>,
  others: End[],
  stages: readonly StageFiles[],
  build: BuildContext,
): Promise<End[]> {
  const sizes = [...new Set(others.map(({ bytes }) => bytes.length))];
  const names = new Set(others.map(({ path }) => baseName(path)));
  const ends: End[] = [];
  let room: number = LIMITS.bytes;
  for (const [stage, group] of groups) {
    const { tree } = (stages[stage] as StageFiles).source;
    const ignoredFiles = new Set(tree.skipped.map(({ path }) => path));
    const wanted = group.flatMap((life) => {
      const entry = life.unread.get(stage);
      // Files that are half alike are within a factor of two in size.
      if (!entry || !sizes.some((size) => entry.size <= size * 2 && size <= entry.size * 2)) return [];
      const isAmongMany = life.omission?.reason === 'ignored' && !ignoredFiles.has(life.path);
      if (isAmongMany && !sizes.includes(entry.size) && !names.has(baseName(life.path))) return [];
      return { life, entry };
    });
    const fitting = wanted.filter(({ entry }) => (room -= entry.size) >= 0);
    const contents = await tree.read(fitting.map(({ entry }) => entry));
    for (const [position, { life }] of wanted.entries()) {
      const bytes = contents[position];
      if (bytes instanceof Uint8Array) {
        const encoding = asBuffer(bytes).includes(0) ? undefined : 'utf-8';
        ends.push(...endOf(life, { path: life.path, bytes, hash: contentHash(bytes), encoding }));
      } else if (!build.advice.some(({ code }) => code === 'rename-unchecked')) {
        const message = `${life.path} is left out and could not be read, so a version of it under another name would go in.`;
        build.advise({ code: 'rename-unchecked', message });
      }
    }
  }
  return ends;
}
