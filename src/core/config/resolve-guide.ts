import { resolve } from 'node:path';
import type { Placed } from '../../analyse/base/author-options.js';
import type { LoadedManifest } from './load-manifest.js';
import type { Manifest } from './options.js';

/** A file, a folder or a glob of the guide's chapters. */
export interface GuidePattern {
  text: string;
  /** Where it was written. */
  place: string;
  /** The folders that it may start from, likeliest first. */
  folders: string[];
  /** The untrusted manifest that it comes from, if any. */
  foundAs?: string;
}

/**
 * A flag's path starts at the working folder, as the shell completes it, and a manifest's at the source.
 *
 * @param root The source's folder, or the manifest's if the source is remote.
 * @param home The manifest's folder.
 */
export function resolveGuide(
  options: Placed<Manifest>,
  { keys, foundAs }: LoadedManifest,
  root: string,
  home: string,
): GuidePattern[] {
  const given = [options.guide ?? []].flat();
  if (given.length > 0)
    return given.map((text) => ({ text, place: '--guide', folders: [process.cwd(), resolve(root)] }));
  const folders = (foundAs ? [root] : [root, home]).map((folder) => resolve(folder));
  return [keys.guide ?? []].flat().map((text) => ({ text, place: keys.place('guide'), folders, foundAs }));
}
