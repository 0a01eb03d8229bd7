import { parseRemote } from '../../analyse/remote/parse-remote.js';
import { GITHUB_COM, type Remote, type Target } from '../../analyse/remote/remote.js';
import { toUrl } from '../../analyse/remote/to-url.js';
import { messageOf } from '../../format/base/errors.js';
import { configError } from './config-error.js';
import type { LiveConfig } from './live-config.js';

export interface Repository {
  /** `owner/repo`, or a gist's id. */
  name: string;
  isGist: boolean;
  /** Its web page. */
  page: string;
  target: Target;
  /** The URL is that of a file's page. */
  isFilePage: boolean;
  /** It wins over the ref in `target`. */
  ref?: string;
  /** These two have no final slash. */
  apiUrl: string;
  rawUrl: string;
}

export const NO_TOKENS =
  'every reader of the page would see a token. Keep it in a proxy, and name that in apiUrl and rawUrl.';

const GIST = 'https://gist.github.com/';
const FILE_PAGE = /raw\.githubusercontent\.com\/|\/(?:blob|raw|blame|edit)\//;

/** What `repoUrl` and the keys that go with it point at. Throws a ConfigError. */
export function readRepository(config: LiveConfig): Repository | undefined {
  const { repoUrl } = config;
  if (!repoUrl) return undefined;
  const remote = parse(repoUrl, config.apiUrl !== undefined);
  if (remote && ('token' in remote || 'privateUrl' in remote)) throw configError(['repoUrl'], NO_TOKENS);
  const isGist = remote?.kind === 'git' && remote.url.startsWith(GIST);
  if (!remote || !(remote.server || isGist)) {
    const remedy = 'For GitHub Enterprise, set apiUrl too. For a wiki or another host, make a snapshot.';
    throw configError(['repoUrl'], `expected a repository such as ${GITHUB_COM}/owner/repo. ${remedy}`);
  }
  const { server = GITHUB_COM, name, target } = remote;
  const rawDefault = server === GITHUB_COM ? 'https://raw.githubusercontent.com' : `${server}/raw`;
  return {
    name,
    isGist,
    page: isGist ? GIST + name : `${server}/${name}`,
    target,
    isFilePage: FILE_PAGE.test(repoUrl.split('/tree/')[0] ?? ''),
    ref: config.ref || config.tag || config.branch || undefined,
    apiUrl: readBase('apiUrl', config.apiUrl ?? 'https://api.github.com'),
    rawUrl: readBase('rawUrl', config.rawUrl ?? rawDefault),
  };
}

/** With an API of its own, any host is taken for a GitHub server. */
function parse(repoUrl: string, hasOwnApi: boolean): Remote | undefined {
  const serverAt = (host: string): string | undefined => {
    if (/^(?:www\.)?github\.com$/i.test(host)) return GITHUB_COM;
    return hasOwnApi ? `${/^http:/i.test(repoUrl) ? 'http' : 'https'}://${host}` : undefined;
  };
  try {
    return parseRemote(repoUrl, { defaultServer: () => GITHUB_COM, serverAt }, { allowShorthand: true });
  } catch (error) {
    throw configError(['repoUrl'], messageOf(error));
  }
}

/** A site's own proxy may be given as a path. */
function readBase(key: 'apiUrl' | 'rawUrl', text: string): string {
  const url = toUrl(text, text.includes('://') ? undefined : document.baseURI);
  if (!url?.protocol.startsWith('http'))
    throw configError([key], 'expected an http(s) URL, or a path on this site.');
  if (url.username || url.password || url.search) throw configError([key], NO_TOKENS);
  return url.origin + url.pathname.replace(/\/+$/, '');
}
