import { once } from 'node:events';
import { EmbedacodeError } from '../../format/base/errors.js';

export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (!signal?.aborted) return;
  throw new EmbedacodeError('aborted', 'The run was aborted.', {
    remedy: 'Run it again; nothing was written.',
    cause: signal.reason,
  });
}

/** Waits for work that cannot heed the signal itself, such as a worker's, but throws as soon as that fires. */
export async function unlessAborted(work: Promise<void>, signal: AbortSignal | undefined): Promise<void> {
  throwIfAborted(signal);
  const listener = new AbortController();
  try {
    await (signal ? Promise.race([work, once(signal, 'abort', { signal: listener.signal })]) : work);
  } finally {
    listener.abort();
  }
  throwIfAborted(signal);
}
