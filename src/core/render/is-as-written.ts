import { readFileSync } from 'node:fs';
import { inflateSync } from 'node:zlib';
import { readAsset } from '../base/assets.js';
import type { Plugin } from '../base/plugin.js';
import { isSnapshot } from '../base/recognise-snapshot.js';
import { findPayloads } from '../pack/find-payloads.js';
import { readerOf } from '../pack/read-snapshot.js';
import { render } from './render.js';

/**
 * Writes a snapshot's HTML again from its own data, and says whether the file is just that. Undefined for a file
 * that other code wrote, whose HTML cannot be made here.
 */
export async function isAsWritten(path: string, plugins: Plugin[] = []): Promise<boolean | undefined> {
  const file = readFileSync(path);
  const { payloads, format } = findPayloads(file, path);
  const { index } = await readerOf(payloads);
  if (index.build !== readAsset('dist/build.id')) return undefined;
  const stored = withoutCompression(file);
  const how = { format, plugins, look: index, isBlock: false, hasViewer: !stored.includes(' data-style="') };
  const written = withoutCompression(Buffer.concat(await render(payloads, '', how)));
  // A post may hold an embed among its own text.
  return isSnapshot(file) ? stored === written : stored.includes(written.trim());
}

/** Another Node's zlib may deflate the viewer differently. */
function withoutCompression(file: Buffer): string {
  return file.toString('latin1').replace(/(?<=<div hidden data-script=")[^"]*/, (base64) => {
    try {
      return inflateSync(Buffer.from(base64, 'base64'), { maxOutputLength: 2 ** 24 }).toString('latin1');
    } catch {
      return base64;
    }
  });
}
