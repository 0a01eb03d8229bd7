import { concatBytes } from '../../format/base/bytes.js';
import { LIMITS } from '../../format/base/limits.js';
import { LoadFailure } from './load-failure.js';

/** A host that sends nothing for this long is given up on. */
const STALL_MILLISECONDS = 30_000;
const MINUTE_MILLISECONDS = 60_000;

/**
 * The body at a URL. Rejects with a LoadFailure, or with the reason of `signal`. It sets no header, since
 * GitHub's host of raw files does not answer the CORS preflight that one would cause.
 */
export async function fetchBytes(url: string, signal?: AbortSignal): Promise<Uint8Array> {
  signal?.throwIfAborted();
  const { host } = new URL(url);
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  signal?.addEventListener('abort', abort);
  let timer = setTimeout(abort, STALL_MILLISECONDS);
  try {
    const response = await fetch(url, { signal: controller.signal });
    const reader = response.body?.getReader();
    const chunks: Uint8Array[] = [];
    let byteCount = 0;
    for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
      chunks.push(chunk.value);
      byteCount += chunk.value.length;
      if (byteCount > LIMITS.bytes) throw new LoadFailure('liveTooLarge');
      clearTimeout(timer);
      timer = setTimeout(abort, STALL_MILLISECONDS);
    }
    const body = concatBytes(chunks);
    if (!response.ok) throw refusal(host, response, new TextDecoder().decode(body));
    return body;
  } catch (error) {
    signal?.throwIfAborted();
    if (error instanceof LoadFailure) throw error;
    if (controller.signal.aborted) throw new LoadFailure('liveStalled', { host });
    // Browsers give a page the same error for a dead host and for one that sends no CORS header.
    throw new LoadFailure(navigator.onLine ? 'liveUnreachable' : 'liveOffline', { host });
  } finally {
    abort();
    clearTimeout(timer);
    signal?.removeEventListener('abort', abort);
  }
}

/** GitHub answers 403 or 429 for its rate limits. A proxy may not expose the headers, so the body counts too. */
function refusal(host: string, { status, headers }: Response, body: string): LoadFailure {
  const isUsedUp = headers.get('x-ratelimit-remaining') === '0';
  const retrySeconds = Number(headers.get('retry-after'));
  const isRateLimit =
    status === 429 || (status === 403 && (isUsedUp || retrySeconds > 0 || /rate limit/i.test(body)));
  if (!isRateLimit) return new LoadFailure('liveStatus', { host, status });
  const resetSeconds = isUsedUp ? Number(headers.get('x-ratelimit-reset')) : 0;
  const end = retrySeconds > 0 ? Date.now() + retrySeconds * 1_000 : resetSeconds * 1_000;
  // The reader is told a minute, which must not come before the end.
  const until = Math.ceil(end / MINUTE_MILLISECONDS) * MINUTE_MILLISECONDS;
  const waitSeconds = Math.max(0, end - Date.now()) / 1_000;
  return new LoadFailure(until ? 'liveRateLimitUntil' : 'liveRateLimit', { host, until, waitSeconds });
}
