import { EmbedacodeError } from '../../format/base/errors.js';
import { decodeLeniently } from './decode-leniently.js';
import { toUrl } from './to-url.js';
import { gitHubTarget, gitLabTarget } from './page-target.js';
import {
  DEFAULT_BRANCH,
  GITHUB_COM,
  type GitHubRemote,
  type GitRemote,
  type Remote,
  type Servers,
  type Target,
} from './remote.js';

const OWNER_AND_REPO = /^(\w[\w-]*\/(?!\.\.?(?:$|[/#]))[\w.-]+?)(?:\.git)?\/?(?:#(.*))?$/;
/** A scheme has two letters or more here, because `C://code` is a Windows path. */
const SCHEME = /^(git\+)?([a-z][a-z\d+.-]+):\/\//i;
const SCP_FORM = /^(\w[\w.-]*@)?(\w[\w.-]+|\[[\da-f:]+\]):(?!:)([^#]+)(?:#(.*))?$/i;
const GIT_SCHEMES = new Set(['https', 'http', 'ssh', 'git', 'file']);

/**
 * What a source argument or a `repoUrl` points at, or undefined for a local path. The forms that could
 * also be a path, such as `owner/repo` and `github.com/owner/repo`, need `allowShorthand`.
 */
export function parseRemote(
  text: string,
  servers: Servers,
  options: { allowShorthand?: boolean } = {},
): Remote | undefined {
  const source = text.trim();
  if (SCHEME.test(source)) return parseUrl(source, servers);
  if (/^github:/i.test(source)) {
    return (
      parseShorthand(source.slice('github:'.length), servers) ??
      refuse('"github:" must be followed by owner/repo')
    );
  }
  const [, user, host, path, ref] = SCP_FORM.exec(source) ?? [];
  if (host && path && (user || (options.allowShorthand && path.endsWith('.git')))) {
    return overGit(`${user ?? ''}${host}:${path}`, host, path, { ref: ref || DEFAULT_BRANCH }, servers);
  }
  if (!options.allowShorthand) return undefined;
  const isOnGitHub = /^[^/]+\.[^/]+\//.test(source) && servers.serverAt(source.slice(0, source.indexOf('/')));
  return isOnGitHub ? parseUrl(`https://${source}`, servers) : parseShorthand(source, servers);
}

function parseShorthand(text: string, servers: Servers): GitHubRemote | undefined {
  const [, name, ref] = OWNER_AND_REPO.exec(text) ?? [];
  if (!name) return undefined;
  return { kind: 'github', server: servers.defaultServer(), name, target: { ref: ref || DEFAULT_BRANCH } };
}

function parseUrl(text: string, servers: Servers): Remote {
  const [, forcesGit = '', scheme = ''] = SCHEME.exec(text) ?? [];
  if (!GIT_SCHEMES.has(scheme.toLowerCase())) refuse(`git cannot fetch from a ${scheme}:// URL`);
  const url = toUrl(text.slice(forcesGit.length)) ?? refuse('it is not a valid URL');
  if (url.hostname.startsWith('-')) refuse('its host is not valid');
  if (!url.protocol.startsWith('http') || forcesGit) return parseGitUrl(url, servers);

  const names = namesOf(url);
  if (url.host === 'raw.githubusercontent.com') {
    return parseGitHubUrl(url, GITHUB_COM, names.toSpliced(2, 0, 'raw'));
  }
  if (url.host === 'gist.github.com') {
    // A gist is a git repository. Its page's fragment names a file, not a ref.
    const gist = names[1] ?? names[0] ?? refuse('it names no gist');
    return parseGitUrl(new URL(`https://gist.github.com/${encodeURIComponent(gist)}`), servers);
  }
  const server = servers.serverAt(url.host);
  // The API serves no archive of a wiki.
  const isWiki = /\.wiki(\.git)?$/.test(names[1] ?? '');
  return server && !isWiki ? parseGitHubUrl(url, server, names) : parseGitUrl(url, servers);
}

function parseGitHubUrl(url: URL, server: string, names: string[]): GitHubRemote {
  const name = OWNER_AND_REPO.exec(names.slice(0, 2).join('/'))?.[1] ?? refuse('it names no repository');
  const target =
    gitHubTarget(names.slice(2), url) ?? refuse(`that page of ${name} shows no commit, folder or file`);
  // Both `TOKEN@`, with or without GitHub's filler password, and `user:TOKEN@` are in use.
  const token = decodeLeniently(
    url.password && url.password !== 'x-oauth-basic' ? url.password : url.username,
  );
  return { kind: 'github', server, name, target, ...(token && { token: () => token }) };
}

function parseGitUrl(given: URL, servers: Servers): GitRemote {
  const url = new URL(given);
  const isWeb = url.protocol.startsWith('http');
  let target: Target = { ref: decodeLeniently(url.hash.slice(1)) || DEFAULT_BRANCH };
  const pageAt = isWeb ? url.pathname.indexOf('/-/') : -1;
  if (pageAt > 0) {
    const names = namesOf(url);
    target = gitLabTarget(names.slice(names.indexOf('-') + 1), url) ?? refuse('that page shows no commit');
    url.pathname = `${url.pathname.slice(0, pageAt)}.git`;
    url.search = '';
  }
  url.hash = '';
  if (namesOf(url).length === 0) refuse('it names no repository');
  const privateUrl = url.href;
  url.password = url.search = '';
  // Over SSH the user is an account, such as "git". Over HTTP it is often the token.
  if (isWeb) url.username = '';

  const remote = overGit(url.href, url.hostname, namesOf(url).join('/'), target, servers);
  if (isWeb) remote.page ??= url.href.replace(/(\.git)?\/*$/, '');
  if (privateUrl !== url.href) remote.privateUrl = () => privateUrl;
  return remote;
}

function overGit(url: string, host: string, path: string, target: Target, servers: Servers): GitRemote {
  const names = path
    .replace(/\/?(\.git)?\/*$/, '')
    .split('/')
    .filter(Boolean);
  // The folder above a local repository is a path of the author's machine.
  const name = names.slice(url.startsWith('file:') ? -1 : -2).join('/') || host || 'repository';
  const server = names.length === 2 && !name.endsWith('.wiki') ? servers.serverAt(host) : undefined;
  return { kind: 'git', url, name, target, ...(server && { server, page: `${server}/${name}` }) };
}

/** Decoded first, since a ref's slashes may be written `%2F`. */
function namesOf(url: URL): string[] {
  const names = decodeLeniently(url.pathname).split('/').filter(Boolean);
  return names.some((name) => name === '.' || name === '..') ? refuse('its path holds "." or ".."') : names;
}

/** The URL is not repeated: in one that does not parse, nothing tells which part is a password. */
function refuse(why: string): never {
  throw new EmbedacodeError('source-not-found', `The source cannot be used: ${why}.`, {
    remedy:
      'Give github:owner/repo[#ref], a git URL, or the URL of a repository, folder, file, commit, release or pull request.',
  });
}
