import { asArray, asObject, asString } from '../../format/base/json-values.js';
import { LATEST_RELEASE } from '../../analyse/remote/remote.js';
import type { FileEntry, LineRange, SourceInfo } from '../../format/snapshot/payload.js';
import { baseName, encodePath, folderOf, isSafePath } from '../../format/base/tree-path.js';
import type { Repository } from '../config/read-repository.js';
import { askGitHub, forgetMisses } from './github-api.js';
import { LoadFailure } from './load-failure.js';

export interface ListedFile extends Pick<FileEntry, 'path' | 'bytes' | 'executable'> {
  url: string;
  /** A symbolic link, whose body is the path that it points at. */
  isLink?: boolean;
}

export interface Listing {
  files: ListedFile[];
  info: SourceInfo;
  submodules?: string[];
  /** GitHub lists at most 100,000 entries, or 7 MB of them. */
  isTruncated?: boolean;
  /** The lines that the URL of a single file names. */
  lines?: LineRange;
}

interface Tree {
  entries: { path: string; type: unknown; mode: unknown; size: number }[];
  isTruncated: boolean;
}

/** Each guess at where a URL's ref ends costs a request, and few branches have more names than this. */
const MOST_GUESSES = 4;
const EXECUTABLE_MODE = '100755';
const LINK_MODE = '120000';

/** The files that a `repoUrl` means. That usually takes one request, and none for a single file. */
export async function listRepository(repository: Repository): Promise<Listing> {
  const { name, target, ref } = repository;
  const listing = await (repository.isGist ? listGist(repository) : listTarget(repository));
  if (listing) return listing;
  forgetMisses();
  const asked = ref ?? ('ref' in target ? target.ref : target.refAndPath.join('/'));
  throw new LoadFailure('liveNoRepository', { name: asked === 'HEAD' ? name : `${name} (${asked})` });
}

async function listTarget(repository: Repository): Promise<Listing | undefined> {
  const { target } = repository;
  if ('ref' in target) {
    const ref = repository.ref ?? (target.ref === LATEST_RELEASE ? await latestTag(repository) : target.ref);
    return ref === undefined ? undefined : listPath(repository, ref, '');
  }
  const { refAndPath: names, lines } = target;
  // The host of raw files finds the end of the ref itself. A page of the kind `blob` can also show a folder.
  if (repository.isFilePage && !repository.ref && names.at(-1)?.includes('.')) {
    const place = names.join('/');
    const info = infoOf(repository, folderOf(place));
    return {
      info,
      lines,
      files: [{ path: baseName(place), bytes: 0, url: info.rawUrl + encodePath(baseName(place)) }],
    };
  }
  const shortest = names[0] === 'refs' ? 3 : 1;
  for (let length = shortest; length <= Math.min(names.length, shortest + MOST_GUESSES - 1); length++) {
    const ref = repository.ref ?? names.slice(0, length).join('/');
    const listing = await listPath(repository, ref, names.slice(length).join('/'));
    if (listing) return { ...listing, lines: listing.files.length === 1 ? lines : undefined };
  }
  return undefined;
}

/** Lists the whole tree even for a folder, so that elements on other folders need no request of their own. */
async function listPath(repository: Repository, ref: string, path: string): Promise<Listing | undefined> {
  const whole = await fetchTree(repository, ref);
  if (!whole) return undefined;
  const single = whole.entries.find((entry) => entry.path === path && entry.type === 'blob');
  const folder = single ? folderOf(path) : path;
  const prefix = folder && `${folder}/`;
  const own =
    !single && folder && whole.isTruncated ? await fetchTree(repository, `${ref}:${folder}`) : undefined;
  const entries =
    own?.entries ??
    (single ? [single] : whole.entries)
      .filter((entry) => entry.path.startsWith(prefix))
      .map((entry) => ({ ...entry, path: entry.path.slice(prefix.length) }));
  if (entries.length === 0 && path !== '') return undefined;

  const info = infoOf(repository, folder ? `${ref}/${folder}` : ref);
  const files = entries
    .filter(({ type }) => type === 'blob')
    .map(({ path, size, mode }): ListedFile => ({
      path,
      bytes: size,
      executable: mode === EXECUTABLE_MODE || undefined,
      isLink: mode === LINK_MODE,
      url: info.rawUrl + encodePath(path),
    }));
  const submodules = entries.filter(({ type }) => type === 'commit').map((entry) => entry.path);
  return { files, info, submodules, isTruncated: !single && (own ?? whole).isTruncated };
}

async function fetchTree(repository: Repository, ref: string): Promise<Tree | undefined> {
  const path = `/repos/${repository.name}/git/trees/${encodeURIComponent(ref)}?recursive=1`;
  const answer = await askGitHub(repository, path, 'tree');
  if (!answer) return undefined;
  const entries = asArray(answer.tree)
    .map(asObject)
    .map(({ path, type, mode, size }) => ({
      path: asString(path) ?? '',
      type,
      mode,
      size: Number(size) || 0,
    }));
  return {
    entries: entries.filter((entry) => isSafePath(entry.path)),
    isTruncated: answer.truncated === true,
  };
}

async function latestTag(repository: Repository): Promise<string | undefined> {
  const release = await askGitHub(repository, `/repos/${repository.name}/releases/latest`, 'tag_name');
  return asString(release?.tag_name);
}

async function listGist(repository: Repository): Promise<Listing | undefined> {
  const { name, page, ref } = repository;
  const gist = await askGitHub(repository, `/gists/${encodePath(ref ? `${name}/${ref}` : name)}`, 'files');
  if (!gist) return undefined;
  const files = Object.entries(asObject(gist.files)).flatMap(([path, details]): ListedFile[] => {
    const { raw_url: url, size } = asObject(details);
    return isSafePath(path) && typeof url === 'string' ? [{ path, url, bytes: Number(size) || 0 }] : [];
  });
  return { files, info: { name: 'gist', url: page }, isTruncated: gist.truncated === true };
}

/** @param place A ref, and then the folder that is the tree's root. */
function infoOf({ name, page, rawUrl }: Repository, place: string): SourceInfo & { rawUrl: string } {
  const commit = /^[\da-f]{40}(?=\/|$)/.exec(place)?.[0];
  const tail = `${encodePath(place)}/`;
  return { name, commit, url: page, fileUrl: `${page}/blob/${tail}`, rawUrl: `${rawUrl}/${name}/${tail}` };
}
