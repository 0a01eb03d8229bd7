import { dirname, join, resolve } from 'node:path';
import { realPathOf, statOf, treePathWithin } from '../core/base/disk-path.js';
import type { Warn } from '../core/base/report.js';
import { findManifest, NO_MANIFEST, untrustedManifest } from '../core/config/load-manifest.js';
import { parseRemote } from '../core/config/remote/parse-remote.js';
import { localOrigin, type Origin } from '../core/config/resolve-origin.js';
import type { Located } from '../core/config/resolve-settings.js';
import { EmbedacodeError } from '../format/base/errors.js';
import { splitPlace } from '../format/places/parse-place.js';
import type { Block, EmbedOptions } from './block.js';
import type { BlockKeys } from './read-block.js';

/** A block's source and manifest. Unless the site trusts it, it can do no more than a manifest that was merely found. */
export function locateBlock(
  { source, at, ...keys }: BlockKeys,
  block: Block,
  options: EmbedOptions,
  warn: Warn,
): Located {
  const root = realPathOf(options.root ?? '.');
  const foundAs = options.trust ? undefined : keys.place();
  const origin = originOf(
    { source, ...keys },
    { root, foundAs, folder: block.file ? dirname(resolve(block.file)) : root },
  );
  const own = { ...keys };
  if (origin.kind === 'local' && origin.file) {
    // In a source of one file, `at` need not name it again.
    if (at) origin.at = at.replace(new RegExp(`^(?:(?:.*/)?${origin.file.replace(/\W/g, '\\$&')})?#`), '');
    if (origin.at) own.files = [...(own.files ?? []), { path: origin.file, at: origin.at }];
    origin.at = undefined;
    // Like the code blocks around it, and so that its height is known before it starts.
    own.wordWrap ??= own.layout === 'slide';
  } else if (at) own.defaultFile = at;

  const isFolder = origin.kind === 'local' && !origin.file && !origin.isUnused;
  const found = (isFolder ? findManifest(origin.root, warn) : NO_MANIFEST).keys;
  const outputs = isFolder
    ? (block.outputs ?? []).flatMap((path) => treePathWithin(origin.root, path) ?? [])
    : [];
  if (outputs.length > 0)
    own.exclude = [...(own.exclude ?? found.exclude ?? []), ...outputs.map((path) => `./${path}`)];
  const place: BlockKeys['place'] = (...path) => {
    const [key = '', position] = path;
    if (key === 'defaultFile' && at) return keys.place('at');
    if (key === 'files' && position === (keys.files?.length ?? 0) && own.files !== keys.files)
      return keys.place(at ? 'at' : 'source');
    return key in own || !(key in found) ? keys.place(...path) : found.place(...path);
  };
  return { origin, home: root, manifest: { keys: { ...found, ...own, place }, foundAs } };
}

function originOf(
  { source, repoUrl, files, place }: BlockKeys,
  { root, folder, foundAs }: { root: string; folder: string; foundAs?: string },
): Origin {
  const isInline = files?.every((file) => typeof file !== 'string' && file.content !== undefined);
  if (!source && !repoUrl && isInline) return { kind: 'local', root, name: 'snapshot', isUnused: true };
  const written = source ?? repoUrl;
  if (!written) {
    throw new EmbedacodeError('bad-manifest', `${place()}: "source" is missing.`, {
      remedy: 'Add a line such as "source: code/app".',
    });
  }
  const where = place(source ? 'source' : 'repoUrl');
  const diskPathOf = (typed: string): string => {
    const path = typed.replaceAll('\\', '/');
    return join(/^\.\.?(?:\/|$)/.test(path) ? folder : root, path);
  };
  const { path, fragment } = splitPlace(written, (each) => statOf(diskPathOf(each))?.isFile() ?? false);
  const remote = statOf(diskPathOf(path)) ? undefined : parseRemote(written, { allowShorthand: !source });
  if (remote && foundAs) throw untrustedManifest(foundAs, `${where} asks for a network request`);
  if (remote) return { kind: 'remote', remote };

  const isInside = treePathWithin(root, realPathOf(diskPathOf(path))) !== undefined;
  if (!isInside && foundAs) throw untrustedManifest(foundAs, `${where} leaves the project’s root`);
  const origin = localOrigin(diskPathOf(path));
  if (fragment && !origin.file) {
    throw new EmbedacodeError(
      'bad-manifest',
      `${where}: ${path} is a folder, so it has no place "${fragment}".`,
      {
        remedy: 'Name a file before the #.',
      },
    );
  }
  return {
    ...origin,
    at: fragment,
    top: isInside ? root : undefined,
    chosenBy: foundAs ? { foundAs, place: where } : undefined,
  };
}
