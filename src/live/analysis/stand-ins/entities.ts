import { COMMON_ENTITIES } from 'generated:analysis';
import { part } from '../parts.js';

/** Decodes one named reference, such as `&copy;`, which is all that markdown-it asks of `entities`. */
export function decodeHTMLStrict(reference: string): string {
  const name = reference.slice(1, -1);
  if (Object.hasOwn(COMMON_ENTITIES, name)) return COMMON_ENTITIES[name] ?? reference;
  return part<typeof decodeHTMLStrict>('entities')?.(reference) ?? reference;
}
