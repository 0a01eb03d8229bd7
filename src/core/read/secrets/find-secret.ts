import { Lines } from '../../../format/text/lines.js';
import { asBuffer } from '../../base/as-buffer.js';
import { findEnvValue } from './env-file.js';
import { isKeyStore } from './key-store.js';
import { findPrivateKey } from './private-key.js';
import { findWithSecretlint } from './secretlint.js';
import { withoutNuls } from './without-nuls.js';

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
  // A database, a tar file or compiled code holds its strings as they are.
  const content = text === undefined ? asBuffer(bytes).toString('latin1') : withoutNuls(text);
  const finding =
    findEnvValue(path, content) ?? findPrivateKey(content) ?? (await findWithSecretlint(path, content));
  return (
    finding && { line: text === undefined ? 1 : new Lines(text).numberAt(finding.offset), rule: finding.rule }
  );
}
