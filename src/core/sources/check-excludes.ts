import { relative, sep } from 'node:path';
import { baseName } from '../../format/base/tree-path.js';
import { realPathOf } from '../base/disk-path.js';
import { compileGlob, type Glob } from '../base/glob.js';
import type { Warn } from '../base/report.js';
import type { OpenStage } from './open-stages.js';
import { PatternSlips } from './pattern-slips.js';

/** A stage with the entries that are to be packed. */
type PackedStage = OpenStage & Pick<OpenStage['tree'], 'entries'>;

const QUOTED = /^(['"`‘“„])(.+)['"`’”“]$/;

/**
 * Warns of each exclude that leaves nothing out, though it comes close to something that is packed. That is how
 * a course's solutions get handed out. One with nothing like it, such as `*.log` in a clean tree, is no fault.
 */
export function checkExcludes(stages: readonly PackedStage[], warn: Warn): void {
  let packed: PackedPaths | undefined;
  for (const [position, { text, rule }] of (stages.at(-1)?.selector.excludes ?? []).entries()) {
    const idle = stages.filter((stage) => !hasEffect(stage.selector.excludes[position], stage));
    if (idle.length === 0) continue;
    const others = stages.filter((stage) => !idle.includes(stage));
    const cause =
      others.length === 0
        ? explainIdle(text, stages, (packed ??= new PackedPaths(stages)))
        : explainRename(text, idle, others);
    if (cause) warn({ code: 'no-match', message: `${rule}: this excludes nothing${cause}` });
  }
}

/** The files that some stages pack, for trying patterns on. */
class PackedPaths {
  readonly #paths: string[];
  #slips?: PatternSlips;

  constructor(stages: readonly PackedStage[]) {
    this.#paths = [...new Set(stages.flatMap(({ entries }) => entries.map(({ path }) => path)))];
  }

  matches(pattern: string): boolean {
    const glob = compileGlob(pattern);
    return this.#paths.some((path) => glob.matches(path));
  }

  corrected(pattern: string): string | undefined {
    this.#slips ??= new PatternSlips(this.#paths);
    for (const other of this.#slips.corrections(pattern)) if (this.matches(other)) return other;
    return undefined;
  }
}

function explainIdle(text: string, stages: readonly PackedStage[], packed: PackedPaths): string | undefined {
  const [, quote, unquoted = text] = QUOTED.exec(text) ?? [];
  const pattern = unquoted.replaceAll('\\', '/').normalize();
  const isOnlyQuoted = quote && packed.matches(pattern);
  const misplacement = isOnlyQuoted ? undefined : explainStart(pattern, stages, packed);
  if (misplacement) return misplacement;
  const meant = isOnlyQuoted ? pattern : packed.corrected(pattern);
  const quotes = ', as the quotes are part of the pattern (cmd.exe removes only double quotes)';
  return meant && `${quote ? quotes : ''}. Did you mean "${meant}"?`;
}

/** What is excluded may have had another name in some stages. A name that stands beside it is another thing. */
function explainRename(text: string, idle: PackedStage[], others: PackedStage[]): string | undefined {
  const meant = new PackedPaths(idle).corrected(text.replaceAll('\\', '/').normalize());
  if (meant === undefined || new PackedPaths(others).matches(meant)) return undefined;
  const stage = idle.find((each) => new PackedPaths([each]).matches(meant));
  return ` in the stage "${stage?.title}", which has "${meant}". Exclude that too, or rename it.`;
}

function hasEffect(glob: Glob | undefined, { tree, selector }: OpenStage): boolean {
  const paths = [...tree.skipped, ...tree.entries].map(({ path }) => path);
  return [...paths, ...selector.manifestFiles.keys()].some((path) =>
    glob?.matches(path.replace(/\/$/, ''), path.endsWith('/')),
  );
}

/** Says so when a pattern was written from outside the folder where patterns start. */
function explainStart(
  pattern: string,
  stages: readonly PackedStage[],
  packed: PackedPaths,
): string | undefined {
  const roots = new Set(stages.map(({ origin }) => (origin.kind === 'local' ? origin.root : '')));
  for (const stage of stages) {
    const explanation =
      roots.size > 1 ? explainForStage(pattern, stage, packed) : explainForSource(pattern, stage);
    if (explanation) return explanation;
  }
  return undefined;
}

/** The shell completes `snapshot src --exclude src/notes`, which matches nothing and so packs the notes. */
function explainForSource(pattern: string, stage: PackedStage): string | undefined {
  const cause = ', as patterns are relative to the source.';
  if (stage.origin.kind === 'local' && pattern.startsWith('../')) return cause;
  const rest = withoutFolder(pattern, stage);
  if (!rest) return undefined;
  return isEverything(rest) ? cause : `${cause} Did you mean "${rest}"?`;
}

function explainForStage(pattern: string, stage: PackedStage, packed: PackedPaths): string | undefined {
  const cause = ', as patterns start at each stage’s folder.';
  const rest = withoutFolder(pattern, stage);
  const inside = rest ?? afterFolderGlob(pattern, stage);
  if (inside && !isEverything(inside)) {
    const meant = packed.matches(inside) ? inside : (packed.corrected(inside) ?? rest);
    if (meant) return `${cause} Did you mean "${meant}"? That applies to every stage.`;
  }
  const glob = compileGlob(pattern);
  const [name = '', fromHere = ''] = spellingsOfFolder(stage);
  const isAimedAtFolder = (folder: string): boolean =>
    folder !== '' && stage.entries.some(({ path }) => glob.matches(`${folder}/${path}`));
  if (rest === undefined && ![name, fromHere].some(isAimedAtFolder)) return undefined;
  return `${cause} The stage "${stage.title}" is packed; to keep it out, remove it from the stages.`;
}

/** What follows the stage's own folder in a pattern that starts with it. */
function withoutFolder(pattern: string, stage: PackedStage): string | undefined {
  const bare = pattern.replace(/^\.\//, '');
  const start = spellingsOfFolder(stage).find((folder) => folder && bare.startsWith(`${folder}/`));
  const isAlsoInside = ({ path }: { path: string }): boolean => path.startsWith(`${start}/`);
  if (!start || stage.tree.entries.some(isAlsoInside) || stage.tree.skipped.some(isAlsoInside))
    return undefined;
  return bare.slice(start.length + 1);
}

/** What follows a glob that matches the stage's own folder, as in `steps/1-*` or `steps/**`. */
function afterFolderGlob(pattern: string, stage: PackedStage): string | undefined {
  const parts = pattern.replace(/^\.\//, '').split('/');
  if (parts[0] === '**') return undefined;
  for (const folder of spellingsOfFolder(stage).slice(0, 2)) {
    const depth = folder.split('/').length;
    if (folder && compileGlob(parts.slice(0, depth).join('/')).matches(folder, true))
      return parts.slice(depth).join('/');
  }
  return undefined;
}

/** Its name, its path from the working folder, its absolute path, and the name that the snapshot gives it. */
function spellingsOfFolder({ origin }: OpenStage): string[] {
  if (origin.kind !== 'local') return [];
  const [fromHere = '', absolute = ''] = [relative(realPathOf('.'), origin.root), origin.root].map((folder) =>
    folder.replaceAll(sep, '/').normalize(),
  );
  return [baseName(absolute), fromHere, absolute, origin.name];
}

function isEverything(pattern: string): boolean {
  return /^[*/]*$/.test(pattern);
}
