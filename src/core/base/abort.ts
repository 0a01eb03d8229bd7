import { EmbedacodeError } from '../../format/base/errors.js';

export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (!signal?.aborted) return;
  throw new EmbedacodeError('aborted', 'The run was aborted.', {
    remedy: 'Run it again; nothing was written.',
    cause: signal.reason,
  });
}
