import { translator, type MessageKey } from '../../format/base/messages.js';
import type { RichElement } from '../../format/documents/rich-text.js';

/** Tells the reader what is missing at this place. The viewer says it in the reader's language. */
export function notice(key: MessageKey, count?: number): RichElement {
  const message = count === undefined ? { key } : { key, count };
  return { tag: 'span', role: 'remark', message, children: [translator('en')(key, { count: count ?? 0 })] };
}
