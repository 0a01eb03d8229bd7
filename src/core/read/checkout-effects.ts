import { asBuffer } from '../base/as-buffer.js';
import type { BuildContext } from '../base/build-context.js';
import type { CheckoutRules } from '../sources/git/checkout-rules.js';
import { textOf, type DescribedFile } from './describe-file.js';
import type { StageFiles } from './read-files.js';

export type Pair = [before: DescribedFile, after: DescribedFile];

/** Between a commit and a work tree, leaves out the files that differ only because git checked them out. */
export async function withoutCheckoutEffects(
  pairs: Pair[],
  earlier: StageFiles,
  later: StageFiles,
  build: BuildContext,
): Promise<Pair[]> {
  const [earlierFolder, laterFolder] = [earlier, later].map(({ source: { origin } }) =>
    origin.kind === 'local' && origin.ref === undefined ? origin.root : undefined,
  );
  const folder = earlierFolder ?? laterFolder;
  if (folder === undefined || (earlierFolder && laterFolder) || pairs.length === 0) return pairs;
  const { checkoutRules } = await import('../sources/git/checkout-rules.js');
  const rules = await checkoutRules(
    folder,
    pairs.map(([{ path }]) => path),
    build.signal,
  );
  const blobIds = new Map((laterFolder ? earlier : later).source.entries.map(({ path, id }) => [path, id]));
  const differing = pairs.filter((pair) => {
    const [blob, file] = laterFolder ? pair : [pair[1], pair[0]];
    if (blob.isExecutable !== file.isExecutable && !rules.ignoresMode) return true;
    const cleaned = rules.filtered.get(file.path);
    return !(cleaned !== undefined && cleaned === blobIds.get(file.path)) && !isCheckoutOf(blob, file, rules);
  });
  for (const [{ path }] of differing) if (rules.filtered.has(path)) build.notice('filtered', path);
  return differing;
}

function isCheckoutOf(blob: DescribedFile, file: DescribedFile, rules: CheckoutRules): boolean {
  if (blob.hash === file.hash) return true;
  // A pointer names its content by SHA-256, which our hash is the start of.
  if (blob.isLfs && textOf(blob)?.includes(`\noid sha256:${file.hash}`)) return true;
  if (!blob.encoding || !file.encoding) return false;
  if (rules.reencoded.has(file.path)) return textOf(blob) === textOf(file);
  let stored = asBuffer(file.bytes).toString('latin1');
  if (rules.normalised.has(file.path)) stored = stored.replaceAll('\r\n', '\n');
  if (rules.withIdent.has(file.path)) stored = stored.replace(/\$Id:[^$\n]*\$/g, () => '$Id$');
  return stored === asBuffer(blob.bytes).toString('latin1');
}
