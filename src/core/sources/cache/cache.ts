import { randomUUID } from 'node:crypto';
import { mkdir, open, readFile, rename, rm, utimes } from 'node:fs/promises';
import type { FileHandle } from 'node:fs/promises';
import { join } from 'node:path';
import { positiveNumberIn } from '../../base/environment.js';
import type { Warn } from '../../base/report.js';
import { sha256 } from '../../base/sha256.js';
import { causeOf } from '../../base/system-errors.js';
import { cacheFolder } from './cache-folder.js';
import { prune } from './prune.js';

const DEFAULT_MAX_MB = 2048;

export interface CacheRecord {
  bytes: Buffer;
  notes: Record<string, string>;
}

/**
 * Downloads by key. A file's name is a hash, so it reveals nothing of its key. A cache that cannot be
 * read is an empty one, and one that cannot be written costs a warning: neither fails a run.
 */
export class Cache {
  readonly #folder = cacheFolder();
  readonly #maxBytes = (positiveNumberIn('EMBEDACODE_CACHE_MB') ?? DEFAULT_MAX_MB) * 1024 * 1024;
  readonly #warn: Warn;
  #hasWarned = false;
  #hasGrown = false;

  constructor(warn: Warn) {
    this.#warn = warn;
  }

  /** Hands an entry to `consume`, which must check that it is whole. Undefined when there is none. */
  async read<T>(
    key: string,
    consume: (chunks: AsyncIterable<Uint8Array>) => Promise<T>,
  ): Promise<T | undefined> {
    const file = await open(this.#pathOf(key)).catch(() => undefined);
    if (!file) return undefined;
    try {
      await this.#markUsed(key);
      return await consume(file.createReadStream({ autoClose: false }));
    } finally {
      await file.close();
    }
  }

  /** Stores what `produce` appends. Other runs see the entry only once `produce` has succeeded. */
  async write<T>(
    key: string,
    produce: (append: (chunk: Uint8Array) => Promise<void>) => Promise<T>,
  ): Promise<T> {
    const draftPath = `${this.#pathOf(key)}.${randomUUID()}.tmp`;
    let draft: FileHandle | undefined;
    let isSound = true;
    const attempt = async (step: () => Promise<unknown> | undefined): Promise<void> => {
      try {
        if (isSound) await step();
      } catch (error) {
        isSound = false;
        this.#warnOnce(error);
      }
    };
    try {
      await attempt(async () => {
        await mkdir(this.#folder, { recursive: true, mode: 0o700 });
        draft = await open(draftPath, 'ax', 0o600);
      });
      const result = await produce((chunk) => attempt(() => draft?.appendFile(chunk)));
      await attempt(async () => {
        await draft?.close();
        await this.#publish(draftPath, key);
      });
      return result;
    } finally {
      // A download that was given up can still deliver a last chunk.
      isSound = false;
      await draft?.close().catch(() => {});
      await rm(draftPath, { force: true }).catch(() => {});
    }
  }

  /** An entry that `writeRecord` stored, unless it has been damaged since. */
  async readRecord(key: string): Promise<CacheRecord | undefined> {
    const stored = await readFile(this.#pathOf(key)).catch(() => undefined);
    const checksumEnd = stored?.indexOf('\n') ?? -1;
    const rest = stored?.subarray(checksumEnd + 1);
    if (!rest || stored?.toString('latin1', 0, checksumEnd) !== sha256([rest])) return undefined;
    await this.#markUsed(key);
    const notesEnd = rest.indexOf('\n');
    const notes = JSON.parse(rest.toString('utf8', 0, notesEnd)) as CacheRecord['notes'];
    return { notes, bytes: rest.subarray(notesEnd + 1) };
  }

  writeRecord(key: string, content: Uint8Array | string, notes: CacheRecord['notes'] = {}): Promise<void> {
    const parts = [
      Buffer.from(`${JSON.stringify(notes)}\n`),
      typeof content === 'string' ? Buffer.from(content) : content,
    ];
    return this.write(key, async (append) => {
      for (const part of [Buffer.from(`${sha256(parts)}\n`), ...parts]) await append(part);
    });
  }

  async readText(key: string): Promise<string | undefined> {
    return (await this.readRecord(key))?.bytes.toString();
  }

  /** Brings the folder back within its bound. Call it after the last write. */
  async prune(): Promise<void> {
    if (this.#hasGrown) await prune(this.#folder, this.#maxBytes);
  }

  async #publish(draftPath: string, key: string): Promise<void> {
    try {
      await rename(draftPath, this.#pathOf(key));
      this.#hasGrown = true;
    } catch (error) {
      // Windows will not replace a file that another run has open. That run's copy serves as well.
      if (process.platform !== 'win32') throw error;
    }
  }

  #pathOf(key: string): string {
    return join(this.#folder, sha256([key]).slice(0, 40));
  }

  /** Access times are often switched off, so pruning goes by the time of change. */
  #markUsed(key: string): Promise<void> {
    const now = new Date();
    return utimes(this.#pathOf(key), now, now).catch(() => {});
  }

  #warnOnce(error: unknown): void {
    if (this.#hasWarned) return;
    this.#hasWarned = true;
    this.#warn({
      code: 'cache-unusable',
      message: `Cannot write to the cache in ${this.#folder}: ${causeOf(error)}. The next run will download again; set EMBEDACODE_CACHE_DIR to a folder that can be written.`,
    });
  }
}
