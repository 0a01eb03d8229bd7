import { readdir, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';

/** A hash, then for a draft its random suffix. Nothing else in the folder is ever removed. */
const ENTRY_NAME = /^[\da-f]{40}(\.[\da-f-]+\.tmp)?$/;

/** A draft this old belongs to a run that was killed. */
const DRAFT_LIFE_MS = 60 * 60_000;

/** The least that a file takes on disk, so that tiny records cannot pile up without bound. */
const BLOCK_BYTES = 4096;

/** Keeps the most recently used entries that fit in `maxBytes`. Other runs may be using the folder. */
export async function prune(folder: string, maxBytes: number): Promise<void> {
  const names = (await readdir(folder).catch(() => [])).filter((name) => ENTRY_NAME.test(name));
  const found = await Promise.all(
    names.map((name) =>
      stat(join(folder, name)).then(
        ({ size, mtimeMs }) => [{ name, bytes: Math.max(size, BLOCK_BYTES), mtimeMs }],
        () => [],
      ),
    ),
  );
  let keptBytes = 0;
  for (const { name, bytes, mtimeMs } of found.flat().sort((a, b) => b.mtimeMs - a.mtimeMs)) {
    const isDraft = name.endsWith('.tmp');
    const shouldGo = isDraft ? Date.now() - mtimeMs > DRAFT_LIFE_MS : keptBytes + bytes > maxBytes;
    if (shouldGo) await rm(join(folder, name), { force: true }).catch(() => {});
    else if (!isDraft) keptBytes += bytes;
  }
}
