import type { StageChange } from '../../format/snapshot/payload.js';
import { comparePaths } from '../../format/base/tree-path.js';
import { asBuffer } from '../base/as-buffer.js';
import type { CheckoutRules } from '../sources/git/checkout-rules.js';
import { textOf, type DescribedFile } from './describe-file.js';
import { findRenames } from './find-renames.js';
import type { StageFiles } from './read-files.js';

/** What a stage does to one file. */
export interface FileChange extends StageChange {
  /** Absent for an added file, and where it is withheld. */
  before?: DescribedFile;
  /** Absent for a removed file, and where it is withheld. */
  after?: DescribedFile;
}

type Pair = [before: DescribedFile, after: DescribedFile];

/** How a stage differs from the one before it, sorted by path. */
export async function compareStages(
  earlier: StageFiles,
  later: StageFiles,
  signal?: AbortSignal,
): Promise<FileChange[]> {
  const gone = new Map([...earlier.files, ...earlier.withheld]);
  const added: DescribedFile[] = [];
  const differing: Pair[] = [];
  for (const after of [...later.files.values(), ...later.withheld.values()]) {
    const before = gone.get(after.path);
    gone.delete(after.path);
    if (!before) added.push(after);
    else if (before.hash !== after.hash || before.isExecutable !== after.isExecutable)
      differing.push([before, after]);
  }

  const changes: FileChange[] = [];
  for (const [before, after] of await withoutCheckoutEffects(differing, earlier, later, signal)) {
    changes.push({ path: after.path, status: 'changed', before, after });
  }
  const byPath = (a: { path: string }, b: { path: string }): number => comparePaths(a.path, b.path);
  const renames = findRenames(
    [...gone.values()].filter(({ path }) => earlier.files.has(path)).sort(byPath),
    added.filter(({ path }) => later.files.has(path)).sort(byPath),
  );
  for (const after of added) {
    const before = renames.get(after);
    if (before) gone.delete(before.path);
    changes.push({
      path: after.path,
      status: before ? 'renamed' : 'added',
      from: before?.path,
      before,
      after,
    });
  }
  for (const before of gone.values()) changes.push({ path: before.path, status: 'removed', before });
  return changes.map((change) => withoutWithheld(change, earlier, later)).sort(byPath);
}

/** Of a withheld version, a change keeps only the name. */
function withoutWithheld(change: FileChange, earlier: StageFiles, later: StageFiles): FileChange {
  const { path, status, after } = change;
  if (!earlier.withheld.has(path) && !later.withheld.has(path)) return change;
  return later.files.has(path)
    ? { path, status, after, withheld: 'before' }
    : { path, status, withheld: 'all' };
}

/** Between a commit and a work tree, leaves out the files that differ only because git checked them out. */
async function withoutCheckoutEffects(
  pairs: Pair[],
  { source: { origin: earlier } }: StageFiles,
  { source: { origin: later } }: StageFiles,
  signal?: AbortSignal,
): Promise<Pair[]> {
  const [earlierFolder, laterFolder] = [earlier, later].map((origin) =>
    origin.kind === 'local' && origin.ref === undefined ? origin.root : undefined,
  );
  const folder = earlierFolder ?? laterFolder;
  if (folder === undefined || (earlierFolder && laterFolder) || pairs.length === 0) return pairs;
  const { checkoutRules } = await import('../sources/git/checkout-rules.js');
  const paths = pairs.map(([{ path }]) => path);
  const rules = await checkoutRules(folder, paths, signal);
  return pairs.filter(([before, after]) =>
    laterFolder ? !isCheckoutOf(before, after, rules) : !isCheckoutOf(after, before, rules),
  );
}

function isCheckoutOf(blob: DescribedFile, file: DescribedFile, rules: CheckoutRules): boolean {
  if (blob.isExecutable !== file.isExecutable && !rules.ignoresMode) return false;
  if (blob.hash === file.hash) return true;
  // A pointer names its content by SHA-256, which our hash is the start of.
  if (blob.isLfs && textOf(blob)?.includes(`\noid sha256:${file.hash}`)) return true;
  if (!blob.encoding || !file.encoding) return false;
  if (rules.reencoded.has(file.path)) return textOf(blob) === textOf(file);
  const latin1 = ({ bytes }: DescribedFile): string => asBuffer(bytes).toString('latin1');
  return rules.normalised.has(file.path) && latin1(file).replaceAll('\r\n', '\n') === latin1(blob);
}
