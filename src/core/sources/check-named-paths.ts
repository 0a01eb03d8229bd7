import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { didYouMean } from '../../format/base/did-you-mean.js';
import { EmbedacodeError } from '../../format/base/errors.js';
import { foldersAbove } from '../../format/base/tree-path.js';
import type { BuildContext } from '../base/build-context.js';
import type { ManifestFile } from '../config/selection.js';
import type { OpenStage } from './open-stages.js';

/** A named path that no stage has is an error; one that was left out, or an include that matches nothing, is a warning. */
export function checkNamedPaths(stages: OpenStage[], { skipped, warn, advise }: BuildContext): void {
  const last = stages.at(-1);
  if (!last || last.selector.manifestFiles.size + last.selector.includes.length === 0) return;
  const files = [...new Set(stages.flatMap(({ tree }) => tree.entries.map(({ path }) => path)))];
  const present = new Set(files.flatMap((path) => ['', ...foldersAbove(path), path]));
  const hint = (path: string): string => didYouMean(path, [...present, ...unwalkedPaths(last)]);

  for (const [path, file] of last.selector.manifestFiles) {
    if (file.content !== undefined || present.has(path)) continue;
    const omitted = skipped.find(
      (item) => item.reason !== 'not-included' && `${path}/`.startsWith(item.path.replace(/\/?$/, '/')),
    );
    const cause = omitted?.rule ?? (last.failure && 'the repository is missing');
    if (omitted?.reason === 'excluded') continue;
    if (cause) warn({ code: 'no-match', path, message: `${file.place()}: ${path} was left out (${cause}).` });
    else {
      throw new EmbedacodeError(
        'path-not-found',
        `${file.place()}: the source has no file "${path}".${hint(path)}`,
        {
          remedy: 'Paths are relative to the source’s root. From git diff, add --relative --diff-filter=d.',
        },
      );
    }
  }
  const isDescribed = (file: ManifestFile): boolean =>
    file.content === undefined && Boolean(file.notes ?? file.marks ?? file.description);
  const listed = [...last.selector.manifestFiles.values()];
  const isNarrowedByList =
    last.selector.includes.length === 0 && skipped.some(({ reason }) => reason === 'not-included');
  if (isNarrowedByList && listed.every(isDescribed)) {
    const message =
      'Only the files under "files" went in. To describe them and keep the others, add "include": ["**"].';
    advise({ code: 'only-listed', message });
  }
  for (const rule of last.selector.includes) {
    if (files.some((path) => rule.matches(path))) continue;
    warn({
      code: 'no-match',
      message: `${rule.rule}: no file that can be packed matches "${rule.text}".${hint(rule.text)}`,
    });
  }
}

/** Enough for any project that a list is written for, and few enough to be quick. */
const MOST_PATHS_SEARCHED = 20_000;

/** The walk stays out of folders that hold nothing named, but the path that a typo was meant to be may lie there. */
function unwalkedPaths({ origin, tree }: OpenStage): string[] {
  if (origin.kind !== 'local') return [];
  const paths = tree.skipped.filter(({ reason }) => reason === 'not-included').map(({ path }) => path);
  for (const path of paths) {
    if (!path.endsWith('/') || /(?:^|\/)(?:node_modules|\.git)\/$/.test(path)) continue;
    if (paths.length > MOST_PATHS_SEARCHED) break;
    try {
      for (const child of readdirSync(join(origin.root, path), { withFileTypes: true })) {
        paths.push(path + child.name + (child.isDirectory() ? '/' : ''));
      }
    } catch {
      // A folder that cannot be read just offers no suggestion.
    }
  }
  return paths;
}
