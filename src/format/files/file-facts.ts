import { formatBytes } from '../base/format-bytes.js';
import { countLines } from '../text/lines.js';
import type { Translate } from '../base/messages.js';
import type { OpenFile } from '../snapshot/snapshot-reader.js';

/**
 * What a file's header says: language, lines, size, an unusual encoding, and what plugins add.
 *
 * @param length In place of the number of lines.
 */
export function fileFacts({ entry, text, view }: OpenFile, t: Translate, length?: string): string[] {
  const size = formatBytes(entry.bytes, t.number);
  if (!entry.encoding) return [t('binary'), size];
  return [
    entry.languageTitle ?? t('plainText'),
    length ?? t('lineCount', { count: countLines(text) }),
    size,
    ...(entry.encoding === 'utf-8' ? [] : [entry.encoding]),
    ...Object.entries(view.metadata ?? {}).map(([label, value]) => `${label}: ${value}`),
  ];
}
