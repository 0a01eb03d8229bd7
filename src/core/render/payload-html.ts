import type { Translate } from '../../format/base/messages.js';
import { FORMAT_VERSION } from '../../format/snapshot/payload.js';
import type { SnapshotReader } from '../../format/snapshot/snapshot-reader.js';
import { sha256 } from '../base/sha256.js';
import type { Payloads } from '../pack/pack-payloads.js';
import { escapeHtml } from './escape-html.js';

/** What each format is written from. */
export interface RenderInput {
  payloads: Payloads;
  reader: SnapshotReader;
  t: Translate;
  /** Names the ZIP when its stage does not. */
  name: string;
}

/** HTML in chunks. A payload stays a chunk of its own, so that megabytes of base64 are never searched or joined. */
export type HtmlChunks = (string | Buffer)[];

export function zipLink({ payloads, reader, name, t }: RenderInput): HtmlChunks {
  const zipName = reader.index.stages.at(-1)?.zipName ?? `${name}.zip`;
  const start = `<p${reader.index.layout ? ' hidden' : ''}><a download="${escapeHtml(zipName)}" href="data:application/zip;base64,`;
  return [start, base64(payloads.zip), `">${escapeHtml(t('downloadZip'))}</a></p>`];
}

/** An attribute is inert everywhere: under any policy, in mail, and where `<script>` is stripped. */
export function viewDataElement({ payloads: { zip, viewData } }: RenderInput): HtmlChunks {
  const start = `<div hidden data-format="${FORMAT_VERSION}" data-sha256="${sha256([zip, viewData])}" data-view="`;
  return [start, base64(viewData), '"></div>'];
}

export function base64(bytes: Buffer): Buffer {
  const encoded = Buffer.allocUnsafe(Math.ceil(bytes.length / 3) * 4);
  const step = 3 * 2 ** 18;
  for (let at = 0; at < bytes.length; at += step)
    encoded.write(bytes.toString('base64', at, at + step), (at / 3) * 4, 'latin1');
  return encoded;
}
