import type { LineRange } from '../../format/snapshot/payload.js';
import { decodeLeniently } from './decode-leniently.js';
import { DEFAULT_BRANCH, LATEST_RELEASE } from './remote.js';
import type { Target } from './remote.js';

/** The pattern's one group is handed on. The first row that matches wins. */
type Page = [pattern: RegExp, toTarget: (captured: string, url: URL) => Target];

const asRef = (ref: string): Target => ({ ref });
const asTag = (tag: string): Target => ({ ref: `refs/tags/${tag}` });

const GITHUB_PAGES: Page[] = [
  [/^$/, (_, url) => asRef(refInFragment(url))],
  [/^(?:tree|blob|raw|blame|edit|commits)\/(.+)$/s, asRefAndPath],
  [/^commit\/([^/]+?)(?:\.patch|\.diff)?$/, asRef],
  [/^pull\/\d+\/(?:commits|files|changes)\/([\da-f]{7,})$/, asRef],
  [/^pull\/(\d+)(?:$|[/.])/, (number) => asRef(`refs/pull/${number}/head`)],
  [/^compare\/(.+?)(?:\.patch|\.diff)?$/, asComparison],
  [/^releases\/latest$/, () => asRef(LATEST_RELEASE)],
  [/^releases\/tag\/(.+)$/, asTag],
  [/^archive\/(.+)\.(?:zip|tar\.gz)$/, asRef],
];

const GITLAB_PAGES: Page[] = [
  [/^(?:tree|blob|raw|blame|commits)\/(.+)$/s, asRefAndPath],
  [/^commit\/([\da-f]+)$/, asRef],
  [/^merge_requests\/(\d+)(?:$|\/)/, (number) => asRef(`refs/merge-requests/${number}/head`)],
  [/^compare\/(.+)$/, asComparison],
  [/^(?:tags|releases)\/(.+)$/, asTag],
];

/** What a page shows, from the names after `owner/repo`. Undefined for one that shows no code. */
export function gitHubTarget(names: string[], url: URL): Target | undefined {
  return findTarget(GITHUB_PAGES, names, url);
}

/** The same from the names after GitLab's `/-/`. */
export function gitLabTarget(names: string[], url: URL): Target | undefined {
  return findTarget(GITLAB_PAGES, names, url);
}

function findTarget(pages: Page[], names: string[], url: URL): Target | undefined {
  for (const [pattern, toTarget] of pages) {
    const match = pattern.exec(names.join('/'));
    if (match) return toTarget(match[1] ?? '', url);
  }
  return undefined;
}

function asRefAndPath(text: string, url: URL): Target {
  if (!text.includes('/')) return asRef(text);
  const lines = linesInFragment(url.hash);
  return { refAndPath: text.split('/'), ...(lines && { lines }) };
}

/** A page that names one ref compares it with the default branch. */
function asComparison(text: string): Target {
  const [, from, dots = '...', to = text] = /^(.*?)(\.\.\.?)(.*)$/.exec(text) ?? [];
  return { ref: to || DEFAULT_BRANCH, diff: (from || DEFAULT_BRANCH) + dots };
}

/** On a repository's page a fragment is a heading of the README. After `.git` it is a ref, as npm has it. */
function refInFragment(url: URL): string {
  return (/\.git\/?$/.test(url.pathname) && decodeLeniently(url.hash.slice(1))) || DEFAULT_BRANCH;
}

function linesInFragment(hash: string): LineRange | undefined {
  const [, from, to = from] = /^#L+(\d+)(?:C\d+)?(?:[-:]L*(\d+)(?:C\d+)?)?$/.exec(hash) ?? [];
  const ends = [Number(from), Number(to)];
  return Math.min(...ends) >= 1 ? [Math.min(...ends), Math.max(...ends)] : undefined;
}
