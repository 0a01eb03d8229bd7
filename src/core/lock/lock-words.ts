import { createHmac, scrypt } from 'node:crypto';
import { COST } from '../../format/lock/cipher.js';
import { readAsset } from '../base/assets.js';

const WORDS_IN_A_PASSPHRASE = 4;

/** The same scrypt as a reader's, in native code and off this thread. */
export function stretch(passphrase: string, salt: string | Uint8Array, length: number): Promise<Buffer> {
  const options = { ...COST, maxmem: 256 * COST.N * COST.r };
  return new Promise((resolve, reject) =>
    scrypt(passphrase, salt, length, options, (error, key) => (error ? reject(error) : resolve(key))),
  );
}

/**
 * Each lock's own passphrase, as docs/maintainers/format.md describes. Nothing here may change: authors have printed theirs.
 *
 * @param lockTitles The title of each lock's first stage.
 */
export async function lockWords(authors: string, title: string, lockTitles: string[]): Promise<string[]> {
  const list = readAsset('dist/words.txt').trim().split('\n');
  const secret = await stretch(authors, `embedacode locks\n${title.normalize()}`, 32);
  return lockTitles.map((lockTitle, position) => {
    const repeats = lockTitles.slice(0, position).filter((earlier) => earlier === lockTitle).length;
    const bytes = createHmac('sha256', secret).update(`${repeats}\n${lockTitle.normalize()}`).digest();
    const word = (_: unknown, at: number): string =>
      list[Number(bytes.readBigUInt64BE(8 * at) % BigInt(list.length))] ?? '';
    return Array.from({ length: WORDS_IN_A_PASSPHRASE }, word).join(' ');
  });
}
