import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readAsset } from '../core/base/assets.js';
import { statOf } from '../core/base/disk-path.js';
import { escapeHtml } from '../core/render/escape-html.js';

/** The name of the viewer, where a site shares one. */
export const VIEWER_FILE = 'embedacode-viewer.js';

export function viewerScript(): string {
  return readAsset('dist/viewer.js');
}

/** For a page that must be one file. */
export function inlineViewer(): string {
  return `<script>${viewerScript().trim()}</script>`;
}

/** @param folder The address of the folder that has the viewer. The query makes browsers load a new release. */
export function linkedViewer(folder: string): string {
  const address = `${folder.replace(/(?<=[^/])$/, '/')}${VIEWER_FILE}?${readAsset('dist/viewer.id')}`;
  return `<script src="${escapeHtml(address)}" defer></script>`;
}

export function hasViewer(folder: string): boolean {
  const path = join(folder, VIEWER_FILE);
  return statOf(path) !== undefined && readFileSync(path, 'utf8') === viewerScript();
}

/** Puts the viewer in a folder that the host serves, and gives the tag that loads it. */
export function servedViewer(folder: string, base = '/'): string {
  if (!hasViewer(folder)) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, VIEWER_FILE), viewerScript());
  }
  return linkedViewer(base);
}

export function wrapped(html: string, attributes = ''): string {
  return `<div class="embedacode"${attributes}>${html}</div>`;
}
