import { readFileSync } from 'node:fs';
import { inflateSync } from 'node:zlib';
import { ByteReader } from '../../format/base/bytes.js';
import { readAsset } from '../base/assets.js';
import type { Plugin } from '../base/plugin.js';
import { isSnapshot } from '../base/recognise-snapshot.js';
import { sha256 } from '../base/sha256.js';
import { findPayloads } from '../pack/find-payloads.js';
import { readerOf } from '../pack/read-snapshot.js';
import { render } from './render.js';

const STORED_SCRIPT = /(?<=<div hidden data-script=")[^"]*/;
const STORED_OPENING = /(?<=<div hidden data-opening=")[^"]*/;

/**
 * Writes a snapshot's HTML again from its own data, and says whether the file is just that. Undefined for a file
 * that other code wrote, whose HTML cannot be made here.
 */
export async function isAsWritten(path: string, plugins: Plugin[] = []): Promise<boolean | undefined> {
  const file = readFileSync(path);
  const { payloads, format } = findPayloads(file, path);
  const { index } = await readerOf(payloads);
  if (index.build !== readAsset('dist/build.id')) return undefined;
  const stored = comparable(file);
  const how = { format, plugins, look: index, isBlock: false, hasViewer: !stored.includes(' data-style="') };
  const written = comparable(Buffer.concat(await render(payloads, '', how)));
  // A post may hold an embed among its own text, but a script straight after it is an edit.
  if (isSnapshot(file) || stored.startsWith(`${written}<script`)) return stored === written;
  return stored.includes(written.trim());
}

/** Undoes what may differ between honest copies: git changes line ends, and each zlib deflates in its own way. */
function comparable(file: Buffer): string {
  const html = file.toString('latin1').replaceAll('\r\n', '\n');
  const script = inflated(STORED_SCRIPT.exec(html)?.[0] ?? '');
  return html
    .replace(`'sha256-${sha256([script], 'base64')}'`, 'the viewer')
    .replace(STORED_OPENING, (base64) => inflated(base64, true))
    .replace(STORED_SCRIPT, () => script)
    .replace(/(?<=,PACKED_LOCALES=")[^"]*/, (base64) => inflated(base64));
}

/** Gives what cannot be inflated as it is. */
function inflated(base64: string, startsWithBlock = false): string {
  try {
    const bytes = Buffer.from(base64, 'base64');
    const head = new ByteReader(bytes);
    if (startsWithBlock) head.block();
    const rest = inflateSync(bytes.subarray(head.position), { maxOutputLength: 2 ** 24 });
    return bytes.toString('base64', 0, head.position) + rest.toString('latin1');
  } catch {
    return base64;
  }
}
