import { createPrivateKey } from 'node:crypto';
import { asBuffer } from '../../base/as-buffer.js';
import { systemCode } from '../../base/system-errors.js';

/** Each start, in hex, with what must follow for the store to hold a key rather than certificates alone. */
const STORES: { start: RegExp; holdsKey: (bytes: Buffer) => boolean }[] = [
  // Java's JKS, with the identifier of its key protection.
  { start: /^feedfeed/, holdsKey: (bytes) => bytes.includes('2b060104012a02110101', 'hex') },
  // Java's JCEKS, which exists to hold keys.
  { start: /^cececece0000000[12]/, holdsKey: () => true },
  // PKCS #12, with the identifier of a plain or an encrypted key bag.
  {
    start: /^30(?:80|82.{4}|83.{6})02010330/,
    holdsKey: (bytes) => ['01', '02'].some((bag) => bytes.includes(`2a864886f70d010c0a01${bag}`, 'hex')),
  },
  // An OpenPGP secret key packet: its tag and length, version 4, a time, and a public-key algorithm.
  {
    start: /^(?:94..|95.{4}|c5(?:..){1,2})04.{8}(?:01|11|13|16|1b)(?:0[4-9a-c]|10|20)/,
    holdsKey: () => true,
  },
  // A bare key in DER.
  { start: /^30(?:[0-7].|81..|82.{4})(?:0201|30)/, holdsKey: isDerKey },
];

/** Whether a binary file holds a private key. One under a password counts, since passwords can be guessed. */
export function isKeyStore(bytes: Uint8Array): boolean {
  const buffer = asBuffer(bytes);
  const head = buffer.toString('hex', 0, 16);
  return STORES.some(({ start, holdsKey }) => start.test(head) && holdsKey(buffer));
}

function isDerKey(key: Buffer): boolean {
  return (['pkcs8', 'pkcs1', 'sec1'] as const).some((type) => {
    try {
      createPrivateKey({ key, format: 'der', type });
      return true;
    } catch (error) {
      // Node takes any DER that does not open with a version number for an encrypted key, so look for PBES2 too.
      return (
        systemCode(error) === 'ERR_MISSING_PASSPHRASE' &&
        key.subarray(0, 32).includes('2a864886f70d01050d', 'hex')
      );
    }
  });
}
