import { Lines } from '../../../format/text/lines.js';
import { asBuffer } from '../../base/as-buffer.js';
import { findAwsKey, findServiceLogin } from './assigned-secrets.js';
import { findEnvValue } from './env-file.js';
import { isKeyStore } from './key-store.js';
import { findPrivateKey } from './private-key.js';
import { readableForms } from './readable-forms.js';
import { findWithSecretlint } from './secretlint.js';

export interface ScannedFile {
  path: string;
  bytes: Uint8Array;
  /** The whole text, with LF line ends; undefined for a binary file. */
  text: string | undefined;
}

export interface Secret {
  /** From 1. Always 1 in a binary file. */
  line: number;
  rule: string;
}

/** A credential in a file, if it holds one. The result never holds the value. */
export async function findSecret({ path, bytes, text }: ScannedFile): Promise<Secret | undefined> {
  if (text === undefined && isKeyStore(bytes)) return { line: 1, rule: 'key-store' };
  for (const form of readableForms(text ?? stringsOf(bytes))) {
    const finding =
      findEnvValue(path, form) ??
      findPrivateKey(form) ??
      (await findWithSecretlint(path, form)) ??
      findAwsKey(form) ??
      findServiceLogin(form);
    if (finding)
      return { line: text === undefined ? 1 : new Lines(form).numberAt(finding.offset), rule: finding.rule };
  }
  return undefined;
}

/**
 * A database, a tar file, an editor's swap file or compiled code holds its strings as they are, with NULs
 * between them. A NUL after every character is UTF-16, which `readableForms` joins up.
 */
function stringsOf(bytes: Uint8Array): string {
  return asBuffer(bytes)
    .toString('latin1')
    .replace(/(?<=[^\0]{2})\0+|\0{2,}/g, '\n');
}
