import type { ReadAtRef } from '../../analyse/places/carry-lines.js';
import type { Origin } from '../config/resolve-origin.js';
import { decodeText } from '../text/decode-text.js';
import { detectEncoding } from '../text/detect-encoding.js';

type Read = ReturnType<ReadAtRef>;

/** Reads files as they were at a commit of a local source. It never makes a request, since a tour may ask. */
export function refReader(origin: Origin, signal?: AbortSignal): ReadAtRef {
  const known = new Map<string, Read>();
  return (ref, path) => {
    const key = `${ref}\0${path}`;
    if (!known.has(key)) known.set(key, read(origin, ref, path, signal));
    return known.get(key) as Read;
  };
}

async function read(origin: Origin, ref: string, path: string, signal?: AbortSignal): Read {
  if (origin.kind === 'remote')
    return { problem: `the ref "${ref}" is read only from a clone. Snapshot one.`, isUnreadable: true };
  const { findCommit } = await import('./git/open-commit.js');
  const { readWithGit } = await import('./git/run-git.js');
  const commit = await findCommit(origin.root, ref, signal).catch(() => undefined);
  if (!commit)
    return { problem: `git finds no ref "${ref}" here. Fetch it, or correct it.`, isUnreadable: true };
  const { exitCode, stdout } = await readWithGit(origin.root, ['cat-file', 'blob', `${commit}:./${path}`], {
    signal,
  });
  const encoding = exitCode === 0 ? detectEncoding(stdout, path)?.encoding : undefined;
  return encoding
    ? decodeText(stdout, encoding)
    : { problem: `${ref} has no text file ${path}. Name a definition, or a later ref.` };
}
