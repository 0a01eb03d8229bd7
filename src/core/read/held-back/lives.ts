import type { Omission } from '../../sources/selector.js';
import type { SourceEntry } from '../../sources/source-tree.js';
import type { StageFiles } from '../read-files.js';

/** One path, over a run of stages that all have it, whether they pack it or not. */
export interface Life {
  path: string;
  /** From 0. */
  first: number;
  last: number;
  /** Set when an exclude or an ignore rule leaves it out. */
  omission?: Omission;
  /** The entry of each stage that has the file but did not read it. */
  unread: Map<number, SourceEntry>;
  /** The same file before and after a rename. */
  earlier?: Life;
  later?: Life;
}

/** The life of every file that a stage has read, or that an exclude or an ignore rule kept it from reading. */
export function findLives(stages: readonly StageFiles[]): Life[] {
  const lives: Life[] = [];
  const newest = new Map<string, Life>();
  const see = (path: string, stage: number): Life => {
    let life = newest.get(path);
    if (!life || life.last < stage - 1) {
      life = { path, first: stage, last: stage, unread: new Map() };
      newest.set(path, life);
      lives.push(life);
    }
    life.last = stage;
    return life;
  };
  for (const [position, stage] of stages.entries()) {
    for (const path of [...stage.files.keys(), ...stage.withheld.keys()]) see(path, position);
    const hasLostFiles = [...(stages[position - 1]?.files.keys() ?? [])].some(
      (path) => !stage.files.has(path),
    );
    for (const [entry, omission] of unreadEntries(stage, hasLostFiles)) {
      const life = see(entry.path, position);
      life.unread.set(position, entry);
      life.omission ??= omission;
    }
  }
  return lives;
}

/** The lives that are the same file as this one: those before it, itself, and those after it. */
export function lineageOf(life: Life): Life[] {
  let oldest = life;
  while (oldest.earlier) oldest = oldest.earlier;
  const lineage: Life[] = [];
  for (let each: Life | undefined = oldest; each; each = each.later) lineage.push(each);
  return lineage;
}

/** @param hasLostFiles An ignored folder can be large, so it is listed only when a file may have moved there. */
function* unreadEntries(
  { source: { tree, selector }, files }: StageFiles,
  hasLostFiles: boolean,
): Generator<[SourceEntry, Omission]> {
  for (const entry of selector.excludes.length > 0 ? tree.entries : []) {
    const omission = files.has(entry.path) ? undefined : selector.omission(entry.path);
    if (omission?.reason === 'excluded' && !entry.link) yield [entry, omission];
  }
  for (const { path, reason, rule } of tree.skipped) {
    const isListed = reason === 'excluded' || (reason === 'ignored' && (hasLostFiles || !path.endsWith('/')));
    for (const entry of (isListed && tree.listSkipped?.(path)) || []) {
      // The manifest can give a file's content under a path that is ignored on disk.
      if (!files.has(entry.path)) yield [entry, { reason, rule }];
    }
  }
}
