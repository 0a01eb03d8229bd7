import { devNull } from 'node:os';
import { isAbsolute, join, resolve } from 'node:path';
import { homeFolder } from '../../base/disk-path.js';

/** Where this user's downloads are kept. */
export function cacheFolder(): string {
  const { EMBEDACODE_CACHE_DIR: override } = process.env;
  // A folder of our own can be private and pruned even when the one that was named is shared.
  return join(override ? resolve(override) : join(systemCacheFolder(), 'embedacode'), 'downloads-1');
}

function systemCacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (XDG_CACHE_HOME && isAbsolute(XDG_CACHE_HOME)) return XDG_CACHE_HOME;
  // Nothing can be written below the null device, so with no home the run warns.
  const home = homeFolder() || devNull;
  if (process.platform === 'win32') return LOCALAPPDATA || join(home, 'AppData', 'Local');
  return process.platform === 'darwin' ? join(home, 'Library', 'Caches') : join(home, '.cache');
}
