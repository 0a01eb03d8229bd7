import { basename } from 'node:path';
import type { Placed } from '../../analyse/base/author-options.js';
import type { ErrorCode } from '../../format/base/errors.js';
import type { Manifest, Passphrase, SnapshotOptions } from './options.js';

/** Which stages the author keeps from the reader. */
export interface HoldBack {
  upTo: StageChoice[];
  lockFrom: StageChoice[];
  passphrase?: Passphrase;
  /** File names that the lesson's manifest may have inside a stage. */
  manifestNames: string[];
  /** A manifest from standard input has no name, so its file is known by these. */
  manifestBytes?: Uint8Array;
}

/** A stage as it was named. It is looked up once the stages are known. */
export interface StageChoice {
  name: number | string;
  place: string;
  code: ErrorCode;
}

export function resolveHoldBack(options: SnapshotOptions, keys: Placed<Manifest>): HoldBack {
  const choice = (key: 'upTo' | 'lockFrom', flag: string): StageChoice[] => {
    const given = [options[key] ?? []].flat();
    if (given.length > 0) return given.map((name) => ({ name, place: flag, code: 'bad-option' }));
    return [keys[key] ?? []].flat().map((name) => ({ name, place: keys.place(key), code: 'bad-manifest' }));
  };
  const { manifest, passphrase } = options;
  return {
    upTo: choice('upTo', '--up-to'),
    lockFrom: choice('lockFrom', '--lock-from'),
    passphrase,
    manifestNames: ['embedacode.json', ...(typeof manifest === 'string' ? [basename(manifest)] : [])],
    manifestBytes: manifest instanceof Uint8Array ? manifest : undefined,
  };
}
