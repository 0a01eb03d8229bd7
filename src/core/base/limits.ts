import { EmbedacodeError } from '../../format/base/errors.js';
import { formatBytes } from '../../format/base/format-bytes.js';
import { formatCount } from '../../format/base/format-count.js';
import { LIMITS } from '../../format/base/limits.js';

export { LIMITS };

interface SizedPath {
  path: string;
  size: number;
}

/** Refuses a job that is past the limits, naming its largest folders. */
export function enforceLimits(files: readonly SizedPath[], remedy = NARROW_THE_SELECTION): void {
  const bytes = files.reduce((sum, file) => sum + file.size, 0);
  const hasTooMany = files.length > LIMITS.files;
  if (!hasTooMany && bytes <= LIMITS.bytes) return;
  const excess = hasTooMany
    ? `${formatCount(files.length, 'file')} are past the limit of ${formatCount(LIMITS.files, 'file')}`
    : `${formatBytes(bytes)} is past the limit of ${formatBytes(LIMITS.bytes)}`;
  const largest = largestFolders(files, hasTooMany ? 'count' : 'size').join(', ');
  throw new EmbedacodeError('limit-exceeded', `Too much for one snapshot: ${excess}. Largest: ${largest}.`, {
    remedy,
  });
}

/** @param excess Says how many there are. */
export function enforceStageLimit(count: number, excess: string): void {
  if (count <= LIMITS.stages) return;
  throw new EmbedacodeError(
    'limit-exceeded',
    `A snapshot takes up to ${LIMITS.stages} stages, and ${excess}.`,
    {
      remedy: 'Give fewer, or split the lesson into several snapshots.',
    },
  );
}

/** Holds the stages of a job to the limits: each by itself, and all together, where what they share counts once. */
export class LimitTally {
  readonly #counted: SizedPath[] = [];
  readonly #pathsByContent = new Map<string | number, Set<string>>();

  constructor(private readonly remedy?: string) {}

  /** @param files With a `content` that is equal for files that may be equal. */
  addStage(files: readonly (SizedPath & { content: string | number })[]): void {
    enforceLimits(files, this.remedy);
    const fresh = files.filter(({ path, content }) => !this.#pathsByContent.get(content)?.has(path));
    for (const { path, size, content } of fresh)
      this.#counted.push({ path, size: this.#pathsByContent.has(content) ? 0 : size });
    for (const { path, content } of fresh)
      this.#pathsByContent.set(content, (this.#pathsByContent.get(content) ?? new Set<string>()).add(path));
    enforceLimits(this.#counted, this.remedy);
  }
}

const NARROW_THE_SELECTION = 'Leave some out with --exclude, or snapshot a smaller folder.';

function largestFolders(files: readonly SizedPath[], measure: 'count' | 'size'): string[] {
  const totals = new Map<string, { count: number; size: number }>();
  for (const { path, size } of files) {
    const top = path.slice(0, path.indexOf('/') + 1) || (measure === 'size' ? path : './');
    const total = totals.get(top) ?? { count: 0, size: 0 };
    totals.set(top, { count: total.count + 1, size: total.size + size });
  }
  return [...totals]
    .sort(([, a], [, b]) => b[measure] - a[measure])
    .slice(0, 5)
    .map(([name, { count, size }]) => `${name} (${formatCount(count, 'file')}, ${formatBytes(size)})`);
}
