import { EmbedacodeError } from '../../../format/base/errors.js';
import { positiveNumberIn } from '../../base/environment.js';
import { systemCode } from '../../base/system-errors.js';
import { Outage } from './outage.js';

const CHECK_THE_NETWORK =
  'Check the connection, and HTTPS_PROXY if your network needs a proxy. --offline uses what is cached.';

/** By error code. The first row that matches wins; the last matches all. */
const CONNECTION_FAULTS: { codes: RegExp; why?: string; remedy?: string; retries?: number }[] = [
  { codes: /^ENOTFOUND$/, why: 'its name is not known', retries: 0 },
  { codes: /^EAI_/, why: 'its name cannot be looked up', retries: 1 },
  { codes: /^ECONNREFUSED$/, why: 'the connection was refused', retries: 2 },
  { codes: /^E(NET|HOST)(UNREACH|DOWN)$/, why: 'there is no route to it', retries: 1 },
  { codes: /^(ETIMEDOUT|UND_ERR_CONNECT_TIMEOUT)$/, why: 'connecting timed out', retries: 1 },
  { codes: /^(ECONNRESET|EPIPE|UND_ERR_SOCKET)$/, why: 'the connection was closed' },
  {
    codes: /CERT|^UNABLE_TO_/,
    why: 'its certificate is not trusted',
    remedy: 'If your network has its own certificate authority, name its file in NODE_EXTRA_CA_CERTS.',
    retries: 0,
  },
  { codes: /^/, retries: 1 },
];

/** How long a host may stay silent. */
export function stallTimeoutMs(): number {
  // A longer delay overflows Node's timers, which then fire at once.
  return Math.min((positiveNumberIn('EMBEDACODE_STALL_SECONDS') ?? 30) * 1000, 2 ** 31 - 1);
}

export function stalled(host: string): Outage {
  return new Outage(
    'network-stalled',
    `The connection to ${host} stalled: nothing came for ${stallTimeoutMs() / 1000} s.`,
    {
      remedy: 'Try again, or allow a longer silence with EMBEDACODE_STALL_SECONDS.',
      retries: 1,
    },
  );
}

export function notCached(what: string): EmbedacodeError {
  return new EmbedacodeError('not-cached', `${what} is not in the cache, and --offline allows no request.`, {
    remedy: 'Run it once without --offline.',
  });
}

export function cutShort(what: string): Outage {
  return new Outage('download-failed', `The download of ${what} was cut short.`, {
    remedy: 'Try again on a steadier connection. No part of it was kept.',
  });
}

/** `proxy` names the variable of the proxy in use. */
export function unreachable(host: string, error: unknown, proxy?: string): Outage {
  let root = error;
  while (root instanceof Error && root.cause instanceof Error) root = root.cause;
  const code = systemCode(root) ?? '';
  const message = root instanceof Error ? root.message : '';
  const proxyStatus = /^Proxy [\w ]+ \((\d+)\)/.exec(message)?.[1];
  const fault = CONNECTION_FAULTS.find(({ codes }) => codes.test(code));
  const otherWhy = code || (message === 'bad port' ? 'its port is not one for HTTP' : 'the request failed');
  const why = proxyStatus ? `the proxy answered ${proxyStatus}` : (fault?.why ?? otherWhy);
  return new Outage(
    'network-unreachable',
    `Cannot reach ${host}${proxy ? ` with ${proxy} set` : ''}: ${why}.`,
    {
      remedy:
        fault?.remedy ??
        (proxy ? `Check ${proxy} and its credentials, or list the host in NO_PROXY.` : CHECK_THE_NETWORK),
      retries: fault?.retries,
      // The original can hold the request, with its token or its signed URL.
      cause: Object.assign(new Error(why), { code }),
    },
  );
}

/** For a status that says "not now" rather than "no". */
export function serverOutage(status: number, headers: Headers, what: string): Outage | undefined {
  if (status < 500 && status !== 408 && status !== 429) return undefined;
  const waitMs = retryAfterMs(headers);
  const code = status === 429 ? 'rate-limited' : 'download-failed';
  return new Outage(code, `Cannot download ${what}: the host answered ${status}.`, {
    remedy: `The fault is on the host's side. Try again ${waitMs ? `in ${Math.ceil(waitMs / 1000)} s` : 'later'}.`,
    waitMs,
  });
}

/** `Retry-After` holds seconds or a date. */
export function retryAfterMs(headers: Headers): number | undefined {
  const value = headers.get('retry-after') ?? '';
  const waitMs = /^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now();
  return Number.isNaN(waitMs) ? undefined : Math.max(0, waitMs);
}
