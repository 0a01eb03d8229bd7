import { EmbedacodeError } from '../../format/base/errors.js';
import type { BuildContext } from '../base/build-context.js';
import type { Remote } from '../../analyse/remote/remote.js';
import type { Origin } from '../config/resolve-origin.js';
import type { Comparison } from '../config/resolve-stages.js';
import type { SourceContext } from './source-tree.js';

/** Where the old side of `A...B` comes from: the last commit that the two share. */
export async function mergeBaseOrigin({ ref, head }: Comparison, context: SourceContext): Promise<Origin> {
  if (head.kind === 'remote') {
    const { remoteMergeBase } = await import('./remote/remote-history.js');
    return { ...head, ref: (await remoteMergeBase(head, ref, context)).base };
  }
  const { localMergeBase } = await import('./git/local-history.js');
  return { ...head, ref: await localMergeBase(head.root, [ref, head.ref ?? 'HEAD'], context.signal) };
}

/** Advises `A...B` when A has commits that B lacks, since a plain diff shows those as undone. */
export async function adviseIfDiverged(
  comparison: Comparison,
  context: SourceContext,
  build: BuildContext,
): Promise<void> {
  const { ref, head } = comparison;
  const { commits, base } = (await findAncestry(comparison, context)) ?? {};
  if (!commits || !base || base === commits[0]) return;
  // From a commit back to its own ancestor, undoing is what was asked for.
  if (base === commits[1] && head.ref !== undefined) return;
  const message = `${ref} has moved on, so its newer commits show here as undone. For this branch’s own changes, write --diff ${ref}...${comparison.to ?? ''}`;
  build.advise({ code: 'diverged', message });
}

/** It serves only advice, so it is no fault when the answer cannot be had. */
async function findAncestry(
  { ref, head }: Comparison,
  context: SourceContext,
): Promise<{ commits: [string, string]; base?: string } | undefined> {
  try {
    if (head.kind === 'local') {
      const { compareLocalRefs } = await import('./git/local-history.js');
      return await compareLocalRefs(head.root, [ref, head.ref ?? 'HEAD'], context.signal);
    }
    if (!isWorthAsking(head.remote)) return undefined;
    const { remoteMergeBase } = await import('./remote/remote-history.js');
    return await remoteMergeBase(head, ref, { ...context, warn: () => {} });
  } catch (error) {
    if (error instanceof EmbedacodeError && error.code !== 'aborted') return undefined;
    throw error;
  }
}

/** The answer costs requests, or a fetch of the history. A pull request's base has nearly always moved on. */
function isWorthAsking(remote: Remote): boolean {
  if (remote.kind === 'git' && remote.url.startsWith('file:')) return true;
  return 'ref' in remote.target && /^refs\/(?:pull|merge-requests)\//.test(remote.target.ref);
}
