import { decodeLeniently } from '../../../analyse/remote/decode-leniently.js';
import { EmbedacodeError } from '../../../format/base/errors.js';
import { formatBytes } from '../../../format/base/format-bytes.js';
import { throwIfAborted } from '../../base/abort.js';
import { publicUrl } from '../../base/credentials.js';
import { LIMITS } from '../../base/limits.js';
import type { Warning } from '../../base/report.js';
import { Cache } from '../cache/cache.js';
import type { SourceContext } from '../source-tree.js';
import { notCached, serverOutage } from './network-faults.js';
import { Outage } from './outage.js';
import { request, type Answer } from './request.js';

const AT_ONCE = 4;

/** Each response header that identifies a version, with the request header that asks whether it is current. */
const VALIDATORS = [
  ['etag', 'if-none-match'],
  ['last-modified', 'if-modified-since'],
] as const;

interface Downloads {
  context: SourceContext;
  cache: Cache;
  /** Counts bytes against the limit for all files together. A negative number gives them back. */
  spend(bytes: number, what: string): void;
}

interface Fetched {
  bytes: Uint8Array;
  warning?: Warning;
}

/** The bytes at each URL, in order. The first failure stops the rest. */
export async function fetchFiles(urls: readonly string[], context: SourceContext): Promise<Uint8Array[]> {
  throwIfAborted(context.signal);
  const queue = [...new Set(urls)].map((text) => ({ text, url: parseUrl(text) }));
  const failure = new AbortController();
  const signal = context.signal ? AbortSignal.any([context.signal, failure.signal]) : failure.signal;
  const downloads: Downloads = {
    context: { ...context, signal },
    cache: new Cache(context.warn),
    spend: createBudget(),
  };
  const fetched = new Map<string, Fetched>();

  async function work(): Promise<void> {
    for (let next = queue.shift(); next && !signal.aborted; next = queue.shift()) {
      fetched.set(next.text, await fetchFile(next.url, downloads));
    }
  }
  await Promise.all(
    Array.from({ length: AT_ONCE }, () => work().catch((error: unknown) => failure.abort(error))),
  );
  await downloads.cache.prune();
  throwIfAborted(context.signal);
  failure.signal.throwIfAborted();

  // In the order asked for, so the report does not depend on which host was faster.
  for (const text of new Set(urls)) {
    const warning = fetched.get(text)?.warning;
    if (warning) context.warn(warning);
  }
  return urls.flatMap((text) => fetched.get(text)?.bytes ?? []);
}

async function fetchFile(url: URL, downloads: Downloads): Promise<Fetched> {
  const { context, cache } = downloads;
  const what = publicUrl(url);
  const key = `url ${what}${url.search}`;
  const cached = await cache.readRecord(key);
  const reuse = (bytes: Uint8Array, warning?: Warning): Fetched => {
    downloads.spend(bytes.length, what);
    return { bytes, warning };
  };
  if (context.isOffline) {
    if (cached) return reuse(cached.bytes);
    throw notCached(what);
  }

  context.progress({ phase: 'fetch', name: what });
  const login = decodeLeniently(`${url.username}:${url.password}`);
  const authorization = login === ':' ? undefined : `Basic ${Buffer.from(login).toString('base64')}`;
  try {
    const options = { url, what, authorization, headers: cached?.notes, signal: context.signal };
    return await request(options, async (answer) => {
      if (cached && answer.status === 304) return reuse(cached.bytes);
      if (answer.status !== 200)
        throw serverOutage(answer.status, answer.headers, what) ?? refused(answer, what);
      const bytes = await readBody(answer, what, downloads);
      await cache.writeRecord(key, bytes, conditionsFor(answer));
      return { bytes };
    });
  } catch (error) {
    if (!cached || !(error instanceof Outage)) throw error;
    const message = `${error.message} The cached copy of ${what} was used, and may be out of date.`;
    return reuse(cached.bytes, { code: 'stale-cache', message });
  }
}

async function readBody(answer: Answer, what: string, downloads: Downloads): Promise<Uint8Array> {
  if ((answer.size ?? 0) > LIMITS.bytes) throw pastTheLimit(what);
  const chunks: Uint8Array[] = [];
  let done = 0;
  try {
    for await (const chunk of answer.body) {
      chunks.push(chunk);
      done += chunk.length;
      downloads.spend(chunk.length, what);
      downloads.context.progress({ phase: 'download', name: what, done, total: answer.size });
    }
  } catch (error) {
    if (error instanceof Outage) downloads.spend(-done, what);
    throw error;
  }
  return Buffer.concat(chunks);
}

function conditionsFor(answer: Answer): Record<string, string> {
  const conditions: Record<string, string> = {};
  for (const [stated, asked] of VALIDATORS) {
    const value = answer.headers.get(stated);
    if (value) conditions[asked] = value;
  }
  return conditions;
}

function createBudget(): Downloads['spend'] {
  let spent = 0;
  return (bytes, what) => {
    spent += bytes;
    if (spent > LIMITS.bytes) throw pastTheLimit(what);
  };
}

function parseUrl(text: string): URL {
  if (/^https?:\/\//i.test(text) && URL.canParse(text)) return new URL(text);
  throw new EmbedacodeError('bad-manifest', 'A "content" starts like a URL, but is not a valid one.', {
    remedy: 'Correct the URL, or end it with a newline to keep it as text.',
  });
}

function refused({ status }: Answer, what: string): EmbedacodeError {
  const needsLogin = status === 401 || status === 403;
  return new EmbedacodeError('download-failed', `Cannot download ${what}: the host answered ${status}.`, {
    remedy: needsLogin
      ? 'Use a public or signed URL, or put user:password@ before its host. GitHub tokens are not sent there.'
      : 'Check the URL in the manifest.',
  });
}

function pastTheLimit(what: string): EmbedacodeError {
  const message = `Too much for one snapshot: ${what} takes the downloads past the limit of ${formatBytes(LIMITS.bytes)}.`;
  return new EmbedacodeError('limit-exceeded', message, { remedy: 'Take it out of the manifest.' });
}
