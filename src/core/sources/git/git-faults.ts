import { EmbedacodeError, type ErrorCode } from '../../../format/base/errors.js';
import { quoteSafely } from '../../base/credentials.js';
import { Outage } from '../http/outage.js';

interface GitFault {
  said: RegExp;
  code: ErrorCode;
  remedy: string;
  /** Set for an outage. */
  retries?: number;
}

/** By what git, curl or ssh printed. The first row that matches wins. */
const GIT_FAULTS: GitFault[] = [
  {
    said: /Host key verification failed/,
    code: 'git-failed',
    remedy: 'Connect once with ssh in a terminal to check the key of the host, or add it to known_hosts.',
  },
  {
    said: /Authentication failed|Permission denied \(|Access denied|returned error: 40[13]/,
    code: 'bad-token',
    remedy: 'Check the credentials or the SSH key that git uses for this host.',
  },
  {
    said: /could not read (Username|Password)/,
    code: 'repo-not-found',
    remedy:
      'It is private or does not exist. Without a terminal git cannot ask for a password, so set up a credential helper or an SSH key.',
  },
  {
    said: /repository .*not found|does not appear to be a git repo|not exported|not valid: is this a git|could not be found/i,
    code: 'repo-not-found',
    remedy:
      'Check that "git clone" takes this URL. If it is a page of GitHub Enterprise, set GITHUB_SERVER_URL to that server.',
  },
  {
    said: /Operation too slow/,
    code: 'network-stalled',
    remedy: 'Try again, or allow a longer silence with EMBEDACODE_STALL_SECONDS.',
    retries: 1,
  },
  {
    said: /Could not resolve|unable to look up|(Failed|unable|Couldn't) (to )?connect|Connection (refused|timed out)|unreachable|No route/i,
    code: 'network-unreachable',
    remedy: "Check the connection and git's proxy settings. --offline uses what is cached.",
    retries: 1,
  },
  {
    said: /returned error: 429/,
    code: 'rate-limited',
    remedy: 'Wait a few minutes, then try again.',
    retries: 0,
  },
  {
    said: /returned error: 5|early EOF|RPC failed|unexpected disconnect|Connection reset|Empty reply|transfer closed/,
    code: 'download-failed',
    remedy: 'Try again later.',
    retries: 2,
  },
];

/** Why a command that talks to a remote failed. `secrets` are kept out of the message. */
export function explainFetchFailure(url: string, stderr: string, secrets: string[]): EmbedacodeError {
  const message = `git cannot fetch ${url}: ${lastWords(stderr, secrets)}.`;
  const fault = GIT_FAULTS.find(({ said }) => said.test(stderr));
  const { code = 'git-failed', remedy = 'Check that "git clone" takes this URL.', retries } = fault ?? {};
  return retries === undefined
    ? new EmbedacodeError(code, message, { remedy })
    : new Outage(code, message, { remedy, retries });
}

/** What git printed about a failure, without its progress lines and its general advice. */
export function lastWords(stderr: string, secrets: string[] = []): string {
  const noise =
    /^(remote: )?(\w+ (objects|deltas):|Total \d|hint:|warning:|Please make sure|and the repository|\s*$)/i;
  const lines = stderr.split(/[\r\n]+/).filter((line) => !noise.test(line));
  const said = lines.slice(-3).map((line) => line.replace(/^(fatal|error): |\.?\s*$/g, ''));
  return quoteSafely(said.join('; '), secrets) || 'it gave no reason';
}
