import { create } from '../browser/create.js';

/** A sentence that stands in place of a file. */
export function drawMessage(text: string, role?: 'alert' | 'status'): HTMLElement {
  return create('p', 'ec-message', role ? { role } : {}, text);
}
