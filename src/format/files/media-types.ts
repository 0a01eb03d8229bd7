import type { FileEntry } from '../snapshot/payload.js';
import { extensionOf } from '../base/tree-path.js';

const MEDIA_TYPES = new Map([
  ['mp4', 'video/mp4'],
  ['m4v', 'video/mp4'],
  // Most browsers refuse `video/quicktime`, yet play the same file as MP4.
  ['mov', 'video/mp4'],
  ['webm', 'video/webm'],
  ['ogv', 'video/ogg'],
  ['mp3', 'audio/mpeg'],
  ['m4a', 'audio/mp4'],
  ['aac', 'audio/aac'],
  ['wav', 'audio/wav'],
  ['flac', 'audio/flac'],
  ['ogg', 'audio/ogg'],
  ['oga', 'audio/ogg'],
  ['opus', 'audio/ogg'],
]);

/** The media type that the name of a film or a sound stands for. */
export function mediaTypeOfPath(path: string): string | undefined {
  return MEDIA_TYPES.get(extensionOf(path));
}

/** Text under such a name, as a Git LFS pointer is, cannot be played. */
export function mediaTypeOf({ path, encoding }: FileEntry): string | undefined {
  return encoding ? undefined : mediaTypeOfPath(path);
}
