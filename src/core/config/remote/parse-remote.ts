import { parseRemote as parseWith } from '../../../analyse/remote/parse-remote.js';
import { DEFAULT_BRANCH, GITHUB_COM, LATEST_RELEASE, type Remote } from '../../../analyse/remote/remote.js';
import { defaultServer, serverAt } from './servers.js';

/** What a source argument or a `repoUrl` points at, on the servers that the environment names. */
export function parseRemote(text: string, options: { allowShorthand?: boolean } = {}): Remote | undefined {
  return parseWith(text, { defaultServer, serverAt }, options);
}

/** For messages: free of credentials. */
export function describeRemote(remote: Remote): string {
  const { target } = remote;
  const repository = describeRepository(remote);
  if ('refAndPath' in target) return `${repository}#${target.refAndPath.join('/')}`;
  if (target.ref === LATEST_RELEASE) return `${repository} (${LATEST_RELEASE})`;
  return target.ref === DEFAULT_BRANCH ? repository : `${repository}#${target.ref}`;
}

/** The same without its ref and path. */
export function describeRepository(remote: Remote): string {
  if (remote.kind === 'git') return remote.url;
  return remote.server === GITHUB_COM ? remote.name : `${new URL(remote.server).host}/${remote.name}`;
}
