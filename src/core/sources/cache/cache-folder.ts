import { devNull, homedir } from 'node:os';
import { isAbsolute, join, resolve } from 'node:path';

/** Where this user's downloads are kept. */
export function cacheFolder(): string {
  const { EMBEDACODE_CACHE_DIR: override } = process.env;
  // A folder of our own can be private and pruned even when the one that was named is shared.
  return join(override ? resolve(override) : join(systemCacheFolder(), 'embedacode'), 'downloads-1');
}

function systemCacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (XDG_CACHE_HOME && isAbsolute(XDG_CACHE_HOME)) return XDG_CACHE_HOME;
  if (process.platform === 'win32') return LOCALAPPDATA || join(homeFolder(), 'AppData', 'Local');
  return process.platform === 'darwin'
    ? join(homeFolder(), 'Library', 'Caches')
    : join(homeFolder(), '.cache');
}

/** A container's user may have no home. Nothing can be written below the null device, so the run warns. */
function homeFolder(): string {
  try {
    return homedir() || devNull;
  } catch {
    return devNull;
  }
}
