import { EmbedacodeError } from '../../../format/base/errors.js';
import { cutShort, stalled, stallTimeoutMs, unreachable } from './network-faults.js';
import { withRetries } from './outage.js';
import { openTransport } from './transport.js';

export interface Request {
  url: URL;
  /** Names the thing in messages. */
  what: string;
  headers?: Record<string, string>;
  /** Sent to the origin of `url` alone, wherever redirects lead. */
  authorization?: string;
  signal?: AbortSignal;
  /** Called before each request, those for redirects and retries included. */
  onSend?(url: URL): void;
}

export interface Answer {
  /** Where the redirects ended. It may be a signed link, so it belongs in no message. */
  url: URL;
  status: number;
  headers: Headers;
  /** The size of the body, when the host states it. */
  size?: number;
  body: AsyncIterable<Uint8Array>;
}

const REDIRECTS = new Set([301, 302, 303, 307, 308]);
const MAX_REDIRECTS = 10;

/** GitHub's signed links last five minutes. Until then a retry goes straight there, which costs no quota. */
const LINK_LIFE_MS = 4 * 60_000;

/**
 * Sends a GET, follows its redirects and hands the answer to `consume`, whatever its status.
 * After an `Outage`, from the network or from `consume`, it all starts again.
 */
export function request<T>(options: Request, consume: (answer: Answer) => Promise<T>): Promise<T> {
  let url = options.url;
  let linkExpiresAt = 0;
  return withRetries(async () => {
    if (performance.now() > linkExpiresAt) url = options.url;
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      const outcome = await exchange(url, options, async (answer) => {
        const location = REDIRECTS.has(answer.status) ? answer.headers.get('location') : null;
        return location === null ? { result: await consume(answer) } : follow(location, url, options.what);
      });
      if (!(outcome instanceof URL)) return outcome.result;
      url = outcome;
      linkExpiresAt = performance.now() + LINK_LIFE_MS;
    }
    throw badRedirect(options.what, 'in a loop');
  }, options.signal);
}

/** The body as text, up to about `maxBytes`. */
export async function readText(answer: Answer, maxBytes: number): Promise<string> {
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  for await (const chunk of answer.body) {
    chunks.push(chunk);
    bytes += chunk.length;
    if (bytes > maxBytes) break;
  }
  return Buffer.concat(chunks).toString();
}

async function exchange<T>(url: URL, options: Request, consume: (answer: Answer) => Promise<T>): Promise<T> {
  const timeoutMs = stallTimeoutMs();
  const transport = await openTransport(url);
  const connection = new AbortController();
  const hangUp = (): void => connection.abort();
  options.signal?.addEventListener('abort', hangUp);
  if (options.signal?.aborted) hangUp();

  // Only the wait for the host is timed, so a slow disk is not taken for a stall.
  async function waitFor<V>(pending: Promise<V>, toFault: (error: unknown) => Error): Promise<V> {
    const timer = setTimeout(hangUp, timeoutMs);
    try {
      return await pending;
    } catch (error) {
      throw connection.signal.aborted ? stalled(url.host) : toFault(error);
    } finally {
      clearTimeout(timer);
    }
  }

  async function* chunksOf(response: Response): AsyncGenerator<Uint8Array> {
    const reader = response.body?.getReader();
    while (reader) {
      const next = await waitFor(reader.read(), () => cutShort(options.what));
      if (next.done) return;
      yield next.value as Uint8Array;
    }
  }

  try {
    const headers: Record<string, string> = { 'user-agent': 'embedacode', ...options.headers };
    if (options.authorization && url.origin === options.url.origin)
      headers.authorization = options.authorization;
    options.onSend?.(url);
    const response = await waitFor(
      // fetch refuses a URL with credentials, in an error that repeats them.
      transport.fetch(url.origin + url.pathname + url.search, {
        headers,
        redirect: 'manual',
        signal: connection.signal,
      }),
      (error) => unreachable(url.host, error, transport.proxy),
    );
    const length = response.headers.has('content-encoding')
      ? 0
      : Number(response.headers.get('content-length'));
    const size = length > 0 ? length : undefined;
    return await consume({
      url,
      status: response.status,
      headers: response.headers,
      size,
      body: chunksOf(response),
    });
  } finally {
    options.signal?.removeEventListener('abort', hangUp);
    hangUp();
    await transport.close();
  }
}

function follow(location: string, from: URL, what: string): URL {
  const url = URL.canParse(location, from.href) ? new URL(location, from) : undefined;
  if (url?.protocol === 'https:' || url?.protocol === from.protocol) return url;
  throw badRedirect(what, url?.protocol === 'http:' ? 'from https to plain http' : 'to no web address');
}

function badRedirect(what: string, how: string): EmbedacodeError {
  return new EmbedacodeError('download-failed', `Cannot download ${what}: the host redirects ${how}.`, {
    remedy: 'Check the URL, and whether the network wants you to sign in first.',
  });
}
