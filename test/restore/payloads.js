import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { deflateSync, inflateSync } from 'node:zlib';

const ZIP = /(?<=href="data:application\/zip;base64,)[^"]*/;
const VIEW = /(?<= data-view=")[^"]*/;

/** A snapshot taken apart as docs/maintainers/format.md describes it, by code that shares nothing with the reader. */
export function takeApart(html) {
  const [zip, view] = [ZIP, VIEW].map((pattern) => Buffer.from(pattern.exec(html)[0], 'base64'));
  const start = view.findIndex((byte) => byte < 0x80) + 1;
  const end = start + view.subarray(0, start).reduceRight((sum, byte) => sum * 128 + (byte & 0x7f), 0);
  return { zip, index: JSON.parse(inflateSync(view.subarray(start, end))), blocks: view.subarray(end) };
}

export const indexOf = (snapshotPath) => takeApart(readFileSync(snapshotPath, 'utf8')).index;

/** The snapshot after `change` has altered its parts, with a checksum that matches them. */
export function altered(html, change) {
  const parts = takeApart(html);
  change(parts);
  const index = deflateSync(JSON.stringify(parts.index) ?? '');
  const length = [(index.length & 0x7f) | 0x80, ((index.length >> 7) & 0x7f) | 0x80, index.length >> 14];
  const view = Buffer.concat([Buffer.from(length), index, parts.blocks]);
  return html
    .replace(ZIP, parts.zip.toString('base64'))
    .replace(VIEW, view.toString('base64'))
    .replace(/(?<=data-sha256=")\w*/, createHash('sha256').update(parts.zip).update(view).digest('hex'));
}

/** Replaces one value anywhere in a JSON tree. `choice` picks which. */
export function replaceValue(root, choice, value) {
  const slots = [];
  const collect = (node) => {
    for (const [key, child] of Object.entries(node)) {
      slots.push([node, key]);
      if (child && typeof child === 'object' && key !== 'palette' && key !== 'styles') collect(child);
    }
  };
  collect(root);
  const [node, key] = slots[choice % slots.length];
  node[key] = value;
}
