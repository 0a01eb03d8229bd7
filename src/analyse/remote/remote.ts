import type { LineRange } from '../../format/snapshot/payload.js';

/** A repository elsewhere. Credentials sit behind functions, so printing or serialising one reveals none. */
export type Remote = GitHubRemote | GitRemote;

export interface GitHubRemote {
  kind: 'github';
  /** The origin of the web pages, such as `https://github.com`. */
  server: string;
  /** `owner/repo`. */
  name: string;
  target: Target;
  /** The token that the URL held. */
  token?: () => string;
}

export interface GitRemote {
  kind: 'git';
  /** Free of credentials. */
  url: string;
  name: string;
  target: Target;
  /** The repository's web page, where the URL tells it. */
  page?: string;
  /** Set when the repository is on this GitHub server, though git fetches it. */
  server?: string;
  /** The URL to give git, when that differs from `url` by its credentials. */
  privateUrl?: () => string;
  /** The `Authorization` header for git to send. */
  authorization?: () => string;
}

export type Target =
  | { ref: string }
  /** A page that compares `ref` with another. `diff` names that one as `--diff` would, such as `main...`. */
  | { ref: string; diff: string }
  /** The names after `/tree/` or `/blob/`. Only the repository knows where the ref ends and the path starts. */
  | { refAndPath: string[]; lines?: LineRange };

/** Which hosts run GitHub. The environment tells the command, and the config tells the live element. */
export interface Servers {
  /** The server of a source that names none. */
  defaultServer(): string;
  /** The GitHub server at `host`, if it is known to be one. */
  serverAt(host: string): string | undefined;
}

export const GITHUB_COM = 'https://github.com';

export const DEFAULT_BRANCH = 'HEAD';

/** Stands in for a ref. No real one can clash with it, since git allows no space in a name. */
export const LATEST_RELEASE = 'latest release';

/** What to call a ref: `v1` for `refs/tags/v1`, and `pull/7` for a pull request's. Undefined for those that stand in. */
export function nameOfRef(ref: string): string | undefined {
  if (ref === DEFAULT_BRANCH || ref === LATEST_RELEASE) return undefined;
  return ref
    .replace(/^refs\/(?:heads|tags)\//, '')
    .replace(/^refs\/((?:pull|merge-requests)\/\d+)\/head$/, '$1');
}
