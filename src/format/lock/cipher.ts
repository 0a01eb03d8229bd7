import { chacha20poly1305 } from '@noble/ciphers/chacha.js';
import { scryptAsync } from '@noble/hashes/scrypt.js';
import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js';
import { concatBytes } from '../base/bytes.js';
import { passphraseForms, plainPassphrase } from './normalise-passphrase.js';
import type { Lock, ScryptCost } from './types.js';

/** OWASP's advice for scrypt. It takes 128 MB, which a phone's tab still has. */
export const COST: ScryptCost = { N: 2 ** 17, r: 8, p: 1 };

/** A file states its own cost, so a reader grants only twice the memory of `COST`, and four times its work. */
const MOST = { memoryBytes: 256 * 1024 * 1024, work: 4 * COST.N * COST.r * COST.p, r: 32, p: 16 };

export const BYTES = { salt: 16, key: 32, check: 16, nonce: 12 };

/** Where the browser yields with a timer, each pause costs 4 ms. The library's 10 ms would add 40%. */
const SLICE_MILLISECONDS = 25;

export type KeyRecipe = Pick<Lock, 'scrypt' | 'salt' | 'check'>;

/**
 * Encrypts under a fresh salt and nonce.
 *
 * @param associated Bytes that stay in the open, and must be the same when this is decrypted.
 */
export async function encrypt(
  plaintext: Uint8Array,
  associated: Uint8Array,
  passphrase: string,
  randomBytes: (count: number) => Uint8Array,
): Promise<{ recipe: KeyRecipe; sealed: Uint8Array }> {
  const salt = bytesToHex(randomBytes(BYTES.salt));
  const { key, check } = await derive(plainPassphrase(passphrase), salt, COST);
  return { recipe: { scrypt: COST, salt, check }, sealed: seal(plaintext, associated, key, randomBytes) };
}

/** A fresh nonce, and then the ciphertext. */
export function seal(
  plaintext: Uint8Array,
  associated: Uint8Array,
  key: Uint8Array,
  randomBytes: (count: number) => Uint8Array,
): Uint8Array {
  const nonce = randomBytes(BYTES.nonce);
  return concatBytes([nonce, chacha20poly1305(key, nonce, associated).encrypt(plaintext)]);
}

/** The key, or undefined for a wrong passphrase. */
export async function keyFor(recipe: KeyRecipe, passphrase: string): Promise<Uint8Array | undefined> {
  for (const form of passphraseForms(passphrase)) {
    const { key, check } = await derive(form, recipe.salt, recipe.scrypt);
    if (check === recipe.check) return key;
  }
  return undefined;
}

export function decrypt(sealed: Uint8Array, associated: Uint8Array, key: Uint8Array): Uint8Array {
  try {
    return chacha20poly1305(key, sealed.subarray(0, BYTES.nonce), associated).decrypt(
      sealed.subarray(BYTES.nonce),
    );
  } catch (cause) {
    throw new Error('the passphrase is right, but the data has been altered', { cause });
  }
}

function isAffordable({ N, r, p }: ScryptCost): boolean {
  return r <= MOST.r && p <= MOST.p && 128 * N * r <= MOST.memoryBytes && N * r * p <= MOST.work;
}

/** It throws for a cost that `isAffordable` refuses. */
export async function derive(
  passphrase: string,
  salt: string,
  { N, r, p }: ScryptCost,
): Promise<{ key: Uint8Array; check: string }> {
  if (!isAffordable({ N, r, p })) throw new RangeError('its lock asks for too much memory or time');
  const options = { N, r, p, dkLen: BYTES.key + BYTES.check, asyncTick: SLICE_MILLISECONDS };
  const derived = await scryptAsync(passphrase, hexToBytes(salt), options);
  return { key: derived.subarray(0, BYTES.key), check: bytesToHex(derived.subarray(BYTES.key)) };
}
