import type { BuildContext } from '../base/build-context.js';
import type { Settings } from '../config/settings.js';
import { sourceContext } from './source-tree.js';

/** Downloads each `content` of the manifest that is a URL, and gives the bytes by URL. */
export async function fetchContents(
  settings: Pick<Settings, 'selection' | 'isOffline'>,
  build: BuildContext,
): Promise<Map<string, Uint8Array>> {
  const urls = [...new Set(settings.selection.files.flatMap(({ url }) => url ?? []))];
  if (urls.length === 0) return new Map();
  const { fetchFiles } = await import('./http/fetch-files.js');
  const contents = await fetchFiles(urls, sourceContext(settings, build));
  return new Map(urls.map((url, position) => [url, contents[position] as Uint8Array]));
}
