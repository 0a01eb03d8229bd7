import { parseLineRange } from '../../format/text/lines.js';
import { whenNear } from '../browser/when-near.js';
import type { Viewer } from '../contract.js';

/** What the element's `open` does. `start` gives the viewer, or nothing if it cannot start. */
export async function openPath(
  path: string,
  lines: string | number | undefined,
  start: () => Promise<Viewer | undefined>,
): Promise<void> {
  const range = parseLineRange(String(lines));
  if (lines !== undefined && !range) throw new Error(`"${lines}" is no line or range, such as 10-20.`);
  const viewer = await start();
  if (!viewer) throw new Error('The snapshot cannot be opened.');
  if (!viewer.index.files.some((file) => file.path === path))
    throw new Error(`The snapshot has no file "${path}".`);
  await viewer.go({ file: path, lines: range });
  // On a hidden slide or tab there is nothing to scroll yet.
  const { host } = viewer;
  if (range && !host.clientHeight) whenNear(host, () => viewer.go(viewer.store.state.place));
}
