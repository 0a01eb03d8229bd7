import type { FileChange } from './compare-stages.js';

/**
 * A file that only one of two stages withholds shows as removed or as added. Gives the later stage's
 * description with a sentence for each such file, since its reader never sees the author's warning.
 */
export function explainWithheld(
  description: string | undefined,
  changes: readonly FileChange[],
  withheld: { before: ReadonlySet<string>; after: ReadonlySet<string> },
): string | undefined {
  const sentences = changes.flatMap(({ path, status }) => {
    const name = path.replace(/[!-/:-@[-`{-~]/g, '\\$&');
    if (status === 'removed' && withheld.after.has(path))
      return `${name} only seems removed: its new version is withheld, because it may hold a credential.`;
    if (status === 'added' && withheld.before.has(path))
      return `${name} only seems new: its earlier version is withheld, because it may hold a credential.`;
    return [];
  });
  return sentences.length === 0 ? description : [description ?? '', ...sentences].join('\n\n').trimStart();
}
