import type { HtmlLibrary } from '../../../analyse/documents/preview-context.js';
import { part } from '../parts.js';

/** parse5 would take a quarter of the script. Without its part, raw HTML leaves only its text. */
export function htmlLibrary(): HtmlLibrary | undefined {
  return part<HtmlLibrary>('html');
}
