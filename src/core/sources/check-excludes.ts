import { relative, sep } from 'node:path';
import { baseName } from '../../format/tree-path.js';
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
  const idle = (stages.at(-1)?.selector.excludes ?? []).filter((_, position) =>
    stages.every((stage) => !hasEffect(stage.selector.excludes[position], stage)),
  );
  if (idle.length === 0) return;
  const packed = [...new Set(stages.flatMap(({ entries }) => entries.map(({ path }) => path)))];
  const slips = new PatternSlips(packed);
  const matchesPacked = (pattern: string): boolean => {
    const glob = compileGlob(pattern);
    return packed.some((path) => glob.matches(path));
  };
  const corrected = (pattern: string): string | undefined => {
    for (const other of slips.corrections(pattern)) if (matchesPacked(other)) return other;
    return undefined;
  };

  for (const { text, rule } of idle) {
    const [, quote, unquoted = text] = QUOTED.exec(text) ?? [];
    const pattern = unquoted.replaceAll('\\', '/').normalize();
    const report = (cause: string): void =>
      warn({ code: 'no-match', message: `${rule}: this excludes nothing${cause}` });

    const misplacement = quote && matchesPacked(pattern) ? undefined : explainStart(pattern, stages);
    if (misplacement) {
      report(misplacement);
      continue;
    }
    const meant = quote && matchesPacked(pattern) ? pattern : corrected(pattern);
    if (meant === undefined) continue;
    const quotes = ', as the quotes are part of the pattern (cmd.exe removes only double quotes)';
    report(`${quote ? quotes : ''}. Did you mean "${meant}"?`);
  }
}

function hasEffect(glob: Glob | undefined, { tree, selector }: OpenStage): boolean {
  const paths = [...tree.skipped, ...tree.entries].map(({ path }) => path);
  return [...paths, ...selector.manifestFiles.keys()].some((path) =>
    glob?.matches(path.replace(/\/$/, ''), path.endsWith('/')),
  );
}

/** Says so when a pattern was written from outside the folder where patterns start. */
function explainStart(pattern: string, stages: readonly PackedStage[]): string | undefined {
  const roots = new Set(stages.map(({ origin }) => (origin.kind === 'local' ? origin.root : '')));
  for (const stage of stages) {
    const explanation = roots.size > 1 ? explainForStage(pattern, stage) : explainForSource(pattern, stage);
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

function explainForStage(pattern: string, stage: PackedStage): string | undefined {
  const cause = ', as patterns start at each stage’s folder.';
  const rest = withoutFolder(pattern, stage);
  if (rest && !isEverything(rest)) return `${cause} Did you mean "${rest}"? That applies to every stage.`;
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
