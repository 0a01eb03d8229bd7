import { EmbedacodeError } from '../../../format/base/errors.js';
import { quoteSafely } from '../../base/credentials.js';
import { howToPassToken, type Token } from '../../config/remote/servers.js';
import { emptyRepository } from '../commit/ref-names.js';
import { retryAfterMs, serverOutage } from '../http/network-faults.js';
import { Outage } from '../http/outage.js';

export interface Refusal {
  url: URL;
  status: number;
  headers: Headers;
  text: string;
  /** False for the host that serves archives, which never sees the token. */
  isFromApi: boolean;
  repository: string;
  server: string;
  token: Token | undefined;
}

/** The first to give an error wins. A 403 can be any of the first three. */
const EXPLANATIONS: ((refusal: Refusal) => EmbedacodeError | undefined)[] = [
  rateLimit,
  singleSignOn,
  badToken,
  notFound,
  ({ status, repository }) => (status === 409 ? emptyRepository(repository) : undefined),
];

/** The error for an answer other than 200. */
export function explainRefusal(refusal: Refusal): EmbedacodeError {
  const { status, headers, repository } = refusal;
  for (const explain of refusal.isFromApi ? EXPLANATIONS : []) {
    const error = explain(refusal);
    if (error) return error;
  }
  return (
    serverOutage(status, headers, repository) ??
    new EmbedacodeError(
      'download-failed',
      `Cannot download ${repository}: GitHub answered ${status}${quoted(refusal)}.`,
      {
        remedy: `Check that ${refusal.server}/${repository.split('/').slice(-2).join('/')} opens in a browser, then try again.`,
      },
    )
  );
}

/** A sign-in page of a hotel or a company answers 200 to everything. */
export function unusableAnswer(
  repository: string,
  why = "the answer is not one that GitHub's API gives",
): Outage {
  return new Outage('download-failed', `Cannot download ${repository}: ${why}.`, {
    remedy: 'Check GITHUB_API_URL if it is set, and whether the network wants you to sign in first.',
    retries: 1,
  });
}

function rateLimit({ status, headers, text, repository, server, token }: Refusal): Outage | undefined {
  const waitMs = retryAfterMs(headers);
  const isUsedUp = headers.get('x-ratelimit-remaining') === '0';
  const isLimit =
    status === 429 || (status === 403 && (isUsedUp || waitMs !== undefined || /rate limit/i.test(text)));
  if (!isLimit) return undefined;

  const resetAt = new Date(Number(headers.get('x-ratelimit-reset') ?? NaN) * 1000);
  const hasReset = isUsedUp && !Number.isNaN(resetAt.getTime());
  const minutes = Math.max(1, Math.ceil((resetAt.getTime() - Date.now()) / 60_000));
  const when = hasReset
    ? `at ${resetAt.toISOString().slice(11, 16)} UTC, in ${minutes} min`
    : `in ${waitMs === undefined ? 'a minute or more' : `${Math.ceil(waitMs / 1000)} s`}`;
  return new Outage(
    'rate-limited',
    `GitHub's rate limit allows no request for ${repository} now. It resets ${when}.`,
    {
      remedy: token
        ? `Wait until then, or put another token in ${token.source}.`
        : `${howToPassToken(server)}, which raises the limit from 60 requests an hour to 5,000. Or wait until then.`,
      waitMs,
      // GitHub may ban a client that tries again unasked.
      retries: waitMs === undefined ? 0 : 2,
    },
  );
}

function singleSignOn({ headers, repository, token }: Refusal): EmbedacodeError | undefined {
  if (!token || !headers.get('x-github-sso')?.startsWith('required')) return undefined;
  const message = `The token in ${token.source} is not authorised for the single sign-on that guards ${repository}.`;
  return new EmbedacodeError('bad-token', message, {
    remedy: 'Authorise it for the organisation with "Configure SSO", in GitHub\'s token settings.',
  });
}

function badToken(refusal: Refusal): EmbedacodeError | undefined {
  const { status, repository, server, token } = refusal;
  if (status !== 401 && !(status === 403 && token)) return undefined;
  if (!token) {
    return new EmbedacodeError('bad-token', `${server} shows ${repository} to no one without a token.`, {
      remedy: `${howToPassToken(server)} that may read its contents.`,
    });
  }
  return new EmbedacodeError('bad-token', `GitHub refused the token in ${token.source}${quoted(refusal)}.`, {
    remedy:
      status === 401
        ? 'It is mistyped, expired or revoked. Replace it, or leave it out for a public repository.'
        : `Give it permission to read the contents of ${repository}.`,
  });
}

function notFound({ status, repository, server, token }: Refusal): EmbedacodeError | undefined {
  if (status !== 404) return undefined;
  return new EmbedacodeError(
    'repo-not-found',
    `The repository ${repository} was not found: it does not exist, or is private.`,
    {
      remedy: token
        ? `Check the spelling, and that the token in ${token.source} may read its contents.`
        : `Check the spelling. ${howToPassToken(server)} if it is private.`,
    },
  );
}

function quoted({ text, token, url }: Refusal): string {
  const message = /"message"\s*:\s*"((?:[^"\\]|\\.)+)"/.exec(text)?.[1];
  return message ? ` ("${quoteSafely(message, [token?.value, ...url.searchParams.values()])}")` : '';
}
