import { resolvePlace } from '../../analyse/places/resolve-place.js';
import { EmbedacodeError } from '../../format/base/errors.js';
import type { LineRange } from '../../format/snapshot/payload.js';
import type { OpenFile } from '../../format/snapshot/snapshot-reader.js';
import { NODE_HOST } from '../run/node-host.js';

/** The lines of a snapshot's file that the part of a place after `#` names. */
export async function linesAt({ entry, text }: OpenFile, fragment: string): Promise<LineRange[]> {
  const { path, language = 'plain' } = entry;
  const place = await resolvePlace({ path, language, text }, fragment, NODE_HOST);
  if ('ranges' in place) return place.ranges;
  throw new EmbedacodeError('path-not-found', place.problem, {
    remedy: 'Leave out the part after # to see the whole file.',
  });
}
