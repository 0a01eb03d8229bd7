import { randomBytes, scryptSync } from 'node:crypto';
import { expect, test } from 'vitest';
import { encrypt, keyFor } from '../../src/format/lock/cipher.ts';

/** A cheap lock on exactly these characters, which is how earlier releases made theirs. */
function lockOn(passphrase) {
  const [salt, scrypt] = [Buffer.alloc(16, 7), { N: 16, r: 1, p: 1 }];
  const check = scryptSync(passphrase, salt, 48, scrypt).toString('hex', 32);
  return { scrypt, salt: salt.toString('hex'), check };
}

test.each([
  ["the otter's den", 'the otter’s den', true],
  ["the otter's den", "the otter's den\u200e", true],
  ['say "well-met"', '\u202a\ufeffsay “well–met” \u200b\u202c', true],
  ['the otter’s den', 'the otter’s den', true],
  ['the otter’s den', 'the otter’s den\u200e', true],
  ['the otter’s den\u200e', 'the otter’s den\u200e', true],
  ['می\u200cخواهم', 'می\u200cخواهم', true],
  ["the otter's den", 'the otters den', false],
  ["the otter's den", 'The otter’s den', false],
])('a lock on %j, given %j, opens: %s', async (locked, typed, opens) => {
  expect((await keyFor(lockOn(locked), typed)) !== undefined).toBe(opens);
});

test('a lock that is made with pasted characters is a lock on the ones that a keyboard types', async () => {
  const { recipe } = await encrypt(new Uint8Array(1), new Uint8Array(), 'the otter’s den\u200e', randomBytes);
  const options = { ...recipe.scrypt, maxmem: 2 ** 28 };
  const derived = scryptSync("the otter's den", Buffer.from(recipe.salt, 'hex'), 48, options);
  expect(recipe.check).toBe(derived.toString('hex', 32));
});
