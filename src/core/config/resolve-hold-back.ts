import { basename } from 'node:path';
import type { Placed } from '../../analyse/base/author-options.js';
import type { ErrorCode } from '../../format/base/errors.js';
import type { Manifest, Passphrase, SnapshotOptions } from './options.js';

/** Which stages the author keeps from the reader. */
export interface HoldBack {
  upTo: StageChoice[];
  lockFrom: StageChoice[];
  lock: StageChoice[];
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
  type Key = 'upTo' | 'lockFrom' | 'lock';
  const ofFlag = (key: Key, place: string): StageChoice[] =>
    [options[key] ?? []].flat().map((name) => ({ name, place, code: 'bad-option' }));
  const ofManifest = (key: Key): StageChoice[] =>
    [keys[key] ?? []].flat().map((name) => ({ name, place: keys.place(key), code: 'bad-manifest' }));
  const choice = (key: Key, flag: string): StageChoice[] =>
    ofFlag(key, flag).length > 0 ? ofFlag(key, flag) : ofManifest(key);
  const { manifest, passphrase } = options;
  return {
    upTo: choice('upTo', '--up-to'),
    lockFrom: choice('lockFrom', '--lock-from'),
    // Locking one more stage must not unlock those of the manifest.
    lock: [...ofFlag('lock', '--lock'), ...ofManifest('lock')],
    passphrase,
    manifestNames: ['embedacode.json', ...(typeof manifest === 'string' ? [basename(manifest)] : [])],
    manifestBytes: manifest instanceof Uint8Array ? manifest : undefined,
  };
}
