import { imageTypeOf } from '../../../format/files/image-types.js';
import type { FileEntry } from '../../../format/snapshot/payload.js';
import type { IconName } from '../../draw/icons.js';

/** Each pattern is tried on the language, a space and the path. The first that matches wins. */
const KINDS: [IconName, RegExp][] = [
  ['notebook', /\.ipynb$/i],
  ['table', /\.[ct]sv$/i],
  ['settings', /^(?:ini|toml|properties|docker|makefile|cmake|gradle) |[ /]\.[^/]+$/],
  ['data', /^(?:json5?|yaml) |\.xml$/],
  ['markup', /^(?:markup|html) /],
  ['style', /^(?:s?css|sass|less|stylus) /],
  ['shell', /^(?:bash|shell-session|powershell|batch) /],
  ['document', /^(?:markdown|rest|asciidoc|latex) /],
  ['text', /^plain /],
];

/** The icon for a file's kind. */
export function iconOf(entry: FileEntry): IconName {
  if (imageTypeOf(entry)) return 'image';
  if (!entry.encoding)
    return /\.(?:mp[34]|m4[av]|webm|mov|og[gv]|wav|flac)$/i.test(entry.path) ? 'media' : 'file';
  const described = `${entry.language ?? 'plain'} ${entry.path}`;
  return KINDS.find(([, pattern]) => pattern.test(described))?.[0] ?? 'code';
}
