import { join, relative } from 'node:path';
import type { Placed } from '../../analyse/base/author-options.js';
import { EmbedacodeError } from '../../format/base/errors.js';
import { realPathWithin, statOf } from '../base/disk-path.js';
import type { Warn } from '../base/report.js';
import type { Manifest } from './options.js';
import { parseList, type PlainList } from './parse-list.js';
import { parseJson, readSettingsText, type SettingsFile } from './read-json.js';
import { manifestSchema } from './schema.js';
import { validate } from './validate.js';

export interface LoadedManifest {
  keys: Placed<Manifest>;
  list?: PlainList;
  /** Set when nobody named the manifest. It may then be someone else's, and is not trusted. */
  foundAs?: string;
}

export const NO_MANIFEST: LoadedManifest = { keys: { place: () => '' } };

export function loadManifest(pathOrBytes: string | Uint8Array, warn: Warn): LoadedManifest {
  const name = typeof pathOrBytes === 'string' ? pathOrBytes : 'stdin';
  const file: SettingsFile = { name, code: 'bad-manifest', warn };
  const text = readSettingsText(pathOrBytes, file);
  if (/\.jsonc?$/i.test(name) || looksLikeJson(text)) {
    const { value, place } = parseJson(text, file);
    return { keys: validate<Manifest>(manifestSchema, value, { ...file, place }) };
  }
  const list = parseList(text, name);
  if (list.lines.length + list.exclude.length > 0) return { ...NO_MANIFEST, list };
  // An empty `git diff --name-only` must not turn into a snapshot of everything.
  throw new EmbedacodeError('empty-selection', `The list from ${name} names no files.`, {
    remedy: 'Put a path or a glob on each line.',
  });
}

/** Reads `embedacode.json` in a source's root, if there is one. */
export function findManifest(root: string, warn: Warn): LoadedManifest {
  const diskPath = join(root, 'embedacode.json');
  // Reading a pipe of that name would hang.
  if (!statOf(diskPath)?.isFile()) return NO_MANIFEST;
  const foundAs = relative(process.cwd(), diskPath);
  if (!realPathWithin(root, 'embedacode.json')) {
    throw untrustedManifest(foundAs, `${foundAs} leads out of the source`);
  }
  return { ...loadManifest(foundAs, warn), foundAs };
}

/** The error for a manifest that was merely found and asks for more than it may. */
export function untrustedManifest(foundAs: string, problem: string): EmbedacodeError {
  return new EmbedacodeError(
    'untrusted-manifest',
    `${problem}, which a manifest that was merely found may not do.`,
    {
      remedy: `If you trust it, pass it with --manifest ${foundAs}`,
      cause: problem,
    },
  );
}

function looksLikeJson(text: string): boolean {
  return /^\s*(?:\{|\/\/|\/\*\*?\s)/.test(text);
}
