import { baseName } from '../../format/base/tree-path.js';
import type { ReadStage } from '../read/read-stages.js';

/** Leaves room for the source's name within the 255 bytes that file systems allow. */
const LONGEST_LABEL = 48;

/** The file name of each stage's ZIP: `app-Start.zip` by its title, `app-v6.5.0.zip` by its ref, or `app.zip`. */
export function zipNames(sourceName: string, stages: Pick<ReadStage, 'title' | 'info'>[]): string[] {
  const labels = stages.map(({ title, info }) => labelOf(title || (info.ref ?? '')));
  const folded = labels.map((label) => label.toLowerCase());
  // Numbers tell equal titles apart.
  const needsNumbers = stages.length > 1 && (folded.includes('') || new Set(folded).size < stages.length);
  return labels.map((label, position) => {
    const parts = [baseName(sourceName), needsNumbers && `stage-${position + 1}`, label];
    return `${parts.filter(Boolean).join('-')}.zip`;
  });
}

/** What a file name can hold of a title. */
export function labelOf(title: string): string {
  const characters = [...title.normalize().replace(/[^\p{L}\p{M}\p{N}._+]+/gu, '-')];
  return characters
    .slice(0, LONGEST_LABEL)
    .join('')
    .replace(/^[-.]+|[-.]+$/g, '');
}
