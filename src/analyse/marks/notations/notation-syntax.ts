import type { MarkKind } from '../../../format/snapshot/payload.js';

/** Every notation starts with this, so a file without it needs no further look. */
export const NOTATION_START = '[!code ';

export const KIND_BY_KEY: Record<string, MarkKind> = {
  highlight: 'highlight',
  hl: 'highlight',
  focus: 'focus',
  '++': 'ins',
  '--': 'del',
  error: 'error',
  warning: 'warning',
  info: 'info',
};

const KEYS = Object.keys(KIND_BY_KEY).join('|').replaceAll('+', '\\+');

/** Its groups are the key, or else the word, and then the count of lines. */
export const NOTATION = new RegExp(
  String.raw`\[!code (?:(${KEYS})|word:((?:\\.|[^\\:\]\n]){1,200}))(?::(\d+))?\]`,
  'g',
);
