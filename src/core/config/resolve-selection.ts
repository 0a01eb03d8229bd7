import type { Placed } from '../../analyse/base/author-options.js';
import { untrustedManifest, type LoadedManifest } from './load-manifest.js';
import type { Manifest, SnapshotOptions } from './options.js';
import { placeItems } from './place-items.js';
import type { Origin } from './resolve-origin.js';
import type { ManifestFile, Pattern, Selection } from './selection.js';

/** Joins what the flags and the manifest say about which files go in. */
export function resolveSelection(
  options: Placed<SnapshotOptions>,
  manifest: LoadedManifest,
  origin: Origin,
): Selection {
  const { keys, list, foundAs } = manifest;
  const fromFlag = (flag: string, texts: string[] = []): Pattern[] =>
    texts.map((text) => ({ text, rule: `${flag} ${text}` }));
  const fromManifest = (key: 'include' | 'exclude', texts: string[] = []): Pattern[] =>
    texts.map((text, position) => ({ text, rule: keys.place(key, position), foundAs }));

  const files = options.files ? manifestFiles(options) : manifestFiles(keys, foundAs);
  if (origin.kind === 'local' && origin.file && origin.at)
    files.push({ path: origin.file, at: origin.at, place: () => 'The source' });
  const allowSecrets = options.allowSecrets ?? keys.allowSecrets ?? false;
  if (foundAs) {
    const fetched = files.find((file) => file.foundAs && file.url);
    if (fetched) throw untrustedManifest(foundAs, `${fetched.place('content')} asks for a network request`);
    const allowsAny = Array.isArray(allowSecrets) ? allowSecrets.length > 0 : allowSecrets;
    if (allowsAny && options.allowSecrets === undefined) {
      throw untrustedManifest(foundAs, `${keys.place('allowSecrets')} allows secrets`);
    }
  }
  const hasIncludeFlag = Boolean(options.include?.length);
  const include = hasIncludeFlag
    ? fromFlag('--include', options.include)
    : fromManifest('include', keys.include);
  const negated = include.filter(isNegated).map((pattern) => ({ ...pattern, text: pattern.text.slice(1) }));
  const hasFiles = (options.files ?? keys.files) !== undefined;
  return {
    include: include.filter((pattern) => !isNegated(pattern)),
    exclude: [...fromManifest('exclude', keys.exclude), ...negated],
    firmExclude: [...fromFlag('--exclude', options.exclude), ...(list?.exclude ?? [])],
    files,
    listLines: list?.lines ?? [],
    keepsListGlobs: !hasIncludeFlag,
    hasFiles,
    areFilesTheWholeSet: origin.kind === 'local' && !origin.file,
    usesGitignore: options.gitignore ?? true,
    allowSecrets,
  };
}

/** In other tools an include that starts with `!` excludes. Taken literally here, it would exclude nothing. */
function isNegated({ text }: Pattern): boolean {
  return /^![^(]/.test(text);
}

function manifestFiles(from: Placed<Manifest>, foundAs?: string): ManifestFile[] {
  const objects = from.files?.map((file) => (typeof file === 'string' ? { path: file } : file));
  return placeItems(objects, from, 'files').map((file) => {
    const isUrl = typeof file.content === 'string' && /^https?:\/\/\S+$/i.test(file.content);
    return { ...file, foundAs, url: isUrl ? String(file.content) : undefined };
  });
}
